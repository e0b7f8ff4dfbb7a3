import { messageOf } from '../../failure.js';
import type { Nullstone } from '../../nullstone/api.js';
import { runsAdded, type Run } from '../../nullstone/model.js';
import type { WorkspaceResult } from '../../report/results.js';
import { newestSync, useOf, waitForUse } from '../model/availability.js';
import { valuesOf } from '../model/desired.js';
import { isForeignBuild } from '../model/observe.js';
import { mayApply, type Observed } from '../model/observed.js';
import { pause, throwIfFatal, type Session } from '../session.js';
import { constraintOf } from '../workspace/find.js';
import {
  isAssigned,
  recordBorrowing,
  giveBack,
  notGivenBackMessage,
  borrow,
  syncsSince,
  textOf,
  type GivenBack,
  type Borrowing,
} from '../workspace/borrow.js';
import { lockWorkspace, Unavailable } from '../workspace/lock.js';
import { NotStarted, resumeRun, startRunOnce } from '../workspace/run-once.js';
import { redactorFor, runResult, watchRun, workspaceResult, type WatchedRun } from '../workspace/run.js';
import { yieldToDelivery } from './delivery-ahead.js';
import { isAccountedFor, isOfTrial, leftOut, variablesFor, type Trial } from './trial.js';

/** A trial's run, and what its plan leaves out. */
type Tried = WatchedRun & { notes: string[] };

const ATTEMPTS = 5;
/** The least time that our own run gets to leave the queue, however short the wait for others is set. */
const QUEUE_SECONDS = 60;
const STAYED_QUEUED = 'Its plan stayed in the queue too long, so the workspace was put back as it was. Try again.';
const KEPT_CHANGING =
  'Others kept changing the workspace, or it has a value that is neither applied nor from the branch. Try again, or apply it first.';

const borrowMs = ({ settings }: Session): number => Math.max(settings.timeouts.workspace, QUEUE_SECONDS) * 1000;

/** Plans a version and variables on a workspace, and leaves the workspace as it found it. */
export async function planBorrowed(session: Session, nullstone: Nullstone, plan: Trial): Promise<WorkspaceResult> {
  const [module, version] = [plan.change.after?.own.module, plan.version?.constraint];
  const workspace = plan.found.ref;
  try {
    let watched = await reattach(session, nullstone, plan);
    for (let attempt = 0; !watched && attempt < ATTEMPTS; attempt++) {
      // Two reviews that collided must not do so again in step.
      if (attempt > 0) await pause(session, Math.random() * 2 * attempt);
      watched = await borrowAndPlan(session, nullstone, plan, attempt > 0);
    }
    if (!watched) throw new Unavailable(KEPT_CHANGING);
    const row = runResult(nullstone, workspace, watched, plan.target.policy);
    return { ...row, module, version, ...(watched.notes.length > 0 && { notes: watched.notes, inexact: true }) };
  } catch (error) {
    throwIfFatal(session, error);
    const reason = error instanceof NotStarted ? STAYED_QUEUED : messageOf(error);
    if (error instanceof Unavailable || error instanceof NotStarted)
      return workspaceResult(workspace, 'skipped', { module, version, reason });
    return workspaceResult(workspace, 'failed', { module, version, phase: 'plan', reason });
  }
}

async function reattach(session: Session, nullstone: Nullstone, plan: Trial): Promise<Tried | undefined> {
  const workspace = plan.found.ref;
  const run = await resumeRun(session, nullstone, { workspace, step: 'plan', commitSha: plan.sha });
  if (!run) return undefined;
  const unlock = await lockWorkspace(session, nullstone, workspace);
  await unlock();
  const set = await nullstone.config(workspace, 'effective');
  const redactor = redactorFor(session, set, [plan.change.after, plan.change.before].map(valuesOf));
  const watched = await watchRun(session, nullstone, workspace, run.uid, { redactor });
  const { config } = watched.run;
  return config && isOfTrial(plan, config) ? { ...watched, notes: leftOut(plan, config) } : undefined;
}

