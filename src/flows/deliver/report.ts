// Which commits a delivery answers for, and what it writes about them on GitHub.
import { commentSha } from '../../report/comment.js';
import type { DeliveryResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { keepComment } from '../announce.js';
import { deliveryProgress } from '../check-reading.js';
import { mergesBetween } from '../model/carried.js';
import { observeSyncs } from '../model/observe.js';
import { placeOf } from '../model/target.js';
import { connect, type Session } from '../session.js';

export interface Backlog {
  /** The last commit whose delivery left nothing open. */
  since?: string;
  /** The commits after it whose check still says that they wait. */
  waiting: string[];
}

/** Each costs two requests, and only a branch's first delivery finds no check among them. */
const MOST_LOOKED_AT = 20;

/** A job of the Action remembers nothing, and GitHub drops a pending job when another comes. So its checks are read. */
export async function backlogOf(
  session: Session,
  sha: string,
  hints: { delivered?: string; before?: string; targets: Target[] },
): Promise<Backlog> {
  const { github, history } = session;
  const ancestor = async (commit: string | undefined): Promise<string | undefined> =>
    commit && commit !== sha && !/^0+$/.test(commit) && (await history.contains(sha, commit)) ? commit : undefined;
  const waiting: string[] = [];
  let beforeOpen: string | undefined;
  let [at] = github && session.front !== 'cli' ? await history.parents(sha) : [];
  for (let looked = 0; at && looked < MOST_LOOKED_AT; looked++) {
    if (at === hints.delivered) return { since: at, waiting };
    const progress = await deliveryProgress(session, at, hints.targets).catch(() => undefined);
    if (progress === 'done') return { since: at, waiting };
    if (progress === 'waiting') waiting.push(at);
    [at] = await history.parents(at);
    if (progress) beforeOpen = at;
  }
  const known =
    (waiting.length === MOST_LOOKED_AT ? beforeOpen : undefined) ??
    (await ancestor(hints.delivered)) ??
    beforeOpen ??
    (await ancestor(hints.before));
  const synced = await ancestor(await lastSynced(session, hints.targets, sha));
  return { since: synced && !(known && (await history.contains(synced, known))) ? synced : known, waiting };
}

async function lastSynced(session: Session, targets: Target[], sha: string): Promise<string | undefined> {
  const target = targets.find(({ onMerge }) => onMerge !== 'publish');
  if (!target) return undefined;
  // The delivery meets the same error a moment later, and reports it.
  const read = async (): Promise<string | undefined> => {
    const nullstone = connect(session);
    return (await observeSyncs(session, nullstone, await placeOf(session, nullstone, target))).find(
      (sync) => sync.sha !== sha,
    )?.sha;
  };
  return read().catch(() => undefined);
}

/** Reports on every pull request that this delivery carried, which is several after an outage, a failure or a wait. */
export async function commentOnMerged(
  session: Session,
  result: DeliveryResult,
  { since, named }: { since?: string; named: string },
): Promise<void> {
  const { github, history } = session;
  if (!github || !session.comment) return;
  const { branch, sha } = result;
  const own = named === sha ? [] : (await mergesBetween(session, branch, undefined, named)).merges;
  const merges = [...own, ...(await mergesBetween(session, branch, since, sha)).merges].reverse();
  for (const [issue, merged] of new Map(
    merges.flatMap(({ pullRequest, sha: at }) => (pullRequest ? [[pullRequest.number, at] as const] : [])),
  )) {
    // A target that holds the head back may have this pull request's commit already.
    const targets = result.targets.map(async (row) =>
      row.earlier?.status === 'synced' && (await history.contains(row.earlier.sha, merged))
        ? { ...row, status: row.earlier.status, reason: undefined }
        : row,
    );
    await keepComment(
      session,
      { issue, kind: 'delivery', result: { ...result, targets: await Promise.all(targets) } },
      async (previous) => {
        const other = previous && commentSha(previous);
        if (!other || other === sha || !(await history.contains(other, sha))) return true;
        // The comment is about a later commit, which stands unless the branch was forced back.
        return (await history.branchHead(branch)) === sha;
      },
    );
  }
}
