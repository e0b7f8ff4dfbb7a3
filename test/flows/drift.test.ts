import { expect, test } from '@jest/globals';
import { drift } from '../../src/flows/drift.js';
import { createWorld, edited, MODULE } from '../support/world.js';
import { appliedRuns, front } from './fronts.js';

test('one issue opens with drift, stays open while a workspace is unknown, and closes when all are clean', async () => {
  const world = await createWorld();
  const check = () => drift(front(world).context);
  const states = () => world.repo.issues.map(({ state }) => state);
  expect((await check()).workspaces.map(({ plan }) => plan.summary.outcome)).toEqual(Array(6).fill('no-changes'));
  expect(states()).toEqual([]);

  world.nullstone.setVariables(world.production, { replicas: 9 });
  await check();
  expect(world.repo.issues).toMatchObject([{ state: 'open', body: expect.stringContaining('production') }]);

  world.nullstone.provision(world.production);
  world.nullstone.script({ log: 'Something that is no plan.\n' });
  await check();
  expect(states()).toEqual(['open']);

  await check();
  expect(states()).toEqual(['closed']);
  expect([appliedRuns(world), world.nullstone.traffic.matching(/^PUT|iac_syncs/)]).toEqual([[], []]);
});

test('a check of no workspace says so, and is not taken for a clean one', async () => {
  const world = await createWorld({ provisioned: false });
  expect((await drift(front(world).context)).warnings).toEqual([expect.stringContaining('nothing was checked')]);
  expect(world.github.traffic.matching(/issues/)).toEqual([]);
});

test('a new release that `latest` resolves to is planned, not skipped', async () => {
  const world = await createWorld();
  await world.nullstone.publish(MODULE, '0.2.0', { 'main.tf': 'resource "terraform_data" "only" {}\n' });
  const { workspaces } = await drift(front(world).context);
  expect(workspaces.find(({ block }) => block === 'api')).toMatchObject({ status: 'planned', version: '0.2.0' });
});

test('a target that cannot be checked fails the check, and does not hide the drift in another', async () => {
  const world = await createWorld({ files: edited('.github/nullstone-gitops.yml', 'env: dev', 'env: gone') });
  world.nullstone.setVariables(world.production, { replicas: 9 });
  const { error, exitCode, workspaces } = await drift(front(world).context);
  expect([error, exitCode > 0]).toEqual([expect.stringContaining('gone'), true]);
  expect(workspaces.filter(({ plan }) => plan.summary.outcome === 'changes')).toMatchObject([{ block: 'api' }]);
  expect(world.repo.issues).toMatchObject([{ state: 'open', body: expect.stringMatching(/gone[^]*production/) }]);
});
