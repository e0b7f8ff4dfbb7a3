import { messageOf } from '../../failure.js';
import { runsAdded, type Run, type WorkspaceRef } from '../../nullstone/model.js';
import type { WorkspaceResult } from '../../report/results.js';
import { once } from '../../runner-plan/once.js';
import { registryOf, type Packages } from '../../runner-plan/packages.js';
import type { Target } from '../../settings/settings.js';
import { readDeliveryChecks } from '../check-reading.js';
import { abilitiesOf } from '../context.js';
import { newestSync, useOf, waitForUse } from '../model/availability.js';
import { isForeignBuild } from '../model/observe.js';
import { constraintOf, mayApply, type Observed } from '../model/observed.js';
import { remembered, shared, throwIfFatal, type Session } from '../session.js';
import { pause } from '../waiting.js';
import { borrow, giveBack, notGivenBackMessage, recordBorrowing, syncsSince } from '../workspace/borrow.js';
import { isAssigned, textOf, type Borrowing } from '../workspace/borrow.js';
import { lockWorkspace, Unavailable } from '../workspace/lock.js';
import { NotStarted, resumeRun, startRunOnce } from '../workspace/start-run.js';
import { redactorFor, runResult, watchRun, workspaceResult, type WatchedRun } from '../workspace/run.js';
import { withDoubts } from './planner.js';
import { isAccountedFor, isOfTrial, leftOut, variablesFor, type Trial } from './trial.js';

/** A trial's run, and what its plan leaves out. */
type Tried = WatchedRun & { notes: string[] };

const ATTEMPTS = 5;
/** The least time that our own run gets to leave the queue, however short the wait for others is set. */
const QUEUE_SECONDS = 60;
/** A delivery that takes longer to get to its sync is waiting for tests, or dead, and no longer worth waiting for. */
const DELIVERY_LOOKS = 20;
const STAYED_QUEUED = 'Its plan stayed in the queue too long, so the workspace was put back as it was. Try again.';
const KEPT_CHANGING =
  'Others kept changing the workspace, or it has a value that is neither applied nor from the branch. Try again, or apply it first.';

const borrowMs = ({ settings }: Session): number => Math.max(settings.timeouts.workspace, QUEUE_SECONDS) * 1000;

/** Workspaces that are put back within two seconds of each other share one reading of the registry. */
function recentPackages(session: Session): Packages {
  return async (source, constraint) => {
    const moment = `registry at ${Math.floor(Date.now() / 2000)}`;
    return (await remembered(session, moment, async () => registryOf(session.connect()))).packages(source, constraint);
  };
}

/** Plans a version and variables on a workspace, and leaves the workspace as it found it. */
export async function planBorrowed(session: Session, plan: Trial): Promise<WorkspaceResult> {
  const [module, version] = [plan.change.after?.own.module, plan.version?.constraint];
  const workspace = plan.found.ref;
  try {
    let watched = await reattach(session, plan);
    for (let attempt = 0; !watched && attempt < ATTEMPTS; attempt++) {
      // Two reviews that collided must not do so again in step.
      if (attempt > 0) await pause(session, Math.random() * 2 * attempt);
      watched = await borrowAndPlan(session, plan, attempt > 0);
    }
    if (!watched) throw new Unavailable(KEPT_CHANGING);
    return withDoubts({ ...runResult(watched, plan.target.policy), module, version }, watched.notes);
  } catch (error) {
    throwIfFatal(session, error);
    const reason = error instanceof NotStarted ? STAYED_QUEUED : messageOf(error);
    if (error instanceof Unavailable || error instanceof NotStarted)
      return workspaceResult(workspace, 'skipped', { module, version, reason });
    return workspaceResult(workspace, 'failed', { module, version, phase: 'plan', reason });
  }
}

async function reattach(session: Session, plan: Trial): Promise<Tried | undefined> {
  const workspace = plan.found.ref;
  const run = await resumeRun(session, workspace, { commitSha: plan.sha, isApproved: false });
  if (!run) return undefined;
  const unlock = await lockWorkspace(session, workspace);
  await unlock();
  const set = await session.connect().config(workspace, 'effective');
  const redactor = redactorFor(session, set, plan.change.after, plan.change.before);
  const watched = await watchRun(session, workspace, run.uid, { redactor });
  const { config } = watched.run;
  return config && isOfTrial(plan, config) ? { ...watched, notes: leftOut(plan, config) } : undefined;
}

