import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { Failure, messageOf } from '../failure.js';
import { createScratch } from '../modules/scratch.js';
import { liveStates, writeCopy } from './copy.js';
import type { Echo } from './echo.js';
import { isOnPath, type Environment } from './environment.js';
import type { Job } from './jobs.js';
import { offerProvider } from './own-provider.js';
import { detachProviders, withoutSharedCache, type Preparation } from './preparation.js';
import { runProcess, type Exit } from './process.js';
import { listed, problem, type Bench, type Outcome } from './tool.js';
import { runCommand } from './tools/command.js';
import { runCompliance } from './tools/compliance.js';
import { installAhead } from './tools/engine.js';
import { isPytest, runJunit } from './tools/junit.js';
import { runNative } from './tools/native.js';
import { runTerratest } from './tools/terratest.js';

const MIN_TEARDOWN_SECONDS = 600;
/** Node runs a longer timer at once. */
const MAX_SECONDS = 2_000_000;

export interface JobOptions {
  env: Environment;
  preparation: Preparation;
  /** In seconds. */
  timeout: number;
  signal: AbortSignal;
  progress(message: string): void;
  /** Present where the tools' own output is to be shown. */
  echo?: () => Echo;
}

/** An outcome, with the folder that the repository was copied to. */
export type JobOutcome = Outcome & { copy: string };

/** Runs a job in a scratch copy, which is removed afterwards unless it holds the state of resources left behind. */
export async function runJob(job: Job, options: JobOptions): Promise<JobOutcome> {
  if (job.problems.length > 0) return { cases: [], problems: job.problems, annotations: [], copy: '/' };
  if (options.signal.aborted) return { ...problem('It was interrupted before it started.'), copy: '/' };
  const scratch = await createScratch(options.env.RUNNER_TEMP || options.env.TMPDIR || undefined);
  const copy = join(scratch.path, 'repository');
  let keep = false;
  try {
    await writeCopy(job, copy);
    await mkdir(join(scratch.path, 'spare'));
    const provider = options.env.NULLSTONE_PROVIDER;
    if (provider) await offerProvider(provider, join(copy, job.dir), job.engine);
    const committed = await liveStates(copy);
    const { abandoned, ...outcome } = await runTool(
      job,
      { dir: join(copy, job.dir), spare: join(scratch.path, 'spare') },
      options,
    );
    // From here on a fault must not cost the state.
    keep = true;
    const states = [...(await liveStates(copy))].filter(([path]) => !committed.has(path));
    keep = abandoned || states.length > 0;
    // A module without providers has none to detach, and `init` can fetch them again.
    if (keep) await detachProviders(join(copy, job.dir)).catch(() => {});
    for (const [path, addresses] of states) {
      outcome.problems.push(
        `Resources were left behind: ${listed(addresses, 200)}. Destroy them with their state, kept as ${KEPT}/${path}`,
      );
    }
    return { ...outcome, copy };
  } finally {
    if (!keep) await scratch.remove().catch(() => options.progress(`${scratch.path} could not be removed`));
  }
}

/** Stands for the copy's folder in a message that is to keep it; elsewhere that folder is cut from paths. */
export const KEPT = '<kept copy>';

async function runTool(
  job: Job,
  folders: Pick<Bench, 'dir' | 'spare'>,
  options: JobOptions,
): Promise<Outcome & { abandoned: boolean }> {
  const timeout = Math.min(options.timeout, MAX_SECONDS);
  const teardown = Math.max(timeout, MIN_TEARDOWN_SECONDS);
  const stop = new AbortController();
  const interrupt = (): void => stop.abort('It was interrupted.');
  const timer = setTimeout(
    () => stop.abort(`It timed out after ${timeout} s. Raise tests.timeout if it needs longer.`),
    timeout * 1000,
  );
  options.signal.addEventListener('abort', interrupt);
  if (options.signal.aborted) interrupt();

  const variables = Object.entries(job.cell).flatMap(([name, value]) => [
    [name, value] as const,
    [`TF_VAR_${name}`, value] as const,
  ]);
  const problems: string[] = [];
  let abandoned = false;
  const ownCache = await withoutSharedCache(options.preparation, folders.spare);
  const run: Bench['run'] = async (command, { cwd = folders.dir, env, onLine, readable = String, installs } = {}) => {
    const [stdout, stderr] = [options.echo?.(), options.echo?.()];
    stdout?.write(`$ ${command.join(' ')}`);
    const start = (providers?: Environment): ReturnType<Bench['run']> =>
      runProcess(command, {
        cwd,
        env: { ...options.env, ...ownCache, ...Object.fromEntries(variables), ...env, ...providers },
        signal: stop.signal,
        teardownMs: teardown * 1000,
        onLine(line) {
          onLine?.(line);
          const text = stdout && readable(line);
          if (text !== undefined) stdout?.write(text);
        },
        onErrorLine: (line) => stderr?.write(line),
        onInterrupt: (pid) => options.progress(`sent one interrupt to process group ${pid}; waiting for its teardown`),
      });
    const install = async (providers: Environment): Promise<Exit & { ok: boolean }> => {
      const exit = await start(providers);
      return { ...exit, ok: exit.code === 0 };
    };
    const exit = await (installs ? options.preparation.install(cwd, install, installs === 'ahead') : start());
    stdout?.end();
    stderr?.end();
    if (exit.problem) problems.push(exit.problem);
    abandoned ||= exit.abandoned === true;
    return exit;
  };

  const outcome = await adapt(
    job,
    {
      ...folders,
      engine: job.engine,
      cell: job.cell,
      patience: timeout + teardown,
      run,
    },
    isOnPath(job.engine, options.env),
  ).catch((error: unknown) =>
    problem(error instanceof Failure ? error.message : `It could not be run: ${messageOf(error)}`),
  );
  clearTimeout(timer);
  options.signal.removeEventListener('abort', interrupt);
  if (stop.signal.aborted) problems.unshift(String(stop.signal.reason));
  return { ...outcome, problems: [...problems, ...outcome.problems], abandoned };
}

async function adapt({ tool, files }: Job, bench: Bench, hasEngine: boolean): Promise<Outcome> {
  const runsInit = tool.tool === 'terratest' || (tool.tool === 'junit' && isPytest(tool.command));
  if (runsInit && hasEngine) await installAhead(bench);
  switch (tool.tool) {
    case 'native':
      return runNative(bench, tool, files);
    case 'terratest':
      return runTerratest(bench, tool);
    case 'junit':
      return runJunit(bench, tool);
    case 'terraform-compliance':
      return runCompliance(bench, tool);
    case 'command':
      return runCommand(bench, tool);
  }
}
