import { commentSha } from '../../report/comment.js';
import type { DeliveryResult } from '../../report/results.js';
import { keepComment } from '../announce.js';
import { relevantPaths } from '../relevance.js';
import { rootAt } from '../rules.js';
import type { Session } from '../session.js';

/** How many of a delivery's commits are asked for their pull requests. */
const COMMITS = 50;

/** Reports on every pull request that this delivery carried, which is several after an outage or a failure. */
export async function commentOnMerged(
  session: Session,
  result: DeliveryResult,
  { since, named }: { since?: string; named: string },
): Promise<void> {
  const { github, history } = session;
  if (!github || !session.comment) return;
  const commits = new Set([result.sha, named, ...(since ? await history.between(since, result.sha, COMMITS) : [])]);
  const found = (await Promise.all([...commits].map((sha) => github.mergedPullRequests(sha)))).flat();
  const merged = new Map(
    found.filter(({ baseBranch }) => baseBranch === result.branch).map((one) => [one.number, one]),
  );
  for (const [issue, { baseSha, headSha }] of merged) {
    if (!(await touchesOurs(session, baseSha, headSha))) continue;
    await keepComment(session, { issue, kind: 'delivery', result }, async (previous) => {
      const other = previous && commentSha(previous);
      if (!other || other === result.sha || !(await history.contains(other, result.sha))) return true;
      // The comment is about a later commit, which stands unless the branch was forced back.
      return (await history.branchHead(result.branch)) === result.sha;
    });
  }
}

async function touchesOurs(session: Session, baseSha: string, headSha: string): Promise<boolean> {
  const start = await session.history.mergeBase(baseSha, headSha).catch(() => undefined);
  // Where that cannot be told, a comment too many beats a delivery that nobody hears of.
  if (!start || start === headSha) return true;
  return (await relevantPaths(await rootAt(session, start), await rootAt(session, headSha))).length > 0;
}
