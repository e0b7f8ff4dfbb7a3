import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { buildVersion } from '../../src/modules/version.js';
import { SETTINGS_FILE } from '../../src/settings/settings.js';
import { runAction } from '../support/action.js';
import { addResource, createWorld, destroyResource, EXAMPLE, MODULE, type World } from '../support/world.js';

const withSettings = (more: string) => ({ [SETTINGS_FILE]: `${EXAMPLE[SETTINGS_FILE]}${more}\n` });
const approved = (world: World) => world.nullstone.runs.filter(({ isApproved }) => isApproved);

describe('workflow_dispatch', () => {
  const inputs = { stack: 'primary', env: 'dev', 'auto-approve': 'true' };

  test('publishes, plans and applies one workspace', async () => {
    const world = await createWorld();
    const { sha } = world.repo.push('topic', addResource());
    const run = await runAction(world, world.repo.dispatch(inputs, 'topic'), { inputs });
    expect(run.outputs).toMatchObject({ 'exit-code': '0', version: buildVersion(sha), add: '1' });
    expect(run.log).toContain('Apply complete.');
    expect(approved(world)).toMatchObject([{ status: 'completed', config: { sourceVersion: buildVersion(sha) } }]);
  });

  test("keeps to the default branch's policy, whatever its own branch says", async () => {
    const world = await createWorld({ files: withSettings('policy: { max_destroy: 0 }') });
    world.repo.push('topic', { ...destroyResource(), ...withSettings('') });
    const run = await runAction(world, world.repo.dispatch(inputs, 'topic'), { inputs });
    expect([run.code, run.errors]).toMatchObject([1, [{ message: expect.stringContaining('policy') }]]);
    expect(approved(world)).toEqual([]);
  });

  test("keeps to the default branch's tests, and writes their JUnit file", async () => {
    const tool = `{ tool: command, command: [${JSON.stringify(process.execPath)}, -e, 'process.exit(1)'] }`;
    const world = await createWorld({
      files: withSettings(`tests: { modules: { api-service: { tools: [${tool}] } } }`),
    });
    const { sha } = world.repo.push('topic', { ...addResource(), ...withSettings('') });
    const run = await runAction(world, world.repo.dispatch({}, 'topic'), { inputs: { command: 'publish' } });
    expect(run.code).toBe(3);
    expect(readFileSync(run.outputs.junit, 'utf8')).toMatch(/<failure|<error/);
    expect(world.nullstone.versions(MODULE).map(({ version }) => version)).not.toContain(buildVersion(sha));
  });

  test("takes Nullstone's variables for absent inputs, and leaves the run to a person", async () => {
    const world = await createWorld();
    const env = {
      ...world.nullstone.variables,
      NULLSTONE_STACK: 'primary',
      NULLSTONE_ENV: 'dev',
      NULLSTONE_BLOCK: 'api',
    };
    const inputs = { 'api-key': '', address: '', publish: 'False', async: 'true' };
    const run = await runAction(world, world.repo.dispatch(), { inputs, env });
    expect([run.code, run.outputs.version, run.outputs['run-url']]).toEqual([0, '', expect.stringMatching(/^http/)]);
    await world.nullstone.idle();
    expect(world.nullstone.runs).toMatchObject([{ isApproved: null }]);
  });
});

test('a merge is delivered by its push, and the other environment by a comment', async () => {
  const world = await createWorld();
  const pull = world.repo.openPullRequest({ files: addResource() });
  const { sha, push, closed } = pull.merge('squash');
  expect((await runAction(world, closed)).report.skipped).toContain('closed');
  const run = await runAction(world, push);
  expect(run.outputs).toMatchObject({ 'exit-code': '0', version: buildVersion(sha), add: '1' });
  expect([world.dev, world.production].map(({ effective }) => effective.sourceVersion === buildVersion(sha))).toEqual([
    true,
    false,
  ]);
  expect(pull.comments[0].body).toContain(buildVersion(sha));
  expect(
    world.nullstone.traffic.matching(({ body }) => /"automationTool":"github-actions"/.test(JSON.stringify(body))),
  ).toHaveLength(1);
  expect(world.repo.checks(sha)).toMatchObject([{ kind: 'run', state: 'success' }]);

  await runAction(world, pull.comment('/nullstone apply production', 'outsider'));
  expect([pull.comments.at(-1)?.body, approved(world).length]).toEqual([
    expect.stringContaining('write permission'),
    1,
  ]);
  expect((await runAction(world, pull.comment('/nullstone apply production'))).code).toBe(0);
  expect(world.production.effective.sourceVersion).toBe(buildVersion(sha));
});

test('the stack and env inputs are the target where the settings name none', async () => {
  const world = await createWorld({ files: { [SETTINGS_FILE]: null } });
  const pull = world.repo.openPullRequest({ files: addResource() });
  const run = await runAction(world, pull.event(), {
    inputs: { org: 'acme', stack: 'primary', env: 'dev', comment: 'false' },
  });
  expect([run.outputs.add, pull.comments]).toEqual(['1', []]);
});

test('a schedule checks for drift and keeps an issue', async () => {
  const world = await createWorld();
  world.nullstone.setVariables(world.dev, { replicas: 9 });
  const event = world.repo.schedule();
  const run = await runAction(world, { ...event, payload: { schedule: event.payload.schedule } });
  expect([run.code, run.outputs['has-changes'], approved(world)]).toEqual([0, 'true', []]);
  expect(world.repo.issues).toMatchObject([{ state: 'open', body: expect.stringContaining('api') }]);
});

test('a merge queue entry gets the offline steps', async () => {
  const world = await createWorld();
  const event = world.repo.openPullRequest({ files: addResource() }).enqueue();
  const run = await runAction(world, event);
  expect(run.report).toMatchObject({ exitCode: 0, sha: event.sha, status: 'reviewed', offline: expect.any(String) });
  expect(world.nullstone.traffic.requests).toEqual([]);
});

test('events that are not for the Action end at once', async () => {
  const world = await createWorld({ files: withSettings('handled_by: { pull_requests: service, merges: service }') });
  const pull = world.repo.openPullRequest({ files: { ...addResource(), ...withSettings('') } });
  const events = [
    pull.event(),
    pull.comment('Looks good'),
    pull.comment('/nullstone plan'),
    world.repo.push('main', addResource('x')),
  ];
  const runs = await Promise.all(events.map((event) => runAction(world, event)));
  expect(runs.map(({ report }) => report)).toEqual(Array(4).fill({ exitCode: 0, skipped: expect.any(String) }));
  expect([world.nullstone.traffic.requests, world.github.traffic.matching('POST')]).toEqual([[], []]);
});
