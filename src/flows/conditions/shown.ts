// A delivery judges plans as it makes them. This tells a reviewer beforehand where it will stop for one.
import { commentSha } from '../../report/comment.js';
import type { WorkspaceResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { abilitiesOf } from '../context.js';
import { readDeliveries } from '../record/deliveries.js';
import { ask } from '../record/known.js';
import type { Session } from '../session.js';
import { shownIn, unsealMark } from '../signed-comments.js';
import type { Merge } from '../status/carried.js';
import { appliersOf, quoted, type Asked, type Rule } from './rule.js';

/**
 * What the reviews of the carried pull requests and the answers on them have shown. A plan that a delivery showed when it
 * stopped counts only for a person who asks after that, so that the next merge does not slip it through.
 */
export async function shownFor(session: Session, target: Target, merges: Merge[], asked?: Asked): Promise<Set<string>> {
  const heads = new Map<number, string | undefined>(asked?.comment && [[asked.comment.pullRequest, undefined]]);
  for (const { pullRequest } of merges) if (pullRequest) heads.set(pullRequest.number, pullRequest.headSha);
  const marks = [...heads].map(async ([issue, head]) => {
    const comments = (await ask(session, 'pull-requests: read', (github) => github.commentsOn(issue))).value ?? [];
    return comments.flatMap((comment) => {
      const [, kind] = /^<!-- nullstone-gitops:(review|answer|delivery)/.exec(comment.body) ?? [];
      const earlier = comment.id < (asked?.comment?.id ?? Infinity);
      const counts =
        kind === 'review' ? commentSha(comment.body) === head : earlier && (kind === 'answer' || asked !== undefined);
      return counts ? shownIn(session, issue, comment) : [];
    });
  });
  const [last] = abilitiesOf(session).reports ? [] : await readDeliveries(session, target);
  const inTerminal = (last?.shown ?? []).map((mark) => unsealMark(session, mark));
  return new Set([...(await Promise.all(marks)).flat(), ...inTerminal]);
}

const blocksOf = (rows: WorkspaceResult[]): string => quoted(rows.map(({ block }) => block));

export const shown: Rule<WorkspaceResult[]> = {
  type: 'shown',
  passedBy: [],
  read: async (_, { proposal }) => proposal?.rows.filter(({ removed, asItRuns }) => !removed && !asItRuns),
  judge(rows, { target, name }) {
    const forbidden = rows.filter(({ violations }) => violations.length > 0);
    const advice = `The policy forbids the plan of ${blocksOf(forbidden)}. Change the code.`;
    if (forbidden.length > 0) return { reason: 'forbidden', message: advice };
    const mustShow = target.onMerge === 'apply' && target.require?.reviewedPlan;
    const unplanned = rows.filter(({ plan, lostCapabilities }) => !plan && (mustShow === 'all' || lostCapabilities));
    if (!mustShow || unplanned.length === 0) return undefined;
    const message =
      `This review has no plan of ${blocksOf(unplanned)}, so \`reviewed_plan\` stops the delivery, which then shows the plan. ` +
      `After reading it, ${appliersOf(target)} can comment \`/nullstone retry ${name}\`.`;
    return { reason: 'not-shown', message };
  },
};
