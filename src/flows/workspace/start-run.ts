import { EXIT, Failure, RemoteError } from '../../failure.js';
import type { Activity, AwaitOptions, Nullstone, QueuedRun, RunRequest } from '../../nullstone/api.js';
import { UnknownOutcome } from '../../nullstone/errors.js';
import type { Run, WorkspaceRef } from '../../nullstone/model.js';
import type { FlowContext } from '../context.js';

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

export function isNewer(time: string | undefined, than: string | undefined): boolean {
  return time !== undefined && time !== than && (than === undefined || Date.parse(time) >= Date.parse(than));
}

/** Undefined when Nullstone refused the run and the workspace has changed since the request's `latestUpdateAt`. */
export async function askForRun(
  { signal }: FlowContext,
  nullstone: Nullstone,
  workspace: WorkspaceRef,
  request: RunRequest,
  before: Activity,
): Promise<QueuedRun | undefined> {
  try {
    return await nullstone.queueRun(workspace, request, signal, before);
  } catch (error) {
    const refused = error instanceof RemoteError && !error.transient && error.status !== 401 && error.status !== 403;
    if (!refused || error instanceof UnknownOutcome) throw error;
    if (isNewer((await nullstone.changes(workspace)).latestUpdateAt, request.latestUpdateAt)) return undefined;
    throw error;
  }
}

/** Waits for the run of a request. Throws `NotStarted` or `NoRun`. */
export async function runOf(
  { signal }: FlowContext,
  nullstone: Nullstone,
  workspace: WorkspaceRef,
  queued: QueuedRun,
  options: Omit<AwaitOptions, 'signal'>,
): Promise<Run> {
  const started = await nullstone.awaitRun(workspace, queued, { ...options, signal });
  const url = nullstone.queuedUrl(workspace, queued);
  if (!started) throw new NotStarted(url);
  if (started.kind === 'run') return started.run;
  if (started.kind === 'skipped') throw new NoRun(started.reason, url, true);
  throw new NoRun(started.message || `its workflow is ${started.status}`, url, /^no/i.test(started.status));
}
