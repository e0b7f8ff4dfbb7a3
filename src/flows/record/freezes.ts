// The freezes that commands set. Anyone's entry can freeze a target, since that takes only write access. Ending one takes more.
import type { Target } from '../../settings/settings.js';
import { abilitiesOf } from '../context.js';
import { targetLabel } from '../rules.js';
import { repositoryKey, type Session } from '../session.js';
import { isAmong, type Known } from './known.js';
import { readEntries, writeEntry, type Book, type Recorded } from './ledger.js';

export interface FreezeEntry {
  frozen: boolean;
  by: string;
  reason?: string;
  /** The comment that asked. */
  command?: number;
  /** Where a rollback set it: the commit that it goes back to. */
  rollback?: string;
}

export type Freeze = Recorded<FreezeEntry>;

const FREEZES: Book<FreezeEntry> = {
  task: 'freeze:nullstone-gitops',
  suffix: ' (freeze)',
  fields: { frozen: 'boolean', by: 'string', reason: 'string?', command: 'number?', rollback: 'string?' },
};

/** Of the copy that the service keeps, since a writer can delete a freeze's Deployment. */
const keyOf = (session: Session, target: Target): string => `freeze/${repositoryKey(session)}/${targetLabel(target)}`;

/** The freeze in force. One ends by an entry of our own front or of an applier, or by one of the bot that set it. */
export async function readFreeze(session: Session, target: Target): Promise<Known<Freeze | undefined>> {
  const kept = await session.journal.get<Freeze>(keyOf(session, target));
  const read = await readEntries(session, FREEZES, target, () => false);
  if (!read.value) return kept ? { value: kept } : read;
  const deleted = kept && !read.value.some(({ id }) => id === kept.id) ? [{ ...kept, ours: true }] : [];
  const at = read.value.findIndex(({ id }) => id < (kept?.id ?? 0));
  const { appliers } = target.require ?? {};
  const thawedBots = new Set<string>();
  for (const entry of read.value.toSpliced(at < 0 ? Infinity : at, 0, ...deleted)) {
    const { frozen, creator, ours } = entry;
    if (frozen && !thawedBots.has(creator)) return { value: entry };
    if (frozen) continue;
    if (!ours && creator.endsWith('[bot]')) thawedBots.add(creator);
    else if (ours || !appliers || (await isAmong(session, creator, appliers)).value) break;
  }
  return { value: undefined };
}

/** Reads the freeze, and copies it into the store of a front that has one. */
export async function keepFreeze(session: Session, target: Target): Promise<Known<Freeze | undefined>> {
  if (!abilitiesOf(session).remembers) return readFreeze(session, target);
  const key = keyOf(session, target);
  const unlock = await session.lock(`copy of ${key}`, session.signal);
  try {
    const [known, kept] = [await readFreeze(session, target), await session.journal.get<Freeze>(key)];
    if (known.value?.id === kept?.id) return known;
    await (known.value ? session.journal.set(key, session.redactor.data(known.value)) : session.journal.delete(key));
    return known;
  } finally {
    await unlock();
  }
}

export async function recordFreeze(session: Session, target: Target, entry: FreezeEntry): Promise<Known<unknown>> {
  const { frozen, by, reason } = entry;
  const written = await writeEntry(session, FREEZES, target, session.redactor.data(entry), {
    sha: await session.rulesSha(),
    description: `${frozen ? 'Frozen' : 'Unfrozen'} by ${by}${reason ? `: ${reason}` : ''}`,
    state: frozen ? 'pending' : 'inactive',
  });
  return written.unread || !abilitiesOf(session).remembers ? written : keepFreeze(session, target);
}
