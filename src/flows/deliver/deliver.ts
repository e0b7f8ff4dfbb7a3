import { isOutage } from '../../failure.js';
import type { DeliveryResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { tryEach } from '../announce.js';
import { checkWriter } from '../checks.js';
import type { Asked } from '../conditions/rule.js';
import type { RepositoryContext } from '../context.js';
import { explainLongWait } from '../long-wait.js';
import { deliveryKey } from '../record/released.js';
import { readWaits, recordWait, type Wait } from '../record/waits.js';
import { targetLabel } from '../rules.js';
import { finished, repositoryKey, throwIfRetried, type Session } from '../session.js';
import { startSession } from '../start-session.js';
import { mergesBetween } from '../status/carried.js';
import { forgetRuns } from '../workspace/run-once.js';
import { withoutPlans, type DeliveryRecord } from './records.js';
import { commentOnMerged, lastReported, settleEarlierChecks } from './report.js';
import { waitAfter } from './resume.js';
import { deliverCommit, newDelivery } from './steps.js';

export interface DeliverRequest {
  branch: string;
  /** The commit that the event named. */
  sha: string;
  /** Where the branch was before that event. */
  before?: string;
  /** Deliver a head again that has had its delivery. */
  again?: boolean;
  /** Go on with the head's delivery, which stopped for a person. It repeats no run that failed or was rejected. */
  resume?: boolean;
  /** Deliver even over a commit that the head does not contain. */
  force?: boolean;
  /** Set when a person, not a merge, starts the delivery. */
  asked?: Asked;
  /** With `asked`: run it as the merge did, and not for this very commit. In the `except` targets it only goes on. */
  retry?: { except: Target[] };
}

const MOST_ROUNDS = 3;

/**
 * Delivers the branch's present head, whichever commit the event named. So events may come twice, late or out of
 * order, and a merge whose own event was lost goes out with the next.
 */
export async function deliver(context: RepositoryContext, request: DeliverRequest): Promise<DeliveryResult> {
  const { branch } = request;
  const irrelevant: DeliveryResult = { ...newDelivery(branch, request.sha), status: 'irrelevant' };
  return withBranch(context, branch, async () => {
    for (let round = 1; ; round++) {
      // The head first, so that no commit is delivered under rules older than itself.
      const sha = await context.history.branchHead(branch);
      if (!sha) return irrelevant;
      const { session, rulesError } = await startSession(context, `deliver/${encodeURIComponent(branch)}`);
      if (!rulesError && !session.settings.targets.some((target) => target.branch === branch)) return irrelevant;
      const { result, undidNewer } = await deliverHead(
        session,
        { ...request, again: request.again || round > 1 },
        sha,
        rulesError,
      );
      if (!undidNewer || round === MOST_ROUNDS) return result;
    }
  });
}

export async function withBranch<T>(context: RepositoryContext, branch: string, work: () => Promise<T>): Promise<T> {
  const locking = context.lock(`branch/${repositoryKey(context)}/${branch}`, context.signal);
  const unlock = await explainLongWait(context, locking, () => `another delivery of ${branch} to end`);
  try {
    return await work();
  } finally {
    await unlock();
  }
}

async function deliverHead(
  session: Session,
  request: DeliverRequest,
  sha: string,
  rulesError?: Error,
): Promise<{ result: DeliveryResult; undidNewer?: boolean }> {
  const { branch, force, asked, retry } = request;
  const key = deliveryKey(session, branch);
  const record = await session.journal.get<DeliveryRecord>(key);
  const last = record?.result.sha === sha ? record : undefined;
  if (last && !request.again && !request.resume) {
    await forgetRuns(session);
    return { result: last.result };
  }

  const check = checkWriter(session, 'deliver', branch);
  const progress = (title: string): void => check.pending(sha, title);
  const targets = session.settings.targets.filter((target) => target.branch === branch);
  const orElse =
    <T>(fallback: T) =>
    (error: unknown): T => (throwIfRetried(session, error), fallback);
  const waits = await readWaits(session, targets, sha).catch(orElse(new Map<Target, Wait>()));
  const open = [...waits.values()];
  // A wait from an earlier release is read from the head's check, which this replaces.
  progress('Delivering');
  const hints = { delivered: record?.delivered, before: request.before, targets, waits: open };
  const since = await lastReported(session, sha, hints).catch(orElse(undefined));
  const unreported = await mergesBetween(session, branch, since, sha).catch(orElse(undefined));
  const resumes = request.resume && !request.again;
  const { result: ended, outcomes } = await deliverCommit(
    session,
    {
      branch,
      sha,
      targets,
      since,
      force,
      asked,
      exact: force || (asked && !retry),
      quiet: !asked && !force && open.length === 0 && unreported?.merges.length === 0,
      unasked: targets.filter((target) => retry?.except.map(targetLabel).includes(targetLabel(target))),
      resumes,
      leftWaiting: open.some(({ watched }) => watched)
        ? open.flatMap(({ watched = [] }) => watched.flatMap(({ uids }) => uids))
        : undefined,
      progress,
    },
    rulesError,
  );

  const result = finished(session, ended);
  const carried = { since: record?.unreportedSince ?? since, named: request.sha };
  const unwritten = await tryEach(session, {
    'comment on the merged pull request': () => commentOnMerged(session, result, carried),
    'set the check': () => check.finish(result),
    'bring the checks of earlier commits up to date': () =>
      settleEarlierChecks(session, result, open.length > 0 ? since : undefined, check),
    'record what waits': async () => {
      for (const [index, target] of result.status === 'cancelled' ? [] : targets.entries())
        await recordWait(
          session,
          target,
          sha,
          waitAfter(target, outcomes[index], { since, earlier: waits.get(target) }),
        );
    },
  });
  if (result.status !== 'cancelled') {
    await session.journal.set(key, {
      result: withoutPlans(result),
      delivered: outcomes.length > 0 ? sha : since,
      unreportedSince: unwritten.some(isOutage) ? carried.since : undefined,
    } satisfies DeliveryRecord);
  }
  await forgetRuns(session);
  return {
    result: { ...result, warnings: session.warnings },
    undidNewer: outcomes.some(({ undidNewer }) => undidNewer),
  };
}
