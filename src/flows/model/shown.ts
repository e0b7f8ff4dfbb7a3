// What of a plan people have been shown, and what must still be shown. Nothing here reads a file or a server.
import { createHash } from 'node:crypto';
import { realAddresses } from '../../plan/real-address.js';
import { isDestructive, type ResourceChange } from '../../plan/summary.js';
import { actionWord } from '../../report/phrases.js';
import type { WorkspaceResult } from '../../report/results.js';

/** A short name for one thing shown about one workspace. These are stored in comments, so the recipe cannot change. */
function markOf({ stack, env, block }: WorkspaceResult, what: string): string {
  const hash = createHash('sha256').update(JSON.stringify([stack, env, block, what]));
  return hash.digest('base64url').slice(0, 12);
}

const changeMark = (row: WorkspaceResult, change: ResourceChange): string =>
  markOf(row, `${change.action} ${realAddresses(change).address}`);
/** What earlier releases stored for an address that was redacted. */
const redactedMark = (row: WorkspaceResult, { action, address }: ResourceChange): string =>
  markOf(row, `${action} ${address}`);
const changesOf = ({ plan }: WorkspaceResult): ResourceChange[] =>
  plan?.summary.resources.filter(({ action }) => action !== 'read') ?? [];

/**
 * The marks of these plans' lost secrets, violations and changes, destroys first. `seal` gets the mark of each address
 * that has a secret in it. `shows` says whether an entry of a workspace made it onto the page.
 */
export function marksOf(
  rows: WorkspaceResult[],
  seal: (mark: string) => string,
  shows: (row: WorkspaceResult, entry: unknown) => boolean = () => true,
): string[] {
  const stored = (row: WorkspaceResult, change: ResourceChange): string =>
    realAddresses(change).address === change.address ? changeMark(row, change) : seal(changeMark(row, change));
  const planned = rows.filter(({ status }) => status !== 'applied' && status !== 'failed');
  const marks = planned.map((row) => {
    const shown = <T>(entries: T[] = []): T[] => entries.filter((entry) => shows(row, entry));
    const changes = shown(changesOf(row));
    // An orphan's list counts only as a whole, and only for the state that it was made from.
    if (row.orphan)
      return [changes.length === changesOf(row).length ? [markOf(row, `orphan ${row.orphan.state}`)] : [], [], [], []];
    return [
      shown(row.lostSecrets).map((name) =>
        markOf(row, `secret ${name}${row.afterSync ? ` after ${row.afterSync}` : ''}`),
      ),
      shown(row.violations).map((violation) => markOf(row, violation)),
      changes.filter(isDestructive).map((change) => stored(row, change)),
      changes.map((change) => stored(row, change)),
    ];
  });
  return [...new Set([0, 1, 2, 3].flatMap((kind) => marks.flatMap((kinds) => kinds[kind]!)))];
}

export interface Scrutiny {
  /** The target's `reviewed_plan`, where this delivery approves runs. */
  mustShow?: 'destroys' | 'all';
  shown?: ReadonlySet<string>;
  /** The reason that a person gave for passing the policy. */
  override?: string;
}

export interface Objections {
  violations: string[];
  /** The changes that nobody was shown, such as `destroy aws_db_instance.main`. */
  unseen: string[];
}

const UNREADABLE = 'The plan cannot be read in full, so nobody can have reviewed it.';

/** What keeps a plan from being approved. */
export function objectionsTo(row: WorkspaceResult, { mustShow, shown = new Set(), override }: Scrutiny): Objections {
  const { outcome, unlisted, deferred = [] } = row.plan?.summary ?? {};
  const whole = (outcome === 'changes' || outcome === 'no-changes') && !unlisted && deferred.length === 0;
  const unseen = changesOf(row).filter((one) => !shown.has(changeMark(row, one)) && !shown.has(redactedMark(row, one)));
  const wereShown = row.violations.every((violation) => shown.has(markOf(row, violation)));
  // A violation that only gives a count could be about other resources by now, so those must have been shown too.
  const passed = override && whole && wereShown && !unseen.some(isDestructive);
  const isUnreadable = mustShow && !whole && row.violations.length === 0;
  const due = unseen.filter((change) => mustShow && (mustShow === 'all' || isDestructive(change)));
  return {
    violations: isUnreadable ? [UNREADABLE] : passed ? [] : row.violations,
    unseen: due.map((change) => `${actionWord(change)} ${change.address}`),
  };
}
