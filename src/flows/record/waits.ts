// What a delivery left open in a target. Nullstone cannot know that a merge asked for a delivery, or what was reported
// of it. The service keeps this in its store, and a job of the Action, which remembers nothing, on GitHub.
import { isDeepStrictEqual } from 'node:util';
import type { Target } from '../../settings/settings.js';
import { abilitiesOf } from '../context.js';
import { targetLabel, targetsOn } from '../rules.js';
import { repositoryKey, type Session } from '../session.js';
import { readEntries, writeEntry, type Book } from './ledger.js';
import { releasedWait } from './released.js';
import type { Watched } from './watch.js';

/** A stored format, so fields may only be added. */
export interface Wait {
  /** The pull requests after this commit have not had their last report. */
  since?: string;
  /** Names the conditions that were reported, so that a change in them shows. Absent where there were none. */
  held?: string;
  /** When time alone next changes them. */
  until?: number;
  /** The workspaces on which a person can move the delivery on. */
  watched?: Watched[];
}

const WAITS: Book<Wait & { root: string; open: boolean }> = {
  task: 'wait:nullstone-gitops',
  suffix: ' (waiting)',
  fields: { root: 'string', open: 'boolean', since: 'string?', held: 'string?', until: 'number?', watched: 'objects?' },
};

const keyOf = (session: Session, target: Target): string =>
  `wait/${repositoryKey(session)}/${target.branch}/${targetLabel(target)}`;

/** Without the fields that are undefined, as it would come back from a store. */
const stored = ({ since, held, until, watched }: Wait): Wait =>
  JSON.parse(JSON.stringify({ since, held, until, watched })) as Wait;

/** `null` where the last delivery left nothing open, and undefined where none has said. */
async function readStored(session: Session, target: Target): Promise<Wait | null | undefined> {
  if (abilitiesOf(session).remembers)
    return (await session.journal.get<{ wait: Wait | null }>(keyOf(session, target)))?.wait;
  const { value } = await readEntries(session, WAITS, target, (read) => read.some(({ root }) => root === session.root));
  const entry = value?.find(({ ours, root }) => ours && root === session.root);
  return entry && (entry.open ? stored(entry) : null);
}

/** The waits of a branch's targets, for those that have one. */
export async function readWaits(session: Session, branch: string, head: string): Promise<Map<Target, Wait>> {
  if (!abilitiesOf(session).reports) return new Map();
  const delivered = targetsOn(session.settings, branch).filter(({ onMerge }) => onMerge !== 'publish');
  const recorded = await Promise.all(delivered.map((target) => readStored(session, target)));
  const isOld = recorded.every((wait) => wait === undefined);
  const waits = isOld ? await Promise.all(delivered.map((target) => releasedWait(session, target, head))) : recorded;
  return new Map(delivered.flatMap((target, index) => (waits[index] ? [[target, waits[index]]] : [])));
}

/** Writes only a change, so a push that finds the same wait leaves no record. */
export async function recordWait(session: Session, target: Target, sha: string, wait: Wait | undefined): Promise<void> {
  const { reports, remembers } = abilitiesOf(session);
  const now = wait ? stored(wait) : null;
  if (remembers) return session.journal.set(keyOf(session, target), { wait: now });
  if (!reports || isDeepStrictEqual(now, (await readStored(session, target)) ?? null)) return;
  const [description, state] = now
    ? ['A delivery waits', 'pending' as const]
    : ['No delivery waits', 'inactive' as const];
  const entry = { root: session.root, open: now !== null, ...now };
  await writeEntry(session, WAITS, target, entry, { sha, description, state });
}
