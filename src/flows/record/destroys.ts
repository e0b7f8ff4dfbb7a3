// Which list of an orphan's resources a terminal was shown, and who asked for each destroy.
import type { Target } from '../../settings/settings.js';
import type { Session } from '../session.js';
import type { Known } from './known.js';
import { readEntries, writeEntry, type Book } from './ledger.js';

export interface DestroyEntry {
  block: string;
  askedBy: string;
  /** The comment that confirmed the destroy. */
  command?: number;
  /** The marks of the list that a terminal showed. An entry without them is of a destroy that was about to be sent. */
  shown?: string[];
}

const DESTROYS: Book<DestroyEntry> = {
  task: 'destroy:nullstone-gitops',
  suffix: ' (destroy)',
  fields: { block: 'string', askedBy: 'string', command: 'number?', shown: 'strings?' },
};

/** A block's recent entries, newest first. */
export async function readDestroys(session: Session, target: Target, block: string): Promise<DestroyEntry[]> {
  const isOfBlock = (entry: DestroyEntry): boolean => entry.block === block;
  const { value = [] } = await readEntries(session, DESTROYS, target, (read) => read.some(isOfBlock));
  return value.filter((entry) => entry.ours && isOfBlock(entry));
}

export function recordDestroy(
  session: Session,
  target: Target,
  sha: string,
  entry: DestroyEntry,
): Promise<Known<void>> {
  const { block, askedBy, shown } = entry;
  const description = shown ? `The resources of ${block} were listed` : `${askedBy} asked to destroy ${block}`;
  return writeEntry(session, DESTROYS, target, entry, { sha, description, state: 'inactive' });
}
