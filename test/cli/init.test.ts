import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { parse } from 'yaml';
import { firstSettings } from '../../src/init/first-settings.js';
import { memoryRepo } from '../../src/repo/memory.js';
import { workingTree } from '../../src/repo/working-tree.js';
import { loadSettings } from '../../src/settings/load.js';
import { SETTINGS_FILE } from '../../src/settings/settings.js';
import { git } from '../support/github.js';
import { cli, tempDir } from '../support/process.js';

const CONFIG = 'version: "0.1"\n';
const files = (root = '') => ({
  ...Object.fromEntries(
    ['config', 'production', 'dev', 'previews'].map((name) => [`${root}.nullstone/${name}.yml`, CONFIG]),
  ),
  [`${root}modules/api/.nullstone/module.yml`]: 'org_name: acme\nname: api\ntool_name: opentofu\n',
});
const workflow = (dir: string, name: string) => parse(readFileSync(join(dir, '.github/workflows', name), 'utf8'));

test('writes settings that load, and workflows that cannot cancel a delivery', async () => {
  const cwd = tempDir(files());
  git(cwd, 'init', '--initial-branch=trunk');
  git(cwd, 'commit', '--allow-empty', '--message=Start');
  const { code, stdout } = await cli(['init', '--stack', 'primary'], { cwd });
  expect([code, stdout]).toEqual([0, expect.stringContaining('gh secret set NULLSTONE_API_KEY')]);
  expect(stdout).toContain('replace nullstone-gitops/nullstone-gitops@v0');
  expect(await loadSettings(workingTree(cwd))).toMatchObject({
    org: 'acme',
    targets: [
      { branch: 'trunk', stack: 'primary', env: 'dev', onMerge: 'plan' },
      {
        branch: 'trunk',
        stack: 'primary',
        env: 'production',
        onMerge: 'publish',
        require: { reviewedPlan: 'destroys' },
      },
    ],
  });
  const reviewing = { contents: 'read', 'pull-requests': 'write', checks: 'read', statuses: 'read' };
  const all = readdirSync(join(cwd, '.github/workflows')).map((name) => workflow(cwd, name));
  expect(
    all.map(({ name, concurrency, permissions }) => [name, concurrency['cancel-in-progress'], permissions]),
  ).toEqual([
    ['nullstone-apply', false, { contents: 'read', deployments: 'read' }],
    ['nullstone-commands', false, { ...reviewing, checks: 'write', deployments: 'write' }],
    ['nullstone-deliver', false, { ...reviewing, checks: 'write', deployments: 'write' }],
    ['nullstone-review', true, { ...reviewing, deployments: 'read' }],
  ]);
  for (const { name, concurrency } of all) expect(concurrency.group).toContain(`${name}-`);
  expect(all[2].on.push.branches).toEqual(['trunk']);
  expect(all[2].jobs.deliver.steps[1].uses).toMatch(/^opentofu\//);
});

test('overwrites nothing, and follows the settings that exist', async () => {
  const settings = 'targets:\n  - { branch: release, stack: main, env: dev }\n';
  const own = { [`infra/${SETTINGS_FILE}`]: settings, '.github/workflows/nullstone-infra-review.yml': '# mine\n' };
  const cwd = tempDir({ ...files('infra/'), ...own, '.git/HEAD': '' });
  const { stdout } = await cli(['init', 'infra', '--drift', '--action', 'acme/nullstone-gitops@v1'], { cwd });
  for (const [path, text] of Object.entries(own)) {
    expect(readFileSync(join(cwd, path), 'utf8')).toBe(text);
    expect(stdout).toContain(`kept  ${path}`);
  }
  expect(workflow(cwd, 'nullstone-infra-deliver.yml').on.push.branches).toEqual(['release']);
  expect(workflow(cwd, 'nullstone-infra-drift.yml').jobs.drift.steps.at(-1)).toMatchObject({
    uses: 'acme/nullstone-gitops@v1',
    with: { 'working-directory': 'infra' },
  });
});

test('without --env it names the environments that it found, since others leave no trace in the files', async () => {
  const init = async (...flags: string[]) =>
    (await cli(['init', '--stack', 'primary', ...flags], { cwd: tempDir(files()) })).stdout;
  expect(await init()).toMatch(
    /override file became targets: primary\/dev and primary\/production\.[^]*add a target for each other environment/,
  );
  const named = await init('--env', 'dev', 'staging');
  expect(named).not.toMatch(/override file|other environment/);
  expect(named).toContain('turn off the built-in GitOps');
});

test('a stack that has no config folder gets no target of another stack', async () => {
  const stacks = [{ stack: 'a', envs: ['dev'] }];
  const { text } = firstSettings({ stacks, modules: 0, engines: [] }, { stack: 'c', envs: ['qa'], branch: 'main' });
  expect((await loadSettings(memoryRepo({ [SETTINGS_FILE]: text }))).targets).toMatchObject([
    { stack: 'c', env: 'qa' },
  ]);
});

test('outside a repository it says so before it writes', async () => {
  const { stdout } = await cli(['init'], { cwd: tempDir(files()) });
  expect(stdout).toMatch(/^warning: .* is not in a git repository[^]*wrote /);
});

test('adds no workflow beside one that runs the Action', async () => {
  const cwd = tempDir({ ...files(), '.github/workflows/ci.yml': 'steps:\n  - uses: x/nullstone-gitops@v0\n' });
  expect((await cli(['init'], { cwd })).stdout).toMatch(/ci\.yml runs the Action already.*complete the targets/s);
  expect(readdirSync(join(cwd, '.github/workflows'))).toEqual(['ci.yml']);
  expect((await cli(['init', '--stack', 'primary'], { cwd })).stdout).toContain('add targets, or delete it');
});

test.each([
  ['pull_request', ['apply', 'commands', 'deliver']],
  ['[pull_request_target, push]', ['apply', 'commands']],
  ['{ issue_comment: , workflow_dispatch: }', ['deliver', 'review']],
  ['workflow_call', []],
])('beside a workflow on %s it adds %j, with the same Action', async (on, jobs) => {
  const own = `on: ${on}\njobs:\n  a:\n    steps:\n      - uses: x/nullstone-gitops@v3\n`;
  const cwd = tempDir({ ...files(), '.github/workflows/ci.yml': own });
  expect((await cli(['init', '--stack', 'primary'], { cwd })).stdout).not.toContain('replace');
  const added = readdirSync(join(cwd, '.github/workflows')).filter((name) => name !== 'ci.yml');
  expect(added).toEqual(jobs.map((job) => `nullstone-${job}.yml`));
  for (const job of jobs)
    expect(workflow(cwd, `nullstone-${job}.yml`).jobs[job].steps.at(-1).uses).toBe('x/nullstone-gitops@v3');
});

test.each([
  [['--dry-run'], 0, /# \.github\/workflows\/nullstone-review\.yml\nname: /],
  [['--stack', 'a: b'], 64, /^error: "a: b" is not a name/],
  [['--action', 'x\nrun: y'], 64, /^error: --action takes/],
])('init %j writes nothing', async (flags, code, output) => {
  const cwd = tempDir();
  const run = await cli(['init', ...flags], { cwd });
  expect([run.code, run.stdout + run.stderr, existsSync(join(cwd, '.github'))]).toEqual([
    code,
    expect.stringMatching(output),
    false,
  ]);
});

test.each([
  [[], undefined, []],
  [[{ envs: ['dev'] }], undefined, []],
  [[{ envs: ['prod-eu', 'pre-prod', 'dev'] }], 'no', ['no/dev plan', 'no/pre-prod plan', 'no/prod-eu publish']],
  [
    [
      { stack: 'a', envs: ['1'] },
      { stack: 'b', envs: [] },
    ],
    undefined,
    ['a/1 plan'],
  ],
  [
    [
      { stack: 'a', envs: ['dev'] },
      { stack: 'b', envs: ['dev'] },
    ],
    'b',
    ['b/dev plan'],
  ],
])('%j with the stack %s gives the targets %j, and never a guessed one', async (stacks, stack, expected) => {
  const { text } = firstSettings({ stacks, modules: 0, engines: [] }, { stack, branch: '1.0' });
  const { targets } = await loadSettings(memoryRepo({ [SETTINGS_FILE]: text }));
  expect(targets.map((target) => `${target.stack}/${target.env} ${target.onMerge}`)).toEqual(expected);
});
