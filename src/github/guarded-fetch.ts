import { messageOf, RemoteError } from '../failure.js';
import type { ObjectCache } from './object-cache.js';

interface Request {
  method: string;
  headers: Record<string, string>;
  body?: string;
}

/** As much of a `Response` as Octokit reads. */
interface Reply {
  status: number;
  headers: Iterable<[string, string]>;
  text(): Promise<string>;
}

/** As much of `fetch` as is needed. */
export type Fetch = (url: string, request: Request & { signal: AbortSignal }) => Promise<Reply>;

export interface FetchOptions {
  baseUrl: string;
  fetch: Fetch;
  timeoutMs: number;
  /** Where answers are kept beside their ETags. */
  cache: ObjectCache;
  /** Keeps apart the answers that different credentials got. */
  owner: string;
}

interface Answer {
  status: number;
  headers: Record<string, string>;
  text: string;
}

export const PAGE_SIZE = 100;
/** What is addressed by a commit or object id never changes, and the history keeps it in a smaller form. */
const IMMUTABLE = /\/(git\/(blobs|trees|commits)|compare)\//;

/**
 * The `fetch` that Octokit is given. Octokit alone takes an answer that was cut off, or a proxy's sign-in page, for a
 * success without data. This also repeats a read with its ETag: GitHub does not count a 304 against the rate limit.
 */
export function guardedFetch(options: FetchOptions): (address: string, request: Request) => Promise<Reply> {
  const { baseUrl, cache, owner } = options;
  return async (address, request) => {
    const url = onServer(address, baseUrl);
    const key = request.method === 'GET' && !IMMUTABLE.test(url.pathname) ? `${owner} answer ${url.href}` : undefined;
    const known = key === undefined ? undefined : cache.peek<Answer>(key);
    const headers = { ...request.headers, ...(known && { 'if-none-match': known.headers.etag ?? '' }) };
    const answer = await wholeAnswer(options, url, { method: request.method, body: request.body, headers });
    if (known && answer.status === 304) return toReply(url, known);
    if (answer.status < 400 && answer.status !== 204) {
      const data = parseJson(answer.text);
      if (data === undefined || answer.status >= 300) {
        throw new RemoteError(
          `GitHub's answer to ${request.method} ${url.pathname} is not JSON. Check the address ${baseUrl}.`,
        );
      }
      const { etag, link = '' } = answer.headers;
      // A full last page keeps its ETag when another page comes to follow it.
      const mayGrow = Array.isArray(data) && data.length >= PAGE_SIZE && !link.includes('rel="next"');
      if (key && etag && !mayGrow) cache.set(key, { ...answer, headers: { etag, link } }, answer.text.length);
    }
    return toReply(url, answer);
  };
}

/** The address of a next page comes from an answer, and the token must go to no other server. */
function onServer(address: string, baseUrl: string): URL {
  const { pathname, search } = new URL(address);
  // A proxy in front of GitHub Enterprise Server may refuse the escaped slashes of a ref.
  const path = pathname.includes('/git/ref') ? pathname.replaceAll('%2F', '/') : pathname;
  return new URL(new URL(baseUrl).origin + path + search);
}

async function wholeAnswer({ baseUrl, fetch, timeoutMs }: FetchOptions, url: URL, request: Request): Promise<Answer> {
  const late = new AbortController();
  const timer = setTimeout(() => late.abort(), timeoutMs);
  try {
    const response = await fetch(url.href, { ...request, signal: late.signal });
    return { status: response.status, headers: Object.fromEntries(response.headers), text: await response.text() };
  } catch (error) {
    const cause = late.signal.aborted ? `no answer in ${timeoutMs / 1000} s` : causeOf(error);
    const message = `Cannot reach GitHub at ${baseUrl} (${cause}). Check the address and the network.`;
    throw new RemoteError(message, undefined, { cause: error });
  } finally {
    clearTimeout(timer);
  }
}

function toReply(url: URL, { status, headers, text }: Answer): Reply & { url: string } {
  const all = new Map(Object.entries({ ...headers, 'content-type': 'application/json' }));
  return { url: url.href, status, headers: all, text: async () => text };
}

/** `fetch` wraps the real error, and one that joins several addresses' errors has a code but no message. */
function causeOf(error: unknown): string {
  const cause = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
  return messageOf(cause) || String(cause.code);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
