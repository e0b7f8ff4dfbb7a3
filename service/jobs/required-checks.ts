import { messageOf } from '../../src/failure.js';
import { CHECKS } from '../../src/flows/command-syntax.js';
import {
  NO_TESTS,
  type Gate,
  type GateRequest,
  type GateResult,
  type ModuleTests,
  type TestCase,
} from '../../src/gate/gate.js';
import { settingsFor } from '../../src/gate/settings.js';
import { findTestFiles } from '../../src/gate/test-files.js';
import type { GitHub } from '../../src/github/api.js';
import { hasStatus } from '../../src/github/errors.js';
import type { EmbeddedModule } from '../../src/modules/module.js';
import { pause } from '../../src/nullstone/waiting.js';

const OURS: string[] = Object.values(CHECKS);

/** The service's gate. It runs no code: it waits for the checks in `required_checks`, for up to `tests.timeout`. */
export function requiredChecksGate(github: Pick<GitHub, 'checks'>, pollMs: number): Gate {
  return async (request) => {
    // Our own checks end only after this gate does.
    const names = [...new Set(request.settings.requiredChecks)].filter((name) => !OURS.includes(name));
    if (names.length === 0 || request.sha === undefined || request.modules.length === 0) return untested(request);

    const cases = await awaitChecks(() => github.checks(request.sha!, names), names, request, pollMs).catch(
      (error: unknown) => {
        if (!hasStatus(error, 403, 404)) throw error;
        const message = `It cannot be read. ${messageOf(error)} A fine-grained personal token can never read check runs: use an App.`;
        return names.map((name): TestCase => ({ name, status: 'error', message }));
      },
    );
    const passed = cases.filter(({ status }) => status === 'pass').length;
    const ok = passed === cases.length;
    const modules = request.modules.map(({ source }): ModuleTests => ({
      module: source,
      status: ok ? 'passed' : 'failed',
      runs: [{ tool: 'required checks', cell: {}, passed: ok, cases, problems: [] }],
      leftOut: [],
    }));
    return { ok, passed, failed: cases.filter(hasFailed).length, modules, diagnostics: [] };
  };
}

const hasFailed = ({ status }: TestCase): boolean => status === 'fail' || status === 'error';

async function awaitChecks(
  look: () => ReturnType<GitHub['checks']>,
  names: string[],
  request: GateRequest,
  pollMs: number,
): Promise<TestCase[]> {
  const { settings, signal } = request;
  const deadline = performance.now() + settings.timeout * 1000;
  for (let said = ''; ;) {
    signal.throwIfAborted();
    const checks = await look();
    const late = performance.now() >= deadline;
    const cases = names.map((name): TestCase => {
      // A check run and a commit status can share a name. All of them must pass.
      const states = checks.filter((check) => check.name === name).map(({ state }) => state);
      if (states.includes('failure'))
        return { name, status: 'fail', message: 'It failed. Once it passes, re-run our check.' };
      if (states.length > 0 && !states.includes('pending')) {
        if (!states.includes('skipped')) return { name, status: 'pass' };
        return { name, status: 'error', message: 'It was skipped, so its tests did not run. Run it on this commit.' };
      }
      if (!late) return { name, status: 'skip', message: 'It had not ended when another required check failed.' };
      const message =
        states.length > 0
          ? `It did not end within ${settings.timeout} s. Once it passes, re-run our check.`
          : `No such check appeared within ${settings.timeout} s. Check its name, and that it runs on this commit.`;
      return { name, status: 'error', message };
    });
    const awaited = cases.filter(({ status }) => status === 'skip').map(({ name }) => name);
    if (awaited.length === 0 || cases.some(hasFailed)) return cases;
    const message = `Waiting for the required ${awaited.length === 1 ? 'check' : 'checks'} ${awaited.join(', ')}`;
    if (message !== said) request.progress((said = message));
    await pause(Math.min(pollMs, deadline - performance.now()), signal);
  }
}

async function untested(request: GateRequest): Promise<GateResult> {
  const modules = await Promise.all(request.modules.map((module) => untestedModule(request, module)));
  const failed = modules.filter(({ status }) => status === 'failed').length;
  return { ok: failed === 0, passed: 0, failed, modules, diagnostics: [] };
}

/** Only a module with nothing that could run is said to have no tests, since that reason lets a verdict keep its ✅. */
async function untestedModule({ repo, settings }: GateRequest, module: EmbeddedModule): Promise<ModuleTests> {
  const { require: required = settings.require, tools = [] } = settingsFor(settings, module);
  const result = { module: module.source, runs: [], leftOut: [] };
  const advice = 'Name the checks that test it in tests.required_checks.';
  if (required) {
    return { ...result, status: 'failed', reason: `Tests are required, but the service runs none. ${advice}` };
  }
  const hasTests = tools.length > 0 || (await findTestFiles(repo, module.dir)).length > 0;
  return {
    ...result,
    status: 'untested',
    reason: hasTests ? `The service does not run its tests. ${advice}` : NO_TESTS,
  };
}
