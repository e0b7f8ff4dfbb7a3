import { isDeepStrictEqual } from 'node:util';
import { EXIT, Failure } from '../../failure.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { Run, WorkspaceConfig, WorkspaceRef } from '../../nullstone/model.js';
import { samePlan } from '../../plan/compare.js';
import type { WorkspaceResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { lockWorkspace, Unavailable, waitUntilFree } from '../workspace/availability.js';
import { BEHIND_APPROVAL } from './follow-sync.js';
import { offPin, type Managed } from './pins.js';
import { hasRunRecord, NotStarted, resumeRun, startRunOnce } from '../workspace/run-once.js';
import { runResult, sensitiveValues, watchRun, workspaceResult } from '../workspace/run.js';
import { redactorWith, type Session } from '../session.js';
import { versionOf } from '../workspace/find.js';

const ATTEMPTS = 4;
/** Behind a run that waits for a person, a workflow may get no run of its own until that one is decided. */
const QUEUE_LOOKS = 10;

/** Whether a target's changes are planned and checked against its policy before they are approved. */
export function isGuarded(target: Target): boolean {
  return target.onMerge === 'apply' && target.policy !== undefined;
}

export async function wasStarted(session: Session, workspace: WorkspaceRef, commitSha: string): Promise<boolean> {
  const started = (step: string): Promise<boolean> => hasRunRecord(session, { workspace, step, commitSha });
  return (await started('plan')) || started('apply');
}

/** Follows a delivery's run until it has ended or waits for a person. */
export async function followDelivered(
  session: Session,
  nullstone: Nullstone,
  target: Target,
  one: Managed,
  { uid }: Run,
): Promise<WorkspaceResult> {
  const redactor = redactorWith(session, sensitiveValues(one.config, one.block.values));
  const options = { redactor, timeoutMs: session.settings.timeouts.run * 1000, stopAtApproval: true };
  const row = runResult(nullstone, one.ref, await watchRun(session, nullstone, one.ref, uid, options), target.policy);
  if (!one.version || !row.version || row.version === one.version) return row;
  const reason = `The run used ${row.version} instead of ${one.version}, which someone set at that moment. Run the delivery again.`;
  return { ...row, status: 'failed', phase: row.status === 'applied' ? 'apply' : 'plan', reason };
}

/** Brings one workspace to its synced config: approved where the target and its policy allow, else left to a person. */
export async function deliverRun(
  session: Session,
  nullstone: Nullstone,
  target: Target,
  commitSha: string,
  one: Managed,
): Promise<WorkspaceResult> {
  const workspace = one.ref;
  const follow = (run: Run): Promise<WorkspaceResult> => followDelivered(session, nullstone, target, one, run);
  /** Undefined when the workspace is no longer as `seen`. */
  const start = async (
    step: string,
    isApproved: boolean | null,
    seen?: WorkspaceConfig,
    timeoutMs = session.settings.timeouts.run * 1000,
  ): Promise<{ run: Run; config?: WorkspaceConfig } | undefined> => {
    const [earlier, { latestUpdateAt }] = await Promise.all([nullstone.runs(workspace), nullstone.changes(workspace)]);
    const config = await nullstone.config(workspace, 'effective');
    if (offPin({ ...one, config }) || (seen && !isDeepStrictEqual(inputsOf(seen), inputsOf(config)))) return undefined;
    const request = { commitSha, isApproved, latestUpdateAt };
    const run = await startRunOnce(session, nullstone, { workspace, step, earlier, timeoutMs }, request);
    return run && { run, config };
  };

  const unlock = await lockWorkspace(session, nullstone, workspace, session.settings.timeouts.run);
  try {
    const applying = await resumeRun(session, nullstone, { workspace, step: 'apply', commitSha });
    if (applying) return await follow(applying);
    const resumed = await resumeRun(session, nullstone, { workspace, step: 'plan', commitSha });
    let planned: { run: Run; config?: WorkspaceConfig } | undefined = resumed && {
      run: resumed,
      config: (await nullstone.run(workspace.stackId, resumed.uid))?.config ?? undefined,
    };
    for (let attempt = 0; attempt < ATTEMPTS; attempt++, planned = undefined) {
      let plan: WorkspaceResult | undefined;
      if (isGuarded(target)) {
        if (!planned) await waitUntilFree(session, nullstone, workspace, target.branch, one.version);
        planned ??= await start('plan', false);
        if (!planned?.config) continue;
        plan = await follow(planned.run);
        if (plan.version && plan.version !== versionOf(planned.config)) continue;
        if (plan.status !== 'planned') return plan;
      }
      await waitUntilFree(session, nullstone, workspace, target.branch, one.version);
      const approve = target.onMerge === 'apply' && !plan?.violations.length;
      const started = await start('apply', approve || null, planned?.config);
      if (started) return besidePlan(await follow(started.run), plan);
    }
    throw new Failure(
      `The workspace kept changing, or left version ${one.version}. Run the delivery again.`,
      EXIT.planFailed,
    );
  } catch (error) {
    if (!(error instanceof Unavailable)) throw error;
    // It cannot be planned now, so it cannot be approved. An undecided run keeps the change from being forgotten.
    const url = await start('apply', null, undefined, QUEUE_LOOKS * (session.pollMs ?? 1000)).then(
      (queued) => (queued ? nullstone.runUrl(workspace, queued.run.uid) : Promise.reject(error)),
      (late: unknown) => (late instanceof NotStarted ? late.url : Promise.reject(late as Error)),
    );
    const reason =
      `The workspace was busy, so this run is left for a person to approve. ${error.approval ? BEHIND_APPROVAL : ''}`.trim();
    return workspaceResult(workspace, 'queued', {
      module: one.block.module,
      version: one.version,
      reason,
      url,
    });
  } finally {
    await unlock();
  }
}

/** What of a config decides a plan. */
export function inputsOf(config: WorkspaceConfig | undefined): unknown {
  return config && [versionOf(config), config.variables, config.envVariables, config.connections, config.capabilities];
}

function besidePlan(row: WorkspaceResult, plan: WorkspaceResult | undefined): WorkspaceResult {
  if (!plan?.plan || !row.plan) return row;
  if (row.status !== 'applied') return { ...row, violations: plan.violations };
  if (samePlan(plan.plan, row.plan)) return row;
  return { ...row, notes: [`What was applied differs from the plan that the policy passed: ${plan.url}`] };
}
