import { EXIT, Failure } from '../../failure.js';
import type { PullRequest } from '../../github/api.js';
import type { Repo } from '../../repo/repo.js';
import type { ReviewResult } from '../../report/results.js';
import type { RepositoryContext } from '../context.js';
import { relevantPaths } from '../relevance.js';
import { rootAt } from '../rules.js';

export interface PullRequestReview {
  pullRequest: PullRequest;
  fix?: 'suggest' | 'commit';
  /** Plan only this environment. The result is partial, so it replaces neither the comment nor the check. */
  env?: string;
  /** The pull request is new, so it has no comment of ours to bring up to date. */
  opened?: boolean;
}

export type ReviewRequest = PullRequestReview | { mergeGroup: { headSha: string; baseSha: string } };

/** A head commit beside the commit that it branched from. */
export interface Change {
  sha: string;
  baseSha: string;
  head: Repo;
  base: Repo;
  /** The changed files that concern us. */
  paths: string[];
}

/** Reviews a pull request's head commit or a merge queue entry, and reports on GitHub. It applies nothing. */
export async function review(context: RepositoryContext, request: ReviewRequest): Promise<ReviewResult> {
  const pullRequest = 'pullRequest' in request ? request.pullRequest : undefined;
  const commits = 'pullRequest' in request ? request.pullRequest : request.mergeGroup;
  const result: ReviewResult = {
    flow: 'review',
    sha: commits.headSha,
    pullRequest: pullRequest?.number,
    status: 'reviewed',
    exitCode: EXIT.ok,
    warnings: [],
    diagnostics: [],
    unchecked: [],
    modules: [],
    workspaces: [],
  };
  const change = readChange(context, commits);
  const irrelevant = await change.then(
    ({ paths }) => paths.length === 0,
    () => false,
  );
  if (irrelevant) result.status = 'irrelevant';
  // Most pull requests end here, before the linter and the renderers are loaded.
  if (irrelevant && context.front === 'action' && (!('pullRequest' in request) || request.opened)) return result;
  const { runReview } = await import('./lifecycle.js');
  return runReview(context, 'pullRequest' in request ? request : undefined, change, result);
}

export async function readChange(
  context: RepositoryContext,
  commits: { headSha: string; baseSha: string },
): Promise<Change> {
  const baseSha = await context.history.mergeBase(commits.baseSha, commits.headSha);
  if (!baseSha) {
    throw new Failure('The branch shares no history with its base. Rebase it, and push again.', EXIT.findings);
  }
  const [head, base] = await Promise.all([rootAt(context, commits.headSha), rootAt(context, baseSha)]);
  return { sha: commits.headSha, baseSha, head, base, paths: await relevantPaths(base, head) };
}
