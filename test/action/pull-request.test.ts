import { expect, test } from '@jest/globals';
import { buildVersion } from '../../src/modules/version.js';
import { MANIFEST, runAction, startAction } from '../support/action.js';
import {
  addResource,
  createWorld,
  destroyResource,
  edited,
  EXAMPLE,
  MAIN_TF,
  MODULE,
  type World,
} from '../support/world.js';

const CONFIG = '.nullstone/config.yml';
const versionOf = (world: World) => world.dev.effective.sourceVersion;
const writesTo = (world: World) => world.nullstone.traffic.matching(({ method }) => method !== 'GET');

test('an opened pull request is published, planned and commented on, and a second push edits that comment', async () => {
  const world = await createWorld();
  const before = versionOf(world);
  const pull = world.repo.openPullRequest({ files: addResource() });
  world.repo.push('main', { 'README.md': 'The base moves on.' });
  const first = await runAction(world, pull.event('opened'));
  const version = buildVersion(pull.headSha);

  expect([first.code, first.errors, first.stderr]).toEqual([0, [], '']);
  expect(first.outputs).toMatchObject({
    ...{ version, versions: JSON.stringify({ [MODULE]: version }), 'exit-code': '0' },
    ...{ 'has-changes': 'true', add: '1', change: '0', destroy: '0' },
    'run-url': expect.stringContaining(world.nullstone.runs[0].uid),
  });
  expect(Object.keys(first.outputs).sort()).toEqual(Object.keys(MANIFEST.outputs).sort());
  expect(first.report).toMatchObject({
    flow: 'review',
    sha: pull.headSha,
    workspaces: [
      { env: 'dev', status: 'planned' },
      { env: 'production', status: 'on-merge' },
    ],
  });
  expect(world.nullstone.runs).toMatchObject([{ isApproved: false, config: { sourceVersion: version } }]);
  expect(versionOf(world)).toBe(before);
  for (const text of [pull.comments[0].body, first.summary]) expect(text).toContain(version);
  expect(first.log).toContain('primary/dev/api | ');
  expect(first.commands).toContainEqual({ name: 'add-mask', message: world.nullstone.apiKey });
  expect(first.log + first.summary + JSON.stringify(first.report)).not.toContain(world.nullstone.apiKey);

  const second = await runAction(world, pull.push(destroyResource()));
  expect(second.outputs).toMatchObject({ version: buildVersion(pull.headSha), add: '0', destroy: '1' });
  expect(pull.comments).toMatchObject([
    { history: { length: 2 }, body: expect.stringContaining(second.outputs.version) },
  ]);
  expect(versionOf(world)).toBe(before);
});

test.each([
  ['a fork', { fork: true }],
  ['Dependabot', { author: 'dependabot[bot]' }],
])('%s gets the offline steps, and its refused comment is a warning', async (_, origin) => {
  const world = await createWorld();
  const pull = world.repo.openPullRequest({ files: addResource(), ...origin });
  const run = await runAction(world, pull.event(), {
    inputs: { 'api-key': '', 'github-token': world.github.tokens.readOnly },
  });
  expect([run.code, run.outputs['has-changes'], run.outputs.destroy]).toEqual([0, 'unknown', '']);
  expect(run.warnings).toMatchObject([{ message: expect.stringMatching(/comment.*403/) }]);
  expect(run.summary).toContain('offline steps only');
});

test('under pull_request_target, no command takes a fork to Nullstone', async () => {
  const world = await createWorld();
  const pull = world.repo.openPullRequest({ files: addResource(), fork: true });
  const event = pull.event('opened', 'pull_request_target');
  const runs = await Promise.all(
    ['auto', 'lint', 'plan'].map((command) => runAction(world, event, { inputs: { command, env: 'dev' } })),
  );
  expect(runs.map(({ code, report }) => [code, report.sha])).toEqual([
    [0, pull.headSha],
    [0, pull.headSha],
    [64, undefined],
  ]);
  expect(pull.comments).toHaveLength(1);
  expect(world.nullstone.traffic.requests).toEqual([]);
});

