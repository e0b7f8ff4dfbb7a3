import { moduleOf } from '../../modules/module.js';
import type { FollowedRun, FollowOptions } from '../../nullstone/api.js';
import { hasEnded, type WorkspaceConfig, type WorkspaceRef } from '../../nullstone/model.js';
import { createLogReader } from '../../plan/log-reader.js';
import { checkPolicy } from '../../plan/policy.js';
import type { Redactor } from '../../plan/redact.js';
import type { ReadLog } from '../../plan/summary.js';
import type { WorkspaceResult } from '../../report/results.js';
import type { Policy } from '../../settings/settings.js';
import { textsIn } from '../../texts-in.js';
import { valuesOf, type Desired } from '../model/desired.js';
import { versionOf } from '../model/observed.js';
import { redactorWith, type Flow } from '../session.js';
import { explainLongWait } from '../waiting.js';
import { workspaceLabel } from '../model/find.js';

/** Without `timeoutMs`, the settings' `timeouts.run` counts. */
interface WatchOptions extends Partial<Pick<FollowOptions, 'timeoutMs' | 'stopAtApproval' | 'known' | 'onRun'>> {
  redactor: Redactor;
  /** The caller tells the user when the run waits. */
  saysWaits?: boolean;
}

export interface WatchedRun extends FollowedRun {
  workspace: WorkspaceRef;
  url: string;
  log: ReadLog;
}

/** The states in which a run writes no log. */
const DELAYS = new Map([
  ['queued', "is in Nullstone's queue"],
  ['awaiting-dependencies', 'starts after those of its dependencies'],
]);

/** Follows a run to its end, and reports each redacted line of its log as an event. */
export async function watchRun(flow: Flow, ref: WorkspaceRef, uid: string, how: WatchOptions): Promise<WatchedRun> {
  const { redactor, saysWaits, ...options } = how;
  const label = workspaceLabel(ref);
  let applied = false;
  const reader = createLogReader({
    redactor,
    onLine(line) {
      applied ||= /^(Apply complete!|[│ ]*Error: )/.test(line);
      flow.emit({ type: 'log', workspace: label, line });
    },
  });
  let status = '';
  const following = flow.connect().followRun(ref.stackId, uid, {
    timeoutMs: flow.settings.timeouts.run * 1000,
    ...options,
    onRun(run) {
      status = run.status;
      return options.onRun?.(run);
    },
    signal: flow.signal,
    concluded: (run) => reader.concluded() && (applied || run.phase !== 'apply'),
    onText: (text) => reader.write(text),
    onWarning: (message) => flow.warn(message),
  });
  const followed = await explainLongWait(flow, following, () => {
    const delay = DELAYS.get(status);
    return delay && !saysWaits ? `the run of ${label}, which ${delay}` : undefined;
  });
  const log = reader.end({ complete: followed.logComplete && !followed.timedOut });
  return { ...followed, workspace: ref, log, url: flow.connect().runUrl(ref, uid) };
}

/** The values of a workspace's sensitive variables, as far as the API or these versions of its block show them. */
export function sensitiveValues(config: WorkspaceConfig | undefined, ...sides: (Desired | undefined)[]): string[] {
  if (!config) return [];
  const groups = [config.variables, config.envVariables, ...config.capabilities.map((use) => use.variables ?? {})];
  return groups
    .flatMap((group) => Object.entries<{ sensitive?: boolean; value?: unknown }>(group))
    .filter(([, variable]) => variable.sensitive)
    .flatMap(([name, { value }]) => textsIn([value, sides.map((side) => valuesOf(side, name))]));
}

export const redactorFor = (flow: Flow, ...sources: Parameters<typeof sensitiveValues>): Redactor =>
  redactorWith(flow, sensitiveValues(...sources));

export function workspaceResult(
  { stack, env, block }: Pick<WorkspaceRef, 'stack' | 'env' | 'block'>,
  status: WorkspaceResult['status'],
  rest: Partial<WorkspaceResult> = {},
): WorkspaceResult {
  return { stack, env, block, status, violations: [], notes: [], ...rest };
}

/** What a watched run means for its workspace. */
export function runResult(watched: WatchedRun, policy?: Policy): WorkspaceResult {
  const { workspace, run, log, url } = watched;
  const { status, ...rest } = outcomeOf(watched);
  return workspaceResult(workspace, status, {
    ...(run.config && { module: moduleOf(run.config.source), version: versionOf(run.config) }),
    ...rest,
    plan: log,
    violations: policy && status !== 'failed' ? checkPolicy(log.summary, policy) : [],
    url,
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
