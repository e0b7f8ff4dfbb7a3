// Which merges a commit brings to a target.
import type { PullRequest } from '../../github/api.js';
import { relevantPaths } from '../relevance.js';
import { rootAt } from '../rules.js';
import { remembered, type Session } from '../session.js';
import { changesBetween, type DesiredChange } from './changes.js';
import { readCommit, readKnownCommit } from './commit.js';
import { departures } from './compare.js';
import { desiredIn, type Declarations } from './desired.js';
import { mayApply, runsSinceApply, type Observed, type Sync } from './observed.js';
import { hasApplied } from './proof.js';
import type { TargetView, WorkspaceView } from './target.js';

/** A commit of the branch that changed the config, the settings or a module. */
export interface Merge {
  sha: string;
  /** Absent for a direct push, and wherever GitHub cannot be asked. */
  pullRequest?: PullRequest;
}

export interface Carried {
  /** Newest first. */
  merges: Merge[];
  /** False when there are more than were looked at. */
  complete: boolean;
}

const MOST_COMMITS = 300;
/** Each step reads a commit's config, so a target that was never synced is traced less far. */
const MOST_TRACED = 50;

export function mergedPullRequests(session: Session, sha: string): Promise<PullRequest[]> {
  return remembered(
    session,
    `pull requests of ${sha}`,
    async () => (await session.github?.mergedPullRequests(sha)) ?? [],
  );
}

async function touchesOurs(session: Session, sha: string, parent: string | undefined): Promise<boolean> {
  if (!parent) return true;
  const paths = async (): Promise<string[]> => relevantPaths(await rootAt(session, parent), await rootAt(session, sha));
  return (await remembered(session, `paths of ${sha}`, paths)).length > 0;
}

/** What the branch gained after `from`, up to `sha`. Without `from`, that one commit. */
export async function mergesBetween(
  session: Session,
  branch: string,
  from: string | undefined,
  sha: string,
): Promise<Carried> {
  const { history } = session;
  const [first] = await history.parents(sha);
  const commits = new Set(!from || from === first ? [sha] : await history.between(from, sha, MOST_COMMITS));
  const merges: Merge[] = [];
  for (let at: string | undefined = sha; at && commits.has(at);) {
    const [parent]: string[] = await history.parents(at);
    if (await touchesOurs(session, at, parent)) {
      const pulls = await mergedPullRequests(session, at);
      merges.push({ sha: at, pullRequest: pulls.find(({ baseBranch }) => baseBranch === branch) });
    }
    at = parent;
  }
  return { merges, complete: commits.size < MOST_COMMITS };
}

export function numbersOf({ merges }: Carried): number[] {
  return [...new Set(merges.flatMap(({ pullRequest }) => pullRequest?.number ?? []))].sort((a, b) => a - b);
}

/**
 * The last commit before `sha`, or with `inclusive` up to it, that the target has applied in full. Where no sync
 * tells, it is the newest one whose config and modules are what the workspaces run. `certain` is false when none was
 * found, and the search gave up there.
 */
export async function deliveredBefore(
  session: Session,
  view: TargetView,
  sha: string,
  { inclusive = false } = {},
): Promise<{ sha?: string; certain: boolean }> {
  const { history } = session;
  const behind = view.workspaces.filter(({ desired, observed }) => !hasApplied(desired, observed));
  // A plan from a terminal or for a rollback can name a commit that the workspace applied long ago.
  const isOpenIn = (observed: Observed, sync: Sync): boolean =>
    runsSinceApply(observed).some(
      (run) => run.commitSha === sync.sha && (mayApply(run) || !appliedSince(observed, sync)),
    );
  const oldestUnapplied = view.syncs.findLastIndex((sync) => behind.some(({ observed }) => isOpenIn(observed, sync)));
  for (const sync of view.syncs.slice(oldestUnapplied + 1)) {
    const isCandidate = (inclusive || sync.sha !== sha) && !sync.failed && (await history.contains(sha, sync.sha));
    if (isCandidate && !(await leftUnrun(session, view, behind, sync))) return { sha: sync.sha, certain: true };
  }

  const first = view.syncs.at(-1);
  // A workspace that has applied something since the first sync no longer shows what came before it.
  const untouched = view.workspaces.filter(({ observed }) => !appliedSince(observed, first));
  const running = new Map(untouched.map(({ observed }) => [observed.ref.block, observed.applied]));
  const start = first && (await history.contains(sha, first.sha)) ? first.sha : sha;
  let [at] = inclusive && !first ? [sha] : await history.parents(start);
  for (let step = 0; at && step < MOST_TRACED; step++) {
    const [parent] = await history.parents(at);
    const desired = parent ? desiredIn(await readCommit(session, at), view.scope) : [];
    const matches = desired.every((one) => {
      const applied = running.get(one.block);
      return !applied || departures(one, applied, view.registry).length === 0;
    });
    if (matches) return { sha: at, certain: true };
    at = parent;
  }
  return { sha: at, certain: !at };
}

/** Whether a sync changed one of these workspaces and no run followed, as when a dependency failed or the job was cancelled. */
async function leftUnrun(
  session: Session,
  view: TargetView,
  workspaces: WorkspaceView[],
  sync: Sync,
): Promise<boolean> {
  const older = workspaces.filter(({ observed }) => !appliedSince(observed, sync));
  const commit = older.length > 0 ? await readKnownCommit(session, sync.sha) : undefined;
  const desired = commit ? desiredIn(commit, view.scope) : [];
  return older.some(({ observed: { ref, applied } }) => {
    const wanted = desired.find(({ block }) => block === ref.block);
    return wanted && applied && departures(wanted, applied, view.registry).length > 0;
  });
}

function appliedSince({ appliedBy }: Observed, sync: Sync | undefined): boolean {
  return Date.parse(appliedBy?.createdAt ?? '') >= Date.parse(sync?.workflow.createdAt ?? '');
}

/** What `head` changes in a target that has applied `since` in full, and perhaps parts of the commits synced after it. */
export async function changesSince(
  session: Session,
  view: TargetView,
  since: string,
  head: Declarations,
): Promise<DesiredChange[]> {
  const later = view.syncs.findIndex(({ sha }) => sha === since);
  const shas = new Set([...view.syncs.slice(0, later < 0 ? undefined : later).map(({ sha }) => sha), since]);
  const commits = await Promise.all([...shas].map((sha) => readKnownCommit(session, sha)));
  const changes = commits.flatMap((commit) => (commit ? changesBetween(commit, head, view.scope) : []));
  return [...new Map(changes.map((change) => [change.block, change])).values()];
}
