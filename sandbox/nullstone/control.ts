import type { WorkspaceRef } from '../../src/nullstone/model.js';
import type { Behaviour } from './behaviour.js';
import { editWorkspace, takeUpChanges } from './changes.js';
import { editConfig, type DashboardEdit } from './dashboard.js';
import { startRun, type Platform } from './intents.js';
import type { Block, Config, Environment, Intent, Module, Run, Stack, Version, Workspace } from './model.js';
import { found } from './refusal.js';
import { addModule, addVersion, findModule, SECTIONS, type ModuleSeed } from './registry.js';
import type { Pause, RunScript, ScriptOptions, Stage } from './script.js';
import { provision, seedRepository, type SeedOptions } from './seed.js';
import { addBlock, addEnv, addStack, named, stackNamed, workspaceOf, type EnvironmentSeed } from './stacks.js';
import type { Store } from './store.js';
import { own, useVersion } from './workspace-config.js';

type FileTexts = Record<string, string | Uint8Array>;

/** Without a `module`, the block's workspaces have no config. */
interface BlockSeed extends DashboardEdit {
  stack?: string;
  provisioned?: boolean;
  /** What differs in an environment. With null, the block has no config there. */
  envs?: Record<string, (DashboardEdit & { provisioned?: boolean }) | null>;
}

/**
 * What a test can do to the stand-in from inside its process, as other people and Nullstone itself would. The records
 * that it gives are live, and their plain fields may be assigned. A stack is the first one unless named.
 */
export class Control {
  readonly store: Store;
  readonly behaviour: Behaviour;

  constructor(
    private readonly platform: Platform,
    readonly org: string,
  ) {
    this.store = platform.store;
    this.behaviour = platform.store.behaviour;
    this.store.orgs.add(org);
  }

  /** Oldest first. */
  get runs(): Run[] {
    return this.store.runs;
  }

  /** Oldest first; each one's `sync` is the request. */
  get syncs(): Intent[] {
    return this.store.intents.filter(({ sync }) => sync);
  }

  stack(name = this.store.stacks[0]?.name ?? 'primary'): Stack {
    return found(stackNamed(this.store, this.org, name), `stack ${name}`);
  }

  env(name: string, stack?: string): Environment {
    return found(named(this.store.envs, this.stack(stack), name), `env ${name}`);
  }

  block(name: string, stack?: string): Block {
    return found(named(this.store.blocks, this.stack(stack), name), `block ${name}`);
  }

  workspace(block: string, env: string, stack?: string): Workspace {
    return workspaceOf(this.store, this.block(block, stack), this.env(env, stack));
  }

  /** How the product's client addresses a workspace. */
  ref({ uid, block, env }: Workspace): WorkspaceRef {
    const ids = { stackId: env.stack.id, blockId: block.id, envId: env.id };
    return { uid, ...ids, stack: env.stack.name, block: block.name, env: env.name };
  }

  /** In order of upload; none for a module that is not registered. */
  versions(source: string): Version[] {
    return findModule(this.store, source)?.versions ?? [];
  }

  seed(files: FileTexts, options?: SeedOptions): Promise<void> {
    return seedRepository(this.store, this.org, files, options);
  }

  addStack(name: string, envs: string[] = [], org = this.org): Stack {
    const stack = addStack(this.store, org, name);
    for (const env of envs) addEnv(this.store, stack, env);
    return stack;
  }

  addEnv(name: string, { stack, ...seed }: EnvironmentSeed & { stack?: string } = {}): Environment {
    return addEnv(this.store, this.stack(stack), name, seed);
  }

  /** Builds a block in the dashboard, so no repository owns it. It is launched in every environment of its stack. */
  addBlock(name: string, { stack, envs = {}, provisioned = true, ...edit }: BlockSeed = {}): Block {
    const category = findModule(this.store, edit.module ?? '')?.category;
    const { type } = Object.values(SECTIONS).find((section) => section.category === category) ?? SECTIONS.blocks;
    const block = addBlock(this.store, this.stack(stack), name, type);
    for (const workspace of this.store.workspaces.filter((one) => edit.module && one.block === block)) {
      const there = own(envs, workspace.env.name);
      if (there === null) continue;
      for (const each of [edit, there ?? {}]) this.editInDashboard(workspace, each);
      if (there?.provisioned ?? provisioned) this.provision(workspace);
      else takeUpChanges(workspace);
    }
    return block;
  }

  addModule(seed: ModuleSeed): Module {
    return addModule(this.store, seed);
  }

