// Finds what the dashboard has changed in a workspace whose block the files declare.
import type { Config } from '../config/model.js';
import { HIDDEN } from '../runner-plan/stored-config.js';
import { differences, keyOfPart, keysIn, type Part, type Parts } from './parts.js';
import { isFilledByPlatform } from './secrets.js';
import type { Workspace } from './workspaces.js';

export interface Edit {
  key: string;
  workspace: Workspace;
  /** What the workspace has. Absent where it was removed. */
  now?: Part;
  /** What a sync of the files would give it. */
  synced?: Part;
  /** The files have changed this part too, since they were last synced. */
  conflicts: boolean;
}

export interface Edits {
  edits: Edit[];
  /** The keys of every part that a sync of the files would change, edited or not. */
  differing: Set<string>;
}

/**
 * A part is edited if the files that the workspace last got would change it. Judging by today's files alone would take a
 * change that has not been delivered yet for an edit, and revert it. `lastSynced` is absent where those files are unknown.
 */
export async function editsOf(
  workspace: Workspace,
  stack: string,
  config: Config,
  lastSynced: Config | undefined,
): Promise<Edits> {
  const { parts } = workspace;
  const synced = await workspace.synced(config);
  const before = lastSynced && workspace.declaredIn(lastSynced)?.base ? await workspace.synced(lastSynced) : synced;
  const differing = new Set(differences(parts, synced));
  const edited = new Set(differences(parts, before));
  const { base, override } = workspace.declaredIn(config) ?? {};
  const named = new Set([...keysIn(base, stack), ...keysIn(override, stack)]);
  // A sync leaves a value alone that the files do not name, so it makes no difference, and is an edit all the same.
  const unnamed = [...parts].flatMap(([key, { kind }]) =>
    (kind === 'vars' || kind === 'connections') && !named.has(key) && !differing.has(key) ? key : [],
  );
  const edits = [...[...differing].filter((key) => edited.has(key)), ...unnamed].map((key) => ({
    key,
    workspace,
    now: parts.get(key),
    synced: synced.get(key),
    conflicts: differing.has(key) && before.get(key)?.text !== synced.get(key)?.text,
  }));
  return { differing, edits: edits.filter((edit) => !isNoEdit(edit) && !comesWithCapability(edit, parts, synced)) };
}

function isNoEdit({ now, synced }: Edit): boolean {
  if (now?.kind === 'vars') return now.value === HIDDEN || isFilledByPlatform(now);
  if (now?.kind !== 'module' || synced?.kind !== 'module' || now.value.source !== synced.value.source) return false;
  // A delivery chooses the version of an embedded module, and a new release moves `latest` by itself.
  return now.value.dir !== undefined || (now.value.followsLatest && synced.value.followsLatest);
}

/** A capability that was added or removed is one edit, whatever it holds. */
function comesWithCapability({ now, synced }: Edit, ...sides: Parts[]): boolean {
  const { capability, kind } = (now ?? synced)!;
  return kind !== 'module' && sides.some((parts) => !parts.has(keyOfPart({ capability, kind: 'module' })));
}
