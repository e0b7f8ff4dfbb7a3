import { EXIT } from '../../failure.js';
import type { ReviewResult } from '../../report/results.js';
import { abilitiesOf, type RepositoryContext } from '../context.js';
import { mayRetry, readChange, type Change, type Commits, type PullRequestReview } from './change.js';

export { readChange };

export type ReviewRequest = PullRequestReview | { mergeGroup: Commits };

export const commitsOf = (request: ReviewRequest): Commits =>
  'pullRequest' in request ? request.pullRequest : request.mergeGroup;

/** The result before any step has added to it. */
export function emptyReview(request: ReviewRequest): ReviewResult {
  const { headSha: sha } = commitsOf(request);
  const pullRequest = 'pullRequest' in request ? request.pullRequest.number : undefined;
  const empty = { warnings: [], diagnostics: [], unchecked: [], modules: [], workspaces: [] };
  return { flow: 'review', sha, pullRequest, status: 'reviewed', exitCode: EXIT.ok, ...empty };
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
  const read = await change.catch(() => undefined);
  const irrelevant = read && (await isIrrelevant(context, request, read));
  if (irrelevant) result.status = 'irrelevant';
  // Most pull requests end here, before the linter and the renderers are loaded.
  if (irrelevant && abilitiesOf(context).isJob && (!('pullRequest' in request) || request.opened)) return result;
  const { runReview } = await import('./lifecycle.js');
  return runReview(context, 'pullRequest' in request ? request : undefined, change, result);
}
