import { EXIT, Failure, RemoteError } from '../../failure.js';
import { buildCommit, isBuild } from '../../modules/version.js';
import type { QueuedRun } from '../../nullstone/api.js';
import { UnknownOutcome } from '../../nullstone/errors.js';
import type { WorkspaceRef } from '../../nullstone/model.js';
import { samePlan } from '../../plan/compare.js';
import type { ApplyResult, WorkspaceResult } from '../../report/results.js';
import { causeOf } from '../../report/standing.js';
import { early, runJob, type ApplyRequest, type Job } from './job.js';
import { moduleToPublish, mustReachRegistry, prepare, publishPrepared } from './publish.js';
import { announcePlan, appliedLine, APPLYING, DECLINED, follow, NO_CHANGES, queue } from './run.js';
import { Stage, type Staged } from './stage.js';
import { chooseWorkspace, wantedOf, warnOfUnsentConfig } from './chosen-workspace.js';
import type { Wanted } from './variables.js';
import { looksFree, whenFree } from './wait.js';
import type { FlowContext } from '../context.js';
import { isIn } from '../rules.js';
import { runResult, workspaceResult, type WatchedRun } from '../workspace/run.js';
import { runOf } from '../workspace/start-run.js';
import { constraintOf } from '../model/observed.js';
import { workspaceLabel } from '../model/find.js';

export type { ApplyRequest };

/** How long a command that does not follow its run waits to learn whether a workflow is its own. */
const IDENTIFY_MS = 30_000;

/** What a first run planned, for the run that approves it. */
type Shown = WatchedRun & { result: WorkspaceResult };

/** Plans or applies one workspace, after publishing its module if asked to. Failures are in the result. */
export function apply(context: FlowContext, request: ApplyRequest): Promise<ApplyResult> {
  return runJob(context, request, async (job) => {
    const module = request.publish ? await moduleToPublish(request) : undefined;
    const finding = early(chooseWorkspace(job, module));
    const prepared = module && prepare(job, module);
    const chosen = await finding.catch(async (error: unknown) => {
      // An outage or a refused key that the registry shares is the publish's failure, which comes first.
      if (prepared && error instanceof RemoteError) await mustReachRegistry(job, prepared);
      throw error;
    });
    const wasFree = early(looksFree(job, chosen));
    const wanted = await wantedOf(job, chosen, module);
    if (module) warnOfUnsentConfig(job, chosen, wanted);
    if (prepared) wanted.version = await publishPrepared(job, prepared, request.command === 'plan');

    const { command, publish, autoApprove, async, confirm } = request;
    if (command === 'apply') explainUnmergedBuild(job, chosen.ref, wanted);
    const ask = publish && !autoApprove && !async ? confirm : undefined;
    const planFirst = Boolean(command === 'plan' || ask || chosen.policy);
    // While nothing is approved, no run of someone else's may pick our values up.
    const alone = planFirst && (wanted.version !== undefined || wanted.variables.length > 0);
    const free = await whenFree(job, chosen, wasFree, { alone, decided: planFirst || Boolean(autoApprove) });
    const stage = new Stage(job, chosen, wanted, free);
    try {
      if (planFirst) await planAndApply(stage, ask);
      else await applyRun(stage, await stage.set(), autoApprove ? true : null);
    } finally {
      await stage.undo();
    }
    if (!(await stage.undo()))
      throw new Failure('The workspace was not fully restored. The warnings say what to set.', EXIT.unavailable);
  });
}

