import { WebSocket } from 'ws';
import type { NullstoneSandbox } from '../../sandbox/nullstone/server.js';
import type { Workspace } from '../../sandbox/nullstone/model.js';

/** Plain HTTP and WebSockets to the stand-in, without the product's client in between. */
export function apiOf(nullstone: NullstoneSandbox) {
  const base = `${nullstone.url}/orgs/acme`;
  const authorization = `Bearer ${nullstone.apiKey}`;
  async function call(method: string, path: string, body?: unknown) {
    const json = body !== undefined && !(body instanceof FormData);
    const headers = { authorization, ...(json && { 'content-type': 'application/json' }) };
    const response = await fetch(base + path, { method, headers, body: json ? JSON.stringify(body) : body });
    const text = await response.text();
    return { status: response.status, headers: response.headers, body: /^[[{n]/.test(text) ? JSON.parse(text) : text };
  }
  function watch(path: string) {
    const socket = new WebSocket((base + path).replace('http', 'ws'), { headers: { authorization } });
    const messages: string[] = [];
    socket.on('message', (data) => messages.push(String(data))).on('error', () => {});
    const parsed = () => messages.filter((message) => message !== 'ping').map((message) => JSON.parse(message));
    const text = () =>
      parsed()
        .map(({ type, content }) => (type === 'error' ? '' : content))
        .join('');
    return { socket, messages, parsed, text, closed: new Promise((resolve) => socket.on('close', resolve)) };
  }
  return { call, watch, get: async (path: string) => (await call('GET', path)).body };
}

export function pathsOf({ uid, block, env }: Workspace) {
  const stack = `/stacks/${env.stack.id}`;
  return {
    stack,
    env: `${stack}/envs/${env.id}`,
    workspace: `${stack}/blocks/${block.id}/envs/${env.id}`,
    runs: `${stack}/workspaces/${uid}/runs`,
  };
}

/** Publishes the workspace's present package with some files replaced. */
export function publishWith(nullstone: NullstoneSandbox, version: string, files: Record<string, string>) {
  const [first] = nullstone.versions('acme/api-service');
  const named = Object.entries(files).map(([path, text]) => [path.replace('modules/api/', ''), text]);
  return nullstone.publish('acme/api-service', version, Object.fromEntries([...first.files!, ...named]));
}
