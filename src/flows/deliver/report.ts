// Which commits a delivery answers for, and what it writes about them on GitHub.
import { commentSha } from '../../report/comment.js';
import type { DeliveryResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { keepComment } from '../announce.js';
import { deliveryChecksFrom, readDeliveryChecks } from '../check-reading.js';
import { checkWriter, isWaiting } from '../checks.js';
import { abilitiesOf } from '../context.js';
import { observeSync } from '../model/observe.js';
import type { Wait } from '../record/waits.js';
import type { Session } from '../session.js';
import { mergesBetween } from '../status/carried.js';

const MOST_SETTLED = 20;

interface Hints {
  /** From the journal, and from the event. */
  delivered?: string;
  before?: string;
  targets: Target[];
  waits: Wait[];
}

/**
 * The last commit before `sha` that has had its last report. GitHub drops a pending job when another comes, and a job of
 * the Action remembers nothing, so it looks for the last commit whose delivery check ended well.
 */
export async function lastReported(session: Session, sha: string, hints: Hints): Promise<string | undefined> {
  const [{ history }, { delivered, before, targets, waits }] = [session, hints];
  const ancestor = async (commit: string | undefined): Promise<string | undefined> =>
    commit && commit !== sha && !/^0+$/.test(commit) && (await history.contains(sha, commit)) ? commit : undefined;
  let [done, beforeOpen]: (string | undefined)[] = [await ancestor(delivered)];
  const [from] = done || !abilitiesOf(session).reports ? [] : await history.parents(sha);
  for await (const { sha: at, check } of deliveryChecksFrom(session, from, { target: targets[0] })) {
    if (check.state === 'success' || check.state === 'skipped') done = at;
    if (done) break;
    [beforeOpen] = await history.parents(at);
  }
  const first = done ? undefined : targets.find(({ onMerge }) => onMerge !== 'publish');
  // The delivery meets the same error a moment later, and reports it.
  const synced = first && (await observeSync(session, first).catch(() => undefined));
  const guesses = done ? [done] : [beforeOpen ?? before, synced?.sha];
  let oldest: string | undefined;
  for (const commit of await Promise.all([...guesses, ...waits.map(({ since }) => since)].map(ancestor)))
    if (commit && (!oldest || (await history.contains(oldest, commit)))) oldest = commit;
  return oldest;
}

/** A result as it concerns an earlier commit. A target that holds the head back may have that commit already. */
async function resultFor({ history }: Session, result: DeliveryResult, sha: string): Promise<DeliveryResult> {
  const targets = result.targets.map(async (row) =>
    row.earlier?.status === 'synced' && (await history.contains(row.earlier.sha, sha))
      ? { ...row, status: row.earlier.status, reason: undefined, conditions: undefined }
      : row,
  );
  return { ...result, targets: await Promise.all(targets) };
}

/** Ends the checks of the commits after `since` whose delivery waited, once every target has them. */
export async function settleChecks(session: Session, result: DeliveryResult, since?: string): Promise<void> {
  const { branch, sha, exitCode, targets } = result;
  if (!since || exitCode !== 0 || (isWaiting(result) && !targets.some(({ earlier }) => earlier))) return;
  const merged = (await mergesBetween(session, branch, sha, since)).merges.map((merge) => merge.sha);
  const commits = new Set([...merged, ...(await session.history.between(since, sha, MOST_SETTLED))]);
  for (const commit of [...commits].filter((one) => one !== sha).slice(0, MOST_SETTLED)) {
    const own = await resultFor(session, result, commit);
    const { shared } = isWaiting(own) ? {} : await readDeliveryChecks(session, commit);
    if (shared && shared.state !== 'failure') await checkWriter(session, 'deliver', branch).finish(own, commit);
  }
}

/** Reports on every pull request that this delivery carried, which is several after an outage, a failure or a wait. */
export async function commentOnMerged(
  session: Session,
  result: DeliveryResult,
  named: string,
  since?: string,
): Promise<void> {
  const { github, history } = session;
  if (!github || !session.comment) return;
  const { branch, sha } = result;
  const own = named === sha ? [] : (await mergesBetween(session, branch, named)).merges;
  const merges = [...own, ...(await mergesBetween(session, branch, sha, since)).merges].reverse();
  const mayReplace = async (previous: string | undefined): Promise<boolean> => {
    const other = previous && commentSha(previous);
    if (!other || other === sha || !(await history.contains(other, sha))) return true;
    // The comment is about a later commit, which stands unless the branch was forced back.
    return (await history.branchHead(branch)) === sha;
  };
  for (const [issue, merged] of new Map(merges.map((merge) => [merge.pullRequest?.number, merge.sha])))
    if (issue) await keepComment(session, issue, 'delivery', await resultFor(session, result, merged), mayReplace);
}
