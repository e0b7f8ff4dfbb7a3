import { moduleOf } from '../../modules/module.js';
import type { FollowedRun, Nullstone } from '../../nullstone/api.js';
import { hasEnded, type Run, type WorkspaceConfig, type WorkspaceRef } from '../../nullstone/model.js';
import { createLogReader } from '../../plan/log-reader.js';
import { checkPolicy } from '../../plan/policy.js';
import type { Redactor } from '../../plan/redact.js';
import type { ReadLog } from '../../plan/summary.js';
import type { WorkspaceResult } from '../../report/results.js';
import type { Policy } from '../../settings/settings.js';
import { explainLongWait } from '../long-wait.js';
import { redactorWith, type Flow, type Session } from '../session.js';
import { textsIn } from '../../texts-in.js';
import { versionOf, workspaceLabel } from './find.js';

export interface WatchOptions {
  redactor: Redactor;
  /** Absent: the settings' `timeouts.run`. */
  timeoutMs?: number;
  stopAtApproval?: boolean;
  known?: Run;
  /** The caller tells the user when the run waits. */
  saysWaits?: boolean;
  onRun?: (run: Run) => void | Promise<void>;
}

export interface WatchedRun extends FollowedRun {
  log: ReadLog;
}

/** The states in which a run writes no log. */
const DELAYS = new Map([
  ['queued', "is in Nullstone's queue"],
  ['awaiting-dependencies', 'starts after those of its dependencies'],
]);

/** Follows a run to its end, and reports each redacted line of its log as an event. */
export async function watchRun(
  context: Flow,
  nullstone: Nullstone,
  workspace: WorkspaceRef,
  uid: string,
  { redactor, saysWaits, ...options }: WatchOptions,
): Promise<WatchedRun> {
  const label = workspaceLabel(workspace);
  let applied = false;
  const reader = createLogReader({
    redactor,
    onLine(line) {
      applied ||= /^(Apply complete!|[│ ]*Error: )/.test(line);
      context.emit({ type: 'log', workspace: label, line });
    },
  });
  let status = '';
  const following = nullstone.followRun(workspace.stackId, uid, {
    timeoutMs: context.settings.timeouts.run * 1000,
    ...options,
    onRun(run) {
      status = run.status;
      return options.onRun?.(run);
    },
    signal: context.signal,
    concluded: (run) => reader.concluded() && (applied || run.phase !== 'apply'),
    onText: (text) => reader.write(text),
    onWarning: (message) => context.emit({ type: 'warning', message }),
  });
  const followed = await explainLongWait(context, following, () => {
    const delay = DELAYS.get(status);
    return delay && !saysWaits ? `the run of ${label}, which ${delay}` : undefined;
  });
  return { ...followed, log: reader.end({ complete: followed.logComplete && !followed.timedOut }) };
}

/** The values of a workspace's sensitive variables, as far as the API or the `declared` config shows them. */
export function sensitiveValues(config: WorkspaceConfig | undefined, declared: Record<string, unknown> = {}): string[] {
  if (!config) return [];
  const groups = [
    config.variables,
    config.envVariables,
    ...config.capabilities.map(({ variables }) => variables ?? {}),
  ];
  return groups
    .flatMap((group) => Object.entries<{ sensitive?: boolean; value?: unknown }>(group))
    .filter(([, variable]) => variable.sensitive)
    .flatMap(([name, { value }]) => textsIn([value, Object.hasOwn(declared, name) ? declared[name] : undefined]));
}

/** Hides what a workspace shows of its secrets, and what any of these sides of the files sets them to. */
export function redactorFor(
  session: Session,
  config: WorkspaceConfig | undefined,
  sides: Record<string, unknown>[],
): Redactor {
  const secrets = sides.flatMap((declared) => sensitiveValues(config, declared));
  return redactorWith(session, secrets);
}

export function workspaceResult(
  { stack, env, block }: Pick<WorkspaceRef, 'stack' | 'env' | 'block'>,
  status: WorkspaceResult['status'],
  rest: Partial<WorkspaceResult> = {},
): WorkspaceResult {
  return { stack, env, block, status, violations: [], notes: [], ...rest };
}

/** What a watched run means for its workspace. */
export function runResult(
  nullstone: Nullstone,
  workspace: WorkspaceRef,
  watched: WatchedRun,
  policy?: Policy,
): WorkspaceResult {
  const { run, log } = watched;
  const { status, ...rest } = outcomeOf(watched);
  return workspaceResult(workspace, status, {
    ...(run.config && { module: moduleOf(run.config.source), version: versionOf(run.config) }),
    ...rest,
    plan: log,
    violations: policy && status !== 'failed' ? checkPolicy(log.summary, policy) : [],
    url: nullstone.runUrl(workspace, run.uid),
  });
}

function outcomeOf({ run, log }: WatchedRun): Pick<WorkspaceResult, 'status' | 'phase' | 'reason'> {
  const phase = run.phase === 'apply' ? 'apply' : 'plan';
  const failed = (reason: string): ReturnType<typeof outcomeOf> => ({ status: 'failed', phase, reason });
  if (run.status === 'needs-approval') return { status: 'needs-approval' };
  if (!hasEnded(run)) return failed(`Timed out while the run was ${run.status}. It goes on: follow it in Nullstone.`);
  if (run.status === 'cancelled')
    return failed('The run was cancelled in Nullstone. Run this again when it may go on.');
  if (run.status === 'failed') return failed(run.statusMessage || `The ${phase} failed. Its log has the cause.`);
  if (run.status === 'completed' && run.isApproved !== false) return { status: 'applied' };
  return log.summary.outcome === 'error' ? failed('The plan has errors.') : { status: 'planned' };
}
