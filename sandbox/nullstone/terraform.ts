import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdir, mkdtemp, readFile, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { LOCK_FILE, withoutHashes } from '../../src/runner-plan/lock-file.js';
import { targetsOf } from './dependencies.js';
import type { Engine, Job } from './engine.js';
import type { AttachedCapability, Inputs, Workspace } from './model.js';
import { replayEngine } from './replay.js';
import { leavingOf, runFiles, STATE_FILE } from './run-files.js';
import type { Store } from './store.js';
import { registrySettings } from './tool-settings.js';

const NEEDS_DOWNLOAD = /Failed to (query available|resolve) provider packages|Error accessing remote module registry/;
/** Above every release, so that it meets a module's lower bound. */
const PROVIDER_VERSION = '0.99.0';

export interface Tools {
  /** The `terraform` or `tofu` to run. */
  binary: string;
  /** A binary of Nullstone's provider. */
  provider?: string;
  /** An unpacked mirror. A run can use no other providers than its and Nullstone's. */
  mirror?: string;
  runEnv?: Record<string, string>;
  /** Where that provider finds the stand-in. */
  address(): string;
}

/** A package laid out in a folder of its own, with the workspace's state and variables. */
interface Checkout {
  initialize(write: (text: string) => void): Promise<number | null>;
  run(args: string[], write: (text: string) => void): Promise<number | null>;
  saveState(): Promise<void>;
  remove(): Promise<void>;
}

/**
 * Runs real `terraform` or `tofu` on the uploaded package. The tool gets none of our credentials and can download no
 * provider, so a module that needs one, like a version that has no files, is simulated instead.
 */
export class TerraformEngine {
  readonly #firstStates = new WeakMap<Inputs, Promise<void>>();

  constructor(
    private readonly store: Store,
    private readonly tools: Tools,
  ) {}

  readonly plan: Engine = async (job) => {
    const simulate = (reason: string): ReturnType<Engine> => {
      job.write(`Sandbox: this plan is simulated, because ${reason}.\n`);
      return replayEngine()(job);
    };
    const versions = [job.inputs.version, ...job.inputs.attached.map(({ version }) => version)];
    if (versions.some(({ files }) => !files)) return simulate('the module has no files here');
    if (this.tools.provider && !job.isDestroy) await this.#awaitConnections(job);
    await this.catchUpState(job.workspace);
    const leaving = leavingOf(job.workspace, job.inputs);
    const checkout = await this.#checkOut(job.workspace, job.inputs, leaving);
    try {
      let initLog = '';
      const initialized = (await checkout.initialize((text) => (initLog += text))) === 0;
      if (NEEDS_DOWNLOAD.test(initLog)) {
        await checkout.remove();
        return await simulate('the sandbox installs no providers');
      }
      job.write(initLog);
      await job.midway();
      const write = (text: string): void => job.write(text);
      const mode = job.isDestroy ? ['-destroy'] : [];
      const code = initialized && (await checkout.run(['plan', ...mode, '-detailed-exitcode', '-out=plan.out'], write));
      return {
        outcome: code === 0 && leaving.length === 0 ? 'no-changes' : code === 0 || code === 2 ? 'changes' : 'failed',
        apply: async () => {
          await job.midway();
          // The first state of a workspace that connects to this one must be made from the outputs as they were.
          if (this.tools.provider) for (const other of this.store.workspaces) await this.catchUpState(other);
          // Nullstone destroys a removed capability in a run of its own. The stand-in adds that to this run's log.
          const targets = leaving.map(({ capability }) => `-target=module.cap_${capability.tfId}`);
          const succeeded =
            (await checkout.run(['apply', 'plan.out'], write)) === 0 &&
            (targets.length === 0 || (await checkout.run(['destroy', '-auto-approve', ...targets], write)) === 0);
          await checkout.saveState();
          return succeeded;
        },
        discard: () => checkout.remove(),
      };
    } catch (error) {
      await checkout.remove();
      throw error;
    }
  };

