// What GitHub and its runner do that a quiet sandbox does not.
import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { buildVersion } from '../../src/modules/version.js';
import { SETTINGS_FILE } from '../../src/settings/settings.js';
import { runAction, startAction } from '../support/action.js';
import { describeWith } from '../support/needs.js';
import { tempDir, until } from '../support/process.js';
import { addResource, createWorld, EXAMPLE } from '../support/world.js';

const withSettings = (more: string) =>
  createWorld({ files: { [SETTINGS_FILE]: `${EXAMPLE[SETTINGS_FILE]}${more}\n` } });

test('a merge gets its comment before GitHub has linked the commit to the pull request', async () => {
  const world = await createWorld();
  world.github.behaviour.linkDelayMs = 600_000;
  const pull = world.repo.openPullRequest({ files: addResource() });
  const { sha, push } = pull.merge('rebase');
  const run = await runAction(world, push);
  expect(pull.comments).toMatchObject([{ body: expect.stringContaining(buildVersion(sha)) }]);
  expect(run.log).toMatch(/^::group::.*\n(primary\/dev\/api \|.*\n)+::endgroup::$/m);
});

test('a checkout that belongs to another user is read, as in a container job', async () => {
  const world = await createWorld();
  const pull = world.repo.openPullRequest({ files: addResource() });
  const env = { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' };
  const run = await runAction(world, pull.event(), { env, inputs: { command: 'lint' } });
  expect([run.code, world.github.traffic.matching('/git/blobs/')]).toEqual([0, []]);
});

describeWith('Linux', existsSync('/proc/self/stat'), 'in a cancelled container job', () => {
  test('the post step ends the step before it restores, so the build is not set afterwards', async () => {
    const world = await createWorld();
    const before = world.dev.effective.sourceConstraint;
    const hung = () => world.nullstone.traffic.matching('/versions').some(({ fault }) => fault === 'hang');
    // The step is slow just before it would borrow the workspace.
    world.nullstone.traffic.fail(/POST .*\/versions$/, 'hang');
    const step = startAction(world, world.repo.openPullRequest({ files: addResource() }).event());
    await until(hung);
    expect((await step.post()).code).toBe(0);
    await until(() => step.child.exitCode !== null || step.child.signalCode, 'the step to be gone', 2000);
    expect([world.dev.effective.sourceConstraint, world.nullstone.runs]).toEqual([before, []]);
  });
});

test('a stale label goes even where the new one cannot be created, and the warning names the permission', async () => {
  const world = await withSettings('comment: { labels: true }');
  const pull = world.repo.openPullRequest({ files: addResource() });
  pull.labels = ['nullstone:no-changes'];
  const token = world.github.tokenWith({ contents: 'read', 'pull-requests': 'write' });
  const run = await runAction(world, pull.event(), { inputs: { 'github-token': token } });
  expect([run.code, pull.labels]).toEqual([0, []]);
  expect(run.warnings).toMatchObject([{ message: expect.stringContaining('"issues: write"') }]);
});

test('where GitHub will not compare two commits, their parents are followed', async () => {
  const world = await createWorld();
  const pull = world.repo.openPullRequest({ files: { 'notes.md': 'unrelated' } });
  world.repo.push('main', addResource());
  const refusal = { status: 422, body: { message: 'Sorry, this diff is taking too long to generate.' } };
  world.github.traffic.fail('/compare/', refusal, { times: Infinity });
  const run = await runAction(world, pull.push({ 'notes.md': 'still' }), { workspace: tempDir() });
  expect([run.code, run.report.status]).toEqual([0, 'irrelevant']);
  expect(world.github.traffic.matching('/compare/')).not.toEqual([]);
});

test('an output names the state of resources that a test left behind', async () => {
  const state = JSON.stringify({ resources: [{ mode: 'managed', type: 'aws_vpc', name: 'main', instances: [{}] }] });
  const tool = { tool: 'command', command: ['cp', 'state.json', 'terraform.tfstate'] };
  const world = await withSettings(`tests: { modules: { api-service: { tools: [${JSON.stringify(tool)}] } } }`);
  world.repo.push('topic', { 'modules/api/state.json': state });
  const run = await runAction(world, world.repo.dispatch({}, 'topic'), { inputs: { command: 'publish' } });
  expect([run.code, readFileSync(run.outputs['leftover-state'], 'utf8')]).toEqual([3, state]);
});
