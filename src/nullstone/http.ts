import { createHmac } from 'node:crypto';
import type WebSocket from 'ws';
import { Failure, RemoteError, UsageError } from '../failure.js';
import type { Network } from '../network.js';
import { refusal, RequestError, unanswered } from './errors.js';
import { isPage, readPages } from './pages.js';
import { backoff, deadline, pause } from './waiting.js';
import { followDownload } from './redirects.js';

export interface Body {
  type: string;
  bytes: Uint8Array | string;
}

/** Requests to one Nullstone address. A path comes from `route`. */
export interface Http {
  readonly timeoutMs: number;
  /** One attempt. Gives the answer's JSON, or undefined for an empty answer. */
  send(method: string, path: string, body?: Body, signal?: AbortSignal): Promise<unknown>;
  /** Pauses before the attempt after the `attempt`th, or throws `error` when another is not worth making. */
  beforeRetry(error: unknown, attempt: number, signal?: AbortSignal): Promise<void>;
  /** A request that is safe to repeat, with retries. */
  repeat(method: 'GET' | 'PUT' | 'DELETE', path: string, body?: Body, signal?: AbortSignal): Promise<unknown>;
  /** Undefined where there is no such thing. */
  get<T extends object>(path: string, signal?: AbortSignal): Promise<T | undefined>;
  /** Undefined where there is no such list; empty for `null`. `enough` can end the reading of a paged one. */
  list<T>(path: string, signal?: AbortSignal, enough?: (newest: T[]) => boolean): Promise<T[] | undefined>;
  connect(path: string): Promise<WebSocket>;
  sign(text: string): string;
  /** One attempt, which follows redirects. Undefined where there is no such file. */
  download(url: URL, maxBytes: number, signal?: AbortSignal): Promise<Buffer | undefined>;
}

export const MAX_ATTEMPTS = 5;
/** For a server that hangs, or that has never answered: more would only delay the message. */
const FEW_ATTEMPTS = 3;
const MAX_RETRY_AFTER_MS = 60_000;
/** An upload gets another millisecond for each of these, which allows for 100 kB a second. */
const BYTES_PER_MS = 100;

/** A path whose interpolated parts are encoded. */
export function route(text: TemplateStringsArray, ...parts: (string | number)[]): string {
  const invalid = parts.find((part) => /^\.{0,2}$/.test(String(part)));
  // URLs resolve dot segments even when they are encoded.
  if (invalid !== undefined) throw new UsageError(`"${invalid}" is not a name that Nullstone can have.`);
  return String.raw({ raw: text }, ...parts.map(encodeURIComponent));
}

export function json(value: unknown): Body {
  return { type: 'application/json', bytes: JSON.stringify(value) };
}

export function createHttp(address: string, apiKey: string, network: Network): Http {
  const headers = { authorization: `Bearer ${apiKey}`, 'user-agent': 'nullstone-gitops' };
  const { timeoutMs } = network;
  let everAnswered = false;
  const unexpected = (path: string): string =>
    `${address} did not answer ${path} as Nullstone's API does. Check the address.`;

  const send: Http['send'] = async (method, path, body, signal) => {
    signal?.throwIfAborted();
    const limitMs = timeoutMs + Math.floor((body?.bytes.length ?? 0) / BYTES_PER_MS);
    const limit = deadline(limitMs, signal);
    let connected = false;
    const answer = await network
      .request(new URL(address + path), {
        method,
        headers: { ...headers, accept: 'application/json', ...(body && { 'content-type': body.type }) },
        body: body?.bytes,
        signal: limit.signal,
        onConnect: () => (connected = true),
      })
      .catch((error: unknown) => {
        signal?.throwIfAborted();
        if (error instanceof Failure) throw error;
        throw unanswered(address, error, { connected, timedOutAfterMs: limit.signal.aborted ? limitMs : undefined });
      })
      .finally(() => limit.end());
    const { status, text } = answer;
    everAnswered = true;
    const [bare = path] = path.split('?');
    if (status >= 300) throw refusal(`${method} ${bare}`, { ...answer, text: text.replaceAll(apiKey, '***') });
    if (method === 'PUT' || method === 'DELETE' || (method === 'POST' && text.trim() === '')) return undefined;
    try {
      return JSON.parse(text) as unknown;
    } catch {
      throw new RequestError(unexpected(bare), undefined, 'unknown');
    }
  };

  const beforeRetry: Http['beforeRetry'] = async (error, attempt, signal) => {
    if (!(error instanceof RequestError) || !error.transient) throw error;
    const attempts = error.effect === 'pending' || !everAnswered ? FEW_ATTEMPTS : MAX_ATTEMPTS;
    if (attempt >= attempts || (error.retryAfterMs ?? 0) > MAX_RETRY_AFTER_MS) throw error;
    await pause(Math.max(error.retryAfterMs ?? 0, backoff(attempt, timeoutMs)), signal);
    signal?.throwIfAborted();
  };

  const repeat: Http['repeat'] = async (method, path, body, signal) => {
    for (let attempt = 1; ; attempt++) {
      try {
        return await send(method, path, body, signal);
      } catch (error) {
        if (method !== 'PUT' && error instanceof RequestError && error.status === 404) return undefined;
        await beforeRetry(error, attempt, signal);
      }
    }
  };

  return {
    timeoutMs,
    send,
    beforeRetry,
    repeat,
    async get<T>(path: string, signal?: AbortSignal) {
      const found = (await repeat('GET', path, undefined, signal)) ?? undefined;
      if (found === undefined || (typeof found === 'object' && !Array.isArray(found))) return found as T | undefined;
      throw new RemoteError(unexpected(path), 200);
    },
    async list<T>(path: string, signal?: AbortSignal, enough?: (newest: T[]) => boolean) {
      const found = await repeat('GET', path, undefined, signal);
      if (found === undefined || Array.isArray(found)) return found as T[] | undefined;
      if (found === null) return [];
      const page = (number: number): Promise<unknown> =>
        repeat('GET', `${path}${path.includes('?') ? '&' : '?'}page=${number}`, undefined, signal);
      if (isPage<T>(found)) return readPages(found, page, enough);
      throw new RemoteError(unexpected(path), 200);
    },
    sign: (text) => createHmac('sha256', apiKey).update(`nullstone-gitops\n${text}`).digest('base64url'),
    connect: (path) => network.connect(new URL(address + path), headers),
    download: (...file) => followDownload({ address, apiKey, network }, ...file),
  };
}
