import { createServer, type AddressInfo, type Socket } from 'node:net';
import { expect, test } from '@jest/globals';
import { BASE, CONFIG, SETTINGS, SHOP } from '../editing/shop.js';
import { startOrganization } from '../lint/organization.js';
import { tempDir, until } from '../support/process.js';
import { brief, startEditor } from './editor.js';

const labels = ({ items }) => items.map(({ label }) => label);

test("with a key it gains the registry's modules and Nullstone's checks, and only reads", async () => {
  const { sandbox } = await startOrganization();
  const root = tempDir({ [SETTINGS]: SHOP[SETTINGS] });
  const editor = await startEditor(root, { env: { NULLSTONE_ADDR: sandbox.url, NULLSTONE_API_KEY: sandbox.apiKey } });
  const app = 'version: "0.1"\napps:\n  api:\n    module: ';
  expect(await editor.ask('completion', CONFIG, `${app}‸`)).toEqual({ isIncomplete: true, items: [] });
  const complete = async (text: string, label: string) => {
    await editor.ask('completion', CONFIG, text);
    const position = await editor.append(CONFIG, '');
    await until(async () => labels(await editor.request('completion', CONFIG, { position })).includes(label), label);
  };
  await complete(`${app}‸`, 'acme/service');
  await complete(`${app}acme/service\n    vars:\n      cpu: 1\n      me‸`, 'memory');

  await editor.set(
    CONFIG,
    `${app}acme/service\n    connections: { network: gcp-vpc }\nblocks:\n  b: { module: acme/nope }\n`,
  );
  await editor.untilFound('connection-contract');
  expect(brief(editor.findings())).toEqual(['config.yml:5 connection-contract', 'config.yml:7 unknown-module']);

  const sent = sandbox.traffic.requests.length;
  await editor.append(CONFIG, '# No new question.\n');
  expect(await editor.checked(CONFIG)).toHaveLength(2);
  expect(sandbox.traffic.requests).toHaveLength(sent);
  expect(new Set(sandbox.traffic.requests.map(({ method }) => method))).toEqual(new Set(['GET']));
});

test('a registry that never answers holds up no request, and not the exit', async () => {
  const sockets: Socket[] = [];
  const silent = createServer((socket) => sockets.push(socket.on('error', () => {})));
  await new Promise<void>((resolve) => silent.listen(0, '127.0.0.1', resolve));
  try {
    const env = {
      NULLSTONE_ADDR: `http://127.0.0.1:${(silent.address() as AddressInfo).port}`,
      NULLSTONE_API_KEY: 'key',
      NULLSTONE_REQUEST_TIMEOUT: '600',
    };
    const editor = await startEditor(tempDir(SHOP), { env });
    await editor.set(CONFIG);
    await until(() => sockets.length > 0);
    const list = await editor.ask('completion', CONFIG, BASE.replace('level: info', 'lev‸: [a]'));
    expect([labels(list), list.isIncomplete]).toEqual([['level'], true]);
    expect(brief(await editor.checked(CONFIG))).toEqual(['config.yml:16 unknown-variable']);
    expect((await editor.quit()).code).toBe(0);
  } finally {
    sockets.forEach((socket) => socket.destroy());
    silent.close();
  }
});

test('a refused key is said once, and the offline checks go on', async () => {
  const { sandbox } = await startOrganization();
  const editor = await startEditor(tempDir(SHOP), {
    env: { NULLSTONE_ADDR: sandbox.url, NULLSTONE_API_KEY: 'wrong-key' },
  });
  await editor.set(CONFIG);
  await until(() => editor.messages.length > 0);
  await editor.replace(CONFIG, 'level', 'levl');
  expect(brief(await editor.checked(CONFIG))).toEqual(['config.yml:16 unknown-variable']);
  expect(editor.messages).toEqual([expect.stringMatching(/^Checking without Nullstone/)]);
  expect(editor.messages[0]).not.toContain('wrong-key');
});
