// Promise 18 in a random history: a review's forecast, `status` and the delivery that follows them agree.
import type { Oracle } from './oracle.js';
import { requireOf } from './repository.js';

export function watchAgreement(oracle: Oracle) {
  /** `before` is the status between the merge and its delivery. `checked`: the required check has passed since the review. */
  return ({ review, before, delivery, checked }) => {
    const { sha, facts } = oracle.head;
    const demand = (holds: unknown, problem: string) => oracle.require(holds, 18, problem);
    for (const row of delivery?.diagnostics.some(({ severity }) => severity === 'error')
      ? []
      : (delivery?.targets ?? [])) {
      const { env, status, url, reason, earlier } = row;
      if (status === 'published') continue;
      const forecast = review.targets?.find((target) => target.env === env);
      const standing = before.targets.find((target) => target.env === env);
      const isKept =
        earlier !== undefined || ['held', 'superseded'].includes(status) || (status === 'needs-approval' && !url);
      const isSynced = oracle.syncedTo(env)?.sha === sha;
      // What only a plan or a run can tell, and a check that has passed since, are other facts.
      // So is a server that applies a run for which nobody was asked.
      const endsUnasked = ({ reason: why }) =>
        why === 'not-applied' && oracle.nullstone.behaviour.undecidedRun === 'applies';
      const isCertain = (one) =>
        !['shown', 'earlier', 'review'].includes(one.type) && !(one.type === 'checks' && checked) && !endsUnasked(one);
      oracle.count('forecasts compared');
      if (review.exitCode === 0 && forecast?.workspaces > 0 && !(checked && requireOf(facts, env).checks)) {
        demand(
          !isKept || forecast.onMerge !== 'applies',
          `the review said that ${env} gets the merge, and then: ${reason}`,
        );
        demand(
          !isSynced || !forecast.conditions?.some(isCertain),
          `the review said that ${env} waits, and it got the merge`,
        );
      }
      const saysGo = standing.state === 'behind' && !standing.conditions?.length;
      demand(!isKept || !saysGo, `status said that the next delivery brings ${env} the head, and then: ${reason}`);
      demand(
        !isSynced || !standing.conditions?.some((one) => !['run', 'earlier'].includes(one.type) && !endsUnasked(one)),
        `status said that ${env} waits, and it got the head`,
      );
      // The forecasts of the later targets took it that this one's runs would succeed.
      if (status !== 'synced') break;
    }
    oracle.afterStep();
  };
}
