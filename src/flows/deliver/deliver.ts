import { EXIT } from '../../failure.js';
import type { DeliveryResult } from '../../report/results.js';
import { checkWriter, tryEach } from '../announce.js';
import type { RepositoryContext } from '../context.js';
import { deliverySteps, newDelivery } from './steps.js';
import { commentOnMerged } from './comment.js';
import { forgetRuns } from '../workspace/run-once.js';
import { repositoryKey, finished, type Session } from '../session.js';
import { startSession } from '../start-session.js';

export interface DeliverRequest {
  branch: string;
  /** The commit that the event named. */
  sha: string;
  /** Where the branch was before that event. */
  before?: string;
  /** Deliver a head again that has had its delivery. */
  again?: boolean;
  /** Deliver even over a commit that the head does not contain. */
  force?: boolean;
}

/** A branch's last finished delivery. A stored format. */
interface DeliveryRecord {
  /** Without the text of its plans. */
  result: DeliveryResult;
  /** The last commit whose delivery did not fail. */
  delivered?: string;
}

/**
 * Delivers the branch's present head, whichever commit the event named. So events may come twice, late or out of
 * order, and a merge whose own event was lost goes out with the next.
 */
export async function deliver(context: RepositoryContext, request: DeliverRequest): Promise<DeliveryResult> {
  const { branch } = request;
  const irrelevant: DeliveryResult = { ...newDelivery(branch, request.sha), status: 'irrelevant' };
  return withBranch(context, branch, async () => {
    for (let round = 0; ; round++) {
      // The head first, so that no commit is delivered under rules older than itself.
      const sha = await context.history.branchHead(branch);
      if (!sha) return irrelevant;
      const { session, rulesError } = await startSession(context, `deliver/${encodeURIComponent(branch)}`);
      if (!rulesError && !session.settings.targets.some((target) => target.branch === branch)) return irrelevant;
      const { result, overtook } = await deliverHead(
        session,
        { ...request, again: request.again || round > 0 },
        sha,
        rulesError,
      );
      if (!overtook || round === 2) return result;
    }
  });
}

export async function withBranch<T>(context: RepositoryContext, branch: string, work: () => Promise<T>): Promise<T> {
  const unlock = await context.lock(`branch/${repositoryKey(context)}/${branch}`, context.signal);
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
  rulesError: Error | undefined,
): Promise<{ result: DeliveryResult; overtook?: boolean }> {
  const { branch } = request;
  const key = `delivery/${repositoryKey(session)}/${branch}`;
  const record = await session.journal.get<DeliveryRecord>(key);
  if (record?.result.sha === sha && !request.again) {
    await forgetRuns(session);
    return { result: record.result };
  }

  const known = async (commit: string | undefined): Promise<string | undefined> =>
    commit && commit !== sha && !/^0+$/.test(commit) ? session.history.resolve(commit) : undefined;
  const since = (await known(record?.delivered)) ?? (await known(request.before));
  // A delivery that reached a target had published its modules, even if it failed there.
  const published = record?.result.targets.some(({ status }) => status !== 'held') ? record.result.sha : undefined;
  // A late event's `before` says nothing about what the head changed.
  const base = (await known(published)) ?? (record?.delivered || request.sha === sha ? since : undefined);
  const check = checkWriter(session, 'deliver');
  const progress = (title: string): void => check.pending(sha, title);
  progress('Delivering');
  const draft = newDelivery(branch, sha);
  const targets = session.settings.targets.filter((target) => target.branch === branch);
  const overtook = await deliverySteps(session, {
    result: draft,
    targets,
    base,
    force: request.force,
    rulesError,
    progress,
  });

  const result = finished(session, draft);
  await tryEach(session, {
    'comment on the merged pull request': () => commentOnMerged(session, result, { since, named: request.sha }),
    'set the check': () => check.finish(result),
  });
  if (result.status !== 'cancelled') {
    const delivered = result.exitCode === EXIT.ok ? sha : (record?.delivered ?? since);
    await session.journal.set(key, { result: withoutPlans(result), delivered } satisfies DeliveryRecord);
  }
  await forgetRuns(session);
  return { result: { ...result, warnings: session.warnings }, overtook };
}

function withoutPlans(result: DeliveryResult): DeliveryResult {
  const targets = result.targets.map((target) => ({
    ...target,
    workspaces: target.workspaces.map((workspace) => ({ ...workspace, plan: undefined })),
  }));
  return { ...result, tests: undefined, diagnostics: [], targets };
}
