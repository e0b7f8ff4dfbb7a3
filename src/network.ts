import type { Duplex } from 'node:stream';
import type { Dispatcher } from 'undici';
import type WebSocket from 'ws';
import { UsageError } from './failure.js';

export type Variables = Readonly<Record<string, string | undefined>>;

/** The way out of this machine, as the proxy variables describe it. */
export interface Network {
  fetch: typeof fetch;
  /** Starts a WebSocket handshake with an `http` or `https` address. Redirects are not followed. */
  connect(url: URL, headers: Record<string, string>): Promise<WebSocket>;
  /** How long one request to Nullstone may take. Pauses between retries shrink with it. */
  timeoutMs: number;
}

const DEFAULT_TIMEOUT_SECONDS = 30;

/** Reads `HTTPS_PROXY`, `HTTP_PROXY` and `NO_PROXY`, in either case, and `NULLSTONE_REQUEST_TIMEOUT`. */
export function createNetwork(env: Variables = {}): Network {
  const timeoutMs = requestTimeout(env.NULLSTONE_REQUEST_TIMEOUT);
  const agents = new Map<string, Dispatcher>();
  return {
    timeoutMs,
    async fetch(input, init) {
      const proxy = proxyFor(new URL(typeof input === 'object' && 'url' in input ? input.url : input), env);
      if (!proxy) return fetch(input, init);
      const undici = (await import('undici')).default;
      const dispatcher = agents.get(proxy.href) ?? new undici.ProxyAgent(proxy.href);
      agents.set(proxy.href, dispatcher);
      // A dispatcher works only with the fetch of its own version, whose types differ from the built-in one's in name.
      return (undici.fetch as (input: unknown, init: unknown) => Promise<unknown>)(input, {
        ...init,
        dispatcher,
      }) as Promise<Response>;
    },
    async connect(url, headers) {
      const proxy = proxyFor(url, env);
      const [{ default: Socket }, socket] = await Promise.all([import('ws'), proxy && tunnel(proxy, url, timeoutMs)]);
      return new Socket(url, {
        headers,
        handshakeTimeout: timeoutMs,
        ...(socket && { createConnection: (() => socket) as never }),
      });
    },
  };
}

function requestTimeout(value: string | undefined): number {
  const seconds = value ? Number(value) : DEFAULT_TIMEOUT_SECONDS;
  if (seconds > 0 && seconds <= 3600) return Math.ceil(seconds * 1000);
  throw new UsageError('NULLSTONE_REQUEST_TIMEOUT must be a number of seconds, above 0 and at most 3600.');
}

/** The proxy that requests to `url` go through. */
export function proxyFor(url: URL, env: Variables): URL | undefined {
  const name = url.protocol === 'https:' ? 'https_proxy' : 'http_proxy';
  const address = env[name] || env[name.toUpperCase()];
  const exceptions = (env.no_proxy || env.NO_PROXY || '').toLowerCase().split(/[\s,]+/);
  if (!address || exceptions.some((entry) => isExcepted(url, entry))) return undefined;
  const full = address.includes('://') ? address : `http://${address}`;
  // The value may hold a password, so the message leaves it out.
  if (!/^https?:/i.test(full) || !URL.canParse(full)) {
    throw new UsageError(`${name.toUpperCase()} must be an http or https address.`);
  }
  return new URL(full);
}

function isExcepted(url: URL, entry: string): boolean {
  if (entry === '*') return true;
  const host = entry.replace(/^\*?\./, '');
  const names = [url.hostname, `${url.hostname}:${portOf(url)}`, url.hostname.replace(/^\[|\]$/g, '')];
  return host !== '' && names.some((name) => name === host || name.endsWith(`.${host}`));
}

function portOf(url: URL): string {
  return url.port || (url.protocol === 'https:' ? '443' : '80');
}

/** A connection to `url` through the proxy. undici's own WebSocket would do this, but cannot drop a silent connection. */
async function tunnel(proxy: URL, url: URL, timeoutMs: number): Promise<Duplex> {
  const { request } = proxy.protocol === 'https:' ? await import('node:https') : await import('node:http');
  const path = `${url.hostname}:${portOf(url)}`;
  const login = Buffer.from(decodeURIComponent(`${proxy.username}:${proxy.password}`)).toString('base64');
  const headers = { host: path, ...(proxy.username && { 'proxy-authorization': `Basic ${login}` }) };
  const socket = await new Promise<Duplex>((resolve, reject) => {
    const attempt = request(proxy.origin, { method: 'CONNECT', path, headers, agent: false });
    const timer = setTimeout(() => attempt.destroy(new Error('the proxy did not answer')), timeoutMs).unref();
    attempt.on('error', reject).on('connect', ({ statusCode }, opened) => {
      clearTimeout(timer);
      if (statusCode === 200) return resolve(opened);
      opened.destroy();
      reject(new Error(`the proxy answered ${statusCode}`));
    });
    attempt.end();
  });
  if (url.protocol !== 'https:') return socket;
  const [{ connect }, { isIP }] = await Promise.all([import('node:tls'), import('node:net')]);
  const host = url.hostname.replace(/^\[|\]$/g, '');
  return connect({ socket, host, servername: isIP(host) ? undefined : host });
}
