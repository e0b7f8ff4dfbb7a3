import { spawn } from 'node:child_process';
import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Engine, Job } from './engine.js';
import type { Inputs, Workspace } from './model.js';
import { replayEngine } from './replay.js';

const STATE = 'terraform.tfstate';
const NEEDS_PROVIDER = /Failed to (query available|resolve) provider packages/;

/** A package laid out in a folder of its own, with the workspace's state and variables. */
interface Checkout {
  run(args: string[], write: (text: string) => void): Promise<number | null>;
  saveState(): Promise<void>;
  remove(): Promise<void>;
}

/**
 * Runs real `terraform` or `tofu` on the uploaded package. The tool gets no credentials and can install no provider,
 * so a module that needs one, like a version that has no files, is simulated instead.
 */
export function terraformEngine(binary: string): Engine {
  return async (job) => {
    const simulate = (reason: string): ReturnType<Engine> => {
      job.write(`Sandbox: this plan is simulated, because ${reason}.\n`);
      return replayEngine()(job);
    };
    if (!job.inputs.version.files) return simulate('the module has no files here');
    await catchUpState(binary, job.workspace, job.signal);
    const checkout = await checkOut(binary, job);
    try {
      let initLog = '';
      const initialized = (await initialize(checkout, (text) => (initLog += text))) === 0;
      if (NEEDS_PROVIDER.test(initLog)) {
        await checkout.remove();
        return await simulate('the sandbox installs no providers');
      }
      job.write(initLog);
      await job.midway();
      const write = (text: string): void => job.write(text);
      const code = initialized && (await checkout.run(['plan', '-detailed-exitcode', '-out=plan.out'], write));
      return {
        outcome: code === 0 ? 'no-changes' : code === 2 ? 'changes' : 'failed',
        async apply() {
          await job.midway();
          const succeeded = (await checkout.run(['apply', 'plan.out'], write)) === 0;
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
}

/** A workspace is seeded as provisioned without running anything. Its state is made here, when it is first needed. */
export async function catchUpState(binary: string, workspace: Workspace, signal: AbortSignal): Promise<void> {
  if (workspace.state !== undefined || !workspace.applied?.version.files) return;
  const checkout = await checkOut(binary, { workspace, inputs: workspace.applied, signal });
  try {
    if ((await initialize(checkout, () => {})) !== 0) return;
    await checkout.run(['apply', '-auto-approve'], () => {});
    if (workspace.state === undefined) await checkout.saveState();
  } finally {
    await checkout.remove();
  }
}

function initialize(checkout: Checkout, write: (text: string) => void): Promise<number | null> {
  return checkout.run(['init', '-plugin-dir=../providers'], write);
}

async function checkOut(binary: string, job: Pick<Job, 'workspace' | 'inputs' | 'signal'>): Promise<Checkout> {
  const home = await mkdtemp(join(tmpdir(), 'nullstone-sandbox-run-'));
  const cwd = join(home, 'module');
  await mkdir(join(home, 'providers'));
  for (const [path, content] of filesOf(job.inputs, job.workspace.state)) {
    await mkdir(dirname(join(cwd, path)), { recursive: true });
    await writeFile(join(cwd, path), content);
  }
  const env = { PATH: process.env.PATH, HOME: home, CHECKPOINT_DISABLE: '1', TF_IN_AUTOMATION: '1', TF_INPUT: '0' };
  return {
    run: (args, write) =>
      new Promise((resolve, reject) => {
        const child = spawn(binary, args, { cwd, env, signal: job.signal, stdio: ['ignore', 'pipe', 'pipe'] });
        for (const output of [child.stdout, child.stderr]) output.setEncoding('utf8').on('data', write);
        child.on('error', reject).on('close', resolve);
      }),
    async saveState() {
      job.workspace.state = await readFile(join(cwd, STATE), 'utf8').catch(() => job.workspace.state);
    },
    remove: () => rm(home, { recursive: true, force: true, maxRetries: 5 }),
  };
}

function filesOf({ version, variables }: Inputs, state: string | undefined): Map<string, Buffer | string> {
  const files = new Map<string, Buffer | string>(version.files);
  files.set('nullstone.auto.tfvars.json', JSON.stringify(variables));
  if (state !== undefined) files.set(STATE, state);
  return files;
}
