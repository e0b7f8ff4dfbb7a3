import { EXIT, isOutage } from '../../failure.js';
import type { DeliveryResult } from '../../report/results.js';
import { tryEach } from '../announce.js';
import { checkWriter, isWaiting } from '../checks.js';
import type { RepositoryContext } from '../context.js';
import { explainLongWait } from '../long-wait.js';
import type { Asked } from '../require/standing.js';
import { finished, repositoryKey, throwIfRetried, type Session } from '../session.js';
import { startSession } from '../start-session.js';
import { forgetRuns } from '../workspace/run-once.js';
import { deliveryKey, withoutPlans, type DeliveryRecord } from './records.js';
import { backlogOf, commentOnMerged, type Backlog } from './report.js';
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
  const { branch, force, asked } = request;
  const key = deliveryKey(session, branch);
  const record = await session.journal.get<DeliveryRecord>(key);
  const last = record?.result.sha === sha ? record : undefined;
  if (last && !request.again && !request.resume) {
    await forgetRuns(session);
    return { result: last.result };
  }

  const check = checkWriter(session, 'deliver', branch);
  const progress = (title: string): void => check.pending(sha, title);
  progress('Delivering');
  const targets = session.settings.targets.filter((target) => target.branch === branch);
  const hints = { delivered: record?.delivered, before: request.before, targets };
  const backlog = await backlogOf(session, sha, hints).catch(
    (error: unknown): Backlog => (throwIfRetried(session, error), { waiting: [] }),
  );
  const { since } = backlog;
  const resumed =
    request.resume && !request.again
      ? { leftWaiting: last && (last.watched ?? []).flatMap(({ uids }) => uids) }
      : undefined;
  const delivered = await deliverCommit(
    session,
    { branch, sha, targets, since, force, asked, resumed, progress },
    rulesError,
  );

  const result = finished(session, delivered.result);
  const settled = result.exitCode === EXIT.ok && !isWaiting(result);
  const carried = { since: record?.unreportedSince ?? since, named: request.sha };
  const unwritten = await tryEach(session, {
    'comment on the merged pull request': () => commentOnMerged(session, result, carried),
    'set the check': () => check.finish(result),
    'bring the checks of earlier commits up to date': async () => {
      for (const earlier of settled ? backlog.waiting : []) await check.finish(result, earlier);
    },
  });
  if (result.status !== 'cancelled') {
    const watched = delivered.outcomes.flatMap((outcome) => outcome.watched ?? []);
    const waits = delivered.outcomes.flatMap(({ result: { stack, env }, unmet = [] }) =>
      unmet.flatMap(({ requirement, until, waits: passes }) => (passes ? { stack, env, requirement, until } : [])),
    );
    await session.journal.set(key, {
      result: withoutPlans(result),
      delivered: settled ? sha : since,
      unreportedSince: unwritten.some(isOutage) ? carried.since : undefined,
      watched,
      waits,
    } satisfies DeliveryRecord);
  }
  await forgetRuns(session);
  return {
    result: { ...result, warnings: session.warnings },
    undidNewer: delivered.outcomes.some(({ undidNewer }) => undidNewer),
  };
}
