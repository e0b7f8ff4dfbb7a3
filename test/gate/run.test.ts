import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import type { GateResult } from '../../src/gate/gate.js';
import { runProcess } from '../../src/gate/process.js';
import { skippedGate } from '../../src/gate/skipped.js';
import { findModules } from '../../src/modules/find.js';
import { memoryRepo } from '../../src/repo/memory.js';
import { subfolder } from '../../src/repo/repo.js';
import { cli, tempDir, until } from '../support/process.js';
import { programs } from './recordings.js';
import { runGate } from './run-gate.js';
import { SHOP, testSettings } from './scenarios.js';

const shell = (script: string, own = {}) => ({
  ...SHOP,
  ...testSettings({ tools: [{ tool: 'command', command: ['sh', '-c', script] }], ...own }),
});
const firstRun = ({ modules }: GateResult) => modules[0].runs[0];
const NATIVE = { ...SHOP, 'modules/api/tests/a.tftest.hcl': 'run "a" {}\n' };

describe('the verdict', () => {
  test('a module with no tests is untested and needs no tool, unless the settings require tests', async () => {
    const env = { PATH: tempDir() };
    const [free, required] = await Promise.all(
      [SHOP, { ...SHOP, ...testSettings({ require: true }) }].map((files) => cli(['test', tempDir(files)], { env })),
    );
    expect(free).toEqual({
      code: 0,
      stderr: '',
      stdout: 'acme/api-service: untested. It has no tests.\n\n0 passed, 0 failed\n',
    });
    expect(required).toMatchObject({ code: 1, stdout: expect.stringMatching(/settings require tests[^]*1 failed/) });
  });

  test.each([
    [NATIVE, 'terraform is not installed'],
    [
      { ...SHOP, ...testSettings({ tools: [{ tool: 'command', command: ['kitchen', 'test'] }] }) },
      'kitchen is not installed',
    ],
    [
      { ...SHOP, ...testSettings({ tools: [{ tool: 'command', command: ['./main.tf'] }] }) },
      'could not be started (EACCES)',
    ],
    [{ ...SHOP, ...testSettings({ tools: [{ tool: 'native' }] }) }, 'The settings expect native tests'],
    [
      { ...NATIVE, ...testSettings({ tools: [{ tool: 'native', filter: ['a'] }] }) },
      'The filter a matches no test file',
    ],
    [{ ...SHOP, ...testSettings({ tools: [{ tool: 'terratest', dir: '../../..' }] }) }, 'is outside the repository'],
    [{ ...SHOP, ...testSettings({ tools: [{ tool: 'terratest', dir: 'typo' }] }) }, 'folder typo does not exist'],
    [{ ...NATIVE, ...testSettings({ matrix: { a: [...Array(17).keys()], b: [...Array(17).keys()] } }) }, '289 cells'],
  ])('what keeps tests from running fails the gate and is named (%#)', async (files, message) => {
    const result = await runGate(files, { env: { PATH: tempDir() } });
    expect(result).toMatchObject({ ok: false, passed: 0, failed: 1 });
    expect(firstRun(result).problems).toEqual([expect.stringContaining(message)]);
  });

  test.each([
    ['', 'without a summary'],
    ['{"test_abstract":{}}\n{"test_summary":{"status":"pass"}}', 'did not run: tests/a.tftest.hcl'],
    ['{"test_abstract":{"tests/a.tftest.hcl":["a"]}}\n{"test_summary":{"status":"pass"}}', 'did not run: a'],
  ])('Terraform exiting 0 after %j is no pass', async (output, message) => {
    const result = await runGate(NATIVE, { env: { PATH: programs({ terraform: `echo '${output}'` }) } });
    expect(firstRun(result)).toMatchObject({ passed: false, problems: [expect.stringContaining(message)] });
  });

  const PASS = '<testsuite><testcase name="a"/></testsuite>';
  const SKIP = '<testsuite><testcase name="a"/><testcase name="b"><skipped/></testcase></testsuite>';
  test.each([
    [`echo '${PASS}' > {{REPORT}}`, {}, undefined],
    [`mkdir out; echo '${PASS}' > out/a.xml`, { report: 'out/*.xml' }, undefined],
    [`echo '${SKIP}' > $JUNIT_REPORT`, { allow_skips: true }, undefined],
    [`echo '${SKIP}' > $JUNIT_REPORT`, {}, 'did not run: b'],
    [`echo '${PASS}' > $JUNIT_REPORT; exit 3`, {}, 'exited with code 3'],
    [`echo '<testsuite><testcase name="a"/>' > $JUNIT_REPORT`, {}, 'not a complete JUnit report'],
    [`echo '<testsuite/>' > $JUNIT_REPORT`, {}, 'No test ran'],
    ['true', { report: 'stale.xml' }, 'No JUnit report was written'],
    ['true', { report: '../../../../old.xml' }, 'outside the scratch copy'],
    ['kill -9 $$', {}, 'ended by SIGKILL'],
  ])('the JUnit command %s with %j', async (script, options, message) => {
    const tools = [{ tool: 'junit', command: ['sh', '-c', script], ...options }];
    const result = await runGate({ ...SHOP, 'modules/api/stale.xml': PASS, ...testSettings({ tools }) });
    expect(firstRun(result).problems).toEqual(message ? [expect.stringContaining(message)] : []);
    expect(result.ok).toBe(!message);
  });

  test('resources left in a local state fail a passing command, and the state is kept', async () => {
    const state = JSON.stringify({ resources: [{ mode: 'managed', type: 'aws_vpc', name: 'main', instances: [{}] }] });
    const result = await runGate({
      ...shell('cp fixtures/old.tfstate terraform.tfstate'),
      'modules/api/fixtures/old.tfstate': state,
    });
    expect(result).toMatchObject({ ok: false, failed: 1 });
    const [, kept] = /left behind: aws_vpc.main\. .* kept as (.*)/.exec(firstRun(result).problems[0]) ?? [];
    expect(readFileSync(kept, 'utf8')).toBe(state);
  });

  test('a key that names no module is a warning', async () => {
    const files = {
      ...SHOP,
      '.github/nullstone-gitops.yml': 'tests: { modules: { api-servcie: {}, modules/api: {} } }',
    };
    expect((await runGate(files)).diagnostics).toMatchObject([{ message: expect.stringContaining('"api-servcie"') }]);
  });

  test('skipping shows for each module', async () => {
    const { modules } = await findModules(memoryRepo(SHOP));
    expect(await skippedGate('--skip-tests')({ modules } as never)).toMatchObject({
      ok: true,
      modules: [{ module: 'acme/api-service', status: 'skipped', reason: '--skip-tests' }],
    });
  });
});

