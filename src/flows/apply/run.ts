import { EXIT, Failure, RemoteError } from '../../failure.js';
import type { QueuedRun, RunRequest } from '../../nullstone/api.js';
import { UnknownOutcome } from '../../nullstone/errors.js';
import type { Run, WorkspaceRef } from '../../nullstone/model.js';
import type { PlanSummary } from '../../plan/summary.js';
import type { Job } from './job.js';
import type { Stage, Staged } from './stage.js';
import type { FlowContext } from '../context.js';
import { fullRedactor } from '../session.js';
import { watchRun, workspaceResult, type WatchedRun } from '../workspace/run.js';
import { askForRun, NoRun, NotStarted, runOf } from '../workspace/start-run.js';

export const APPLYING = 'Applying infrastructure changes...';
export const NO_CHANGES = 'No changes. The infrastructure is up to date.';
export const DECLINED = 'Declined. Nothing was applied.';

/** The first line that only an apply writes. Values in a plan are indented, so none of them matches. */
const APPLY_LINE = /^(\S.*: (Creating|Modifying|Destroying|Importing)\.\.\.|Apply complete!)/;
const WAITS = new Map([
  ['queued', 'The run is waiting in the queue...'],
  ['awaiting-dependencies', 'The run is waiting for its dependencies...'],
  ['needs-approval', 'The run is waiting for approval in the dashboard:'],
]);

/**
 * Creates a run on what the stage set. One that may apply keeps the stage, unless it certainly was not created. Only the
 * `first` run of a job takes `--if any-changes`.
 */
export async function queue(
  stage: Stage,
  reading: Staged,
  isApproved: boolean | null,
  first = true,
): Promise<QueuedRun> {
  const { job } = stage;
  const { source, publish, ifAnyChanges } = job.request;
  const request: RunRequest = { commitSha: (publish && source.sha) || '', isApproved };
  if (first && ifAnyChanges) request.if = 'any-changes';
  job.signal.throwIfAborted();
  if (isApproved !== false) await stage.keep();
  try {
    const queued = await askForRun(job, reading, request);
    if (!queued) throw stage.changed('changed just before the run');
    const url = job.connect().queuedUrl(stage.workspace, queued);
    job.result.workspaces = [workspaceResult(stage.workspace, 'queued', { version: stage.wanted.version, url })];
    return queued;
  } catch (error) {
    if (!(error instanceof UnknownOutcome)) await stage.giveUp();
    throw error;
  }
}

export interface Following {
  isApproved: boolean | null;
  /** Say `APPLYING` where the log turns from the plan to the apply. */
  announceApply: boolean;
  stopAtApproval?: boolean;
  onRun?: (run: Run) => Promise<void>;
}

/** Streams a run to its end. Undefined when Nullstone had nothing to run. Throws when it ends in any other way. */
export async function follow(stage: Stage, queued: QueuedRun, how: Following): Promise<WatchedRun | undefined> {
  const { job, workspace } = stage;
  const timeoutMs = job.settings.timeouts.run * 1000;
  const deadline = Date.now() + timeoutMs;
  let url = job.connect().queuedUrl(workspace, queued);
  let last: string | undefined;
  const said = new Set<string>();
  const onStatus = (status: string): void => {
    const message = WAITS.get(status);
    // Every run is queued for a moment, so that is worth a line only when it lasts.
    const lasts = status !== 'queued' || last === status;
    last = status;
    if (!message || !lasts || said.has(status)) return;
    said.add(status);
    job.say(status === 'needs-approval' ? `${message} ${url}` : message);
  };
  // The exit code of a failed plan promises that nothing was applied, which is not known of an approved run that goes on.
  const timedOut = (): Failure => {
    const exitCode = how.isApproved === true || said.has(APPLYING) ? EXIT.applyFailed : EXIT.planFailed;
    return new Failure(`Timed out while the run was ${last ?? 'queued'}. The run goes on: ${url}`, exitCode);
  };

  try {
    const { uid } = await runOf(job, workspace, queued, { onStatus });
    url = job.connect().runUrl(workspace, uid);
    for (const result of job.result.workspaces) result.url = url;
    const announce = (): void => {
      if (how.announceApply && !said.has(APPLYING)) job.say(APPLYING);
      said.add(APPLYING);
    };
    const emit: FlowContext['emit'] = (event) => {
      if (event.type === 'log' && APPLY_LINE.test(event.line)) announce();
      job.emit(event);
    };
    const watched = await watchRun({ ...job, emit }, workspace, uid, {
      redactor: fullRedactor(job),
      timeoutMs: Math.max(deadline - Date.now(), 1),
      stopAtApproval: how.stopAtApproval,
      saysWaits: true,
      async onRun(run) {
        onStatus(run.status);
        await how.onRun?.(run);
      },
    });
    if (watched.timedOut) throw timedOut();
    if (watched.run.phase === 'apply' && watched.run.isApproved !== false) announce();
    return watched;
  } catch (error) {
    if (error instanceof NoRun && error.needless) return undefined;
    if (error instanceof NoRun) await stage.giveUp();
    else if (error instanceof NotStarted) throw timedOut();
    else if (job.signal.aborted) throw new Failure(`Detached. The run goes on: ${url}`, EXIT.interrupted);
    if (!(error instanceof RemoteError) || error instanceof UnknownOutcome) throw error;
    throw new RemoteError(`${error.message} The run goes on: ${url}`, error.status);
  }
}

export function announcePlan(job: Job, { stack, env, block }: WorkspaceRef, plans = true): void {
  if (plans) job.say('Planning infrastructure changes...');
  job.say(`Stack: ${stack} / Env: ${env} / Block: ${block}`);
}

/** The last line of a successful apply. The counts are the tool's own, or left out. */
export function appliedLine({ applied, outcome }: PlanSummary): string {
  const { added, changed, destroyed } = applied ?? { added: 0, changed: 0, destroyed: 0 };
  if (!applied && outcome !== 'no-changes') return 'Apply complete. The log does not show what changed.';
  return `Apply complete. Resources: ${added} added, ${changed} changed${destroyed > 0 ? `, ${destroyed} destroyed` : ''}.`;
}