test('a pull request that touches nothing of ours causes no call to Nullstone and no write', async () => {
  const world = await createWorld();
  const from = world.repo.head();
  world.repo.push('main', addResource());
  const pull = world.repo.openPullRequest({ from, files: { 'src/app.js': '1' } });
  for (const event of [pull.event('opened'), pull.push({ 'src/app.js': '2' })]) {
    const run = await runAction(world, event);
    expect([run.code, run.report.status, run.outputs['has-changes']]).toEqual([0, 'irrelevant', 'false']);
  }
  expect(world.nullstone.traffic.requests).toEqual([]);
  expect(world.github.traffic.matching(({ method }) => method !== 'GET')).toEqual([]);
});

test('a push that takes back every change of ours brings the comment up to date', async () => {
  const world = await createWorld();
  const pull = world.repo.openPullRequest({ files: addResource(), fork: true });
  await runAction(world, pull.event());
  await runAction(world, pull.push({ [MAIN_TF]: EXAMPLE[MAIN_TF] }));
  expect(pull.comments).toMatchObject([{ body: expect.stringContaining(pull.headSha.slice(0, 7)) }]);
});

test('a lint error is annotated at its line, and nothing is published', async () => {
  const world = await createWorld();
  const pull = world.repo.openPullRequest({ files: { ...addResource(), ...edited(CONFIG, 'cpu: 256', 'cpus: 256') } });
  const run = await runAction(world, pull.event());
  expect([run.code, run.outputs.version]).toEqual([1, '']);
  expect(run.errors).toMatchObject([{ file: CONFIG, line: '9', message: expect.stringContaining('cpus') }]);
  expect(pull.comments[0].body).toContain('cpus');
  expect(writesTo(world)).toEqual([]);
});

test('a failed plan fails the step, says why, and leaves the workspace as it was', async () => {
  const world = await createWorld();
  const before = versionOf(world);
  world.nullstone.script({
    fail: 'plan',
    log: '\nError: Unsupported argument\n\nNo argument "inptu" is expected here.\n',
  });
  const pull = world.repo.openPullRequest({ files: addResource() });
  const run = await runAction(world, pull.event());
  expect([run.code, run.outputs['has-changes'], run.outputs.add]).toEqual([1, 'unknown', '']);
  expect(run.errors).toMatchObject([{ message: expect.stringContaining('Plan failed in dev') }]);
  expect(pull.comments[0].body).toContain('Unsupported argument');
  expect(versionOf(world)).toBe(before);
});

async function startAndHold() {
  const world = await createWorld();
  const before = versionOf(world);
  const pull = world.repo.openPullRequest({ files: addResource() });
  const pause = world.nullstone.pause('resolving');
  const step = startAction(world, pull.event());
  await pause.reached;
  expect(versionOf(world)).toBe(buildVersion(pull.headSha));
  return { world, before, pull, step };
}

test('cancelled in mid-plan, the step puts the workspace back and says so', async () => {
  const { world, before, pull, step } = await startAndHold();
  step.child.kill('SIGINT');
  step.child.kill('SIGTERM');
  expect(await step.done).toMatchObject({ code: 130, report: { status: 'cancelled' } });
  expect(versionOf(world)).toBe(before);
  expect(pull.comments[0].body).toMatch(/cancelled/i);
  world.nullstone.traffic.reset();
  expect([(await step.post()).code, world.nullstone.traffic.requests]).toEqual([0, []]);
});

test('killed in mid-plan, the post step puts it back, or says what to set', async () => {
  const { world, before, pull, step } = await startAndHold();
  step.child.kill('SIGKILL');
  await step.done;
  const refused = await step.post({ 'INPUT_API-KEY': 'revoked-key' });
  expect([refused.code, refused.errors]).toMatchObject([
    69,
    [{ message: expect.stringContaining('Set its module version back') }],
  ]);
  expect(versionOf(world)).toBe(buildVersion(pull.headSha));
  // It finds its record even when the runner lost the step's state.
  expect(await step.post({ STATE_journal: '' })).toMatchObject({
    code: 0,
    log: expect.stringContaining('Put primary/dev/api back'),
  });
  expect(versionOf(world)).toBe(before);
});