  /** Publishes a version of a registered module from the files of its package. */
  publish(source: string, version: string, texts: FileTexts): Promise<Version> {
    const files = new Map(Object.entries(texts).map(([path, content]) => [path, Buffer.from(content)]));
    const module = found(findModule(this.store, source), `module ${source}`);
    return addVersion(this.store, module, { version, toolName: 'terraform', files });
  }

  /** Makes an unapplied change. */
  edit(workspace: Workspace, edit: (config: Config) => void): void {
    editWorkspace(this.store, workspace, edit);
  }

  setVersion(workspace: Workspace, constraint: string, source = workspace.effective.source): void {
    this.edit(workspace, (config) => useVersion(this.store, config, source, constraint));
  }

  setVariables(workspace: Workspace, values: Record<string, unknown>): void {
    this.edit(workspace, ({ variables }) => {
      for (const [name, value] of Object.entries(values)) found(own(variables, name), `variable ${name}`).value = value;
    });
  }

  /** Saves a person's edit, and does not apply it. */
  editInDashboard(workspace: Workspace, edit: DashboardEdit): void {
    this.edit(workspace, (config) => editConfig(this.store, workspace.env, config, edit));
  }

  /** Saves a person's edit and applies the workspace, in a run that has no commit. Resolves when that has ended. */
  applyInDashboard(workspace: Workspace, edit: DashboardEdit = {}): Promise<Run> {
    this.editInDashboard(workspace, edit);
    return this.#ended(this.startRun(workspace, true));
  }

  /** Destroys this workspace alone. Resolves when the run has ended. */
  destroyInDashboard(workspace: Workspace): Promise<Run> {
    return this.#ended(
      startRun(this.platform, workspace, { commitSha: '', isApproved: true, isDestroy: true }).runs[0]!,
    );
  }

  async #ended(run: Run): Promise<Run> {
    await this.until(() => run.ended);
    return run;
  }

  /** Treats what the workspace is set to as applied, without a run. */
  provision(workspace: Workspace): void {
    provision(this.store, workspace);
  }

  startRun(workspace: Workspace, isApproved: boolean | null): Run {
    return startRun(this.platform, workspace, { commitSha: '', isApproved }).runs[0]!;
  }

  approve(run: Run): void {
    this.platform.queue.decide(run, true);
  }

  disapprove(run: Run): void {
    this.platform.queue.decide(run, false);
  }

  /** Ends a run wherever it is, with any status. */
  cancel(run: Run, status = 'cancelled'): void {
    this.platform.queue.end(run, status, 'The run was cancelled');
  }

  /** Decides how the next run goes, or the next `times` runs that `when` picks. */
  script(script: RunScript, options?: ScriptOptions): void {
    this.platform.director.script(script, options);
  }

  /** Holds the next run that reaches a stage. */
  pause(stage: Stage, when?: (run: Run) => boolean): Pause<Run> {
    return this.platform.director.pause(stage, when);
  }

  /** Holds the next sync after it is accepted, before it changes anything. */
  pauseSync(when?: (sync: Intent) => boolean): Pause<Intent> {
    return this.platform.director.pause('sync', when);
  }

  /** Lets time pass, by moving everything that has happened into the past. */
  age(ms: number): void {
    const earlier = (time: string): string =>
      new Date(Date.parse(time) - ms).toISOString().replace('Z', time.slice('2000-01-01T00:00:00.000'.length));
    const { runs, workspaces, intents, modules } = this.store;
    const allRuns = [...runs, ...workspaces.flatMap(({ launch }) => launch ?? [])];
    const versions = [...modules.values()].flatMap((module) => module.versions);
    for (const record of [...allRuns, ...intents, ...versions]) record.createdAt &&= earlier(record.createdAt);
    for (const run of allRuns) run.statusAt = earlier(run.statusAt);
  }

  /** Resolves when `condition` holds, checking it after every change of a workspace, run or sync. */
  until(condition: () => unknown): Promise<void> {
    return this.store.until(condition);
  }

  /** Resolves when every run and sync has ended or waits for a person. */
  idle(): Promise<void> {
    const waits = (run: Run): boolean =>
      run.visible && this.platform.queue.active(run.workspace)?.status === 'needs-approval';
    return this.until(() =>
      this.store.intents.every(
        ({ ended, runs }) => ended || (runs.some(waits) && runs.every((run) => run.ended || waits(run))),
      ),
    );
  }
}