/** Undefined when someone else got in between, so that there is no plan of the trial. */
async function borrowAndPlan(session: Session, plan: Trial, isRetry: boolean): Promise<Tried | undefined> {
  const [nullstone, { found, version }] = [session.connect(), plan];
  const workspace = found.ref;
  const unlock = await lockWorkspace(session, workspace);
  let borrowing: Borrowing | undefined;
  const giveBackOnce = once(() => giveBack(session, nullstone, workspace, recentPackages(session)).finally(unlock));
  try {
    const use = await waitForUse(session, () => useOf(session, found, { branch: plan.target.branch, brief: true }));
    if (use.state !== 'free') throw new Unavailable(use.reason);
    const { observed: snapshot, set } = use;
    const lastSync = newestSync(snapshot.activity.environment)?.id ?? 0;
    const variables = variablesFor(plan, set);
    if (variables.length > 0 || version?.isBuild === false) {
      const applied = snapshot.applied ?? (await nullstone.config(workspace, 'current'));
      if (!isAccountedFor(plan, set, applied)) return undefined;
    }
    if (await yieldToDelivery(session, workspace, plan.target)) return undefined;
    // The snapshot is some requests old by now. A sync that began since would apply whatever is set next.
    if ((await syncsSince(nullstone, workspace, lastSync)).length > 0) return undefined;
    session.signal.throwIfAborted();
    const previous = constraintOf(set);
    borrowing = { org: nullstone.org, workspace, previous, build: version?.constraint ?? previous, lastSync };
    if (variables.length > 0) borrowing.variables = variables;
    await borrow(session, nullstone, borrowing);
    const deadline = Date.now() + borrowMs(session);
    const run = await startIfUndisturbed(session, plan, snapshot, borrowing, isRetry);
    if (!run) return undefined;
    const onRun = async ({ config, status }: Run): Promise<void> => {
      if (config?.sourceVersion) await giveBackOnce();
      else if (status === 'queued' && Date.now() > deadline) throw new Unavailable(STAYED_QUEUED);
    };
    const redactor = redactorFor(session, set, plan.change.after, plan.change.before);
    const watched = await watchRun(session, workspace, run.uid, { redactor, onRun, known: run });
    const undisturbed = (await giveBackOnce())?.intact;
    const { config } = watched.run;
    if (!(config?.sourceVersion ? isOfTrial(plan, config) : undisturbed)) return undefined;
    return { ...watched, notes: leftOut(plan, config?.sourceVersion ? config : set) };
  } finally {
    await giveBackOnce().catch((error: unknown) => {
      if (borrowing) session.warn(notGivenBackMessage(borrowing, messageOf(error)));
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
  trial: Trial,
  snapshot: Observed,
  borrowing: Borrowing,
  isRetry: boolean,
): Promise<Run | undefined> {
  const [nullstone, { target, sha, version }, { workspace }] = [session.connect(), trial, borrowing];
  // Nullstone refuses the run if the workspace changes after this time. Our own clock tells it without a request, as in
  // the official CLI. Where that clock is behind, the refusal leads to another attempt, which asks.
  const now = { latestUpdateAt: new Date(Date.now() + 1).toISOString() };
  const [activity, { latestUpdateAt }] = await Promise.all([
    nullstone.activity(workspace),
    isRetry ? nullstone.changes(workspace) : now,
  ]);
  const delivery = runsAdded(snapshot.activity.runs, activity.runs).find(mayApply);
  if (!delivery && (newestSync(activity.environment)?.id ?? 0) === borrowing.lastSync) {
    if (borrowing.variables || version?.isBuild === false)
      await recordBorrowing(session, { ...borrowing, undisturbed: true });
    const request = { commitSha: sha, isApproved: false, timeoutMs: borrowMs(session) };
    return startRunOnce(session, { ref: workspace, activity, latestUpdateAt }, request);
  }
  const config = delivery && (delivery.config ?? (await nullstone.run(workspace.stackId, delivery.uid))?.config);
  if (!config?.sourceVersion) return undefined;
  // The delivery's values are now the ones to put back, unless its run picked up the ones that we set.
  const theirs = constraintOf(config);
  const isOurs = version?.isBuild ? await isForeignBuild(session, target.branch, theirs) : theirs === borrowing.build;
  const variables = borrowing.variables?.map((variable) => {
    const { value } = config.variables[variable.key] ?? {};
    return value == null || isAssigned(value, textOf(variable.value)) ? variable : { ...variable, previous: value };
  });
  const previous = isOurs || !version ? borrowing.previous : theirs;
  await recordBorrowing(session, { ...borrowing, previous, variables });
  return undefined;
}

/**
 * Jobs of the Action share no lock, and a sync sent just before a review sets its build would apply that build. But a
 * delivery shows as a pending check well before it syncs, so a review lets it pass. Gives whether one did.
 */
async function yieldToDelivery(session: Session, ref: WorkspaceRef, target: Target): Promise<boolean> {
  if (!abilitiesOf(session).isJob || !session.github || target.onMerge === 'publish') return false;
  const isAhead = async (): Promise<boolean> => {
    const head = await session.history.branchHead(target.branch);
    // Without permission to read checks, the review goes on with the other safeguards.
    const checks = head ? await readDeliveryChecks(session, head).catch(() => undefined) : undefined;
    if (![checks?.shared, ...(checks?.ofTargets ?? [])].some((check) => check?.state === 'pending')) return false;
    return newestSync(await session.connect().intentWorkflows(ref.stackId, ref.envId))?.commitInfo?.commitSha !== head;
  };
  return shared(session, `delivery ahead of ${ref.stackId}/${ref.envId}`, async () => {
    for (let look = 0; look < DELIVERY_LOOKS; look++) {
      if (!(await isAhead())) return look > 0;
      if (look === 0) session.say(`Waiting for the delivery to ${target.env} to start its sync.`);
      await pause(session, 3);
    }
    return false;
  });
}
