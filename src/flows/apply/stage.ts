import { EXIT, Failure, messageOf } from '../../failure.js';
import { runsAdded, type Run, type WorkspaceConfig, type WorkspaceRef } from '../../nullstone/model.js';
import { sameInputs } from '../model/compare.js';
import { readWorkspace, type Reading } from '../model/observe.js';
import { constraintOf, mayApply } from '../model/observed.js';
import { borrow, forgetBorrowing, notGivenBackMessage, putBack, recordBorrowing } from '../workspace/borrow.js';
import type { Borrowing } from '../workspace/borrow.js';
import { workspaceLabel } from '../model/find.js';
import { isNewer } from '../workspace/start-run.js';
import { configOf, type ChosenWorkspace } from './chosen-workspace.js';
import type { Job } from './job.js';
import { isSecret, undoingOf, type Wanted } from './variables.js';
import type { Free } from './wait.js';

/** A workspace just before a run is created on it. */
export type Staged = Reading & { set: WorkspaceConfig };

/**
 * A version and variables set on a workspace for a run. Nullstone keeps whatever is set, so `undo` must follow `set`
 * on every path; it does nothing while the stage is kept.
 */
export class Stage {
  readonly workspace: WorkspaceRef;
  /** Absent while nothing is set. */
  private borrowing?: Borrowing;
  private kept = false;
  private undone?: Promise<boolean>;

  constructor(
    readonly job: Job,
    readonly chosen: ChosenWorkspace,
    readonly wanted: Wanted,
    private readonly before: Free,
  ) {
    this.workspace = chosen.ref;
  }

  async set(): Promise<Staged> {
    const { job, workspace, wanted, before } = this;
    const [nullstone, previous] = [job.connect(), constraintOf(before.config)];
    const build = wanted.version ?? previous;
    if (build === previous && wanted.variables.length === 0) return this.read();
    job.signal.throwIfAborted();
    const { variables, dropped } = undoingOf(before.config, wanted);
    this.borrowing = { org: nullstone.org, workspace, previous, build, variables, dropped };
    await borrow(job, nullstone, this.withoutSecrets(this.borrowing), wanted.variables);
    const staged = await this.read();
    // The server may read a text by its variable's type, and only what it made of it tells our value from another.
    for (const variable of variables) variable.value = staged.set.variables[variable.key]?.value ?? variable.value;
    return staged;
  }

  /** The workspace now, if it is still as it was for the plan. */
  async unchanged(then: Staged, plan: Run): Promise<Staged> {
    const now = await this.read();
    if (now.open.some(({ isApproved }) => isApproved === null))
      throw this.changed('has a run that may wait for approval');
    if (runsAdded(then.activity.runs, now.activity.runs).some((run) => run.uid !== plan.uid && mayApply(run)))
      throw this.changed('got another run after the plan');
    // A run resolves `latest` and the connections again, and the workspace may show what it found.
    const isSame = [then.set, plan.config].some((config) => config && sameInputs(now.set, config));
    if (!isSame || isNewer(now.latestUpdateAt, then.latestUpdateAt)) throw this.changed('changed after the plan');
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
    if (this.kept && this.borrowing) await recordBorrowing(this.job, this.withoutSecrets(this.borrowing));
    this.kept = false;
  }

  /** Puts back what nobody else has set since. Never rejects: it warns, and gives false. Ignores the job's signal. */
  undo(): Promise<boolean> {
    return this.borrowing && !this.kept ? (this.undone ??= this.restore(this.borrowing)) : Promise.resolve(true);
  }

  private withoutSecrets({ variables = [], dropped = {}, ...rest }: Borrowing): Borrowing {
    const isPlain = (key: string): boolean => !isSecret(key, this.before.config, this.wanted.next);
    const plain = Object.fromEntries(Object.entries(dropped).filter(([key]) => isPlain(key)));
    return { ...rest, variables: variables.filter(({ key }) => isPlain(key)), dropped: plain };
  }

  private async restore(borrowing: Borrowing): Promise<boolean> {
    const { job, workspace, wanted, before } = this;
    const { build, previous, variables = [] } = borrowing;
    const problems: string[] = [];
    // Each part is put back even if the other cannot be. The record stays until both are.
    const version = { ...borrowing, variables: [] };
    const failed = (error: unknown): undefined => void problems.push(notGivenBackMessage(version, messageOf(error)));
    const given = build === previous ? undefined : await putBack(job.connect(), version).catch(failed);
    const wasOurs = given?.onVersion;
    const lost: string[] = [];
    try {
      if (variables.length > 0) lost.push(...(await putBack(job.connect(), { ...borrowing, previous: build })).lost);
    } catch (error) {
      problems.push(messageOf(error));
      lost.push(...variables.map(({ key }) => key));
    }
    if (problems.length === 0) await forgetBorrowing(job, workspace).catch(failed);
    const isOverwritten = (key: string): boolean =>
      wanted.variables.some((one) => one.key === key) ||
      Boolean(wasOurs && wanted.next && !Object.hasOwn(wanted.next.variables, key));
    const secrets = Object.entries(before.config.variables).filter(([key, one]) => one.redacted && isOverwritten(key));
    lost.push(...secrets.map(([key]) => key));
    if (lost.length > 0)
      problems.push(`The earlier value of ${lost.join(', ')} could not be put back. Set it in Nullstone.`);
    for (const problem of problems) job.warn(problem);
    const found = `${workspaceLabel(workspace)} was found and left on ${before.unapplied}, a build that no run has applied.`;
    if (wasOurs && before.unapplied)
      job.warn(`${found} If someone set it only to try it, set the module version back in Nullstone.`);
    if (given?.pinned) job.warn(given.pinned);
    // `plan` always restores, and does so while its log is streaming, so it says nothing.
    if (wasOurs && !given.pinned && job.request.command === 'apply')
      job.say(`${workspaceLabel(workspace)} is back on ${previous}.`);
    return problems.length === 0;
  }

  /** Reads the workspace and checks that it is on our version. Nullstone refuses the run if anything changes after this. */
  private async read(): Promise<Staged> {
    const { job, workspace, wanted } = this;
    const reading = await readWorkspace(job.reader(), this.chosen);
    const set = reading.set ?? (await configOf(job, workspace));
    if (wanted.version !== undefined && constraintOf(set) !== wanted.version)
      throw this.changed(`changed to version ${constraintOf(set)} instead of ${wanted.version}`);
    return { ...reading, set };
  }
}
