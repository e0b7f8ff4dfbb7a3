import { expect, test } from '@jest/globals';
import { requiredChecksGate } from '../../service/jobs/required-checks.js';
import { CHECKS } from '../../src/flows/command-syntax.js';
import { mayHaveUnrunTests } from '../../src/gate/gate.js';
import { withDefaults } from '../../src/settings/defaults.js';
import { useGitHub } from '../support/github.js';
import { until } from '../support/process.js';

const { open } = await useGitHub();
const MODULES = ['api', 'web'].map((name) => ({ source: `acme/${name}`, dir: name, manifest: { name } }));
const FILES = { 'api/main.tf': '', 'web/main.tf': '', 'web/tests/main.tftest.hcl': '' };

function gateOn(settings, signal = new AbortController().signal) {
  const { repo, github } = open(FILES, 'app');
  const [sha, said] = [repo.head(), []];
  const request = { modules: MODULES, settings: { ...withDefaults().tests, ...settings }, sha, signal };
  return {
    said,
    set: (name, state, kind?) => repo.setCheck(sha, name, state, kind),
    run: async () =>
      requiredChecksGate(
        github,
        10,
      )({ ...request, repo: await github.history.at(sha), progress: (message) => said.push(message) }),
  };
}

test('it waits for check runs and statuses alike, and says what is left', async () => {
  const { said, set, run } = gateOn({ requiredChecks: ['unit', 'lint'] });
  const result = run();
  await until(() => said.length === 1);
  set('unit', 'success');
  await until(() => said.length === 2);
  set('lint', 'success', 'status');
  expect(await result).toMatchObject({ ok: true, passed: 2, modules: [{ status: 'passed' }, { status: 'passed' }] });
  expect(said).toEqual(['Waiting for the required checks unit, lint', 'Waiting for the required check lint']);
});

test.each([
  ['failure', 3600, /It failed/],
  ['cancelled', 3600, /It failed/],
  ['skipped', 3600, /did not run/],
  ['pending', 0.05, /did not end within/],
  [undefined, 0.05, /No such check appeared/],
])('a check that is %s does not pass', async (state, timeout, message) => {
  const { set, run } = gateOn({ requiredChecks: ['unit'], timeout });
  if (state) set('unit', state);
  const result = await run();
  expect(result).toMatchObject({ ok: false, failed: 1 });
  expect(result.modules[0].runs[0].cases[0].message).toMatch(message);
});

test('one failure ends the wait for the others, and a namesake that passed does not hide it', async () => {
  const { set, run } = gateOn({ requiredChecks: ['unit', 'slow'] });
  set('unit', 'failure');
  set('unit', 'success', 'status');
  expect(await run()).toMatchObject({ ok: false, passed: 0, failed: 1 });
});

test.each([
  [{}, true, ['untested', 'untested']],
  [{ requiredChecks: Object.values(CHECKS) }, true, ['untested', 'untested']],
  [{ require: true }, false, ['failed', 'failed']],
  [{ modules: { web: { require: true } } }, false, ['untested', 'failed']],
])('with no check to wait for: %j', async (settings, ok, statuses) => {
  expect(await gateOn(settings).run()).toMatchObject({ ok, modules: statuses.map((status) => ({ status })) });
});

test.each([
  [{}, [false, true]],
  [{ modules: { api: { tools: [{ tool: 'command', run: 'make test' }] } } }, [true, true]],
])('only a module with tests that did not run takes the tick from a verdict: %j', async (settings, unrun) => {
  expect((await gateOn(settings).run()).modules.map(mayHaveUnrunTests)).toEqual(unrun);
});

test('an abort ends the wait', async () => {
  const controller = new AbortController();
  const { said, run } = gateOn({ requiredChecks: ['unit'] }, controller.signal);
  const result = run();
  await until(() => said.length > 0);
  controller.abort(new Error('superseded'));
  await expect(result).rejects.toThrow('superseded');
});
