import { EXIT } from '../../failure.js';
import type { ReviewResult } from '../../report/results.js';
import { abilitiesOf, type RepositoryContext } from '../context.js';
import { mayRetry, readChange, type Change, type PullRequestReview } from './change.js';

export { readChange };

export type ReviewRequest = PullRequestReview | { mergeGroup: { headSha: string; baseSha: string } };

export function commitsOf(request: ReviewRequest): { headSha: string; baseSha: string } {
  return 'pullRequest' in request ? request.pullRequest : request.mergeGroup;
}

/** The result before any step has added to it. */
export function emptyReview(request: ReviewRequest): ReviewResult {
  const pullRequest = 'pullRequest' in request ? request.pullRequest : undefined;
  return {
    flow: 'review',
    sha: commitsOf(request).headSha,
    pullRequest: pullRequest?.number,
    status: 'reviewed',
    exitCode: EXIT.ok,
    warnings: [],
    diagnostics: [],
    unchecked: [],
    modules: [],
    workspaces: [],
  };
}

/** Whether a change touches nothing of ours, and its merge would run nothing either. */
export async function isIrrelevant(
  context: RepositoryContext,
  request: ReviewRequest,
  { paths }: Change,
): Promise<boolean> {
  return paths.length === 0 && !('pullRequest' in request && (await mayRetry(context, request.pullRequest)));
}

/** Reviews a pull request's head commit or a merge queue entry, and reports on GitHub. It applies nothing. */
export async function review(context: RepositoryContext, request: ReviewRequest): Promise<ReviewResult> {
  const result = emptyReview(request);
  const change = readChange(context, commitsOf(request));
  const irrelevant = await change.then(
    (read) => isIrrelevant(context, request, read),
    () => false,
  );
  if (irrelevant) result.status = 'irrelevant';
  // Most pull requests end here, before the linter and the renderers are loaded.
  if (irrelevant && abilitiesOf(context).isJob && (!('pullRequest' in request) || request.opened)) return result;
  const { runReview } = await import('./lifecycle.js');
  return runReview(context, 'pullRequest' in request ? request : undefined, change, result);
}
