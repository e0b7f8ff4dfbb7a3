import { EXIT } from '../../failure.js';
import type { PullRequest } from '../../github/api.js';
import type { ReviewResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { changesSince, deliveredBefore, mergesBetween, numbersOf } from '../model/carried.js';
import { readCommit, readKnownCommit } from '../model/commit.js';
import { observeRegistry } from '../model/observe.js';
import { placeOf, viewTarget } from '../model/target.js';
import { surveyModules } from '../model/versions.js';
import { effectOf } from '../review/affected.js';
import { changedModules } from '../review/modules.js';
import { planTargets, withPolicies } from '../review/plans.js';
import { connect, extend, finished, type Session } from '../session.js';
import { refusal, type Said } from './freeze.js';

/**
 * Plans what applying a merged pull request to a target would do: everything from the commit that the target has to the
 * merge. It syncs nothing, and it publishes nothing, since only a delivery runs the tests of a merge.
 */
export async function planMerged(
  session: Session,
  given: Target,
  { number, mergeSha: sha = '' }: PullRequest,
): Promise<ReviewResult | Said> {
  // Someone with write access asks for this plan of merged code, so `plan_pull_requests` has no say.
  const target = { ...given, planPullRequests: true };
  const nullstone = connect(session);
  const [head, place] = await Promise.all([readCommit(session, sha), placeOf(session, nullstone, target)]);
  const view = await viewTarget(session, nullstone, {
    target,
    place,
    commit: head,
    registry: await observeRegistry(nullstone, head.contents.keys()),
  });
  const [newest] = view.syncs;
  if (newest && newest.sha !== sha && !(await session.history.contains(sha, newest.sha))) {
    return refusal(
      `${target.env} already has another commit, \`${newest.sha.slice(0, 7)}\`, which is not older than this one. Ask on the newest merged pull request.`,
    );
  }
  const { sha: since, certain } = await deliveredBefore(session, view, sha, { inclusive: true });
  if (since === sha)
    return {
      done: true,
      text: `${target.env} has applied this commit, so there is nothing to plan. \`drift\` plans what has changed outside the repository.`,
    };
  const base = certain ? await readKnownCommit(session, since) : undefined;
  if (!since || !base) {
    return refusal(
      `The commit that ${target.env} runs is not known. With \`require.reviewed_plan\`, \`/nullstone apply ${target.env}\` shows the plan before it applies it.`,
    );
  }

  const [carried, changed, { existing: builds }] = await Promise.all([
    mergesBetween(session, target.branch, since, sha),
    changedModules(base, head, () => true),
    surveyModules(session, nullstone, { branch: target.branch, sha, since }, head),
  ]);
  const affected = { target, place, changes: await changesSince(session, view, since, head) };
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
    ...{
      flow: 'review',
      sha,
      pullRequest: number,
      status: 'reviewed',
      merged: true,
      exitCode: failed ? EXIT.planFailed : EXIT.ok,
    },
    ...{ warnings: [], diagnostics: [], unchecked: [], modules: builds, workspaces },
    targets: [{ ...effectOf(affected), pullRequests: numbersOf(carried) }],
  });
}
