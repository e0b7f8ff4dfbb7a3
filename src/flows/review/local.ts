import type { Repo } from '../../repo/repo.js';
import type { ReviewResult } from '../../report/results.js';
import type { Settings } from '../../settings/settings.js';
import type { RepositoryContext } from '../context.js';
import { relevantPaths } from '../relevance.js';
import { rootAt, rulesFrom } from '../rules.js';
import { finished, openSession } from '../session.js';
import { emptyReview } from './review.js';
import { reviewFailure, reviewSteps } from './steps.js';

export interface LocalReview {
  /** The working tree's root, and the commit that it is based on. */
  root: Repo;
  sha: string;
  /** The branch that it would be merged into, and the commit at which it left that branch. */
  branch: string;
  baseSha: string;
  settings: Settings;
}

/** Reviews a working tree as its pull request would be. It publishes nothing, and only reads from Nullstone. */
export async function reviewLocally(context: RepositoryContext, local: LocalReview): Promise<ReviewResult> {
  const { root, sha, baseSha, settings } = local;
  const session = openSession(context, rulesFrom(context, settings), 'review');
  const base = await rootAt(session, baseSha);
  const change = { sha, baseSha, head: root, base, paths: await relevantPaths(base, root) };
  const result = emptyReview({ mergeGroup: { headSha: sha, baseSha } });
  const note = (part: Partial<ReviewResult>): void => void Object.assign(result, part);
  await reviewSteps(session, { change, local, note }).catch((error: unknown) => note(reviewFailure(session, error)));
  return finished(session, result);
}
