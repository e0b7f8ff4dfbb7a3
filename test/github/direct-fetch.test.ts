import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { gzipSync } from 'node:zlib';
import { afterAll, expect, test } from '@jest/globals';
import { createTransport } from '../../src/github/transport.js';

const server = createServer((request, response) => {
  const redirects = { '/renamed': '/zipped', '/loop': '/loop', '/away': 'http://127.0.0.1:9/' };
  if (request.url! in redirects) response.writeHead(307, { location: redirects[request.url!] }).end();
  else if (request.url === '/page') response.end('<html>Sign in</html>');
  else if (request.url === '/cut')
    response.writeHead(200, { 'content-length': 99 }).write('[]', () => response.destroy());
  else
    response
      .writeHead(200, { 'content-encoding': 'gzip' })
      .end(gzipSync(JSON.stringify([request.method, request.headers.authorization])));
});
await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
afterAll(() => void server.close());
const send = createTransport({ apiUrl: `http://127.0.0.1:${(server.address() as AddressInfo).port}` });

test('a redirect within the server is followed, and a zipped answer read', async () => {
  expect((await send('POST /renamed', { body: 'text' }, 'token t')).data).toEqual(['POST', 'token t']);
});

test.each([
  ['/loop', 'answered 307'],
  ['/away', 'answered 307'],
  ['/page', 'is not JSON'],
  ['/cut', 'Cannot reach GitHub'],
])('%s is no success', async (path, message) => {
  await expect(send(`GET ${path}`, {}, 'token t')).rejects.toThrow(message);
});
