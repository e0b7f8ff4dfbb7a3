import { randomUUID } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { messageOf } from '../../src/failure.js';
import { editWorkspace, takeUpChanges } from './changes.js';
import type { Engine, Job, Plan } from './engine.js';
import type { Intent, Run, RunRequest, Workspace } from './model.js';
import { replayEngine } from './replay.js';
import type { Director, RunScript, Stage } from './script.js';
import type { Store } from './store.js';
import { copyOf, inputsOf, useVersion } from './workspace-config.js';

/** Takes runs through their stages, one at a time on each workspace. */
export class RunQueue {
  readonly #working = new Set<Promise<void>>();

  constructor(
    private readonly store: Store,
    private readonly director: Director,
    private readonly engine: Engine | undefined,
  ) {}

  /** Queues a run as a part of `intent`. */
  add(intent: Intent, workspace: Workspace, request: RunRequest): Run {
    const run: Run = {
      ...request,
      uid: randomUUID(),
      createdAt: this.store.now(),
      workspace,
      phase: 'plan',
      status: 'queued',
      statusAt: this.store.now(),
      statusMessage: '',
      ended: false,
      log: '',
      applied: false,
      workflowId: this.store.nextId(),
      visible: false,
    };
    this.store.runs.push(run);
    intent.runs.push(run);
    const work = this.#perform(run, this.director.takeScript(run))
      .catch((error: unknown) => this.end(run, 'failed', messageOf(error)))
      .finally(() => this.#working.delete(work));
    this.#working.add(work);
    return run;
  }

  /** The run that the workspace's other runs wait for. */
  active(workspace: Workspace): Run | undefined {
    return this.store.runs.find((run) => run.workspace === workspace && !run.ended);
  }

  /** What a person does in the dashboard. */
  decide(run: Run, isApproved: boolean): void {
    if (run.status !== 'needs-approval') throw new Error(`The run is ${run.status}, not waiting for approval.`);
    this.#update(run, { isApproved, status: 'running' });
  }

  end(run: Run, status: string, statusMessage = ''): void {
    if (run.ended) return;
    if (run.config && ['completed', 'failed'].includes(status)) run.workspace.current = run.config;
    if (status === 'completed') run.workspace.successful = run.config;
    this.#update(run, { status, statusMessage, ended: true });
  }

  /** Resolves once no engine is at work; stop the store first. */
  async drained(): Promise<void> {
    await Promise.all(this.#working);
  }

  #update(run: Run, fields: Partial<Run>): void {
    if (run.ended) return;
    Object.assign(run, fields, fields.status && { statusAt: this.store.now() });
    this.store.changed();
  }

  async #enter(run: Run, stage: Stage, fields: Partial<Run> = {}): Promise<void> {
    this.#update(run, fields);
    await this.director.pass(stage, run);
    await nextTurn();
    this.store.signal.throwIfAborted();
    if (run.ended) throw new Error('The run was ended from outside.');
  }

  async #perform(run: Run, script: RunScript): Promise<void> {
    const { store } = this;
    const { workspace } = run;
    await this.#enter(run, 'workflow');
    if (script.fail === 'workflow') return this.end(run, 'failed', script.message ?? 'The workflow failed');
    await this.#enter(run, 'queued', { visible: true });
    await store.until(() => run.ended || (this.active(workspace) === run && !workspace.locked));
    await this.#enter(run, 'resolving', { status: 'resolving', isLaunch: !workspace.applied && !run.isDestroy });

    // `latest` is resolved anew for each run. That is no change by a user, so it makes no later request stale.
    const { latestUpdateAt } = workspace;
    editWorkspace(store, workspace, (config) => {
      for (const use of [config, ...config.capabilities]) useVersion(store, use, use.source, use.sourceConstraint);
    });
    workspace.latestUpdateAt = latestUpdateAt;
    takeUpChanges(workspace);
    const config = copyOf(workspace.latest);
    await this.#enter(run, 'initializing', { status: 'initializing', config });
    const { awaits = [] } = run;
    if (awaits.length > 0 || this.director.holdFor('awaiting-dependencies', run)) {
      await this.#enter(run, 'awaiting-dependencies', { status: 'awaiting-dependencies' });
      await store.until(() => run.ended || awaits.every(({ ended }) => ended));
      const hasFailed = awaits.some(({ status }) => status === 'failed' || status === 'cancelled');
      if (run.ended || hasFailed) return this.end(run, 'failed', 'A run that it waited for did not complete');
    }

    this.#update(run, { status: 'running' });
    const job: Job = {
      workspace,
      inputs: inputsOf(store, config),
      isDestroy: run.isDestroy ?? false,
      write: (text) => this.#update(run, { log: run.log + text }),
      midway: () => this.#enter(run, run.phase === 'plan' ? 'planning' : 'applying'),
      signal: store.signal,
    };
    const engine = this.engine && Object.keys(script).length === 0 ? this.engine : replayEngine(script);
    const plan = await engine(job);
    try {
      const status = await this.#conclude(run, job, plan);
      this.end(run, status, status === 'failed' ? (script.message ?? `The ${run.phase} failed`) : '');
    } finally {
      await plan.discard?.();
    }
  }

  /** Gives the status that the run ends with. */
  async #conclude(run: Run, job: Job, plan: Plan): Promise<string> {
    const { behaviour } = this.store;
    await this.#enter(run, 'planned');
    if (plan.outcome === 'failed') return 'failed';
    if (plan.outcome === 'no-changes' && run.isApproved === false) return behaviour.emptyPlanEnds;
    if (plan.outcome === 'changes') {
      if (run.isApproved === null && behaviour.undecidedRun === 'waits') {
        this.#update(run, { status: 'needs-approval' });
        await this.store.until(() => run.status !== 'needs-approval');
      }
      run.isApproved ??= !run.ended && behaviour.undecidedRun === 'applies';
      if (run.ended || !run.isApproved) return 'disapproved';
      this.#update(run, { phase: 'apply', applied: true });
      if (!(await plan.apply())) return 'failed';
    }
    run.workspace.applied = job.isDestroy ? undefined : job.inputs;
    run.workspace.serial++;
    return 'completed';
  }
}
