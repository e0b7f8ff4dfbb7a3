import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { connect, type AddressInfo, type Socket } from 'node:net';
import { afterAll, expect, test } from '@jest/globals';
import { WebSocketServer } from 'ws';
import { createNetwork } from '../src/network.js';
import { proxyFor } from '../src/proxy.js';

const sockets: Socket[] = [];
const servers: Server[] = [];
afterAll(() => {
  sockets.forEach((socket) => socket.destroy());
  servers.forEach((server) => server.close());
});

async function listen(server: Server) {
  servers.push(server.on('connection', (socket) => sockets.push(socket)));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return (server.address() as AddressInfo).port;
}

test('requests and WebSockets go through the proxy, with its password', async () => {
  const origin = createServer((_, response) => response.end('direct answer'));
  new WebSocketServer({ server: origin }).on('connection', (socket, { headers }) =>
    socket.send(`${headers.authorization}`),
  );
  const port = await listen(origin);
  const tunnels: unknown[] = [];
  const proxy = createServer().on('connect', ({ url, headers }, client) => {
    tunnels.push([url, atob(headers['proxy-authorization']!.slice(6))]);
    const upstream = connect(port, '127.0.0.1', () => client.write('HTTP/1.1 200 OK\r\n\r\n'));
    client
      .on('error', () => {})
      .pipe(upstream.on('error', () => {}))
      .pipe(client);
  });
  const network = createNetwork({ HTTP_PROXY: `http://me:p%40ss@127.0.0.1:${await listen(proxy)}` });
  const url = new URL(`http://127.0.0.1:${port}/`);

  expect(await (await network.fetch(url)).text()).toBe('direct answer');
  const plain = {
    method: 'GET',
    headers: { connection: 'close' },
    signal: new AbortController().signal,
    onConnect() {},
  };
  expect(await network.request(url, plain)).toMatchObject({ status: 200, text: 'direct answer' });
  const socket = await network.connect(url, { authorization: 'Bearer key' });
  expect(String((await once(socket, 'message'))[0])).toBe('Bearer key');
  socket.terminate();
  expect(tunnels).toEqual(Array(3).fill([url.host, 'me:p@ss']));
});

test.each([
  ['https://api.example.test', { HTTPS_PROXY: 'proxy.test:3128' }, 'http://proxy.test:3128/'],
  ['https://api.example.test', { https_proxy: 'http://a.test', HTTPS_PROXY: 'http://b.test' }, 'http://a.test/'],
  ['https://api.example.test', { HTTP_PROXY: 'http://a.test' }, undefined],
  ['https://api.example.test', { HTTPS_PROXY: 'a.test', NO_PROXY: 'other.test, .example.test' }, undefined],
  ['https://api.example.test', { HTTPS_PROXY: 'a.test', NO_PROXY: 'api.example.test:443' }, undefined],
  ['https://api.example.test', { HTTPS_PROXY: 'a.test', no_proxy: '*' }, undefined],
  ['https://api.example.test', { HTTPS_PROXY: 'a.test', NO_PROXY: 'ample.test,example.test:80,' }, 'http://a.test/'],
  ['http://[::1]:8080', { HTTP_PROXY: 'a.test', NO_PROXY: '::1' }, undefined],
])('the proxy for %s under %j is %s', (url, env, expected) => {
  expect(proxyFor(new URL(url), env)?.href).toBe(expected);
});

test('a bad variable is named, and its value is not', () => {
  const env = { HTTPS_PROXY: 'socks5://me:hunter2@a.test' };
  expect(() => proxyFor(new URL('https://example.test'), env)).toThrow(
    /^HTTPS_PROXY must be an http or https address.$/,
  );
  for (const value of ['soon', '0', '-1']) {
    expect(() => createNetwork({ NULLSTONE_REQUEST_TIMEOUT: value })).toThrow('NULLSTONE_REQUEST_TIMEOUT must be');
  }
});
