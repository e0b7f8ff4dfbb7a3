import { EXIT } from '../../failure.js';
import type { PullRequest } from '../../github/api.js';
import type { ReviewResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { short } from '../conditions/rule.js';
import { readCommit, readKnownCommit } from '../model/commit.js';
import { surveyOf } from '../model/versions.js';
import { withWhatRuns } from '../review/affected.js';
import { effectOf } from '../review/forecast.js';
import { changedModules } from '../review/modules.js';
import { hasFailure, planTargets } from '../review/plans.js';
import { emptyReview } from '../review/review.js';
import { extend, finished, type Session } from '../session.js';
import { numbersOf } from '../status/carried.js';
import { arrivalOf, observeTarget } from '../status/status.js';
import { Refusal } from './freeze.js';

/**
 * Plans what applying a merged pull request to a target would do: everything from the commit that the target has to the
 * merge. It syncs nothing, and it publishes nothing, since only a delivery runs the tests of a merge.
 */
export async function planMerged(
  session: Session,
  given: Target,
  pullRequest: PullRequest,
): Promise<ReviewResult | string> {
  const [sha, { env, branch }] = [pullRequest.mergeSha ?? '', given];
  // Someone with write access asks for this plan of merged code, so `plan_pull_requests` has no say.
  const target = { ...given, planPullRequests: true };
  const [head, status] = await Promise.all([readCommit(session, sha), observeTarget(session, target, sha)]);
  const newest = status.syncs[0]?.sha ?? sha;
  const other = `${env} already has another commit, \`${short(newest)}\`, which is not older than this one.`;
  if (newest !== sha && !(await session.history.contains(sha, newest)))
    throw new Refusal(`${other} Ask on the newest merged pull request.`);
  const since = status.applied?.sha;
  const { carried, changes } = await arrivalOf(session, status, sha, head);
  if (since && carried.merges.length + changes.length === 0)
    return `${env} has applied this commit, so there is nothing to plan. \`drift\` plans what has changed outside the repository.`;
  const base = await readKnownCommit(session, since);
  const way = `With \`require.reviewed_plan\`, \`/nullstone apply ${env}\` shows the plan before it applies it.`;
  if (!base) throw new Refusal(`The commit that ${env} runs is not known. ${way}`);

  const sides = { base, head };
  const changed = await changedModules(sides);
  const { existing: modules } = await surveyOf(session, { branch, sha, since });
  const affected = await withWhatRuns(session, { target, status, place: status.place, changes }, sides);
  const proposal = { ...sides, sha, changed, builds: modules, tip: base, merged: sides };
  const ruled = extend(session, { settings: { ...session.settings, targets: [target] } });
  const workspaces = await planTargets(ruled, [affected], proposal);
  const exitCode = hasFailure(workspaces) ? EXIT.planFailed : EXIT.ok;
  const targets = [{ ...effectOf(affected), pullRequests: numbersOf(carried) }];
  const empty = emptyReview({ pullRequest });
  return finished(session, { ...empty, sha, merged: true, exitCode, modules, workspaces, targets });
}
