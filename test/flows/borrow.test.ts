import { describe, expect, test } from '@jest/globals';
import { giveBackAbandoned } from '../../src/flows/workspace/borrow.js';
import { addResource, createWorld, destroyResource, edited, EXAMPLE, MAIN_TF } from '../support/world.js';
import { CONFIG, front, ourComments, settingsWith, targets } from './fronts.js';

const DEV = '.nullstone/dev.yml';
const REPLICAS = edited(DEV, 'replicas: 1', 'replicas: 3');
const PIN = edited(CONFIG, 'aws-network\n', '$&    module_version: 0.9.0\n');
const WORKERS = {
  'modules/api/workers.tf': 'variable "workers" {\n  type = number\n}\n',
  ...edited(CONFIG, '      cpu: 256\n', '$&      workers: 2\n'),
};
const replicasOf = ({ effective }) => effective.variables.replicas.value;

async function devOnly(lines = '') {
  const world = await createWorld({ files: targets({ dev: 'apply' }, lines) });
  await world.nullstone.publish('nullstone/aws-network', '0.9.0', {
    'main.tf': 'variable "enable_vpc_endpoints" {}\n',
  });
  const review = (files, as = front(world)) => as.review(world.repo.openPullRequest({ files }));
  return Object.assign(world, { review });
}

describe('a plan by Nullstone', () => {
  test.each([
    ['a variable', REPLICAS, 'api', { variables: { replicas: { value: 3 } } }],
    ['a module with its new variable', WORKERS, 'api', { variables: { workers: { value: 2 } } }],
    ['a registry version', PIN, 'network', { sourceVersion: '0.9.0' }],
  ])('runs with %s, and leaves the workspace as it was', async (_, files, block, used) => {
    const world = await devOnly();
    const workspace = world.nullstone.workspace(block, 'dev');
    const before = JSON.stringify(workspace.effective);
    const { workspaces } = await world.review(files);
    expect(workspaces).toMatchObject([{ block, status: 'planned', plannedWith: 'nullstone', notes: [] }]);
    expect(world.nullstone.runs).toMatchObject([{ isApproved: false, config: used }]);
    expect(workspace.effective).toEqual(JSON.parse(before));
  });

  test.each([
    ['an environment variable', edited(DEV, 'debug', 'trace')],
    ['the capability postgres', edited(CONFIG, 'postgres: db', 'postgres: network')],
    ['cpu has no value in the workspace', edited(CONFIG, 'cpu: 256', 'cpu: 512')],
    ['payment_token is sensitive', edited(CONFIG, 'cpu: 256', '$&\n      payment_token: plum-orchard')],
  ])('is not made of a module alone when the change has more: %s', async (cause, files) => {
    const world = await devOnly();
    const { workspaces, exitCode } = await world.review({ ...addResource(), ...files });
    expect(workspaces).toMatchObject([
      { status: 'skipped', reason: expect.stringMatching(`${cause}.*plan_with: runner`) },
    ]);
    expect([
      exitCode,
      world.nullstone.traffic.matching(/^PUT|\/runs$/).filter(({ method }) => method !== 'GET'),
    ]).toEqual([0, []]);
  });

  test('of a branch that is behind asks for an update first, and is not held to the policy', async () => {
    const world = await devOnly('policy: { max_destroy: 0 }');
    const pull = world.repo.openPullRequest({ files: destroyResource() });
    world.repo.push('main', { [MAIN_TF]: `# Newer\n${EXAMPLE[MAIN_TF]}` });
    expect(await front(world).review(pull)).toMatchObject({
      exitCode: 0,
      workspaces: [{ behind: true, policyUnchecked: true }],
    });
    expect(ourComments(pull)[0].body).toMatch(/^### \S+ Update the branch/m);
  });

  test('says what it leaves out of config that is merged and not delivered', async () => {
    const world = await devOnly();
    world.repo.push('main', edited(DEV, 'debug', 'warn'));
    const [row] = (await world.review(addResource())).workspaces;
    expect(row).toMatchObject({
      inexact: true,
      notes: expect.arrayContaining([expect.stringContaining('environment variable LOG_LEVEL')]),
    });
  });

  test('is never made in the place of one on the runner', async () => {
    const world = await createWorld({ files: settingsWith('plan_with: runner') });
    const { workspaces } = await front(world).review(world.repo.openPullRequest({ files: addResource() }));
    expect(workspaces[0]).toMatchObject({
      status: 'skipped',
      reason: expect.stringContaining('pull_requests: action'),
    });
    expect([world.nullstone.runs, world.nullstone.traffic.matching(/^PUT/)]).toEqual([[], []]);
  });
});

describe('a borrowed variable', () => {
  test('is put back after a cancellation, and by the next start after an outage', async () => {
    const world = await devOnly();
    const action = front(world);
    void world.nullstone.pause('queued').reached.then(() => {
      world.nullstone.traffic.fail(/^PUT .*\/variables$/, { status: 403 });
      action.abort();
    });
    await world.review(REPLICAS, action);
    expect(replicasOf(world.dev)).toBe(3);
    expect(action.events).toContainEqual({
      type: 'warning',
      message: expect.stringContaining('Set replicas back to 1'),
    });
    await giveBackAbandoned(action.context);
    expect(replicasOf(world.dev)).toBe(1);
  });

  test('that someone else sets meanwhile stays theirs', async () => {
    const world = await devOnly();
    const action = front(world);
    void world.nullstone.pause('queued').reached.then(() => {
      world.nullstone.setVariables(world.dev, { replicas: 9 });
      action.abort();
    });
    await world.review(REPLICAS, action);
    expect(replicasOf(world.dev)).toBe(9);
  });

  test('stays when a merge delivers that very value meanwhile', async () => {
    const world = await devOnly();
    const queued = world.nullstone.pause('queued');
    const reviewing = world.review(REPLICAS);
    await queued.reached;
    const delivering = front(world).deliver(world.repo.push('main', REPLICAS));
    await world.nullstone.until(() =>
      world.nullstone.syncs.some(({ status }) => status !== 'calculating' && status !== 'queued'),
    );
    queued.release();
    await Promise.all([reviewing, delivering]);
    expect([replicasOf(world.dev), world.dev.applied?.variables.replicas]).toEqual([3, 3]);
  });

  test('is not taken for the value to put back by a review beside it', async () => {
    const world = await devOnly();
    await Promise.all([3, 4, 5].map((count) => world.review(edited(DEV, 'replicas: 1', `replicas: ${count}`))));
    expect(replicasOf(world.dev)).toBe(1);

    world.nullstone.setVariables(world.dev, { replicas: 7 });
    expect((await world.review(REPLICAS)).workspaces).toMatchObject([
      { status: 'skipped', reason: expect.stringContaining('neither applied nor') },
    ]);
  });
});