describe('what a test process gets', () => {
  const KEY = 'key-of-the-nullstone-org';
  const WITHHELD = [
    'NULLSTONE_API_KEY',
    'GITHUB_TOKEN',
    'GH_TOKEN',
    'INPUT_API-KEY',
    'STATE_holds',
    'ACTIONS_RUNTIME_TOKEN',
  ]
    .concat('ACTIONS_ID_TOKEN_REQUEST_TOKEN', 'TF_DATA_DIR')
    .concat(['ENV', 'OUTPUT', 'STATE', 'PATH', 'STEP_SUMMARY'].map((name) => `GITHUB_${name}`));
  const env = {
    ...Object.fromEntries(WITHHELD.map((name) => [name, `value-of-${name}`])),
    RENAMED: `Bearer ${KEY}`,
    COPIED: 'value-of-GITHUB_TOKEN',
    AWS_SECRET_ACCESS_KEY: 'the-clouds-own-secret',
    GITHUB_SHA: 'abc',
  };

  test.each([[[]], [['NULLSTONE_API_KEY']]])('no credential of ours but %j', async (passed) => {
    const file = `${tempDir()}/env`;
    const tools = [
      { tool: 'command', command: ['node', '-e', `fs.writeFileSync('${file}', JSON.stringify(process.env))`] },
    ];
    await runGate({ ...SHOP, ...testSettings({ tools, pass_env: passed }) }, { env, secrets: [KEY] });
    const seen = Object.keys(JSON.parse(readFileSync(file, 'utf8'))).filter((name) => name in env);
    expect(seen).toEqual([...passed, 'AWS_SECRET_ACCESS_KEY', 'GITHUB_SHA']);
  });

  test('what it prints is redacted', async () => {
    const files = {
      ...shell('cat leak; echo saw $AWS_SECRET_ACCESS_KEY; pwd; exit 1'),
      'modules/api/leak': `saw ${KEY}\nsaw ticket-42\n`,
    };
    const result = await runGate(files, { env, secrets: [KEY], redact: ['ticket-\\d+'] });
    expect(firstRun(result).cases[0].message).toMatch(/^It exited with code 1\.\n(saw \S+\n){3}modules\/api$/);
    expect(JSON.stringify(result)).not.toMatch(/key-of-the|clouds-own|ticket-42/);
  });

  test("the whole repository, the cell's values, and placeholders filled in tests but not in the module", async () => {
    const script = "echo $size $TF_VAR_size '{{size}}'; cat tests/setup/a.tf main.tf ../../../shared; exit 1";
    const files = {
      ...shell(script, { matrix: { size: ['$&1.10'] } }),
      'modules/api/tests/setup/a.tf.tmpl': '{{ size }} {{ NULLSTONE_ENV }}\n',
      'modules/api/main.tf': '{{size}}\n',
    };
    const whole = memoryRepo({
      shared: 'sibling',
      ...Object.fromEntries(Object.entries(files).map(([path, text]) => [`infra/${path}`, text])),
    });
    const result = await runGate({}, { repo: subfolder(whole, 'infra') });
    expect(firstRun(result).cases[0].message).toBe(
      'It exited with code 1.\n$&1.10 $&1.10 $&1.10\n$&1.10 {{ NULLSTONE_ENV }}\n{{size}}\nsibling',
    );
  });
});

