import { Octokit, type OctokitOptions } from '@octokit/core';
import { paginateRest } from '@octokit/plugin-paginate-rest';
import { throttling, type ThrottlingOptions } from '@octokit/plugin-throttling';
import { baseUrlOf } from './address.js';
import { guardedFetch, type Fetch } from './guarded-fetch.js';
import { objectCache, type ObjectCache } from './object-cache.js';

export interface ServerOptions {
  /** `https://api.github.com`, or `https://<host>/api/v3`. */
  apiUrl: string;
  /** For a proxy. Default: the built-in one. */
  fetch?: Fetch;
  /** For one request, its answer included. Pauses between retries shrink with it. Default 30 s. */
  timeoutMs?: number;
  /** Holds git objects, and answers beside their ETags. Default: one of its own. */
  cache?: ObjectCache;
}

const Client = Octokit.plugin(paginateRest, throttling);

/** One set of credentials, which has a rate limit of its own. */
export interface Session {
  octokit: InstanceType<typeof Client>;
  /** The time before which a rate limit allows no request. */
  resumeAt: number;
  /** Replaces the token of a request that began at `sentAt` and was refused, where another token can be had. */
  renew?: (sentAt: number) => Promise<unknown>;
}

export const DEFAULT_TIMEOUT_MS = 30_000;
/** A longer rate limit is reported instead of waited out. */
export const LONGEST_WAIT_MS = 120_000;

const ignore = (): void => {};
/** Octokit would print to the console, with text that nobody has redacted. */
const SILENT = { debug: ignore, info: ignore, warn: ignore, error: ignore };
/** The plugin would space writes by one to three seconds, which a review of a few writes has no need of. */
const UNSPACED = { key: () => ({ schedule: ignore }) } as unknown as ThrottlingOptions['write'];

let opened = 0;

export function openSession(
  options: ServerOptions,
  credentials: Pick<OctokitOptions, 'auth' | 'authStrategy'>,
): Session {
  const { fetch: send = fetch, timeoutMs = DEFAULT_TIMEOUT_MS, cache = objectCache() } = options;
  const [baseUrl, id] = [baseUrlOf(options.apiUrl), `session-${++opened}`];
  /** A rate limit pauses every request of the session, not only the one that met it. */
  const onLimit = (seconds: number, _request: unknown, _octokit: unknown, retries: number): boolean => {
    session.resumeAt = Math.max(session.resumeAt, Date.now() + seconds * 1000);
    return seconds * 1000 <= LONGEST_WAIT_MS && retries === 0;
  };
  const octokit = new Client({
    ...credentials,
    baseUrl,
    userAgent: 'nullstone-gitops',
    log: SILENT,
    request: { fetch: guardedFetch({ baseUrl, fetch: send, timeoutMs, cache, owner: id }), log: SILENT },
    throttle: { id, write: UNSPACED, notifications: UNSPACED, onRateLimit: onLimit, onSecondaryRateLimit: onLimit },
  });
  octokit.hook.before('request', ({ headers }) => {
    Object.assign(headers, { accept: 'application/vnd.github+json', 'x-github-api-version': '2022-11-28' });
  });
  const session: Session = { octokit, resumeAt: 0 };
  return session;
}
