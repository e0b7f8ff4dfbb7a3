// Reads what each environment runs of the config's registry modules. It sends only GET requests.
import pLimit from 'p-limit';
import { folderFor } from '../../config/effective.js';
import { loadConfig } from '../../config/load.js';
import { whyUnreadable, type Config } from '../../config/model.js';
import { EXIT, Failure, UsageError } from '../../failure.js';
import { groupedBy } from '../../grouped.js';
import { findModules } from '../../modules/find.js';
import { FILLED_BY_PLATFORM, moduleOf, type ModuleInterface } from '../../modules/module.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { Stack, WorkspaceConfig } from '../../nullstone/model.js';
import type { Repo } from '../../repo/repo.js';
import type { Settings } from '../../settings/settings.js';
import type { Losses } from '../../versions/outdated.js';
import { isCapability, registryUses, type RegistryUse, type RunningUse } from '../../versions/uses.js';
import type { ConfigUse } from '../model/compare.js';
import { versionOf } from '../model/observed.js';
import { droppedValues } from '../model/dropped.js';
import { appliedConfig } from '../status/last-applied.js';
import { isLaunched, placeIn, WORKSPACE_CONCURRENCY, workspacesIn } from '../model/find.js';

/** What `outdated` and `upgrade` both take. */
export interface VersionsRequest {
  root: Repo;
  settings: Settings;
  /** Modules, blocks or capabilities. None stands for all. */
  names: string[];
  /** The stack that the root folder is for, where no target says. */
  stack?: string;
}

export interface Declared {
  config: Config;
  /** The `org/name` of each embedded module. */
  embedded: Set<string>;
}

export interface ObservedUse extends RunningUse {
  /** What the workspace's next run would use of it. */
  stored?: ConfigUse;
}

/** A file that cannot be read could hide a pin, or make an embedded module look like one of the registry. */
export async function readDeclared(root: Repo): Promise<Declared> {
  const [config, { modules, diagnostics }] = await Promise.all([loadConfig(root), findModules(root)]);
  const [fault] = [
    ...config.files.flatMap((file) => whyUnreadable(file) ?? []),
    ...diagnostics.map(({ file, line, message }) => `${file}:${line}: ${message}`),
  ];
  if (fault) throw new Failure(`${fault} Fix that first.`, EXIT.findings);
  if (config.files.length === 0)
    throw new UsageError('There are no config files in .nullstone/. Run this in a repository that has some.');
  return { config, embedded: new Set(modules.map(({ source }) => source)) };
}

/** The uses in every environment of the stacks that the config serves: the launched ones, and those of a target. */
export async function observeUses(
  nullstone: Nullstone,
  request: VersionsRequest,
  { config, embedded }: Declared,
  isWanted: (use: RegistryUse) => boolean,
): Promise<ObservedUse[]> {
  const limit = pLimit(WORKSPACE_CONCURRENCY);
  const observed: Promise<ObservedUse[]>[] = [];
  const stacks = await Promise.all(
    servedStacks(await nullstone.stacks(), request, config).map(async (stack) => {
      const { id } = stack;
      const lists = [nullstone.environments(id), nullstone.blocks(id), nullstone.workspaces(id)] as const;
      const [envs, blocks, workspaces] = await Promise.all(lists);
      const listed = { ...nullstone, workspaces: async () => workspaces };
      const places = envs.map((env) => placeIn(stack, env, blocks));
      return Promise.all(places.map(async (place) => ({ place, found: await workspacesIn(listed, place) })));
    }),
  );
  for (const { place, found } of stacks.flat()) {
    const scope = { ...place.scope, stack: place.stack.name, env: place.env.name };
    const isTarget = request.settings.targets.some(({ stack, env }) => stack === scope.stack && env === scope.env);
    const wanted = registryUses(config, embedded, scope).filter(isWanted);
    for (const [name, uses] of groupedBy(wanted, ({ block }) => block.name)) {
      const launched = found.find((one) => one.ref.block === name && isLaunched(one));
      const read = async (): Promise<ObservedUse[]> => {
        const ref = launched?.ref;
        const [applied, set] = ref
          ? await Promise.all([appliedConfig(nullstone, ref), nullstone.config(ref, 'effective')])
          : [];
        if (ref && (!applied || !set)) {
          const unseen = `Nullstone does not show the config of ${scope.stack}/${scope.env}/${name}`;
          throw new Failure(`${unseen}, which is launched. Check that the API key may read it.`, EXIT.unavailable);
        }
        return uses.map((use) => {
          const ran = partFor(use, applied);
          const runs = ran && versionOf(ran);
          return { ...use, scope, runs: runs === 'latest' ? undefined : runs, stored: partFor(use, set) };
        });
      };
      if (launched || isTarget) observed.push(limit(read));
    }
  }
  return (await Promise.all(observed)).flat();
}

function servedStacks(all: Stack[], { settings, stack }: VersionsRequest, config: Config): Stack[] {
  const named = [...settings.targets.map((target) => target.stack), ...(stack ? [stack] : [])];
  const ownFolders = config.folders.flatMap((folder) => folder.stack ?? []);
  const unknown = named.find((name) => !all.some((one) => one.name === name));
  const choices = all.map(({ name }) => name).join(', ');
  if (unknown) throw new UsageError(`Nullstone has no stack ${JSON.stringify(unknown)}. It has: ${choices}.`);
  const others = all.filter(({ name }) => !ownFolders.includes(name));
  if (named.length === 0 && folderFor(config, undefined)) {
    if (others.length !== 1)
      throw new UsageError(`No target says which stack .nullstone/ is for. Pass --stack with one of: ${choices}.`);
    return all;
  }
  return all.filter(({ name }) => named.includes(name) || ownFolders.includes(name));
}

/** The part of a workspace's config that a use stands for. Capabilities without a name are told apart by their targets. */
export function partFor(use: RegistryUse, config: WorkspaceConfig | undefined): ConfigUse | undefined {
  const { effective, module } = use;
  const parts = (isCapability(use) ? config?.capabilities : config && [config]) ?? [];
  const fitting = (parts as ConfigUse[]).filter(
    ({ name, source }) => moduleOf(source) === module && (!name || !effective.name || name === effective.name),
  );
  const hasItsTargets = ({ connections }: ConfigUse): boolean =>
    [...effective.connections].every(([name, { value }]) => {
      const { desiredTarget, effectiveTarget } = connections?.[name] ?? {};
      return (desiredTarget?.blockName ?? effectiveTarget?.blockName) === value.block;
    });
  return fitting.find(hasItsTargets) ?? fitting[0];
}

/** What a version with that interface would delete. Nullstone sets some variables anew for each run, so those are no loss. */
export function lossesOf({ stored }: ObservedUse, next: ModuleInterface | undefined): Losses {
  if (!stored || !next) return { deletes: [], deletesSecrets: [] };
  const variables = Object.entries(stored.variables ?? {}).filter(([name]) => !FILLED_BY_PLATFORM.has(name));
  const secrets = variables.filter(([, { sensitive, redacted }]) => sensitive || redacted);
  return {
    deletes: droppedValues({ variables: Object.fromEntries(variables), connections: stored.connections }, next),
    deletesSecrets: droppedValues({ variables: Object.fromEntries(secrets) }, next),
  };
}
