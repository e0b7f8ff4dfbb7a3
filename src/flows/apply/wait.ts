// When `plan` and `apply` may use a workspace. They know no branch, so only its runs can show that it is borrowed.
import { EXIT, Failure } from '../../failure.js';
import { isBuild } from '../../modules/version.js';
import { hasEnded, workflowHasEnded, type Run, type WorkspaceConfig } from '../../nullstone/model.js';
import { waitForUse } from '../model/availability.js';
import { readWorkspace, runWithConfig, type Reading } from '../model/observe.js';
import { constraintOf, hasConfig, mayApply, waitingRun } from '../model/observed.js';
import { workspaceLabel } from '../model/find.js';
import { configOf, type ChosenWorkspace } from './chosen-workspace.js';
import { early, type Job } from './job.js';

/**
 * A config that was read this recently is not read again before a run that may apply. It would be needed only to put
 * the workspace back, which happens only if the plan fails.
 */
const FRESH_MS = 500;
/** A review asks for its run within this long of setting its build. */
const SETTLE_MS = 5000;

export interface Need {
  /** No other run may be under way. */
  alone: boolean;
  /**
   * Our run is a plan or is approved, so it must not queue behind a run that waits for a person. It would block the
   * terminal, or apply whatever is recorded by the time that one is decided.
   */
  decided: boolean;
}

/** The config to run on and to go back to. */
export interface Free {
  config: WorkspaceConfig;
  /** Its version, where that is a build which no run has applied. */
  unapplied?: string;
}

/** Whether the workspace had no run and no unapplied build when it was chosen. Asked early, to overlap with the publish. */
export async function looksFree(job: Job, chosen: ChosenWorkspace): Promise<boolean> {
  if (chosen.workspace.activeRun) return false;
  if (!isBuild(constraintOf(chosen.config))) return true;
  const reading = await readWorkspace(job.reader(), chosen, { brief: true, config: Promise.resolve(chosen.config) });
  return !(await unappliedBuild(job, reading));
}

/** Waits until no review has the workspace borrowed, and no run is in the way. */
export async function whenFree(
  job: Job,
  chosen: ChosenWorkspace,
  wasFree: Promise<boolean>,
  need: Need,
): Promise<Free> {
  if (!need.alone && (await wasFree) && performance.now() - chosen.readAt < FRESH_MS) return { config: chosen.config };
  const isInTheWay = ({ isApproved, status }: Run): boolean =>
    need.alone || (need.decided && (isApproved === null || status === 'needs-approval'));
  let seen: { changedAt?: string; since: number } | undefined;
  const wasJustSet = async (): Promise<boolean> => {
    const { latestUpdateAt: changedAt } = await job.reader().changes(chosen.ref);
    // Our own clock bounds the wait where Nullstone's is ahead of it.
    if (changedAt && changedAt !== seen?.changedAt)
      seen = { changedAt, since: Math.min(Date.parse(changedAt), Date.now()) };
    return seen !== undefined && Date.now() < seen.since + SETTLE_MS;
  };

  const last = await waitForUse(job, async (waited) => {
    const config = early(configOf(job, chosen.ref));
    const reading = await readWorkspace(job.reader(), chosen, { brief: true, config });
    const inTheWay = reading.open.filter(isInTheWay);
    const unapplied = inTheWay.length > 0 ? undefined : await unappliedBuild(job, reading);
    const open = unapplied && !reading.open.some(mayApply) ? reading.open : inTheWay;
    const isStarting = reading.open.length === 0 && reading.activity.workflows?.some((one) => !workflowHasEnded(one));
    const syncing = Boolean(unapplied && (isStarting || (waited !== 'too-long' && (await wasJustSet()))));
    const what = unapplied ? `another plan may be using the workspace on ${unapplied}` : 'an earlier run is under way';
    const url = reading.open[0]?.url;
    return {
      observed: { ...reading, open },
      syncing,
      message: `Waiting in the queue, since ${what}${url ? `: ${url}` : '.'}`,
      timedOut: `Timed out while ${what}, so nothing was planned. Try again ${url ? `after ${url}` : 'when it has ended.'}`,
      waiting: waitingRun(reading),
      free: { config: await config, unapplied },
    };
  });
  const blocked = `An earlier run waits for approval and blocks ${workspaceLabel(chosen.ref)}: ${last.waiting?.url}`;
  if (last.state === 'waiting')
    throw new Failure(`${blocked} Approve or reject it there, then run this again.`, EXIT.planFailed);
  if (last.state !== 'free') throw new Failure(last.timedOut, EXIT.planFailed);
  if (last.waiting) job.say(blocked);
  return last.free;
}

/** A build that a workspace is set to, and that its last run, plans aside, did not use. A review may have borrowed it. */
async function unappliedBuild(job: Job, { ref, set, runs }: Reading): Promise<string | undefined> {
  const version = set && constraintOf(set);
  if (!version || !isBuild(version)) return undefined;
  const listed = runs.find(mayApply);
  const last = listed && (await runWithConfig({ ...job, connect: job.reader }, ref.stackId, listed));
  // A run that has no config yet is about to take this one, and no review borrows a workspace that has such a run.
  return last && (hasConfig(last) ? constraintOf(last.config) === version : !hasEnded(last)) ? undefined : version;
}
