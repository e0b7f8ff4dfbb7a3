import { setMaxListeners } from 'node:events';
import pLimit from 'p-limit';
import { distinct, type Diagnostic } from '../diagnostic.js';
import { findModules } from '../modules/find.js';
import type { EmbeddedModule } from '../modules/module.js';
import { createRedactor } from '../plan/redact.js';
import { SETTINGS_FILE } from '../settings-file.js';
import { echoTo } from './echo.js';
import { secretsIn, testEnvironment, type Environment } from './environment.js';
import { NO_TESTS, type Gate, type GateRequest, type ModuleTests, type ToolRun } from './gate.js';
import { planJobs, type Job, type ModuleJobs } from './jobs.js';
import { describeCell } from './matrix.js';
import type { Preparation } from './preparation.js';
import { recordRun } from './record.js';
import { runJob } from './run-job.js';
import { sensitiveValues } from './sensitive.js';
import { keysOf, settingsFor, varFilesOf } from './settings.js';
import { isFailure } from './tool.js';

/** The gate that runs the modules' tests. `secrets` are withheld from them, and hidden in what they print. */
export function testGate({
  env,
  secrets,
  preparation,
}: {
  env: Environment;
  secrets: readonly string[];
  preparation: Preparation;
}): Gate {
  return async (request) => {
    const { repo, settings } = request;
    const plans = await Promise.all(
      request.modules.map(async (module) => ({
        module,
        ...(await planJobs(request, module, env, preparation.renderCapabilities)),
      })),
    );
    const hidden = [...secrets, ...secretsIn(env), ...(await sensitiveIn(plans, env))];
    const redactor = createRedactor({ secrets: hidden, patterns: request.redact ?? [] });
    const limit = pLimit(Math.max(1, settings.concurrency));
    const broken = new AbortController();
    const signal = AbortSignal.any([request.signal, broken.signal]);
    setMaxListeners(0, signal);

    const run = async (job: Job): ReturnType<typeof recordRun> => {
      const own = settingsFor(settings, job.module);
      const name = [job.module.source, job.label, describeCell(job.cell)].filter(Boolean).join(', ');
      const progress = (message: string): void => request.progress(redactor.text(`${name}: ${message}`));
      const title = redactor.text(name);
      progress('running');
      const outcome = await runJob(job, {
        env: testEnvironment(env, secrets, [...settings.passEnv, ...(own.passEnv ?? [])]),
        timeout: own.timeout ?? settings.timeout,
        preparation,
        signal,
        progress,
        echo: request.output && (() => echoTo((line) => request.output?.(`${title} | ${line}`), redactor)),
      });
      const recorded = await recordRun(repo, job, outcome, redactor);
      progress(recorded.run.passed ? 'passed' : 'failed');
      return recorded;
    };

    const diagnostics = [...(await unknownModules(request)), ...plans.flatMap((plan) => plan.diagnostics)];
    const started = plans.map((plan) => ({ ...plan, results: plan.jobs.map((job) => limit(run, job)) }));
    // When the repository cannot be read for one job, the others are stopped and still get their teardown.
    await Promise.all(started.flatMap(({ results }) => results.map((result) => result.catch(() => broken.abort()))));

    const modules: ModuleTests[] = [];
    for (const { module, leftOut, results } of started) {
      const recorded = await Promise.all(results);
      diagnostics.push(...recorded.flatMap((result) => result.diagnostics));
      modules.push(
        conclude(
          request,
          module,
          recorded.map((result) => result.run),
          leftOut,
        ),
      );
    }
    const runs = modules.flatMap((module) => module.runs);
    const cases = runs.flatMap((one) => one.cases);
    const missing = modules.filter(({ status, runs }) => status === 'failed' && runs.length === 0);
    return {
      ok: modules.every(({ status }) => status !== 'failed'),
      passed: cases.filter(({ status }) => status === 'pass').length,
      failed: cases.filter(isFailure).length + runs.flatMap(({ problems }) => problems).length + missing.length,
      modules,
      diagnostics: distinct(diagnostics),
    };
  };
}

/** Every test inherits the same environment, so what one module calls sensitive is hidden in the output of all. */
async function sensitiveIn(plans: ModuleJobs[], env: Environment): Promise<string[]> {
  const values = plans.map(({ jobs }) => {
    const [first] = jobs;
    const varFiles = new Set(jobs.flatMap(({ tool }) => varFilesOf(tool)));
    return first ? sensitiveValues(first.repo, first.dir, [...varFiles], env) : Promise.resolve([]);
  });
  return (await Promise.all(values)).flat();
}

function conclude(
  { settings }: GateRequest,
  module: EmbeddedModule,
  all: ToolRun[],
  leftOut: ModuleJobs['leftOut'],
): ModuleTests {
  // A run that only checked that the files load has tested nothing.
  const runs = all.filter(({ passed, cases }) => !passed || cases.length > 0);
  const tests = { module: module.source, runs, leftOut };
  if (runs.length > 0) return { ...tests, status: runs.every(({ passed }) => passed) ? 'passed' : 'failed' };
  const reason = leftOut.length > 0 ? 'All of its tests were left out.' : NO_TESTS;
  return (settingsFor(settings, module).require ?? settings.require)
    ? { ...tests, status: 'failed', reason: reason.replace(/\.$/, ', and the settings require tests.') }
    : { ...tests, status: 'untested', reason };
}

/** A misspelt key would leave a module's tools out without a word. */
async function unknownModules({ repo, settings, modules }: GateRequest): Promise<Diagnostic[]> {
  const unknownAmong = (known: EmbeddedModule[]): string[] => {
    const keys = new Set(known.flatMap(keysOf));
    return Object.keys(settings.modules).filter((key) => !keys.has(key));
  };
  const unknown =
    unknownAmong(modules).length > 0
      ? unknownAmong([...modules, ...(await findModules(repo, { unnamed: true })).modules])
      : [];
  return unknown.map((key) => ({
    rule: 'module-test',
    severity: 'warning',
    file: SETTINGS_FILE,
    line: 1,
    column: 1,
    message: `tests.modules names "${key}", which is no module's org/name, name or folder, so its tests did not run.`,
  }));
}