/** Undefined when someone else got in between, so that there is no plan of the trial. */
async function borrowAndPlan(
  session: Session,
  nullstone: Nullstone,
  plan: Trial,
  isRetry: boolean,
): Promise<Tried | undefined> {
  const { found, version } = plan;
  const workspace = found.ref;
  const unlock = await lockWorkspace(session, nullstone, workspace);
  let borrowing: Borrowing | undefined;
  let givenBack: Promise<GivenBack | undefined> | undefined;
  const giveBackOnce = (): Promise<GivenBack | undefined> =>
    (givenBack ??= giveBack(session, nullstone, workspace).finally(unlock));
  try {
    const look = { branch: plan.target.branch, brief: true };
    const use = await waitForUse(session, () => useOf(session, nullstone, found, look));
    if (use.state !== 'free') throw new Unavailable(use.reason);
    const { observed: snapshot, set } = use;
    const lastSync = newestSync(snapshot.activity.environment)?.id ?? 0;
    const variables = variablesFor(plan, set);
    if (variables.length > 0 || version?.isBuild === false) {
      const applied = snapshot.applied ?? (await nullstone.config(workspace, 'current'));
      if (!isAccountedFor(plan, variables, set, applied)) return undefined;
    }
    if (await yieldToDelivery(session, nullstone, workspace, plan.target)) return undefined;
    // The snapshot is some requests old by now. A sync that began since would apply whatever is set next.
    if ((await syncsSince(nullstone, workspace, lastSync)).length > 0) return undefined;
    session.signal.throwIfAborted();
    const previous = constraintOf(set);
    borrowing = {
      org: nullstone.org,
      workspace,
      previous,
      build: version?.constraint ?? previous,
      lastSync,
      ...(variables.length > 0 && { variables }),
    };
    await borrow(session, nullstone, borrowing);
    const deadline = Date.now() + borrowMs(session);
    const run = await startIfUndisturbed(session, nullstone, plan, snapshot, borrowing, isRetry);
    if (!run) return undefined;
    const onRun = async ({ config, status }: Run): Promise<void> => {
      if (config?.sourceVersion) await giveBackOnce();
      else if (status === 'queued' && Date.now() > deadline) throw new Unavailable(STAYED_QUEUED);
    };
    const redactor = redactorFor(session, set, [plan.change.after, plan.change.before].map(valuesOf));
    const watched = await watchRun(session, nullstone, workspace, run.uid, { redactor, onRun, known: run });
    const undisturbed = (await giveBackOnce())?.intact;
    const { config } = watched.run;
    if (!(config?.sourceVersion ? isOfTrial(plan, config) : undisturbed)) return undefined;
    return { ...watched, notes: leftOut(plan, config?.sourceVersion ? config : set) };
  } finally {
    await giveBackOnce().catch((error: unknown) => {
      if (borrowing) session.emit({ type: 'warning', message: notGivenBackMessage(borrowing, messageOf(error)) });
      throw error;
    });
  }
}

/**
 * A delivery can slip in between our reading the workspace and our setting it, and Nullstone has no compare-and-set to
 * prevent that. So this looks for one afterwards, and starts the plan only if there was none.
 */
async function startIfUndisturbed(
  session: Session,
  nullstone: Nullstone,
  { found: { ref: workspace }, target, sha, version }: Trial,
  snapshot: Observed,
  borrowing: Borrowing,
  isRetry: boolean,
): Promise<Run | undefined> {
  // Nullstone refuses the run if the workspace changes after this time. Our own clock tells it without a request, as in
  // the official CLI. Where that clock is behind, the refusal leads to another attempt, which asks.
  const [before, latestUpdateAt] = await Promise.all([
    nullstone.activity(workspace),
    isRetry
      ? nullstone.changes(workspace).then((changes) => changes.latestUpdateAt)
      : new Date(Date.now() + 1).toISOString(),
  ]);
  const delivery = runsAdded(snapshot.activity.runs, before.runs).find(mayApply);
  if (delivery || (newestSync(before.environment)?.id ?? 0) !== borrowing.lastSync) {
    const config = delivery && (delivery.config ?? (await nullstone.run(workspace.stackId, delivery.uid))?.config);
    if (config?.sourceVersion) {
      // The delivery's values are now the ones to put back, unless its run picked up the ones that we set.
      const theirs = constraintOf(config);
      const isOurs = version?.isBuild
        ? await isForeignBuild(session, target.branch, theirs)
        : theirs === borrowing.build;
      const variables = borrowing.variables?.map((variable) => {
        const now = config.variables[variable.key]?.value;
        return now == null || isAssigned(now, textOf(variable.value)) ? variable : { ...variable, previous: now };
      });
      await recordBorrowing(session, {
        ...borrowing,
        previous: isOurs || !version ? borrowing.previous : theirs,
        variables,
      });
    }
    return undefined;
  }
  if (borrowing.variables || version?.isBuild === false)
    await recordBorrowing(session, { ...borrowing, undisturbed: true });
  const request = { commitSha: sha, isApproved: false, latestUpdateAt };
  return startRunOnce(session, nullstone, { workspace, step: 'plan', before, timeoutMs: borrowMs(session) }, request);
}
