import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { findModules } from '../../src/modules/find.js';
import { memoryRepo } from '../../src/repo/memory.js';
import { subfolder } from '../../src/repo/repo.js';
import { resource, textOf } from '../delivery/team.js';
import { emptyStack } from '../importing/stack.js';
import { runAction } from '../support/action.js';
import { describeWithTool } from '../support/needs.js';
import { cli, start, tempDir, until } from '../support/process.js';
import { checkOut, createWorld, EXAMPLE, MODULE } from '../support/world.js';

const [CONFIG, SETTINGS] = ['.nullstone/config.yml', '.github/nullstone-gitops.yml'];
const MANIFEST = 'modules/api/.nullstone/module.yml';
const targetsOf = (stack: string) => [{ branch: 'main', stack, env: 'dev', on_merge: 'apply' }];
const MODULES = Object.fromEntries(Object.entries(EXAMPLE).filter(([path]) => path.startsWith('modules/')));

/** `payments` uses the module at the top, and `search` does not. */
const CONFIGS = {
  [`payments/${CONFIG}`]: `version: "0.1"\n\napps:\n  api:\n    module: ${MODULE}\n`,
  [`search/${CONFIG}`]: 'version: "0.1"\n\nblocks:\n  index:\n    module: tools/index\n',
};
const ROOTS = ['payments', 'search'];
const REPOSITORY = {
  ...MODULES,
  ...CONFIGS,
  ...Object.fromEntries(
    ROOTS.map((root) => [`${root}/${SETTINGS}`, JSON.stringify({ org: 'acme', targets: targetsOf(root) })]),
  ),
};

const twoRoots = (files = {}) =>
  createWorld({
    files: { ...Object.fromEntries(Object.keys(EXAMPLE).map((path) => [path, null])), ...REPOSITORY, ...files },
    roots: ROOTS.map((dir) => ({ dir, targets: targetsOf(dir) })),
    behaviour: { logEnd: 'closes' },
  });

describe('the modules of a root', () => {
  const found = async (root: string, files = {}) => {
    const { modules, diagnostics } = await findModules(subfolder(memoryRepo({ ...REPOSITORY, ...files }), root));
    return [modules.map(({ dir }) => dir), diagnostics.map(({ file }) => file)];
  };

  test('are those under it, and those elsewhere that its config names', async () => {
    expect(await found('payments')).toEqual([['../modules/api'], []]);
    expect(await found('search')).toEqual([[], []]);
    const capability = `apps: { a: { capabilities: [{ module: ${MODULE} }] } }`;
    expect(await found('teams/a', { 'teams/a/.nullstone/stacks/one/dev.yml': capability })).toEqual([
      ['../../modules/api'],
      [],
    ]);
    expect(await found('payments', { [`payments/${MANIFEST}`]: EXAMPLE[MANIFEST] })).toEqual([['modules/api'], []]);
  });

  test('come with the faults of a manifest that may be in use', async () => {
    const broken = { [MANIFEST]: `${EXAMPLE[MANIFEST]}oops: [` };
    expect([await found('payments', broken), await found('search', broken)]).toEqual([
      [[], [`../${MANIFEST}`]],
      [[], []],
    ]);
    const twice = { [`search/${MANIFEST}`]: EXAMPLE[MANIFEST] };
    expect(await found('payments', twice)).toEqual([['../modules/api'], [`../search/${MANIFEST}`]]);
  });
});

test('the Action reviews and delivers a module at the top for the root that uses it, and for no other', async () => {
  const world = await twoRoots();
  const { repo, nullstone } = world;
  const jobs = (event) =>
    Promise.all(ROOTS.map((root) => runAction(world, event, { inputs: { 'working-directory': root } })));
  const pull = repo.openPullRequest({ files: resource('queue') });
  expect((await jobs(pull.event('opened'))).map(({ code }) => code)).toEqual([0, 0]);
  expect(pull.comments.map(textOf)).toEqual([expect.stringMatching(/1 to add.*payments\/dev\/api/s)]);

  const { sha, push } = pull.merge();
  expect((await jobs(push)).map(({ code }) => code)).toEqual([0, 0]);
  const applied = nullstone.runs.filter((run) => run.applied);
  expect(applied.map(({ workspace, config }) => [workspace.env.stack.name, config.sourceVersion])).toEqual([
    ['payments', expect.stringContaining(sha.slice(0, 7))],
  ]);

  const breaking = repo.openPullRequest({ files: { [MANIFEST]: `${EXAMPLE[MANIFEST]}oops: [` } });
  const [payments, search] = await jobs(breaking.event('opened'));
  expect([payments.code, search.code, payments.stdout]).toEqual([1, 0, expect.stringContaining(`file=${MANIFEST}`)]);
});

test('the CLI lints, reviews and publishes that module from the root', async () => {
  const world = await twoRoots();
  const { checkout, nullstone } = world;
  const cwd = join(checkout.dir, 'payments');
  checkout.write({ [`payments/${CONFIG}`]: `${CONFIGS[`payments/${CONFIG}`]}    vars: { replica: 1 }\n` });
  expect(await world.cli(['lint', 'payments', '--offline'])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('Did you mean "replicas"'),
  });

  checkout.write({ ...CONFIGS, ...resource('queue') });
  const { stdout } = await world.cli(['review', 'payments', '--skip-tests', '--format', 'json']);
  expect(JSON.parse(stdout)).toMatchObject({
    modules: [{ module: MODULE, dir: '../modules/api' }],
    workspaces: [{ block: 'api' }],
  });

  const apply = ['apply', '--publish', '--auto-approve', '--skip-tests', '--stack', 'payments', '--env', 'dev'];
  for (const [name, flags] of [
    ['one', ['--block', 'api']],
    ['two', ['--module-path', '../modules/api']],
  ]) {
    const sha = checkout.commit(resource(name));
    expect(await world.cli([...apply, ...flags], { cwd })).toMatchObject({ code: 0 });
    expect(nullstone.workspace('api', 'dev', 'payments').applied?.version.version).toContain(sha.slice(0, 7));
  }
});

