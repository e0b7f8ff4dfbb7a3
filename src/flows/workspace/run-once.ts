import { EXIT, Failure, RemoteError } from '../../failure.js';
import type { Activity, Nullstone, RunRequest } from '../../nullstone/api.js';
import { inOrder, type Run, type WorkspaceRef } from '../../nullstone/model.js';
import { pause, type Session } from '../session.js';

/** Written before a run is asked for, and completed once it is known. A stored format. */
interface RunRecord {
  commitSha: string;
  isApproved: boolean | null;
  /** The workspace's newest runs before this one. */
  earlier: string[];
  uid?: string;
}

/** A workflow that was accepted, and had no run when the time to wait for one was up. */
export class NotStarted extends Failure {
  constructor(readonly url: string | undefined) {
    super(`Timed out before the run began. It may still: follow it in ${url ?? 'Nullstone'}`, EXIT.planFailed);
  }
}

const keyOf = (session: Session, workspace: WorkspaceRef, step: string): string =>
  `${session.scope}${workspace.uid}/${step}`;

/**
 * Starts a run so that `resumeRun` finds it after a crash at any moment. `before` is the workspace's activity so far.
 * Undefined when Nullstone refused it and the workspace has changed since the request's `latestUpdateAt`.
 */
export async function startRunOnce(
  session: Session,
  nullstone: Nullstone,
  {
    workspace,
    step,
    before,
    timeoutMs,
  }: { workspace: WorkspaceRef; step: string; before: Activity; timeoutMs: number },
  request: RunRequest,
): Promise<Run | undefined> {
  const key = keyOf(session, workspace, step);
  const earlier = before.runs;
  const { commitSha, isApproved } = request;
  const record: RunRecord = {
    commitSha,
    isApproved,
    earlier: (inOrder(earlier) ? earlier.slice(0, 5) : earlier).map(({ uid }) => uid),
  };
  try {
    await session.journal.set(key, record);
    const { signal } = session;
    const queued = await nullstone.queueRun(workspace, request, signal, before);
    const started = await nullstone.awaitRun(workspace, queued, { signal, timeoutMs });
    if (!started) throw new NotStarted(nullstone.queuedUrl(workspace, queued));
    if (started.kind !== 'run') {
      const cause = started.kind === 'skipped' ? started.reason : started.message || started.status;
      throw new Failure(`Nullstone started no run (${cause}). See the workspace's activity there.`, EXIT.planFailed);
    }
    await session.journal.set(key, { ...record, uid: started.run.uid });
    return started.run;
  } catch (error) {
    const refused = error instanceof RemoteError && !error.transient;
    if (refused && (await nullstone.changes(workspace)).latestUpdateAt !== request.latestUpdateAt) return undefined;
    throw error;
  }
}

interface Step {
  workspace: WorkspaceRef;
  step: string;
  commitSha: string;
}

/** The run that an earlier attempt of this flow started for this step and commit. */
export async function resumeRun(
  session: Session,
  nullstone: Nullstone,
  { workspace, step, commitSha }: Step,
): Promise<Run | undefined> {
  const record = await session.journal.get<RunRecord>(keyOf(session, workspace, step));
  if (record?.commitSha !== commitSha) return undefined;
  if (record.uid) return nullstone.run(workspace.stackId, record.uid);
  // The request may have gone out. Its run can appear a moment after its workflow, so one look is not enough.
  for (let look = 0; look < 3; look++) {
    if (look > 0) await pause(session);
    const { runs, runsUnlisted } = await nullstone.activity(workspace);
    if (runsUnlisted && record.isApproved !== false) {
      throw new Failure(
        'A run may have been started just before a restart, and Nullstone does not list runs. Look there before you retry.',
        EXIT.planFailed,
      );
    }
    const isKnown = ({ uid }: Run): boolean => record.earlier.includes(uid);
    const known = inOrder(runs) ? runs.findIndex(isKnown) : -1;
    const found = (known < 0 ? runs.filter((run) => !isKnown(run)) : runs.slice(0, known)).find(
      // A person may have decided a run that was left open.
      (run) => run.commitSha === commitSha && (record.isApproved === null || run.isApproved === record.isApproved),
    );
    if (found) return found;
  }
  return undefined;
}

export async function forgetRuns(session: Session): Promise<void> {
  for (const key of await session.journal.keys(session.scope)) await session.journal.delete(key);
}
