// Starts a run in Nullstone, and finds it again after a crash.
import { EXIT, Failure, RemoteError } from '../../failure.js';
import type { AwaitOptions, QueuedRun, RunRequest } from '../../nullstone/api.js';
import { UnknownOutcome } from '../../nullstone/errors.js';
import { inOrder, runsAdded, type Run, type WorkspaceRef } from '../../nullstone/model.js';
import type { Observed } from '../model/observed.js';
import type { Flow, Session } from '../session.js';
import { pause } from '../waiting.js';

/** A workflow that was accepted, and had no run when the time to wait for one was up. */
export class NotStarted extends Failure {
  constructor(url: string | undefined) {
    super(`Timed out before the run began. It may still: follow it in ${url ?? 'Nullstone'}`, EXIT.planFailed);
  }
}

/** Nullstone took the request, and will make no run for it. `needless`: it found nothing to run. */
export class NoRun extends Failure {
  constructor(
    cause: string,
    url: string | undefined,
    readonly needless: boolean,
  ) {
    super(`Nullstone started no run (${cause}). See ${url ?? "the workspace's activity there."}`, EXIT.planFailed);
  }
}

/** A workspace as it was just before a run is asked for. */
type Before = Pick<Observed, 'ref' | 'activity' | 'latestUpdateAt'>;

/** Written before a run is asked for, and completed once it is known. A stored format. */
interface RunRecord {
  commitSha: string;
  isApproved: boolean | null;
  /** The workspace's newest runs before this one. */
  earlier: string[];
  uid?: string;
}

/** A flow has at most one plan of a workspace under way, and one run that could apply. */
const keyOf = (session: Session, workspace: WorkspaceRef, isPlan: boolean): string =>
  `${session.scope}${workspace.uid}/${isPlan ? 'plan' : 'apply'}`;

export function isNewer(time: string | undefined, than: string | undefined): boolean {
  return time !== undefined && time !== than && (than === undefined || Date.parse(time) >= Date.parse(than));
}

/** Undefined when Nullstone refused the run and the workspace has changed since it was read. */
export async function askForRun(flow: Flow, before: Before, request: RunRequest): Promise<QueuedRun | undefined> {
  const { ref, activity, latestUpdateAt } = before;
  try {
    return await flow.connect().queueRun(ref, { ...request, latestUpdateAt }, flow.signal, activity);
  } catch (error) {
    const refused = error instanceof RemoteError && !error.transient && error.status !== 401 && error.status !== 403;
    if (!refused || error instanceof UnknownOutcome) throw error;
    if (isNewer((await flow.connect().changes(ref)).latestUpdateAt, latestUpdateAt)) return undefined;
    throw error;
  }
}

/** Waits for the run of a request. Throws `NotStarted` or `NoRun`. */
export async function runOf(
  flow: Flow,
  workspace: WorkspaceRef,
  queued: QueuedRun,
  { timeoutMs = flow.settings.timeouts.run * 1000, onStatus }: Partial<AwaitOptions> = {},
): Promise<Run> {
  const started = await flow.connect().awaitRun(workspace, queued, { timeoutMs, onStatus, signal: flow.signal });
  const url = flow.connect().queuedUrl(workspace, queued);
  if (!started) throw new NotStarted(url);
  if (started.kind === 'run') return started.run;
  if (started.kind === 'skipped') throw new NoRun(started.reason, url, true);
  throw new NoRun(started.message || `its workflow is ${started.status}`, url, /^no/i.test(started.status));
}

/** Asks for a run and waits for it, so that `resumeRun` finds it after a crash at any moment. */
export async function startRunOnce(
  session: Session,
  before: Before,
  { timeoutMs, ...request }: RunRequest & { timeoutMs?: number },
): Promise<Run | undefined> {
  const [{ ref, activity }, isPlan] = [before, request.isApproved === false];
  const earlier = (inOrder(activity.runs) ? activity.runs.slice(0, 5) : activity.runs).map(({ uid }) => uid);
  const record: RunRecord = { ...request, earlier };
  await session.journal.set(keyOf(session, ref, isPlan), record);
  const queued = await askForRun(session, before, request);
  if (!queued) return undefined;
  const run = await runOf(session, ref, isPlan ? await asListed(session, ref, queued) : queued, { timeoutMs });
  await session.journal.set(keyOf(session, ref, isPlan), { ...record, uid: run.uid });
  return run;
}

/** Plans start on many workspaces at once. A moment later, one read of the environment's workflows may show all their runs. */
async function asListed(session: Session, { stackId, envId }: WorkspaceRef, queued: QueuedRun): Promise<QueuedRun> {
  if (queued.kind !== 'workflow' || queued.workflow.primaryWorkflow?.run) return queued;
  await pause(session, 0.1);
  const listed = await session.connect().intentWorkflows(stackId, envId);
  const workflow = listed.find(({ id }) => id === queued.workflow.id);
  return workflow?.primaryWorkflow?.run ? { ...queued, workflow } : queued;
}

/** The run that an earlier attempt of this flow started for a commit. */
export async function resumeRun(session: Session, ref: WorkspaceRef, asked: RunRequest): Promise<Run | undefined> {
  const { commitSha, isApproved } = asked;
  const record = await session.journal.get<RunRecord>(keyOf(session, ref, isApproved === false));
  if (record?.commitSha !== commitSha) return undefined;
  if (record.uid) return session.connect().run(ref.stackId, record.uid);
  const earlier = record.earlier.map((uid) => ({ uid }));
  // The request may have gone out. Its run can appear a moment after its workflow, so one look is not enough.
  for (let look = 0; look < 3; look++) {
    if (look > 0) await pause(session);
    const { runs, runsUnlisted } = await session.connect().activity(ref);
    const doubt = 'A run may have been started just before a restart, and Nullstone does not list runs.';
    if (runsUnlisted && record.isApproved !== false)
      throw new Failure(`${doubt} Look there before you retry.`, EXIT.planFailed);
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