  /** A workspace is seeded as provisioned without running anything. Its state is made here, when it is first needed. */
  async catchUpState(workspace: Workspace): Promise<void> {
    const { applied } = workspace;
    if (workspace.state !== undefined || !applied?.version.files) return;
    const making = this.#firstStates.get(applied) ?? this.#makeState(workspace, applied);
    this.#firstStates.set(applied, making);
    await making;
  }

  async #makeState(workspace: Workspace, applied: Inputs): Promise<void> {
    const checkout = await this.#checkOut(workspace, applied);
    try {
      if ((await checkout.initialize(() => {})) !== 0) return;
      await checkout.run(['apply', '-auto-approve'], () => {});
      if (workspace.state === undefined) await checkout.saveState();
    } finally {
      await checkout.remove();
    }
  }

  /** A run reads the outputs of its connections, so it goes after their approved runs. */
  #awaitConnections({ inputs: { config } }: Job): Promise<void> {
    const connected = ({ block, env }: Workspace): boolean =>
      targetsOf(config).some((target) => target.blockId === block.id && target.envId === env.id);
    return this.store.until(
      () => !this.store.runs.some((run) => run.isApproved && !run.ended && connected(run.workspace)),
    );
  }

  async #checkOut(workspace: Workspace, inputs: Inputs, leaving: AttachedCapability[] = []): Promise<Checkout> {
    const { store, tools } = this;
    const files = runFiles(workspace, inputs, leaving);
    const home = await mkdtemp(join(tmpdir(), 'nullstone-sandbox-run-'));
    const cwd = join(home, 'module');
    await installProvider(join(home, 'providers'), tools.provider);
    for (const [path, content] of files) {
      await mkdir(dirname(join(cwd, path)), { recursive: true });
      await writeFile(join(cwd, path), content);
    }
    const key = randomUUID();
    const capabilities = [...inputs.config.capabilities, ...leaving.map(({ capability }) => capability)];
    store.runKeys.set(key, { workspace, config: { ...inputs.config, capabilities } });
    await writeFile(join(home, '.terraformrc'), registrySettings(tools.address(), key));
    const env = {
      ...{ PATH: process.env.PATH, HOME: home, CHECKPOINT_DISABLE: '1', TF_IN_AUTOMATION: '1', TF_INPUT: '0' },
      ...(tools.provider && { NULLSTONE_ADDR: tools.address(), NULLSTONE_API_KEY: key }),
      ...tools.runEnv,
    };
    const sources = ['../providers', tools.mirror].flatMap((folder) => (folder ? `-plugin-dir=${folder}` : []));
    const checkout: Checkout = {
      async initialize(write) {
        const code = await checkout.run(['init', ...sources], write);
        // With checksums, each later command would read every provider through again.
        const lock = await readFile(join(cwd, LOCK_FILE), 'utf8').catch(() => '');
        if (lock)
          await writeFile(
            join(cwd, LOCK_FILE),
            withoutHashes(lock, () => true),
          );
        return code;
      },
      run: (args, write) =>
        new Promise((resolve, reject) => {
          const child = spawn(tools.binary, args, {
            cwd,
            env,
            signal: store.signal,
            stdio: ['ignore', 'pipe', 'pipe'],
          });
          for (const output of [child.stdout, child.stderr]) output.setEncoding('utf8').on('data', write);
          child.on('error', reject).on('close', resolve);
        }),
      async saveState() {
        workspace.state = await readFile(join(cwd, STATE_FILE), 'utf8').catch(() => workspace.state);
      },
      remove() {
        store.runKeys.delete(key);
        return rm(home, { recursive: true, force: true, maxRetries: 5 });
      },
    };
    return checkout;
  }
}

/** Lays `folder` out as a provider mirror, for Terraform's registry and for OpenTofu's. */
export async function installProvider(folder: string, provider: string | undefined): Promise<void> {
  await mkdir(folder, { recursive: true });
  if (!provider) return;
  const platform = `${process.platform}_${process.arch === 'x64' ? 'amd64' : process.arch}`;
  for (const host of ['registry.terraform.io', 'registry.opentofu.org']) {
    const place = join(folder, host, 'nullstone-io/ns', PROVIDER_VERSION, platform);
    await mkdir(place, { recursive: true });
    await symlink(provider, join(place, `terraform-provider-ns_v${PROVIDER_VERSION}`));
  }
}
