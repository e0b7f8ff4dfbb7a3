import { isDeepStrictEqual } from 'node:util';
import { EXIT, Failure, messageOf } from '../../failure.js';
import type { Activity } from '../../nullstone/api.js';
import { hasEnded, type WorkspaceConfig, type WorkspaceRef } from '../../nullstone/model.js';
import { pause, pollDelay } from '../../nullstone/waiting.js';
import { trialBuild } from './trial-build.js';
import type { Job } from './job.js';
import { configOf, type ChosenWorkspace, type Wanted } from './chosen-workspace.js';
import { restoreVariables } from './variables.js';
import {
  forgetBorrowing,
  recordBorrowing,
  giveBack,
  notGivenBackMessage,
  borrow,
  type Borrowing,
} from '../workspace/borrow.js';
import { constraintOf, workspaceLabel } from '../workspace/find.js';

/**
 * A config that was read this recently is not read again before a run that may apply. It would be needed only to put
 * the workspace back, which happens only if the plan fails.
 */
const FRESH_MS = 500;
/** A review asks for its run within this long of setting its build. */
const SETTLE_MS = 5000;

/** A workspace just before a run is created on it. */
export interface Reading {
  config: WorkspaceConfig;
  latestUpdateAt?: string;
  activity: Activity;
}

/**
 * A version and variables set on a workspace for a run. Nullstone keeps whatever is set, so `undo` must follow `set`
 * on every path; it does nothing while the stage is kept.
 */
export class Stage {
  readonly workspace: WorkspaceRef;
  private before?: WorkspaceConfig;
  private first?: Reading;
  /** The version that was found, where it is a build that no run has applied. */
  private unapplied?: string;
  private kept = false;
  private undone?: Promise<boolean>;

  constructor(
    private readonly job: Job,
    private readonly chosen: ChosenWorkspace,
    readonly wanted: Wanted,
  ) {
    this.workspace = chosen.ref;
  }

  /** `planFirst`: nothing is approved yet, so no run of someone else's may pick these values up. */
  async set({ planFirst, approves }: { planFirst: boolean; approves: boolean }): Promise<Reading> {
    const { job, workspace } = this;
    const { version, variables } = this.wanted;
    const sets = version !== undefined || variables.length > 0;
    const before = await this.whenFree({ alone: planFirst && sets, decided: planFirst || approves });
    if (sets) {
      job.signal.throwIfAborted();
      this.before = before;
      if (this.borrowing) await borrow(job, job.connect(), this.borrowing);
      if (variables.length > 0) await job.connect().setVariables(workspace, variables);
    }
    return (this.first = await this.read());
  }

  /** The workspace now, if it is still as `set` left it. */
  async unchanged(planUid: string): Promise<Reading> {
    const [then, now] = [this.first, await this.read()];
    const known = new Set([planUid, ...(then?.activity.runs ?? []).map(({ uid }) => uid)]);
    const otherRun = now.activity.runs.some(({ uid, isApproved }) => !known.has(uid) && isApproved !== false);
    const undecided = now.activity.runs.some((run) => run.isApproved === null && !hasEnded(run));
    if (undecided) throw this.changed('has a run that may wait for approval');
    if (otherRun || isNewer(now.latestUpdateAt, then?.latestUpdateAt) || !sameInputs(now.config, then?.config)) {
      throw this.changed(otherRun ? 'got another run after the plan' : 'changed after the plan');
    }
    return now;
  }

  changed(how: string): Failure {
    const message = `${workspaceLabel(this.workspace)} ${how}, so nothing was applied. Run this again for a new plan.`;
    return new Failure(message, EXIT.planFailed);
  }

  /** Leaves the version and variables in place, also after a crash, unless `giveUp` follows. */
  async keep(): Promise<void> {
    this.kept = true;
    await forgetBorrowing(this.job, this.workspace);
  }

  /** Takes back `keep`, once it is certain that no run applies these values. */
  async giveUp(): Promise<void> {
    if (this.kept && this.borrowing)
      await recordBorrowing(this.job, { ...this.borrowing, org: this.job.connect().org });
    this.kept = false;
  }

  /** Puts back what nobody else has set since. Never rejects: it warns, and gives false. Ignores the job's signal. */
  undo(): Promise<boolean> {
    return this.before && !this.kept ? (this.undone ??= this.restore(this.before)) : Promise.resolve(true);
  }

  private get borrowing(): Omit<Borrowing, 'org'> | undefined {
    const { before, workspace } = this;
    const { version } = this.wanted;
    const previous = before && constraintOf(before);
    return previous && version && previous !== version ? { workspace, previous, build: version } : undefined;
  }

