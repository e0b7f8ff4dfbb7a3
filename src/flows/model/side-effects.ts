// What a sync would change in a workspace beyond what its commit shows. Nothing here reads a file or a server.
import { differences, keyOfPart, partPhrase, type Part, type Parts } from '../../importing/parts.js';
import type { WorkspaceChange, WorkspaceConfig } from '../../nullstone/model.js';
import { isSecret } from '../../plan/redact.js';
import { HIDDEN } from '../../runner-plan/stored-config.js';
import { sameValue } from './compare.js';
import { usesOf, type Desired } from './desired.js';

export interface SideEffects {
  /** What the sync undoes of the workspace's config, such as "sets the variable replicas back from 20 to 4". */
  undoes: string[];
  /** The secrets whose values it deletes. */
  lostSecrets: string[];
  /** The capabilities that run and that it removes, although no commit shows that. */
  lostCapabilities: string[];
  /** Why the rest could not be compared. The secrets among the environment variables are known even then. */
  unknown?: string;
}

/** One workspace's config, three ways. */
export interface Comparison {
  live: Parts;
  /** After a sync of the commit in question. */
  next: Parts;
  /** After a sync of the commit that the target was last given. Absent if that commit lacks the block. */
  given?: Parts;
  /** The keys of the values that the files of that earlier commit set. */
  written: Set<string>;
  /** The exact version behind each of the live modules, as `org/name@version`. */
  running: Set<string>;
  /** Someone may have changed a secret since that commit's sync. */
  hiddenEdit: boolean;
}

const LONGEST_SHOWN = 40;

export const hasSideEffects = ({ undoes, lostSecrets }: SideEffects): boolean => undoes.length + lostSecrets.length > 0;

/** The base file replaces an app's whole environment, and no file can hold a secret. */
export function lostEnvironment({ inBase, environment }: Desired, { envVariables }: WorkspaceConfig): string[] {
  const secrets = Object.entries(envVariables).flatMap(([name, { sensitive }]) => (sensitive ? name : []));
  return secrets.filter((name) => inBase || environment.has(name));
}

export function sideEffectsOf({ live, next, given, written, running, hiddenEdit }: Comparison): SideEffects {
  const effects: SideEffects = { undoes: [], lostSecrets: [], lostCapabilities: [] };
  for (const key of differences(live, next)) {
    const [now, then] = [live.get(key), next.get(key)];
    const part = (now ?? then)!;
    const { kind, name, capability } = part;
    if (now?.value === HIDDEN) {
      // A sensitive variable that the files set is lost only if the dashboard has given it another value since.
      const isLost = kind === 'environment' || (written.has(key) ? hiddenEdit : !then);
      if (isLost) effects.lostSecrets.push(capability ? `${capability.label}.${name}` : name);
      continue;
    }
    const moduleKey = keyOfPart({ capability, kind: 'module' });
    // A capability that comes or goes as a whole is named once, and not with each of its values.
    if (key !== moduleKey && !(live.has(moduleKey) && next.has(moduleKey))) continue;
    // A pin to the version that `latest` stands for undoes nothing.
    if (now?.kind === 'module' && now.value.version === 'latest' && then && running.has(then.text)) continue;
    const isEdited = !given || given.get(key)?.text !== now?.text;
    // A module's new version can drop a value that only the dashboard had, which no diff of the files shows.
    const isDropped = !then && ['vars', 'connections'].includes(kind) && !written.has(key);
    if (!isEdited && !isDropped) continue;
    effects.undoes.push(phraseOf(part, now, then));
    const isReplaced = now?.kind === 'module' && now.value.source !== (then?.value as typeof now.value)?.source;
    if (capability && isReplaced) effects.lostCapabilities.push(capability.label);
  }
  return effects;
}

function phraseOf(part: Part, now: Part | undefined, then: Part | undefined): string {
  if (!then) return `removes ${partPhrase(part)}`;
  const [from, to] = [shown(now), shown(then)];
  if (!now) return part.kind === 'module' ? `adds ${partPhrase(part)}` : `sets ${partPhrase(part)}${to && ` to ${to}`}`;
  return `changes ${partPhrase(part)}${from && to && ` from ${from} to ${to}`}`;
}

/** Empty unless the value is short and surely no secret. People put secrets into plain variables of the dashboard too. */
function shown(part: Part | undefined): string {
  if (part?.kind === 'module') return `\`${part.text}\``;
  if (part?.kind === 'connections') return `\`${part.value.block}\``;
  const isScalar =
    ['number', 'boolean'].includes(typeof part?.value) || (part?.kind === 'vars' && typeof part.value === 'string');
  const text = isScalar ? String(part?.value) : '';
  return /^[\w.:/-]+$/.test(text) && text.length <= LONGEST_SHOWN && !isSecret(part?.name ?? '', text)
    ? `\`${text}\``
    : '';
}

/**
 * The changes that someone saved in the dashboard and did not apply, and that a sync leaves in place. They go out with
 * the workspace's next run. `pending` is newest first.
 */
export function unappliedEdits(desired: Desired, set: WorkspaceConfig, pending: WorkspaceChange[]): string[] {
  const oldest = new Map(pending.map((change) => [`${change.changeType} ${change.identifier}`, change]));
  return [...oldest.values()].flatMap(({ changeType, identifier, current }) => {
    if (changeType === 'connection')
      return desired.own.connections.has(identifier) ? [] : `the connection ${identifier}`;
    if (changeType === 'env_variable') return desired.inBase ? [] : `the environment variable ${identifier}`;
    if (changeType === 'capability') {
      const isKept = !desired.inBase || usesOf(desired).some(({ name, module }) => [name, module].includes(identifier));
      return isKept ? `the capability ${identifier}` : [];
    }
    const variable = changeType === 'variable' && new Map(Object.entries(set.variables)).get(identifier);
    if (!variable || desired.own.variables.has(identifier)) return [];
    // A review that has borrowed the workspace leaves two changes behind, of which the second undoes the first.
    return !variable.sensitive && sameValue(current, variable.value) ? [] : `the variable ${identifier}`;
  });
}