describeWithTool('terraform', 'with Terraform', () => {
  test('`test` runs the tests of that module, with the settings that name its folder from the top', async () => {
    const cwd = tempDir({
      '.git/HEAD': '',
      [`payments/${CONFIG}`]: 'blocks: { queue: { module: acme/queue } }\n',
      [SETTINGS]: "tests: { modules: { modules/queue: { tools: [{ tool: command, command: ['true'] }] } } }\n",
      'modules/queue/.nullstone/module.yml': 'org_name: acme\nname: queue\ncategory: block\n',
      'modules/queue/main.tf': 'output "size" { value = 1 }\n',
      'modules/queue/tests/size.tftest.hcl':
        'run "size" {\n  command = plan\n  assert {\n    condition = output.size == 2\n    error_message = "Too small"\n  }\n}\n',
    });
    const { code, stdout } = await cli(['test', 'payments'], { cwd });
    expect([code, stdout]).toEqual([
      1,
      expect.stringMatching(/\.\.\/modules\/queue\/tests\/size.tftest.hcl.*Too small/s),
    ]);
    expect(stdout).toContain('pass  true');
  });
});

test('`lint` and `doctor` at the top name the roots that they did not check', async () => {
  const world = await twoRoots();
  world.checkout.write({ [`search/${CONFIG}`]: 'blocks: [' });
  expect((await world.cli(['lint', '--offline'])).stdout).toContain(
    'Not checked: the config of payments, search. Each root is checked on its own: run `nullstone-gitops lint payments`, `nullstone-gitops lint search`.',
  );
  expect(JSON.parse((await world.cli(['lint', '--offline', '--format', 'json'])).stdout).uncheckedRoots).toEqual(ROOTS);
  expect((await world.cli(['doctor'])).stdout).toMatch(/skip {2}root search: .*`nullstone-gitops doctor search`/);
});

test('`init` sets up each root, or the one that is named', async () => {
  const files = { '.git/HEAD': '', ...MODULES, ...CONFIGS };
  const cwd = tempDir(files);
  expect((await cli(['init', '--stack', 'primary', '--env', 'dev'], { cwd })).stdout).toContain(
    '1 embedded module for the root payments',
  );
  for (const root of ROOTS) {
    expect(readFileSync(join(cwd, root, SETTINGS), 'utf8')).toContain('stack: primary');
    const workflow = readFileSync(join(cwd, `.github/workflows/nullstone-${root}-review.yml`), 'utf8');
    expect([workflow.includes(`working-directory: ${root}`), workflow.includes('setup-terraform')]).toEqual([
      true,
      root === 'payments',
    ]);
  }
  expect(existsSync(join(cwd, SETTINGS))).toBe(false);

  const { stdout } = await cli(['init', '.', '--dry-run'], { cwd: tempDir({ ...files, [CONFIG]: 'version: "0.1"' }) });
  expect([stdout.includes('nullstone-search'), stdout]).toEqual([
    false,
    expect.stringContaining('run: nullstone-gitops init search'),
  ]);
});

test('the sandbox rehearses the roots together', async () => {
  const sandbox = start('cli.js', ['sandbox', '--action', '--engine=replay', '--format=json', tempDir(REPOSITORY)]);
  try {
    const { env } = JSON.parse(await until(() => sandbox.output.stdout.endsWith('\n') && sandbox.output.stdout));
    const clone = checkOut(env.SANDBOX_GIT);
    clone.commit({
      ...resource('queue'),
      [`search/${CONFIG}`]: `${CONFIGS[`search/${CONFIG}`]}    vars: { shards: 2 }\n`,
    });
    clone.git('push');
    await until(() => sandbox.output.stderr.includes('push '));
    expect(sandbox.output.stderr).toContain('the Action in payments succeeded; the Action in search succeeded');
    expect(await (await fetch(`${env.SANDBOX_URL}/runs`)).text()).toMatch(
      /payments\/dev\/api .* completed\n.*search\/dev\/index .* completed/,
    );
  } finally {
    sandbox.child.kill('SIGINT');
    await sandbox.done;
  }
});

test('`import` fills a new root, and finds the module at the top', async () => {
  const world = await emptyStack({ ...MODULES, 'payments/README.md': 'Payments\n' });
  world.nullstone.addBlock('api', { module: MODULE, version: '0.1.0' });
  expect((await world.cli(['import', 'payments', '--pin'])).stdout).toContain(`Created payments/${CONFIG}`);
  expect(readFileSync(join(world.checkout.dir, 'payments', CONFIG), 'utf8')).toBe(CONFIGS[`payments/${CONFIG}`]);
});

test('without config, `init`, `lint` and `doctor` point to `import`', async () => {
  const world = await emptyStack(MODULES);
  for (const [command, code, stack] of [
    ['init', 0, 'primary'],
    ['lint', 0, '<stack>'],
    ['doctor', 1, 'primary'],
  ]) {
    expect(await world.cli([command])).toMatchObject({
      code,
      stdout: expect.stringContaining(`nullstone-gitops import --stack ${stack}`),
    });
  }
});
