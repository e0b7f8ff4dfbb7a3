import type * as http from 'node:http';
import type { Duplex } from 'node:stream';
import { UsageError } from './failure.js';

export type Variables = Readonly<Record<string, string | undefined>>;

/** Importing these modules would also load everything behind their lazy exports. */
export function transportFor({ protocol }: URL): Pick<typeof http, 'Agent' | 'request'> {
  return protocol === 'https:' ? process.getBuiltinModule('node:https') : process.getBuiltinModule('node:http');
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

/** A connection to `url` through the proxy, which sees none of an `https` request. */
export async function tunnel(proxy: URL, url: URL, timeoutMs: number): Promise<Duplex> {
  const path = `${url.hostname}:${portOf(url)}`;
  const login = Buffer.from(decodeURIComponent(`${proxy.username}:${proxy.password}`)).toString('base64');
  const headers = { host: path, ...(proxy.username && { 'proxy-authorization': `Basic ${login}` }) };
  const socket = await new Promise<Duplex>((resolve, reject) => {
    const attempt = transportFor(proxy).request(proxy.origin, { method: 'CONNECT', path, headers, agent: false });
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
