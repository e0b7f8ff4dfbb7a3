import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { afterEach } from '@jest/globals';
import { WebSocketServer, type WebSocket } from 'ws';
import { createNetwork } from '../../src/network.js';
import { createNullstone } from '../../src/nullstone/client.js';

export const KEY = 'key-0123456789abcdef';
export const WORKSPACE = { uid: 'w', stackId: 1, blockId: 2, envId: 3, stack: 's', block: 'b', env: 'e' };

const closers: (() => void)[] = [];
afterEach(() => closers.splice(0).forEach((close) => close()));

interface Script {
  /** Gives the JSON to answer with, or undefined when it has dealt with the response itself. */
  answer(line: string, response: ServerResponse, request: IncomingMessage): unknown;
  /** `count` starts at 1. */
  stream?(socket: WebSocket, count: number): void;
  timeout?: number;
}

/** A server that misbehaves in ways that the sandbox, which follows the protocol, has no switch for. */
export async function scripted({ answer, stream, timeout = 2 }: Script) {
  const seen: string[] = [];
  const server = createServer((request, response) => {
    const line = `${request.method} ${request.url}`;
    seen.push(line);
    const body = answer(line, response, request.resume());
    if (body !== undefined) response.end(JSON.stringify(body));
  });
  let count = 0;
  const sockets = stream && new WebSocketServer({ server }).on('connection', (socket) => stream(socket, ++count));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  closers.push(() => {
    sockets?.clients.forEach((socket) => socket.terminate());
    server.close().closeAllConnections();
  });
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const network = createNetwork({ NULLSTONE_REQUEST_TIMEOUT: String(timeout) });
  return { seen, address, nullstone: createNullstone({ address, apiKey: `${KEY}\r\n`, org: 'acme', network }) };
}
