import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { GitHubEvent } from './github/server.js';
import type { StandIns } from './stand-ins.js';

const run = promisify(execFile);

/** The variables that GitHub's runner gives a step, with its files in `temp`. */
export function runnerVariables(
  { github, repo }: StandIns,
  event: GitHubEvent,
  { temp, workspace }: { temp: string; workspace: string },
): Record<string, string> {
  const files = { EVENT_PATH: JSON.stringify(event.payload), OUTPUT: '', STATE: '', STEP_SUMMARY: '' };
  const paths = Object.entries(files).map(([name, content]) => {
    writeFileSync(join(temp, name), content);
    return [`GITHUB_${name}`, join(temp, name)] as const;
  });
  return {
    ...Object.fromEntries(paths),
    CI: 'true',
    RUNNER_TEMP: temp,
    GITHUB_ACTIONS: 'true',
    GITHUB_API_URL: github.url,
    GITHUB_SERVER_URL: github.webUrl,
    GITHUB_REPOSITORY: repo.fullName,
    GITHUB_RUN_ID: '7',
    GITHUB_EVENT_NAME: event.name,
    GITHUB_SHA: event.sha,
    GITHUB_REF: event.ref,
    GITHUB_WORKSPACE: workspace,
  };
}

/** What a step wrote to its output or state file. */
export function stepValues(file: string): Record<string, string> {
  const values = readFileSync(file, 'utf8').matchAll(/^([\w-]+)<<(\S+)\n(.*?)\n\2$/gms);
  return Object.fromEntries([...values].map(([, name = '', , value = '']) => [name, value]));
}

export interface JobResult {
  succeeded: boolean;
  outputs: Record<string, string>;
  log: string;
}

/**
 * A job of a shallow checkout, the bundled Action in `dist` and its post step. Of this process's environment it gets
 * only `PATH`, so no credential, profile or address of the user's reaches it.
 */
export async function runJob(
  standIns: StandIns,
  event: GitHubEvent,
  dist: string,
  signal?: AbortSignal,
  root = '',
): Promise<JobResult> {
  const { nullstone, github, repo } = standIns;
  const temp = realpathSync(mkdtempSync(join(tmpdir(), 'nullstone-sandbox-job-')));
  const workspace = join(temp, repo.name);
  try {
    mkdirSync(workspace);
    const variables = runnerVariables(standIns, event, { temp, workspace });
    const env = {
      ...variables,
      ...{ PATH: process.env.PATH, HOME: temp, TMPDIR: temp, GIT_CONFIG_NOSYSTEM: '1', CHECKPOINT_DISABLE: '1' },
      ...{ 'INPUT_API-KEY': nullstone.apiKey, INPUT_ADDRESS: nullstone.url, NULLSTONE_ADDR: nullstone.url },
      'INPUT_GITHUB-TOKEN': github.tokens.actions,
      'INPUT_WORKING-DIRECTORY': root || '.',
    };
    const git = (...args: string[]): Promise<unknown> => run('git', args, { cwd: workspace, env, signal });
    await git('init', '--template=');
    await git('remote', 'add', 'origin', repo.gitDir);
    await git('-c', 'maintenance.auto=false', 'fetch', '--depth=1', 'origin', event.sha);
    await git('checkout', '--detach', event.sha);

    const step = (bundle: string, state: object = {}): Promise<Omit<JobResult, 'outputs'>> =>
      new Promise((resolve) => {
        const options = { cwd: workspace, env: { ...env, ...state }, maxBuffer: Infinity };
        const child = execFile(process.execPath, [join(dist, bundle)], options, (error, stdout, stderr) => {
          signal?.removeEventListener('abort', cancel);
          resolve({ succeeded: !error, log: (stdout + stderr).replace(/^::add-mask::.*\n/gm, '') });
        });
        const cancel = (): void => void child.kill();
        signal?.addEventListener('abort', cancel);
      });
    const main = await step('action.js');
    const state = Object.entries(stepValues(variables.GITHUB_STATE!)).map(
      ([key, value]) => [`STATE_${key}`, value] as const,
    );
    const post = await step('post.js', Object.fromEntries(state));
    const outputs = stepValues(variables.GITHUB_OUTPUT!);
    return { succeeded: main.succeeded && post.succeeded, outputs, log: main.log + post.log };
  } finally {
    rmSync(temp, { recursive: true, force: true, maxRetries: 3 });
  }
}
