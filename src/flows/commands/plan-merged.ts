import { EXIT } from '../../failure.js';
import type { PullRequest } from '../../github/api.js';
import type { ReviewResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { readCommit, readKnownCommit } from '../model/commit.js';
import { surveyOf } from '../model/versions.js';
import { effectOf } from '../review/affected.js';
import { changedModules } from '../review/modules.js';
import { planTargets, withPolicies } from '../review/plans.js';
import { emptyReview } from '../review/review.js';
import { connect, extend, finished, type Session } from '../session.js';
import { numbersOf } from '../status/carried.js';
import { arrivalOf, observeTarget } from '../status/status.js';
import { refusal, type Said } from './freeze.js';

/**
 * Plans what applying a merged pull request to a target would do: everything from the commit that the target has to the
 * merge. It syncs nothing, and it publishes nothing, since only a delivery runs the tests of a merge.
 */
export async function planMerged(
  session: Session,
  given: Target,
  pullRequest: PullRequest,
): Promise<ReviewResult | Said> {
  const sha = pullRequest.mergeSha ?? '';
  // Someone with write access asks for this plan of merged code, so `plan_pull_requests` has no say.
  const target = { ...given, planPullRequests: true };
  const nullstone = connect(session);
  const [head, status] = await Promise.all([readCommit(session, sha), observeTarget(session, target, sha)]);
  const [newest] = status.syncs;
  if (newest && newest.sha !== sha && !(await session.history.contains(sha, newest.sha))) {
    return refusal(
      `${target.env} already has another commit, \`${newest.sha.slice(0, 7)}\`, which is not older than this one. Ask on the newest merged pull request.`,
    );
  }
  const since = status.applied?.sha;
  const { carried, changes } = await arrivalOf(session, status, sha, head);
  if (since && carried.merges.length + changes.length === 0)
    return {
      done: true,
      text: `${target.env} has applied this commit, so there is nothing to plan. \`drift\` plans what has changed outside the repository.`,
    };
  const base = await readKnownCommit(session, since);
  if (!since || !base) {
    return refusal(
      `The commit that ${target.env} runs is not known. With \`require.reviewed_plan\`, \`/nullstone apply ${target.env}\` shows the plan before it applies it.`,
    );
  }

  const [changed, { existing: builds }] = await Promise.all([
    changedModules(base, head, () => true),
    surveyOf(session, { branch: target.branch, sha, since }),
  ]);
  const affected = { target, place: status.place, changes };
  const proposal = {
    base,
    head,
    sha,
    changed,
    builds,
    tip: async () => base,
    merge: async () => ({ base, head, conflicting: false }),
  };
  const ruled = extend(session, { settings: { ...session.settings, targets: [target] } });
  const workspaces = withPolicies(await planTargets(ruled, nullstone, [affected], proposal), [target]);
  const failed = workspaces.some(({ status, violations }) => status === 'failed' || violations.length > 0);
  return finished(session, {
    ...emptyReview({ pullRequest }),
    sha,
    merged: true,
    exitCode: failed ? EXIT.planFailed : EXIT.ok,
    modules: builds,
    workspaces,
    targets: [{ ...effectOf(affected), pullRequests: numbersOf(carried) }],
  });
}
