import { setTimeout as sleep } from 'node:timers/promises';
import type { Endpoints } from '@octokit/types';
import pLimit from 'p-limit';
import { RemoteError } from '../failure.js';
import { createTransport, DEFAULT_TIMEOUT_MS, RateLimited, type Answer, type TransportOptions } from './transport.js';

type Route = keyof Endpoints;
type Parameters<R extends Route> = Omit<Endpoints[R]['parameters'], 'owner' | 'repo'>;
export type Data<R extends Route> = Endpoints[R]['response']['data'];

export interface Authorizer {
  /** The Authorization header. */
  header(): Promise<string | undefined>;
  /** Forgets a header that GitHub refused. False when no other can be had. */
  renew?(refused: string | undefined): boolean;
}

export interface Connection {
  /** Tries again after a transient failure, so the request must be harmless to repeat. */
  send<R extends Route>(route: R, parameters: Parameters<R>): Promise<Data<R>>;
  /** For a request that must not act twice: after a failure it is repeated only if `lookUp` finds no trace of it. */
  sendOnce<R extends Route, T>(
    route: R,
    parameters: Parameters<R>,
    lookUp: () => Promise<T | undefined>,
  ): Promise<Data<R> | T>;
  pages<R extends Route>(route: R, parameters: Parameters<R>): AsyncGenerator<Data<R>>;
  all<R extends Route>(route: R, parameters: Parameters<R>): Promise<Data<R>[]>;
  graphql<T>(query: string): Promise<T | undefined>;
}

const ATTEMPTS = 4;
/** GitHub allows 100 at once, over all that share the credentials. */
const CONCURRENT_REQUESTS = 16;
/** A longer rate limit is reported instead of waited out. */
const LONGEST_WAIT_MS = 120_000;

/** Requests under one identity. `defaults` fills in parameters, such as the repository. */
export function connect(options: TransportOptions, authorizer: Authorizer, defaults: object = {}): Connection {
  const transport = createTransport(options);
  const limit = pLimit(CONCURRENT_REQUESTS);
  const firstPauseMs = (options.timeoutMs ?? DEFAULT_TIMEOUT_MS) / 60;
  // Writes are not spaced out. Instead a rate limit pauses every request, not only the one that met it.
  let resumeAt = 0;

  async function attempt(route: string, parameters: object, header: string | undefined): Promise<Answer> {
    const waitMs = resumeAt - Date.now();
    if (waitMs > LONGEST_WAIT_MS) throw new RateLimited(waitMs);
    if (waitMs > 0) await sleep(waitMs);
    const filled = route.includes('{repo}') ? { ...defaults, ...parameters } : parameters;
    try {
      return await transport(route, filled, header);
    } catch (error) {
      if (error instanceof RateLimited) resumeAt = Math.max(resumeAt, Date.now() + error.waitMs);
      if (!hasStatus(error, 401) || !authorizer.renew?.(header)) throw error;
      return transport(route, filled, await authorizer.header());
    }
  }

  async function persist(route: string, parameters: object, lookUp?: () => Promise<unknown>): Promise<Answer> {
    for (let tries = 1; ; tries++) {
      const header = await authorizer.header();
      try {
        return await limit(attempt, route, parameters, header);
      } catch (error) {
        if (!(error instanceof RemoteError && error.transient)) throw error;
        if (!(error instanceof RateLimited)) {
          if (tries < ATTEMPTS) await sleep(firstPauseMs * 2 ** (tries - 1));
          const data = await lookUp?.();
          if (data !== undefined) return { data, more: false };
        }
        if (tries === ATTEMPTS) throw error;
      }
    }
  }

  async function* pages<R extends Route>(route: R, parameters: Parameters<R>): AsyncGenerator<Data<R>> {
    for (let page = 1, more = true; more; page++) {
      const answer = await persist(route, { ...parameters, per_page: 100, page });
      more = answer.more;
      yield answer.data as Data<R>;
    }
  }

  return {
    pages,
    send: async (route, parameters) => (await persist(route, parameters)).data,
    sendOnce: async (route, parameters, lookUp) => (await persist(route, parameters, lookUp)).data,
    graphql: async <T>(query: string) => ((await persist('POST /graphql', { query })).data as { data?: T }).data,
    async all(route, parameters) {
      const collected = [];
      for await (const page of pages(route, parameters)) collected.push(page);
      return collected;
    },
  };
}

export function hasStatus(error: unknown, ...statuses: number[]): boolean {
  return error instanceof RemoteError && statuses.includes(error.status ?? 0);
}

/** Undefined for a 404, and for the other statuses with which this route says "no such thing". */
export async function unlessAbsent<T>(answer: Promise<T>, ...statuses: number[]): Promise<T | undefined> {
  try {
    return await answer;
  } catch (error) {
    if (hasStatus(error, 404, ...statuses)) return undefined;
    throw error;
  }
}
