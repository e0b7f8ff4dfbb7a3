import { once } from 'node:events';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { gzipSync } from 'node:zlib';
import { afterEach, expect, test } from '@jest/globals';
import { Header, type HeaderData } from 'tar/header';
import { createNullstone } from '../../src/nullstone/client.js';
import { registryOf } from '../../src/runner-plan/packages.js';
import { unpack } from '../../src/runner-plan/unpack.js';
import { createWorld } from '../support/world.js';

function tar(entries: HeaderData[]) {
  const blocks = entries.flatMap((entry) => {
    const block = Buffer.alloc(512);
    new Header({ type: 'File', size: 0, mode: 0o644, mtime: new Date(0), ...entry }).encode(block);
    return [block, Buffer.alloc(Math.min(Math.ceil((entry.size ?? 0) / 512), 4) * 512, 'x')];
  });
  return gzipSync(Buffer.concat([...blocks, Buffer.alloc(1024)]));
}

test('an archive gives its regular files, sorted, with the executable bit', async () => {
  const archive = tar([
    { path: './run.sh', size: 2, mode: 0o755 },
    { path: 'a/', type: 'Directory' },
    { path: 'a/main.tf' },
  ]);
  expect((await unpack(archive)).map(({ path, content, executable }) => [path, String(content), executable])).toEqual([
    ['a/main.tf', '', false],
    ['run.sh', 'xx', true],
  ]);
});

test.each([
  ['leads outside', () => tar([{ path: '../main.tf' }])],
  ['leads outside', () => tar([{ path: '/main.tf' }])],
  ['is a link', () => tar([{ path: 'main.tf', type: 'SymbolicLink', linkpath: '../other.tf' }])],
  ['more than 10,000 files', () => tar(Array.from({ length: 10_001 }, (_, index) => ({ path: `${index}.tf` })))],
  ['more than 100 MB', () => tar([{ path: 'big', size: 101 * 2 ** 20 }])],
  ['is damaged', () => tar([{ path: 'main.tf' }]).subarray(0, 30)],
  ['cannot be read', () => tar([{ path: 'cut.tf', size: 9000 }])],
  ['is not a gzipped tar', () => Buffer.from('PK')],
  ['is not a gzipped tar', () => gzipSync(tar([{ path: 'main.tf' }]))],
])('an archive is refused: %s', async (message, archive) => {
  await expect(unpack(archive())).rejects.toThrow(message);
});

test('a version is downloaded once, and refused when it does not match its checksum', async () => {
  const { nullstone } = await createWorld();
  const { packages } = registryOf(createNullstone({ address: nullstone.url, apiKey: nullstone.apiKey, org: 'acme' }));
  for (const constraint of ['latest', '0.1.0']) {
    const files = await (await packages('acme/api-service', constraint)).files();
    expect(files.map(({ path }) => path)).toContain('main.tf');
  }
  expect(nullstone.traffic.matching(/download$/)).toHaveLength(1);

  nullstone.versions('nullstone/aws-network')[0].files!.set('extra.tf', Buffer.from(''));
  await expect((await packages('nullstone/aws-network', 'latest')).files()).rejects.toThrow(
    'does not match its checksum',
  );
  await expect(packages('nullstone/aws-network', '9.9.9')).rejects.toThrow('has no nullstone/aws-network@9.9.9');
});

const servers: Server[] = [];
afterEach(() => servers.splice(0).forEach((server) => server.close().closeAllConnections()));

async function serve(listener: RequestListener) {
  const server = createServer(listener);
  servers.push(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

test("the key goes with a download only while it stays on the API's own origin", async () => {
  const keys: Record<string, string | undefined> = {};
  const storage = await serve(({ url, headers }, response) => {
    keys[url!] = headers.authorization;
    response.end('stored');
  });
  const address = await serve(({ url, headers }, response) => {
    keys[url === '/moved' ? url : 'first'] = headers.authorization;
    response
      .writeHead(302, { location: url === '/moved' ? `${storage}/archive` : url === '/loop' ? url : '/moved' })
      .end();
  });
  const client = createNullstone({ address, apiKey: 'the-key', org: 'acme' });
  expect(String(await client.downloadVersion('acme/api', '1.0.0'))).toBe('stored');
  expect(String(await client.downloadState({ id: '', url: `${storage}/state` }))).toBe('stored');
  expect(keys).toStrictEqual({
    first: 'Bearer the-key',
    '/moved': 'Bearer the-key',
    '/archive': undefined,
    '/state': undefined,
  });
  await expect(client.downloadState({ id: '', url: '/loop' })).rejects.toThrow('redirected more than 5 times');
});