describe('running and stopping', () => {
  test('no more cells run at once than the settings allow', async () => {
    const marks = tempDir();
    const script = `touch ${marks}/$n; until [ -e ${marks}/go ]; do sleep 0.02; done`;
    const own = { matrix: { n: [1, 2, 3] }, tools: [{ tool: 'command', command: ['sh', '-c', script] }] };
    const settings = JSON.stringify({ tests: { concurrency: 2, modules: { 'api-service': own } } });
    const started: string[] = [];
    const running = runGate(
      { ...SHOP, '.github/nullstone-gitops.yml': settings },
      { progress: (line) => started.push(line) },
    );
    await until(() => existsSync(`${marks}/1`) && existsSync(`${marks}/2`));
    expect(started).toHaveLength(2);
    writeFileSync(`${marks}/go`, '');
    expect(await running).toMatchObject({ ok: true, passed: 3 });
  });

  test('an interrupt is sent once, waits for a teardown that outlives its wrapper, and fails though all exit 0', async () => {
    const log = `${tempDir()}/log`;
    const tool = `const note = (line) => fs.appendFileSync('${log}', line + '\\n');
      process.on('SIGINT', () => { note('signal'); setTimeout(() => { note('torn down'); process.exit(0); }, 200); });
      note('started'); setInterval(() => {}, 1000);`;
    const stop = new AbortController();
    const files = { ...shell(`trap 'exit 0' INT; node -e "$(cat tool.js)" & wait`), 'modules/api/tool.js': tool };
    const running = runGate(files, { signal: stop.signal });
    await until(() => existsSync(log));
    stop.abort();
    expect(firstRun(await running)).toMatchObject({ passed: false, problems: ['It was interrupted.'] });
    expect(readFileSync(log, 'utf8')).toBe('started\nsignal\ntorn down\n');
  });

  test('a time-out fails the run, and names the setting', async () => {
    const result = await runGate(shell('exec sleep 600', { timeout: 1 }));
    expect(firstRun(result).problems).toEqual([expect.stringMatching(/timed out after 1 s.*tests.timeout/)]);
  });

  test('a program that ignores the interrupt is left running, and named', async () => {
    const stop = new AbortController();
    let pid = 0;
    const exit = await runProcess(['sh', '-c', "trap '' INT; echo ready; exec sleep 600"], {
      cwd: tempDir(),
      env: process.env,
      signal: stop.signal,
      teardownMs: 50,
      onLine: () => stop.abort(),
      onInterrupt: (id) => (pid = id),
    });
    expect(process.kill(pid, 'SIGKILL')).toBe(true);
    expect(exit).toMatchObject({ abandoned: true, problem: expect.stringContaining(`process group ${pid}`) });
  });
});

test.each([
  [['--tool', 'terratest'], 'No module has the tool "terratest". The settings have: native.'],
  [['--matrix', 'cpu'], '--matrix takes name=value'],
  [['--timeout', 'soon'], '--timeout takes a number'],
  [['.github'], 'There is no module in .github'],
])('test %j is wrong usage', async (args, message) => {
  expect(await cli(['test', ...args], { cwd: tempDir(SHOP) })).toEqual({
    code: 64,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
