import { EXIT, Failure, messageOf } from '../../failure.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { Repo } from '../../repo/repo.js';
import type { ApplyResult } from '../../report/results.js';
import type { Settings } from '../../settings/settings.js';
import type { FlowContext } from '../context.js';
import { finished, openFlow, type Flow } from '../session.js';

/** The files that a module is taken from. */
export interface Source {
  /** The root. */
  repo: Repo;
  /** The commit that `repo` is, or that a working tree is based on. Absent outside git. */
  sha?: string;
  /** Where `repo` is a working tree: the root as `sha` has it. */
  committed?: () => Promise<Repo>;
  /** `owner/name`, where it is known. Blocks that another repository owns are refused. */
  repository?: string;
  /** The user's current folder, relative to the root. */
  dir?: string;
}

/** What `publish`, `plan` and `apply` all take. */
export interface JobRequest {
  settings: Settings;
  source: Source;
  /** Relative to the root. */
  modulePath?: string;
  /** With publishing: semver, `auto` or one such as `next-patch`, and a build when absent. Without: an existing version. */
  moduleVersion?: string;
  /** Bounds each wait for a run. Absent: the settings' `timeouts`. */
  timeoutSeconds?: number;
  /** Called when a slow step begins. The step's own event follows when it has ended. */
  onTask?: (label: string) => void;
}

export interface ApplyRequest extends JobRequest {
  command: 'plan' | 'apply';
  stack?: string;
  env?: string;
  block?: string;
  publish?: boolean;
  variables?: { key: string; value: string }[];
  ifAnyChanges?: boolean;
  autoApprove?: boolean;
  /** The secrets whose values this apply may delete. A capability's is `capability.name`. */
  deleteSecrets?: string[];
  async?: boolean;
  /** Follow a run even though nothing is published. */
  wait?: boolean;
  /** Asks whether to apply the plan. Without it, a run that is not auto-approved is left to a person in Nullstone. */
  confirm?: () => Promise<boolean>;
}

/** One run of `publish`, `plan` or `apply`. */
export interface Job<Request extends JobRequest = ApplyRequest> extends Flow {
  request: Request;
  /** Filled in along the way, so that a failure keeps what came before it. */
  result: ApplyResult;
  /** A client whose reads end when the job is interrupted. */
  reader: () => Nullstone;
}

/** Runs `work`, and turns whatever ends it into the result's error and exit code. */
export async function runJob<Request extends JobRequest>(
  context: FlowContext,
  request: Request,
  work: (job: Job<Request>) => Promise<void>,
): Promise<ApplyResult> {
  const sha = request.source.sha ?? '';
  const result: ApplyResult = { flow: 'apply', sha, exitCode: EXIT.ok, warnings: [], modules: [], workspaces: [] };
  const { settings, timeoutSeconds: seconds } = request;
  const timeouts =
    seconds === undefined ? settings.timeouts : { ...settings.timeouts, run: seconds, workspace: seconds };
  const over = new AbortController();
  const signal = AbortSignal.any([context.signal, over.signal]);
  // A person is waiting at the terminal, so the pauses are short.
  const own = { ...context, signal, pollMs: context.pollMs ?? 250 };
  const advice = 'Set NULLSTONE_API_KEY, or create a profile with `nullstone configure`.';
  const flow = openFlow(own, { ...settings, timeouts }, advice);
  const job: Job<Request> = { ...flow, request, result, reader: () => flow.connect().withSignal(signal) };
  try {
    await work(job);
  } catch (error) {
    // A failure that came after the interruption may say that a run exists, which matters more.
    const interrupted = context.signal.aborted;
    result.error = interrupted && !(error instanceof Failure) ? 'Interrupted. Nothing was applied.' : messageOf(error);
    result.exitCode = interrupted ? EXIT.interrupted : error instanceof Failure ? error.exitCode : EXIT.findings;
  }
  // Reads that were started early may still be retrying.
  over.abort();
  return finished(job, result);
}

/** For a promise that is started early and awaited later, which must not count as unhandled meanwhile. */
export function early<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => {});
  return promise;
}