async function planAndApply(stage: Stage, ask: ApplyRequest['confirm']): Promise<void> {
  const { job } = stage;
  const { command, autoApprove } = job.request;
  const reading = await stage.set();
  const shown = await planRun(stage, reading);
  if (!shown) return command === 'apply' ? stage.keep() : undefined;
  const { violations, url } = shown.result;
  if (violations.length > 0) throw forbidden(stage, shown);
  if (command === 'plan') return job.say(`Plan complete. Nothing was applied: ${url}`);
  if (shown.log.summary.outcome === 'no-changes') {
    await stage.keep();
    return job.say(NO_CHANGES);
  }
  if (ask && !(await ask())) {
    job.say(`The plan is in the dashboard: ${url}`);
    job.signal.throwIfAborted();
    throw new Failure(DECLINED, EXIT.interrupted);
  }
  await applyRun(stage, await stage.unchanged(reading, shown.run), autoApprove || ask ? true : null, shown);
}

/** A run that cannot apply. Undefined when Nullstone had nothing to run. */
async function planRun(stage: Stage, reading: Staged): Promise<Shown | undefined> {
  const { job } = stage;
  announcePlan(job, stage.workspace);
  const watched = await follow(stage, await queue(stage, reading, false), {
    isApproved: false,
    announceApply: false,
    async onRun({ config }) {
      // From here on the run has its own copy of the version and variables.
      if (job.request.command === 'plan' && config?.sourceVersion) await stage.undo();
    },
  });
  if (!watched) return skipped(stage);
  const result = await record(stage, watched);
  const planned = otherVersion(reading, watched);
  if (planned) throw stage.changed(`changed to version ${planned} before the plan began`);
  if (watched.log.summary.outcome === 'unknown')
    job.warn(`The plan could not be read in full, so its changes are unknown. Check it at ${result.url}`);
  return { ...watched, result };
}

/** The server may approve an undecided run by itself, so a forbidden plan gets no run at all that could apply. */
function forbidden({ job, wanted }: Stage, { result }: Shown): Failure {
  const cause = `The policy forbids this plan. ${result.violations.join(' ')}`;
  if (job.request.command === 'plan') return new Failure(`${cause} See ${result.url}`, EXIT.planFailed);
  job.result.workspaces = [{ ...result, status: 'needs-approval' }];
  const values = [wanted.version && `version ${wanted.version}`, wanted.variables.length > 0 && 'the variables'];
  const set = values.some(Boolean) ? `set ${values.filter(Boolean).join(' and ')} on the workspace, ` : '';
  const way = `To apply it anyway, ${set}start a run in Nullstone and approve it there.`;
  return new Failure(`${cause} Nothing was applied, and no run waits. The plan: ${result.url} ${way}`, EXIT.planFailed);
}

/** A run that applies, or that a person may approve in Nullstone. */
async function applyRun(stage: Stage, reading: Staged, isApproved: true | null, shown?: Shown): Promise<void> {
  const { job } = stage;
  const { publish, wait, async } = job.request;
  const follows = !async && (publish || wait);
  if (!shown) announcePlan(job, stage.workspace, Boolean(follows));
  else if (follows && isApproved) job.say(APPLYING);
  const queued = await queue(stage, reading, isApproved, !shown);
  if (!follows && queued.kind !== 'skipped') {
    await mustHaveStarted(stage, queued);
    job.say('Run triggered. Track progress:');
    job.say(`  ${job.connect().queuedUrl(stage.workspace, queued)}`);
    if (!isApproved) job.say('Applying needs approval in the dashboard.');
    return;
  }

  const announceApply = !(shown && isApproved);
  const watched = await follow(stage, queued, { isApproved, announceApply, stopAtApproval: publish && !isApproved });
  if (!watched && shown) {
    await stage.giveUp();
    const message = 'Nullstone started no run for the plan that was shown, so nothing was applied.';
    throw new Failure(`${message} Run this again, or apply it in the dashboard: ${shown.result.url}`, EXIT.planFailed);
  }
  if (!watched) return skipped(stage);
  const result = await record(stage, watched);
  const { status } = watched.run;
  if (status === 'needs-approval') return job.say('Applying needs approval in the dashboard.');
  if (status !== 'completed')
    throw new Failure(`The run was disapproved in the dashboard. Nothing was applied: ${result.url}`, EXIT.interrupted);
  const applied = otherVersion(reading, watched);
  if (applied) {
    const message = `The run applied version ${applied}, which someone set while it waited, instead of ${constraintOf(reading.set)}.`;
    throw new Failure(`${message} Check ${result.url}`, EXIT.applyFailed);
  }
  if (shown && !samePlan(shown.log, watched.log)) {
    const unread = [shown.log, watched.log].some(({ summary }) => summary.outcome === 'unknown');
    const verdict = unread ? 'COULD NOT BE COMPARED WITH' : 'DIFFERS FROM';
    const alarm = `WHAT WAS APPLIED ${verdict} THE PLAN THAT WAS SHOWN.`;
    job.warn([alarm, ...result.violations, `Check ${result.url}`].join(' '));
  }
  job.say(appliedLine(watched.log.summary));
}

