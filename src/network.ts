import type { Agent, IncomingHttpHeaders, IncomingMessage } from 'node:http';
import type { Dispatcher } from 'undici';
import type WebSocket from 'ws';
import { UsageError } from './failure.js';
import { proxyFor, transportFor, tunnel, type Variables } from './proxy.js';

export { proxyFor, type Variables };

export interface PlainRequest {
  method: string;
  headers: Record<string, string>;
  body?: Uint8Array | string;
  signal: AbortSignal;
  /** A larger answer fails with the code `ERR_BUFFER_TOO_LARGE`. */
  maxBytes?: number;
  /** Called once there is a connection. Until then, the server cannot have seen the request. */
  onConnect(): void;
}

export interface PlainAnswer {
  status: number;
  headers: IncomingHttpHeaders;
  bytes: Buffer;
  readonly text: string;
}

/** The way out of this machine, as the proxy variables describe it. */
export interface Network {
  /** For libraries that take one. */
  fetch: typeof fetch;
  /** One request, without redirects. Starting `fetch` takes a short command more CPU time than all its requests. */
  request(url: URL, request: PlainRequest): Promise<PlainAnswer>;
  /** Starts a WebSocket handshake with an `http` or `https` address. Redirects are not followed. */
  connect(url: URL, headers: Record<string, string>): Promise<WebSocket>;
  /** How long one request to Nullstone may take. Pauses between retries shrink with it. */
  timeoutMs: number;
}

const DEFAULT_TIMEOUT_SECONDS = 30;
/** Below the idle limit of common servers, so that a connection is rarely reused just as it is closed. */
const IDLE_MS = 4000;

/** Reads `HTTPS_PROXY`, `HTTP_PROXY` and `NO_PROXY`, in either case, and `NULLSTONE_REQUEST_TIMEOUT`. */
export function createNetwork(env: Variables = {}): Network {
  const timeoutMs = requestTimeout(env.NULLSTONE_REQUEST_TIMEOUT);
  const dispatchers = new Map<string, Dispatcher>();
  const agents = new Map<string, Agent>();
  const agentFor = (url: URL): Agent => {
    const agent = agents.get(url.origin) ?? createAgent(url, proxyFor(url, env), timeoutMs);
    agents.set(url.origin, agent);
    return agent;
  };
  return {
    timeoutMs,
    async fetch(input, init) {
      const proxy = proxyFor(new URL(typeof input === 'object' && 'url' in input ? input.url : input), env);
      if (!proxy) return fetch(input, init);
      const undici = (await import('undici')).default;
      const dispatcher = dispatchers.get(proxy.href) ?? new undici.ProxyAgent(proxy.href);
      dispatchers.set(proxy.href, dispatcher);
      // A dispatcher works only with the fetch of its own version, whose types differ from the built-in one's in name.
      const proxied = undici.fetch as (input: unknown, init: unknown) => Promise<unknown>;
      return proxied(input, { ...init, dispatcher }) as Promise<Response>;
    },
    request: async (url, request) => send(url, request, agentFor(url)),
    async connect(url, headers) {
      // Unlike undici's, this WebSocket can drop a connection that has fallen silent.
      const { default: Socket } = await import('ws');
      return new Socket(url, { headers, handshakeTimeout: timeoutMs, agent: agentFor(url) });
    },
  };
}

function requestTimeout(value: string | undefined): number {
  const seconds = value ? Number(value) : DEFAULT_TIMEOUT_SECONDS;
  if (seconds > 0 && seconds <= 3600) return Math.ceil(seconds * 1000);
  throw new UsageError('NULLSTONE_REQUEST_TIMEOUT must be a number of seconds, above 0 and at most 3600.');
}

function createAgent(url: URL, proxy: URL | undefined, timeoutMs: number): Agent {
  const agent = new (transportFor(url).Agent)({ keepAlive: true, timeout: IDLE_MS });
  if (!proxy) return agent;
  return Object.assign(agent, {
    createConnection(_: unknown, done: (error: unknown, socket?: unknown) => void) {
      tunnel(proxy, url, timeoutMs).then((socket) => done(null, socket), done);
    },
  });
}

async function send(url: URL, request: PlainRequest, agent: Agent): Promise<PlainAnswer> {
  const { method, body, signal, maxBytes } = request;
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    const headers = { ...request.headers, 'accept-encoding': 'gzip' };
    const outgoing = transportFor(url).request(url, { method, headers, agent, signal }, resolve);
    outgoing.on('error', reject).on('socket', (socket) => {
      if (!socket.connecting) request.onConnect();
      else socket.once(url.protocol === 'https:' ? 'secureConnect' : 'connect', () => request.onConnect());
    });
    outgoing.end(body);
  });
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (maxBytes && size > maxBytes) throw Object.assign(new RangeError('too large'), { code: 'ERR_BUFFER_TOO_LARGE' });
    chunks.push(chunk);
  }
  const zipped = response.headers['content-encoding'] === 'gzip' && size > 0;
  const sent = Buffer.concat(chunks);
  const bytes = zipped ? (await import('node:zlib')).gunzipSync(sent, { maxOutputLength: maxBytes }) : sent;
  return {
    status: response.statusCode ?? 0,
    headers: response.headers,
    bytes,
    get text() {
      return bytes.toString();
    },
  };
}
