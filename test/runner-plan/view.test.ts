import { afterEach, expect, test } from '@jest/globals';
import { openView } from '../../src/runner-plan/view.js';

let view;
afterEach(() => view.close());

test('the view answers only a read that has its own token', async () => {
  const address = { stackId: 1, blockId: 2, envId: 3, stack: 'primary', block: 'api', env: 'dev' };
  const nullstone = { org: 'acme', readForProvider: async () => ({}) };
  view = await openView({ nullstone, address, uid: 'uid', config: { capabilities: [] }, neighbours: new Map() });
  const ask = async (method: string, token: string) =>
    (await fetch(`${view.address}/terraform/v2/ping`, { method, headers: { authorization: `Bearer ${token}` } }))
      .status;
  const asks = [ask('GET', view.token), ask('GET', 'another'), ask('POST', view.token), ask('DELETE', view.token)];
  expect(await Promise.all(asks)).toEqual([204, 401, 403, 403]);
});
