// What merging a pull request will do in each target. It asks the conditions that the merge's delivery will ask.
import type { PullRequest } from '../../github/api.js';
import type { MergeEffect, WorkspaceResult } from '../../report/results.js';
import { conditionsOf, isRefusal } from '../conditions/conditions.js';
import { outlookOf, passageOf, questionOf, withEarlier, type Outlook } from '../conditions/outlook.js';
import { conditionOf, type Passage, type Unmet } from '../conditions/rule.js';
import type { Declarations } from '../model/desired.js';
import { targetLabel } from '../rules.js';
import type { Session } from '../session.js';
import { arrivalOf, observeTarget, type Status } from '../status/status.js';
import { effectOf, type Affected } from './affected.js';

/** The base branch as the merge would leave it. A pull request that touches nothing of ours has none. */
interface Proposed {
  commit: Declarations;
  pullRequest?: PullRequest;
  rows: WorkspaceResult[];
}

function withConditions(effect: MergeEffect, unmet: Unmet[]): MergeEffect {
  if (effect.onMerge === 'nothing' || unmet.length === 0) return effect;
  return {
    ...effect,
    onMerge: 'waits',
    conditions: unmet.map(conditionOf),
    ...(isRefusal(unmet, {}) && { refused: true }),
    ...(unmet.some(({ type }) => type === 'freeze') && { frozen: true }),
  };
}

/** For a review that did not get to look at the target. `failure` says why the merge's delivery would fail at once. */
export function unobserved(affected: Affected, failure?: string): MergeEffect {
  const effect = effectOf(affected);
  if (failure) return withConditions(effect, [{ type: 'review', reason: 'failed', message: failure }]);
  const isRuled = effect.conditional ?? affected.target.freeze?.length;
  const message = 'It must meet the requirements in the settings, which this review did not check.';
  return withConditions(effect, isRuled ? [{ type: 'review', reason: 'not-checked', message, waits: true }] : []);
}

/** `tip` is the base branch's head. */
export async function forecast(
  session: Session,
  affected: Affected[],
  tip: string | undefined,
  proposed?: Proposed,
): Promise<MergeEffect[]> {
  if (!tip) return affected.map((one) => unobserved(one));
  const known = new Map(affected.flatMap(({ target, status }) => (status ? [[targetLabel(target), status]] : [])));
  const passed = new Map<string, Passage>();
  const unmet = new Map<string, Unmet[]>();
  const ask = async (status: Status): Promise<Outlook> => {
    const course = { sha: tip, passed: new Map(passed) };
    if (!proposed) return outlookOf(session, status, course, {});
    const { commit, pullRequest, rows } = proposed;
    const proposal = { pullRequest, rows: rows.filter((row) => targetLabel(row) === targetLabel(status.target)) };
    const question = {
      ...(await questionOf(session, status, course, {})),
      ...(await arrivalOf(session, status, tip, commit)),
      commit,
      proposal,
    };
    return { question, unmet: await conditionsOf(session, question), atRest: false };
  };
  for (const target of withEarlier(
    session,
    [...known.values()].map((status) => status.target),
  )) {
    const outlook = await ask(known.get(targetLabel(target)) ?? (await observeTarget(session, target, tip)));
    unmet.set(targetLabel(target), outlook.atRest ? [] : outlook.unmet);
    passed.set(targetLabel(target), passageOf(outlook));
  }
  return affected.map((one) => withConditions(effectOf(one), unmet.get(targetLabel(one.target)) ?? []));
}
