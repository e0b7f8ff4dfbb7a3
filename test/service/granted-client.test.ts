import { expect, test } from '@jest/globals';
import { grantedClient } from '../../service/granted-client.js';
import { createNullstone } from '../../src/nullstone/client.js';
import { createWorld } from '../support/world.js';

test('nothing that reads or changes a workspace reaches an environment outside the grant', async () => {
  const { nullstone, dev, production } = await createWorld();
  const grants = () => ({ hasTarget: (name: string) => name === 'primary/dev', hasModule: () => false });
  const whole = createNullstone({ address: nullstone.url, apiKey: nullstone.apiKey, org: 'acme' });
  const client = grantedClient(whole, grants, 'acme/shop');
  const ref = nullstone.ref(production);
  const [request, { signal }] = [{ commitSha: '', isApproved: true }, new AbortController()];
  const calls = [
    ...['changes', 'activity', 'runs', 'stateOutline'].map((method) => client[method](ref)),
    ...['startRun', 'queueRun'].map((method) => client[method](ref, request, signal)),
    client.deleteChange(ref, 1),
    client.setModuleVersion(ref, '0.1.0'),
    client.setVariables(ref, []),
    client.events(ref.stackId, ref.envId),
    client.intentWorkflows(ref.stackId, ref.envId),
    client.sync(ref.stackId, ref.envId, {}),
  ];
  const refusals = (await Promise.allSettled(calls)).map(({ reason }) => reason?.message);
  expect(refusals).toEqual(calls.map(() => expect.stringContaining('the target primary/production')));
  expect(nullstone.traffic.matching(/\/envs\/\d|\/runs/)).toEqual([]);
  expect(await client.runs(nullstone.ref(dev))).toEqual([]);
});
