import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { stringifyExact } from '../exact-json.js';
import { viewRoutes, type Answer, type Visible } from './view-routes.js';

/** A read-only stand-in for Nullstone's API on loopback, which Nullstone's Terraform provider talks to during one plan. */
export interface View {
  address: string;
  /** Made for this view, and worth nothing anywhere else. */
  token: string;
  /** What kept the view from answering, where Nullstone itself failed. The provider would only warn of it. */
  failures: unknown[];
  close(): Promise<void>;
}

export async function openView(visible: Visible): Promise<View> {
  const token = `view-${randomBytes(24).toString('hex')}`;
  const failures: unknown[] = [];
  let routes = new Map<string, Answer>();

  async function answer({ method, url = '', headers }: IncomingMessage): Promise<[number, object?]> {
    if (headers.authorization !== `Bearer ${token}`) return refusal(401, 'The token is not the one of this plan.');
    if (method !== 'GET' && method !== 'HEAD') return refusal(403, 'A plan on the runner cannot write to Nullstone.');
    const path = decoded(url.replace(/\?.*/s, ''));
    if (path === '/terraform/v2/ping') return [204];
    const route = routes.get(path);
    if (!route)
      return refusal(403, 'A plan on the runner can read only its own workspace and the outputs of its connections.');
    try {
      const body = await route();
      return body ? [200, body] : refusal(404, 'It does not exist.');
    } catch (error) {
      failures.push(error);
      // The provider would retry a status from 500 up, and the client behind this one already has.
      return refusal(424, 'Nullstone could not be read.');
    }
  }

  const server = createServer((request, response) => {
    void answer(request).then(([status, body]) => {
      response.writeHead(status, { 'content-type': 'application/json' }).end(body && stringifyExact(body));
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  routes = viewRoutes(visible, address);
  return {
    address,
    token,
    failures,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

function refusal(status: number, message: string): [number, object] {
  return [status, { title: 'Refused', type: 'problems/runner-view', message }];
}

function decoded(path: string): string {
  try {
    return decodeURI(path);
  } catch {
    return '';
  }
}
