// What merging a pull request will do in each target. It asks the conditions that the merge's delivery will ask.
import type { MergeEffect } from '../../report/results.js';
import { conditionsOf, isRefusal } from '../conditions/conditions.js';
import { allRead, outlookOf, outlooksOf, questionOf } from '../conditions/outlook.js';
import { conditionOf, waits, type Question, type Unmet } from '../conditions/rule.js';
import { isIn, targetLabel } from '../rules.js';
import type { Session } from '../session.js';
import { observeTarget } from '../status/status.js';
import { unplannedRows, type Affected } from './affected.js';

/** The base branch as the merge would leave it, and the review's rows. */
type Proposed = Pick<Question, 'commit'> & NonNullable<Question['proposal']>;

const ON_MERGE = { apply: 'applies', plan: 'waits', publish: 'nothing' } as const;

/** What merging does to a target with these unmet conditions. */
export function effectOf(affected: Affected, all: Unmet[] = []): MergeEffect {
  const { target, backlog } = affected;
  const { approvals, checks, after } = target.require ?? {};
  const usual = target.dropped ? 'nothing' : ON_MERGE[target.onMerge];
  const launches = unplannedRows(affected, '').flatMap((row) => (row.launches ? row.block : []));
  const unmet = usual === 'nothing' ? [] : all;
  return {
    stack: target.stack,
    env: target.env,
    onMerge: unmet.length > 0 ? 'waits' : usual,
    conditions: unmet.map(conditionOf),
    workspaces: target.dropped ? 0 : unplannedRows(affected, '').filter(({ status }) => status === 'on-merge').length,
    pullRequests: backlog?.pullRequests,
    ...(launches.length > 0 && { launches }),
    ...(Boolean(approvals || checks?.length || after) && { conditional: true }),
    ...(isRefusal(unmet, {}) && { refused: true }),
    ...(unmet.some(({ type }) => type === 'freeze') && { frozen: true }),
  };
}

/** For a review that did not get to look at the target. `failure` says why the merge's delivery would fail at once. */
export function unobserved(affected: Affected, failure?: string): MergeEffect {
  if (failure) return effectOf(affected, [{ type: 'review', reason: 'failed', message: failure }]);
  const isRuled = effectOf(affected).conditional ?? affected.target.freeze?.length;
  const message = 'It must meet the requirements in the settings, which this review did not check.';
  return effectOf(affected, isRuled ? [{ type: 'review', ...waits('not-checked', message) }] : []);
}

/** `tip` is the base branch's head. A pull request that touches nothing of ours proposes nothing. */
export async function forecast(
  session: Session,
  affected: Affected[],
  tip?: string,
  proposed?: Proposed,
): Promise<MergeEffect[]> {
  if (!tip) return affected.map((one) => unobserved(one));
  const known = affected.flatMap(({ status }) => status ?? []);
  const walk = { targets: known.map(({ target }) => target), head: tip, headOnly: true };
  const outlooks = await outlooksOf(session, walk, async (target, course) => {
    const status = known.find((one) => isIn(target)(one.target)) ?? (await observeTarget(session, target, tip));
    if (!proposed) return outlookOf(session, status, course, {});
    const proposal = { pullRequest: proposed.pullRequest, rows: proposed.rows.filter(isIn(target)) };
    const question = await questionOf(session, status, { ...course, request: {}, proposal, commit: proposed.commit });
    // A target that was never synced counts as having any commit that matches what it runs, so such a merge carries nothing.
    if (status.syncs.length + question.changes.length === 0 && status.applied)
      Object.assign(question, { carried: { merges: [], complete: true }, proposal: { rows: proposal.rows } });
    return { question, unmet: await conditionsOf(session, question), atRest: false };
  }).then(allRead);
  return affected.map((one) => {
    const outlook = outlooks.get(targetLabel(one.target));
    return effectOf(one, outlook?.atRest ? [] : outlook?.unmet);
  });
}
