// What of a plan people have been shown, and what must still be shown. Nothing here reads a file or a server.
import { createHash } from 'node:crypto';
import { realAddresses } from '../../plan/real-address.js';
import { isDestructive, type ResourceChange } from '../../plan/summary.js';
import { actionWord } from '../../report/phrases.js';
import type { WorkspaceResult } from '../../report/results.js';

/** A short name for one thing shown about one workspace. These are stored in comments, so the recipe cannot change. */
function markOf({ stack, env, block }: WorkspaceResult, what: string): string {
  return createHash('sha256')
    .update(JSON.stringify([stack, env, block, what]))
    .digest('base64url')
    .slice(0, 12);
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
  const marks = <T>(
    entriesOf: (row: WorkspaceResult) => T[],
    mark: (row: WorkspaceResult, entry: T) => string,
  ): string[] =>
    planned.flatMap((row) => entriesOf(row).flatMap((entry) => (shows(row, entry) ? mark(row, entry) : [])));
  return [
    ...new Set([
      ...marks(
        ({ lostSecrets = [] }) => lostSecrets,
        (row, name) => markOf(row, `secret ${name}`),
      ),
      ...marks(({ violations }) => violations, markOf),
      ...marks((row) => changesOf(row).filter(isDestructive), stored),
      ...marks(changesOf, stored),
    ]),
  ];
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

/** What keeps a plan from being approved. */
export function objectionsTo(row: WorkspaceResult, { mustShow, shown = new Set(), override }: Scrutiny): Objections {
  const summary = row.plan?.summary;
  const whole =
    (summary?.outcome === 'changes' || summary?.outcome === 'no-changes') &&
    !summary.unlisted &&
    !summary.deferred?.length;
  const unseen = (all: boolean): ResourceChange[] =>
    changesOf(row).filter(
      (change) =>
        (all || isDestructive(change)) && !shown.has(changeMark(row, change)) && !shown.has(redactedMark(row, change)),
    );
  // A violation that only gives a count could be about other resources by now, so those must have been shown too.
  const passed =
    override &&
    whole &&
    unseen(false).length === 0 &&
    row.violations.every((violation) => shown.has(markOf(row, violation)));
  const unreadable =
    mustShow && !whole && row.violations.length === 0
      ? ['The plan cannot be read in full, so nobody can have reviewed it.']
      : [];
  return {
    violations: passed ? [] : [...row.violations, ...unreadable],
    unseen: mustShow ? unseen(mustShow === 'all').map((change) => `${actionWord(change)} ${change.address}`) : [],
  };
}
