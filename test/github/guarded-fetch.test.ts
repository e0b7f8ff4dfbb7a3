import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { gzipSync } from 'node:zlib';
import { afterAll, describe, expect, test } from '@jest/globals';
import { lightFetch } from '../../src/github/light-fetch.js';
import { connect } from '../../src/github/connection.js';
import { openSession } from '../../src/github/octokit.js';
import { createNetwork } from '../../src/network.js';

const server = createServer((request, response) => {
  const [path] = request.url!.split('?');
  const redirects = { '/renamed': '/zipped', '/loop': '/loop' };
  if (path in redirects) response.writeHead(307, { location: redirects[path] }).end();
  else if (path === '/page') response.end('<html>Sign in</html>');
  else if (path === '/empty') response.end();
  else if (path === '/first') response.writeHead(200, { link: '<http://127.0.0.1:9/zipped>; rel="next"' }).end('[1]');
  else if (path === '/cut') response.writeHead(200, { 'content-length': 99 }).write('[]', () => response.destroy());
  else
    response
      .writeHead(200, { 'content-encoding': 'gzip' })
      .end(gzipSync(JSON.stringify([request.method, request.headers.authorization])));
});
await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
afterAll(() => void server.close());

describe.each([
  ['the built-in fetch', undefined],
  ["the Action's", lightFetch(createNetwork(), {})],
])('with %s', (_, fetch) => {
  const options = { apiUrl: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, timeoutMs: 3000, fetch };
  const api = connect(options, async () => openSession(options, { auth: 't' }));

  test('a redirect within the server is followed, and a zipped answer read', async () => {
    expect(await api.send('POST /renamed', { body: 'text' })).toEqual(['POST', 'token t']);
  });

  test('a next page is asked of the same server, whatever its link says', async () => {
    expect(await api.all('GET /first', {})).toEqual([1, 'GET', 'token t']);
  });

  test.each([
    ['/loop', /redirect count exceeded|is not JSON/],
    ['/page', 'is not JSON'],
    ['/empty', 'is not JSON'],
    ['/cut', 'Cannot reach GitHub'],
  ])('%s is no success, and no empty list', async (path, message) => {
    await expect(api.send(`GET ${path}`, {})).rejects.toThrow(message);
    await expect(api.all(`GET ${path}`, {})).rejects.toThrow(message);
  });
});
