import { EXIT, Failure } from '../../failure.js';
import type { Activity, Nullstone, QueuedRun, RunRequest } from '../../nullstone/api.js';
import { inOrder, runsAdded, type Run, type WorkspaceRef } from '../../nullstone/model.js';
import { pause, type Session } from '../session.js';
import { askForRun, runOf } from './start-run.js';

export { NotStarted } from './start-run.js';

/** Written before a run is asked for, and completed once it is known. A stored format. */
interface RunRecord {
  commitSha: string;
  isApproved: boolean | null;
  /** The workspace's newest runs before this one. */
  earlier: string[];
  uid?: string;
}

interface Step {
  workspace: WorkspaceRef;
  step: string;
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
  { workspace, step, before, timeoutMs }: Step & { before: Activity; timeoutMs: number },
  request: RunRequest,
): Promise<Run | undefined> {
  const key = keyOf(session, workspace, step);
  const { commitSha, isApproved } = request;
  const earlier = (inOrder(before.runs) ? before.runs.slice(0, 5) : before.runs).map(({ uid }) => uid);
  const record: RunRecord = { commitSha, isApproved, earlier };
  await session.journal.set(key, record);
  const queued = await askForRun(session, nullstone, workspace, request, before);
  if (!queued) return undefined;
  const known = isApproved === false ? await asListed(session, nullstone, workspace, queued) : queued;
  const run = await runOf(session, nullstone, workspace, known, { timeoutMs });
  await session.journal.set(key, { ...record, uid: run.uid });
  return run;
}

/** Plans start on many workspaces at once. A moment later, one read of the environment's workflows may show all their runs. */
async function asListed(
  session: Session,
  nullstone: Nullstone,
  ref: WorkspaceRef,
  queued: QueuedRun,
): Promise<QueuedRun> {
  if (queued.kind !== 'workflow' || queued.workflow.primaryWorkflow?.run) return queued;
  await pause(session, 0.1);
  const workflow = (await nullstone.intentWorkflows(ref.stackId, ref.envId)).find(
    ({ id }) => id === queued.workflow.id,
  );
  return workflow?.primaryWorkflow?.run ? { ...queued, workflow } : queued;
}

/** The run that an earlier attempt of this flow started for this step and commit. */
export async function resumeRun(
  session: Session,
  nullstone: Nullstone,
  { workspace, step, commitSha }: Step & { commitSha: string },
): Promise<Run | undefined> {
  const record = await session.journal.get<RunRecord>(keyOf(session, workspace, step));
  if (record?.commitSha !== commitSha) return undefined;
  if (record.uid) return nullstone.run(workspace.stackId, record.uid);
  const earlier = record.earlier.map((uid) => ({ uid }));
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
    const found = runsAdded(earlier, runs).find(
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
