import { isOutage } from '../../failure.js';
import type { DeliveryResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { tryEach } from '../announce.js';
import { checkWriter } from '../checks.js';
import type { Asked } from '../conditions/rule.js';
import type { RepositoryContext } from '../context.js';
import { deliveryKey } from '../record/released.js';
import { readWaits, recordWait, type Wait } from '../record/waits.js';
import { catchUpOnReleases } from '../release/release.js';
import { targetsOn } from '../rules.js';
import { finished, repositoryKey, ruledSession, startSession, throwIfRetried, type Session } from '../session.js';
import { mergesBetween } from '../status/carried.js';
import { explainLongWait } from '../waiting.js';
import { forgetRuns } from '../workspace/start-run.js';
import { withoutPlans, type DeliveryRecord } from './records.js';
import { commentOnMerged, lastReported, settleChecks } from './report.js';
import { canResume, waitAfter } from './resume.js';
import { deliverCommit, newDelivery, type Delivered } from './steps.js';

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
      const session = await startSession(context, `deliver/${encodeURIComponent(branch)}`);
      if (!session.rulesError && targetsOn(session.settings, branch).length === 0) return irrelevant;
      const again = request.again || round > 1;
      const { result, outcomes } = await deliverHead(session, { ...request, again }, sha);
      await forgetRuns(session);
      if (round === MOST_ROUNDS || !outcomes.some(({ undidNewer }) => undidNewer)) return result;
    }
  });
}

/** Goes on with each branch's delivery whose wait has ended. This is for the Action, which nothing else wakes. */
export async function promote(context: RepositoryContext): Promise<DeliveryResult[]> {
  const session = await ruledSession(context, 'promote');
  const results: DeliveryResult[] = [];
  for (const branch of new Set(session.settings.targets.map((target) => target.branch))) {
    const sha = await session.history.branchHead(branch);
    if (sha && (await canResume(session, branch, sha)))
      results.push(await deliver(context, { branch, sha, resume: true }));
    else await catchUpOnReleases(session, branch);
  }
  return results;
}

export async function withBranch<T>(context: RepositoryContext, branch: string, work: () => Promise<T>): Promise<T> {
  const locking = context.lock(`branch/${repositoryKey(context)}/${branch}`, context.signal);
  const unlock = await explainLongWait(context, locking, () => `another delivery of ${branch} to end`);
  return work().finally(unlock);
}

async function deliverHead(session: Session, request: DeliverRequest, sha: string): Promise<Delivered> {
  const { branch, force, asked, retry } = request;
  const key = deliveryKey(session, branch);
  const record = await session.journal.get<DeliveryRecord>(key);
  if (record?.result.sha === sha && !request.again && !request.resume) return { result: record.result, outcomes: [] };

  const check = checkWriter(session, 'deliver', branch);
  const progress = (title: string): void => check.pending(sha, title);
  const targets = targetsOn(session.settings, branch);
  // These reads only decide what is reported, so the delivery goes on without one that fails.
  const unknown = (error: unknown): undefined => void throwIfRetried(session, error);
  const waits = (await readWaits(session, branch, sha).catch(unknown)) ?? new Map<Target, Wait>();
  const open = [...waits.values()];
  // A wait from an earlier release is read from the head's check, which this replaces.
  progress('Delivering');
  const hints = { delivered: record?.delivered, before: request.before, targets, waits: open };
  const since = await lastReported(session, sha, hints).catch(unknown);
  const unreported = await mergesBetween(session, branch, sha, since).catch(unknown);
  const watched = open.some((wait) => wait.watched) ? open.flatMap((wait) => wait.watched ?? []) : undefined;
  const order = {
    ...request,
    sha,
    targets,
    since,
    progress,
    exact: force || (asked && !retry),
    quiet: !asked && !force && open.length === 0 && unreported?.merges.length === 0,
    unasked: retry?.except,
    resumes: request.resume && !request.again,
    leftWaiting: watched?.flatMap(({ uids }) => uids),
  };
  const { result: ended, outcomes } = await deliverCommit(session, order);

  const result = finished(session, ended);
  const uncommented = record?.unreportedSince ?? since;
  const unwritten = await tryEach(session, {
    'comment on the merged pull request': () => commentOnMerged(session, result, request.sha, uncommented),
    'set the check': () => check.finish(result),
    'bring the checks of earlier commits up to date': async () =>
      open.length > 0 && settleChecks(session, result, since),
    'record what waits': async () => {
      for (const [index, target] of result.status === 'cancelled' ? [] : targets.entries())
        await recordWait(session, target, sha, waitAfter(target, outcomes[index], waits.get(target), since));
    },
  });
  const next: DeliveryRecord = { result: withoutPlans(result), delivered: outcomes.length > 0 ? sha : since };
  if (unwritten.some(isOutage)) next.unreportedSince = uncommented;
  if (result.status !== 'cancelled') await session.journal.set(key, next);
  return { result: { ...result, warnings: session.warnings }, outcomes };
}