  private async restore(before: WorkspaceConfig): Promise<boolean> {
    const { job, workspace, borrowing } = this;
    const { variables, next } = this.wanted;
    const nullstone = job.connect();
    const problems: string[] = [];
    const wasOurs = await giveBack(job, nullstone, workspace).catch((error: unknown) => {
      if (borrowing) problems.push(notGivenBackMessage(borrowing, messageOf(error)));
    });
    const dropped =
      wasOurs && next ? Object.keys(before.variables).filter((name) => !Object.hasOwn(next.variables, name)) : [];
    const restoration = { before, staged: this.first?.config, assigned: variables, dropped };
    const lost = await restoreVariables(nullstone, workspace, restoration).catch((error: unknown) => {
      problems.push(messageOf(error));
      return [...variables.map(({ key }) => key), ...dropped];
    });
    if (lost.length > 0) {
      problems.push(`The earlier value of ${lost.join(', ')} could not be put back. Set it in Nullstone.`);
    }
    for (const problem of problems) job.warn(problem);
    if (wasOurs && this.unapplied) {
      const found = `${workspaceLabel(workspace)} was found and left on ${this.unapplied}, a build that no run has applied.`;
      job.warn(`${found} If someone set it only to try it, set the module version back in Nullstone.`);
    }
    // `plan` always restores, and does so while its log is streaming, so it says nothing.
    if (wasOurs && job.request.command === 'apply')
      job.say(`${workspaceLabel(workspace)} is back on ${borrowing?.previous}.`);
    return problems.length === 0;
  }

  /** Reads the workspace and checks that it is on our version. Nullstone refuses the run if anything changes after this. */
  private async read(): Promise<Reading> {
    const { job, workspace } = this;
    const nullstone = job.connect().withSignal(job.signal);
    // The time of the newest change is read before the config, so that it covers nothing that the config lacks.
    const [activity, { latestUpdateAt, config }] = await Promise.all([
      nullstone.activity(workspace),
      nullstone.changes(workspace).then(async (changes) => ({ ...changes, config: await configOf(job, workspace) })),
    ]);
    const { version } = this.wanted;
    if (version !== undefined && constraintOf(config) !== version) {
      throw this.changed(`changed to version ${constraintOf(config)} instead of ${version}`);
    }
    return { config, latestUpdateAt, activity };
  }

  /**
   * Gives the config to run on and to go back to, once no review has the workspace borrowed.
   * `alone`: no other run may be under way. `decided`: our run is a plan or is approved, so it must not queue behind a
   * run that waits for a person. It would block the terminal, or apply whatever is recorded by the time that one is decided.
   */
  private async whenFree({ alone, decided }: { alone: boolean; decided: boolean }): Promise<WorkspaceConfig> {
    const { job, workspace, chosen } = this;
    if (!alone && !chosen.workspace.activeRun && !(await chosen.trial) && performance.now() - chosen.readAt < FRESH_MS)
      return chosen.config;
    const nullstone = job.connect().withSignal(job.signal);
    const deadline = Date.now() + (job.request.timeoutSeconds ?? job.request.settings.timeouts.workspace) * 1000;
    let seen: { changedAt: string; since: number } | undefined;
    for (let look = 0; ; look++) {
      const [state, config] = await Promise.all([nullstone.workspace(workspace), configOf(job, workspace)]);
      const run = state?.activeRun && !hasEnded(state.activeRun) ? state.activeRun : undefined;
      const url = run && nullstone.runUrl(workspace, run.uid);
      if (run?.status === 'needs-approval') {
        const blocked = `An earlier run waits for approval and blocks ${workspaceLabel(workspace)}: ${url}`;
        if (decided) throw new Failure(`${blocked} Approve or reject it there, then run this again.`, EXIT.planFailed);
        if (look === 0) job.say(blocked);
      }
      const blocking = run && (alone || (decided && run.isApproved === null));
      const trial = blocking ? undefined : await trialBuild(nullstone, workspace, config);
      const changedAt = trial?.changedAt;
      // Our own clock bounds the wait where Nullstone's is ahead of it.
      if (changedAt && changedAt !== seen?.changedAt) {
        seen = { changedAt, since: Math.min(Date.parse(changedAt), Date.now()) };
      }
      const justSet = trial && seen && Date.now() < Math.min(seen.since + SETTLE_MS, deadline);
      if (!blocking && !trial?.planning && !justSet) {
        this.unapplied = trial?.version;
        return config;
      }
      const what = trial
        ? `another plan may be using the workspace on ${trial.version}`
        : 'an earlier run is under way';
      if (look === 0) job.say(`Waiting in the queue, since ${what}${url ? `: ${url}` : '.'}`);
      if (Date.now() >= deadline) {
        const next = `Try again ${url ? `after ${url}` : 'when it has ended.'}`;
        throw new Failure(`Timed out while ${what}, so nothing was planned. ${next}`, EXIT.planFailed);
      }
      await pause(pollDelay(look + 3), job.signal);
    }
  }
}

export function isNewer(time: string | undefined, than: string | undefined): boolean {
  return time !== undefined && time !== than && (than === undefined || Date.parse(time) >= Date.parse(than));
}

/** Leaves out what Nullstone works out itself when a run starts. */
function sameInputs(a: WorkspaceConfig, b: WorkspaceConfig | undefined): boolean {
  const values = (group?: Record<string, { value?: unknown }> | null): unknown =>
    new Map(Object.entries(group ?? {}).map(([name, { value }]) => [name, value ?? null]));
  const inputs = (config: WorkspaceConfig): unknown => [
    [config, ...config.capabilities].map((each) => [each.source, each.sourceConstraint, values(each.variables)]),
    values(config.envVariables),
  ];
  return b !== undefined && isDeepStrictEqual(inputs(a), inputs(b));
}
