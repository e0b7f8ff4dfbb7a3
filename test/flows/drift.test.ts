import { expect, test } from '@jest/globals';
import { drift } from '../../src/flows/drift.js';
import { createWorld } from '../support/world.js';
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
