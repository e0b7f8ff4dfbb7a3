// What a rollback must set beyond its commit's files, so that a workspace runs exactly what it ran before. A sync keeps
// the values that the files leave out, and takes the newest release for `latest`. Nothing here reads a file or a server.
import { moduleOf } from '../../modules/module.js';
import { latestVersion } from '../../modules/version.js';
import type { Variable, WorkspaceConfig } from '../../nullstone/model.js';
import { isSameUse, sameValue, type ConfigUse, type Registry } from './compare.js';
import { usesOf, type Desired, type DesiredUse } from './desired.js';
import { constraintOf, versionOf, type Observed } from './observed.js';
import { lostEnvironment } from './side-effects.js';

export interface Restoration {
  /** The commit's block, with the values that are set back. */
  desired: Desired;
  /** By module, the version that it ran. */
  pins: Map<string, string>;
  /** The names of the values that are set back. */
  values: string[];
  /** The secrets from the dashboard that the older files or versions have no place for. */
  lostSecrets: string[];
}

interface Sides {
  /** The block in the commit to go back to, and in the one that is taken back. */
  desired: Desired;
  undone?: Desired;
  observed: Pick<Observed, 'set' | 'applied'>;
  /** What it ran then. Absent where Nullstone lists no run of that time. */
  revision?: WorkspaceConfig;
}

const valueOf = (variable: Variable | undefined): unknown => variable?.value ?? variable?.default ?? null;
const variablesOf = (use: Pick<ConfigUse, 'variables'> | undefined): Map<string, Variable> =>
  new Map(Object.entries(use?.variables ?? {}).filter(([, { unused }]) => !unused));

export function restorationOf({ desired, undone, observed, revision }: Sides, registry: Registry): Restoration {
  const pins = new Map<string, string>();
  const values: string[] = [];
  /** The variables that each present use still has afterwards. */
  const places = new Map<ConfigUse | undefined, Map<string, Variable>>();
  const undoneAs = (use: ConfigUse | undefined): DesiredUse | undefined =>
    use === observed.set ? undone?.own : use && undone?.capabilities.find((one) => isSameUse(one, use));

  const [own = desired.own, ...capabilities] = usesOf(desired).map((use, index): DesiredUse => {
    const [ran, set, applied] = [revision, observed.set, observed.applied].map((config) =>
      index === 0 ? config : config?.capabilities.find((one) => isSameUse(use, one)),
    );
    const { module = '', pin, content } = use;
    const versions = registry.get(module) ?? [];
    const latest = latestVersion(versions.map(({ version }) => version));
    // Without a revision, a module that no commit gave a version stays on the one that it has.
    const candidates = [ran, content || undoneAs(set)?.pin ? undefined : applied];
    const source = candidates.find((one) => one && moduleOf(one.source) === module);
    const followsLatest = source && !content && constraintOf(source) === 'latest' && versionOf(source) === latest;
    if (source && !pin && !followsLatest) pins.set(module, versionOf(source));
    const name = pin?.replace(/^v/, '') ?? (source ? versionOf(source) : latest);
    const version = versions.find((one) =>
      content && !source ? one.checksum === content.checksum : one.version === name,
    );
    const variables = variablesOf(ran ?? version?.manifest ?? set);
    places.set(set, variables);

    const differing = [...variables].filter(([key, variable]) => {
      const isKnown = ran !== undefined || undoneAs(set)?.variables.has(key);
      const differs = (now: ConfigUse | undefined): boolean =>
        !sameValue(valueOf(variablesOf(now).get(key) ?? { default: variable.default }), valueOf(variable));
      return isKnown && !variable.sensitive && !use.variables.has(key) && [set, applied].some(differs);
    });
    values.push(...differing.map(([key]) => key));
    const restored = differing.map(([key, variable]) => [key, valueOf(variable)] as const);
    return { ...use, variables: new Map([...use.variables, ...restored]) };
  });

  const present = observed.set ? [observed.set, ...(desired.inBase ? observed.set.capabilities : [])] : [];
  const lostSecrets = present.flatMap((use) =>
    [...variablesOf(use)].flatMap(([key, { sensitive }]) =>
      sensitive && !places.get(use)?.has(key) && !undoneAs(use)?.variables.has(key) ? key : [],
    ),
  );
  if (observed.set) lostSecrets.push(...lostEnvironment(desired, observed.set));
  return { desired: { ...desired, own, capabilities }, pins, values, lostSecrets };
}
