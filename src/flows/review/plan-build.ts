import { isDeepStrictEqual } from 'node:util';
import { messageOf } from '../../failure.js';
import { moduleOf, type ModuleInterface } from '../../modules/module.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { Run, WorkspaceConfig } from '../../nullstone/model.js';
import type { WorkspaceResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { newestSync, waitUntilFree } from '../model/availability.js';
import { isForeignBuild } from '../model/observe.js';
import type { Observed } from '../model/observed.js';
import { lockWorkspace, Unavailable } from '../workspace/lock.js';
import { yieldToDelivery } from './delivery-ahead.js';
import { recordHold, releaseHold, stillHeld, takeHold, type Hold } from '../workspace/hold.js';
import { NotStarted, resumeRun, startRunOnce } from '../workspace/run-once.js';
import { runResult, sensitiveValues, watchRun, workspaceResult, type WatchedRun } from '../workspace/run.js';
import { pause, throwIfFatal, redactorWith, type Session } from '../session.js';
import { constraintOf, versionOf, type FoundWorkspace } from '../workspace/find.js';

export interface BuildPlan {
  found: FoundWorkspace;
  target: Target;
  sha: string;
  module: string;
  version: string;
  interface: ModuleInterface;
  /** The block's values in the repository, among which may be secrets. */
  declared: Record<string, unknown>[];
}

const ATTEMPTS = 5;
/** The least time that our own run gets to leave the queue, however short the wait for others is set. */
const QUEUE_SECONDS = 60;
const STAYED_QUEUED = 'Its plan stayed in the queue, and a version is not held that long. Try again.';

const holdMs = ({ settings }: Session): number => Math.max(settings.timeouts.workspace, QUEUE_SECONDS) * 1000;

/** Plans a build on a workspace, and leaves the workspace on the version that it had. */
export async function planBuild(session: Session, nullstone: Nullstone, plan: BuildPlan): Promise<WorkspaceResult> {
  const { module, version } = plan;
  const workspace = plan.found.ref;
  try {
    let watched = await reattach(session, nullstone, plan);
    for (let attempt = 0; !watched && attempt < ATTEMPTS; attempt++) {
      // Two reviews that collided must not do so again in step.
      if (attempt > 0) await pause(session, Math.random() * 2 * attempt);
      watched = await holdAndPlan(session, nullstone, plan);
    }
    if (!watched) throw new Unavailable('Others kept changing the workspace during the plan. Try again.');
    return { ...runResult(nullstone, workspace, watched, plan.target.policy), module, version };
  } catch (error) {
    throwIfFatal(session, error);
    const status = error instanceof Unavailable ? 'skipped' : 'failed';
    const phase = status === 'failed' ? 'plan' : undefined;
    return workspaceResult(workspace, status, { module, version, phase, reason: messageOf(error) });
  }
}

async function reattach(session: Session, nullstone: Nullstone, plan: BuildPlan): Promise<WatchedRun | undefined> {
  const workspace = plan.found.ref;
  const run = await resumeRun(session, nullstone, { workspace, step: 'plan', commitSha: plan.sha });
  if (!run) return undefined;
  await (
    await lockWorkspace(session, nullstone, workspace)
  )();
  const watched = await watch(session, nullstone, plan, run, await nullstone.config(workspace, 'effective'));
  return watched.run.config && versionOf(watched.run.config) === plan.version ? watched : undefined;
}

/** Undefined when someone else got in between, so that there is no plan of the build. */
async function holdAndPlan(session: Session, nullstone: Nullstone, plan: BuildPlan): Promise<WatchedRun | undefined> {
  const { found, version } = plan;
  const workspace = found.ref;
  const unlock = await lockWorkspace(session, nullstone, workspace);
  let hold: Omit<Hold, 'org'> | undefined;
  let released: Promise<boolean> | undefined;
  const release = (): Promise<boolean> => (released ??= releaseHold(session, nullstone, workspace).finally(unlock));
  try {
    const snapshot = await waitUntilFree(session, nullstone, found, plan.target.branch);
    const lastSync = newestSync(snapshot.activity.environment)?.id ?? 0;
    checkFits(snapshot.set, plan);
    if (await yieldToDelivery(session, nullstone, workspace, plan.target)) return undefined;
    // The snapshot is some requests old by now. A sync that began since would apply whatever is set next.
    const workflows = await nullstone.intentWorkflows(workspace.stackId, workspace.envId);
    if ((newestSync(workflows)?.id ?? 0) !== lastSync) return undefined;
    session.signal.throwIfAborted();
    hold = { workspace, previous: constraintOf(snapshot.set), build: version, lastSync };
    await takeHold(session, nullstone, hold);
    const deadline = Date.now() + holdMs(session);
    const run = await startIfUndisturbed(session, nullstone, plan, snapshot, hold);
    if (!run) return undefined;
    const watched = await watch(session, nullstone, plan, run, snapshot.set, async ({ config, status }) => {
      if (config?.sourceVersion) await release();
      else if (status === 'queued' && Date.now() > deadline) throw new Unavailable(STAYED_QUEUED);
    });
    const heldThroughout = await release();
    const { config } = watched.run;
    return (config?.sourceVersion ? versionOf(config) === version : heldThroughout) ? watched : undefined;
  } finally {
    await release().catch((error: unknown) => {
      if (hold) session.emit({ type: 'warning', message: stillHeld(hold, messageOf(error)) });
      throw error;
    });
  }
}

/** Nullstone has no compare-and-set, so a delivery between reading the version and setting it is looked for after. */
async function startIfUndisturbed(
  session: Session,
  nullstone: Nullstone,
  { found: { ref: workspace }, target, sha }: BuildPlan,
  snapshot: Observed,
  hold: Omit<Hold, 'org'>,
): Promise<Run | undefined> {
  const [before, { latestUpdateAt }] = await Promise.all([nullstone.activity(workspace), nullstone.changes(workspace)]);
  const others = before.runs.filter(({ uid }) => !snapshot.runs.some((known) => known.uid === uid));
  const delivery = others.find(({ isApproved }) => isApproved !== false);
  if (delivery || (newestSync(before.environment)?.id ?? 0) !== hold.lastSync) {
    const config = delivery && (delivery.config ?? (await nullstone.run(workspace.stackId, delivery.uid))?.config);
    if (config?.sourceVersion && !(await isForeignBuild(session, target.branch, constraintOf(config)))) {
      await recordHold(session, { ...hold, org: nullstone.org, previous: constraintOf(config) });
    }
    return undefined;
  }
  const request = { commitSha: sha, isApproved: false, latestUpdateAt };
  return startRunOnce(
    session,
    nullstone,
    { workspace, step: 'plan', before, timeoutMs: holdMs(session) },
    request,
  ).catch((error: unknown) => {
    throw error instanceof NotStarted ? new Unavailable(STAYED_QUEUED) : error;
  });
}

function watch(
  session: Session,
  nullstone: Nullstone,
  plan: BuildPlan,
  run: Run,
  config: WorkspaceConfig | undefined,
  onRun?: (run: Run) => Promise<void>,
): Promise<WatchedRun> {
  const redactor = redactorWith(
    session,
    plan.declared.flatMap((values) => sensitiveValues(config, values)),
  );
  const timeoutMs = session.settings.timeouts.run * 1000;
  return watchRun(session, nullstone, plan.found.ref, run.uid, { redactor, timeoutMs, onRun });
}

function checkFits(config: WorkspaceConfig, plan: BuildPlan): void {
  if (moduleOf(config.source) !== plan.module) {
    throw new Unavailable(`The workspace runs ${config.source} now. It changes module, and is planned, on merge.`);
  }
  const dropped = droppedValues(config, plan.interface);
  if (dropped.length > 0) {
    const loss = `This build drops ${dropped.join(', ')}. Planning it could delete the workspace's value for good`;
    throw new Unavailable(`${loss}, so it is planned on merge.`);
  }
}

/** The variables and connections that have a value in the workspace and no place in a module's interface. */
export function droppedValues(config: WorkspaceConfig, next: ModuleInterface): string[] {
  const variables = Object.entries(config.variables)
    .filter(([name]) => !Object.hasOwn(next.variables, name))
    .filter(([, v]) => v.redacted || (v.value != null && !isDeepStrictEqual(v.value, v.default)))
    .map(([name]) => `variable ${name}`);
  const connections = Object.entries(config.connections)
    .filter(([name]) => !Object.hasOwn(next.connections, name))
    .filter(([, connection]) => connection.desiredTarget ?? connection.effectiveTarget)
    .map(([name]) => `connection ${name}`);
  return [...variables, ...connections];
}
