import type { Nullstone } from '../../nullstone/api.js';
import type { CommitInfo, IntentWorkflow, SyncRequest } from '../../nullstone/model.js';
import type { Session } from '../session.js';
import type { Place } from '../workspace/find.js';
import { hasFailed } from './follow-sync.js';

/** Written before a sync is sent. A stored format. */
interface SyncRecord {
  sha: string;
  /** The id of the environment's newest sync before this one. */
  after: number;
}

export async function commitInfo(session: Session, branch: string, sha: string): Promise<CommitInfo> {
  const { owner, name, url } = session.repository;
  return {
    type: 'push',
    repository: { provider: 'github', host: new URL(url).host, owner, name, url },
    branchName: branch,
    commitSha: sha,
    // Two roots of a repository may sync one commit to one environment, and nothing else tells their syncs apart.
    commitUrl: `${url}/commit/${sha}${session.root === '' ? '' : `#${encodeURI(session.root)}`}`,
    commitMessage: await session.history.message(sha),
  };
}

/** An environment's syncs from this repository, newest first. Other repositories may own other blocks of it. */
export async function ourSyncs(
  session: Session,
  nullstone: Nullstone,
  { stack, env }: Place,
): Promise<IntentWorkflow[]> {
  const ours = `${session.repository.owner}/${session.repository.name}`.toLowerCase();
  return (await nullstone.intentWorkflows(stack.id, env.id)).filter(({ intent, commitInfo }) => {
    const { owner, name } = commitInfo?.repository ?? {};
    return intent === 'repo-sync' && commitInfo?.commitSha && (!name || `${owner}/${name}`.toLowerCase() === ours);
  });
}

/** The commit that one of these syncs delivered, if it is newer than ours and must not be undone. */
export async function newerCommit(
  session: Session,
  syncs: IntentWorkflow[],
  ours: CommitInfo,
): Promise<string | undefined> {
  const { history } = session;
  const recent = syncs
    .filter(({ commitInfo }) => (commitInfo?.branchName || ours.branchName) === ours.branchName)
    .slice(0, 5);
  const others = new Set(
    recent.map(({ commitInfo }) => commitInfo?.commitSha ?? '').filter((sha) => sha !== ours.commitSha),
  );
  if (others.size === 0) return undefined;
  // A checkout cannot tell a commit that it has not fetched from one that was forced away, so it asks for `--force`.
  if (session.front === 'cli') {
    const last = recent[0]?.commitInfo?.commitSha ?? '';
    return (await history.contains(ours.commitSha, last)) ? undefined : last;
  }
  const tip = await history.branchHead(ours.branchName);
  if (!tip || tip === ours.commitSha) return undefined;
  for (const sha of others) {
    if (!(await history.contains(ours.commitSha, sha)) && (await history.contains(tip, sha))) return sha;
  }
  return undefined;
}

/**
 * Sends a sync, unless the environment's newest one is of this commit already. `ours` is false when that one came from
 * elsewhere, such as an earlier run of the same workflow.
 */
export async function syncOnce(
  session: Session,
  nullstone: Nullstone,
  { place, syncs, resend }: { place: Place; syncs: IntentWorkflow[]; resend: boolean },
  request: SyncRequest,
): Promise<{ sync: IntentWorkflow; ours: boolean; sent: boolean }> {
  const key = `${session.scope}sync/${place.stack.id}/${place.env.id}`;
  const sha = request.commitInfo.commitSha;
  const [newest] = syncs;
  const rootOf = (commit: Partial<CommitInfo>): string => commit.commitUrl?.split('#')[1] ?? '';
  if (!resend && newest?.commitInfo?.commitSha === sha && rootOf(newest.commitInfo) === rootOf(request.commitInfo)) {
    const record = await session.journal.get<SyncRecord>(key);
    const ours = record?.sha === sha && newest.id > record.after;
    if (ours || !hasFailed(newest)) {
      return { sync: (await nullstone.intentWorkflow(place.stack.id, newest.id)) ?? newest, ours, sent: false };
    }
  }
  session.signal.throwIfAborted();
  await session.journal.set(key, { sha, after: newest?.id ?? 0 } satisfies SyncRecord);
  return { sync: await nullstone.sync(place.stack.id, place.env.id, request), ours: true, sent: true };
}
