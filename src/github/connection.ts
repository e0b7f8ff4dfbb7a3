import { setTimeout as sleep } from 'node:timers/promises';
import type { PaginatingEndpoints } from '@octokit/plugin-paginate-rest';
import type { Endpoints, RequestParameters } from '@octokit/types';
import { RemoteError } from '../failure.js';
import { baseUrlOf } from './address.js';
import { explained, hasStatus, RateLimited } from './errors.js';
import { PAGE_SIZE } from './guarded-fetch.js';
import { DEFAULT_TIMEOUT_MS, LONGEST_WAIT_MS, type ServerOptions, type Session } from './octokit.js';

type Route = keyof Endpoints;
type ListRoute = Route & keyof PaginatingEndpoints;
type Parameters<R extends Route> = Omit<Endpoints[R]['parameters'], 'owner' | 'repo'>;
export type Data<R extends Route> = Endpoints[R]['response']['data'];
/** Octokit takes a list out of the object that wraps it, such as `check_runs`. */
export type Item<R extends ListRoute> = PaginatingEndpoints[R]['response']['data'] extends (infer T)[] ? T : never;

export interface Connection {
  /** Tries again after a transient failure, so the request must be harmless to repeat. */
  send<R extends Route>(route: R, parameters: Parameters<R>): Promise<Data<R>>;
  /** For a request that must not act twice: after a failure it is repeated only if `lookUp` finds no trace of it. */
  sendOnce<R extends Route, T>(
    route: R,
    parameters: Parameters<R>,
    lookUp: () => Promise<T | undefined>,
  ): Promise<Data<R> | T>;
  pages<R extends ListRoute>(route: R, parameters: Parameters<R>): AsyncGenerator<Item<R>[]>;
  /** The items of every page. */
  all<R extends ListRoute>(route: R, parameters: Parameters<R>): Promise<Item<R>[]>;
  graphql<T>(query: string): Promise<T | undefined>;
  /** Any other use of Octokit, repeated like `send`. */
  call<T>(call: Call<T>): Promise<T>;
}

type Call<T> = (octokit: Session['octokit']) => Promise<T>;

const ATTEMPTS = 4;

/**
 * Requests through Octokit, whose every way to fail is a `RemoteError`. `place` fills in the repository. Octokit's retry
 * plugin is not used, because it repeats a write without looking whether the first one arrived.
 */
export function connect(
  options: ServerOptions,
  currentSession: () => Promise<Session>,
  place: object = {},
): Connection {
  const firstPauseMs = (options.timeoutMs ?? DEFAULT_TIMEOUT_MS) / 60;
  const graphqlBase = baseUrlOf(options.apiUrl).replace(/\/v3$/, '');
  const filled = (route: string, parameters: object): RequestParameters =>
    route.includes('{repo}') ? { ...place, ...parameters } : { ...parameters };

  async function attempt<T>(session: Session, call: Call<T>): Promise<T> {
    const waitMs = session.resumeAt - Date.now();
    if (waitMs > LONGEST_WAIT_MS) throw new RateLimited(waitMs);
    if (waitMs > 0) await sleep(waitMs);
    try {
      return await call(session.octokit);
    } catch (cause) {
      const error = explained(cause, session.resumeAt);
      if (error instanceof RateLimited) session.resumeAt = Math.max(session.resumeAt, Date.now() + error.waitMs);
      throw error;
    }
  }

  async function persist<T>(call: Call<T>, lookUp?: () => Promise<T | undefined>): Promise<T> {
    const session = await currentSession();
    const sentAt = performance.now();
    let renewed = false;
    for (let tries = 1; ; tries++) {
      try {
        return await attempt(session, call);
      } catch (error) {
        if (hasStatus(error, 401) && session.renew && !renewed) {
          await attempt(session, () => session.renew!(sentAt));
          renewed = true;
          continue;
        }
        if (!(error instanceof RemoteError && error.transient)) throw error;
        if (!(error instanceof RateLimited)) {
          if (tries < ATTEMPTS) await sleep(firstPauseMs * 2 ** (tries - 1));
          const found = await lookUp?.();
          if (found !== undefined) return found;
        }
        if (tries >= ATTEMPTS) throw error;
      }
    }
  }

  const request =
    <T>(route: string, parameters: object): Call<T> =>
    async (octokit) =>
      (await octokit.request(route, filled(route, parameters))).data as T;

  async function* pages<R extends ListRoute>(route: R, parameters: Parameters<R>): AsyncGenerator<Item<R>[]> {
    const { octokit } = await currentSession();
    const list = octokit.paginate.iterator(route as string, { ...filled(route, parameters), per_page: PAGE_SIZE });
    const iterator = list[Symbol.asyncIterator]();
    // After a failure, the iterator asks for the same page again.
    for (let page; !(page = await persist(() => iterator.next())).done;) {
      // Octokit leaves a commit's combined status wrapped, though its types say otherwise.
      const data = page.value.data as Item<R>[] | { statuses: Item<R>[] };
      const items = Array.isArray(data) ? data : data.statuses;
      if (!Array.isArray(items)) throw new RemoteError(`GitHub's answer to ${route} is not a list. Try again later.`);
      yield items;
    }
  }

  return {
    pages,
    call: persist,
    send: (route, parameters) => persist(request(route, parameters)),
    sendOnce: (route, parameters, lookUp) => persist(request(route, parameters), lookUp),
    graphql: async <T>(query: string) =>
      (await persist(request<{ data?: T }>('POST /graphql', { query, baseUrl: graphqlBase }))).data,
    async all(route, parameters) {
      const items = [];
      for await (const page of pages(route, parameters)) items.push(...page);
      return items;
    },
  };
}