/** A target's workspace on a build that its branch lacks gets no reviews and no deliveries, which teammates will notice. */
function explainUnmergedBuild(job: Job, workspace: WorkspaceRef, { version }: Wanted): void {
  const target = job.settings.targets.find(isIn(workspace));
  if (!target || !version || !isBuild(version)) return;
  const effect = `reviews skip ${workspaceLabel(workspace)}, drift checks report it, and only a merge that changes the module is delivered there.`;
  const undo = `Merge the change, or undo this with \`nullstone-gitops sync --env ${target.env} --force\` on ${target.branch}.`;
  if (buildCommit(version)) job.say(`If ${version} is applied and ${target.branch} lacks its code, ${effect} ${undo}`);
  else job.warn(`${version} contains uncommitted changes. While it is applied, ${effect} ${undo}`);
}

/** For a run that is not followed: the answer may already show that it failed, or leave open whose run it is. */
async function mustHaveStarted(stage: Stage, queued: QueuedRun): Promise<void> {
  const state = queued.kind === 'workflow' ? queued.workflow : queued.kind === 'run' ? queued.run : undefined;
  if (state?.status === 'failed' || state?.status === 'cancelled') {
    const watched = await follow(stage, queued, { isApproved: null, announceApply: true });
    if (watched) await record(stage, watched);
  } else if (queued.kind === 'workflow' && queued.expected) {
    // However this fails, Ctrl-C included, a run may exist.
    if (await runOf(stage.job, stage.workspace, queued, { timeoutMs: IDENTIFY_MS }).catch(() => undefined)) return;
    const url = stage.job.connect().queuedUrl(stage.workspace, queued);
    throw new UnknownOutcome(`Nullstone's answer was lost. Before you retry, see whether this is the run: ${url}`);
  }
}

/** Puts a finished run into the result, and throws if it failed. A run that failed before applying gives the stage up. */
async function record(stage: Stage, watched: WatchedRun): Promise<WorkspaceResult> {
  const result = runResult(watched, stage.chosen.policy);
  stage.job.result.workspaces = [result];
  if (result.status !== 'failed') return result;
  const inApply = result.phase === 'apply';
  if (!inApply) await stage.giveUp();
  const what = inApply ? 'Apply failed, and may have changed some resources' : 'Plan failed, and nothing was applied';
  const cause = causeOf(result).replace(/\.?\s*$/, '');
  throw new Failure(`${what}${cause && `: ${cause}`}. See ${result.url}`, inApply ? EXIT.applyFailed : EXIT.planFailed);
}

function otherVersion(reading: Staged, { run: { config } }: WatchedRun): string | undefined {
  const meant = constraintOf(reading.set);
  if (!config?.sourceVersion || [config.sourceVersion, constraintOf(config)].includes(meant)) return undefined;
  return meant === 'latest' && !config.sourceConstraint ? undefined : config.sourceVersion;
}

function skipped({ job, workspace }: Stage): undefined {
  const reason = 'The workspace has no changes to apply, so no run was started.';
  job.result.workspaces = [workspaceResult(workspace, 'skipped', { reason })];
  job.say(reason);
}
