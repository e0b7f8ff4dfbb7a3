import { EXIT } from '../../failure.js';
import type { ReviewResult } from '../../report/results.js';
import type { RepositoryContext } from '../context.js';
import { readChange, type PullRequestReview } from './change.js';

export { readChange };

export type ReviewRequest = PullRequestReview | { mergeGroup: { headSha: string; baseSha: string } };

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
