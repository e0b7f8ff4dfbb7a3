import type { ReviewResult } from '../../report/results.js';
import type { Settings } from '../../settings/settings.js';
import type { RepositoryContext } from '../context.js';
import { relevantPaths } from '../relevance.js';
import { rootAt, rulesFrom } from '../rules.js';
import { finished, openSession } from '../session.js';
import type { Change } from './change.js';
import { emptyReview } from './review.js';
import { reviewFailure, reviewSteps } from './steps.js';

/** `head` is a working tree that is based on `sha`. It left `branch` at `baseSha`, and would be merged into it. */
type LocalReview = Pick<Change, 'head' | 'sha' | 'baseSha'> & { branch: string; settings: Settings };

/** Reviews a working tree as its pull request would be. It publishes nothing, and only reads from Nullstone. */
export async function reviewLocally(context: RepositoryContext, local: LocalReview): Promise<ReviewResult> {
  const session = openSession(context, rulesFrom(context, local.settings), 'review');
  const base = await rootAt(session, local.baseSha);
  const change = { ...local, base, paths: await relevantPaths(base, local.head) };
  const result = emptyReview({ mergeGroup: { headSha: local.sha, baseSha: local.baseSha } });
  const note = (part: Partial<ReviewResult>): void => void Object.assign(result, part);
  await reviewSteps(session, { change, local, note }).catch((error: unknown) => note(reviewFailure(session, error)));
  return finished(session, result);
}
