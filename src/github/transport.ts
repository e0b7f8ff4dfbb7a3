import { request } from '@octokit/request';
import { messageOf, RemoteError, UsageError } from '../failure.js';
import { directFetch } from './direct-fetch.js';

interface Reply {
  status: number;
  headers: { get(name: string): string | null };
  text(): Promise<string>;
}

/** As much of `fetch` as is needed. */
export type Fetch = (
  url: string,
  init: { method: string; headers: Record<string, string>; body?: string; signal: AbortSignal },
) => Promise<Reply>;

export interface TransportOptions {
  /** `https://api.github.com`, or `https://<host>/api/v3`. */
  apiUrl: string;
  /** For a proxy. Default: a direct connection. */
  fetch?: Fetch;
  /** For one request, its answer included. Pauses between retries shrink with it. Default 30 s. */
  timeoutMs?: number;
}

export interface Answer {
  data: unknown;
  /** Whether another page follows. */
  more: boolean;
}

/** A rate limit: GitHub did not act, and asks for a pause. */
export class RateLimited extends RemoteError {
  constructor(readonly waitMs: number) {
    super(`GitHub's rate limit is used up. Try again in ${Math.ceil(waitMs / 1000)} seconds.`, 429);
  }
}

export const DEFAULT_TIMEOUT_MS = 30_000;

const ADVICE: Record<number, string> = {
  401: 'Check the token, or the App id and key.',
  403: 'Check the permissions of the token or the App.',
  404: 'Check that it exists, and that the token or the App has access to it.',
};

export type Transport = (route: string, parameters: object, authorization: string | undefined) => Promise<Answer>;

/** Sends one request, once. Every way to fail is a `RemoteError`. */
export function createTransport({
  apiUrl,
  fetch = directFetch,
  timeoutMs = DEFAULT_TIMEOUT_MS,
}: TransportOptions): Transport {
  if (!/^https?:\/\/[^@]*$/.test(apiUrl) || !URL.canParse(apiUrl)) {
    throw new UsageError('GITHUB_API_URL must be an http or https address.');
  }
  const baseUrl = apiUrl.replace(/\/+$/, '');
  const headers = {
    accept: 'application/vnd.github+json',
    'user-agent': 'nullstone-gitops',
    'x-github-api-version': '2022-11-28',
  };

  return async (route, parameters, authorization) => {
    const { method, url, ...prepared } = request.endpoint(route, {
      ...parameters,
      baseUrl: route === 'POST /graphql' ? baseUrl.replace(/\/v3$/, '') : baseUrl,
      headers: { ...headers, ...(authorization && { authorization }) },
    });
    // A proxy in front of GitHub Enterprise Server may refuse the escaped slashes of a ref.
    const target = route.includes('/git/ref') ? url.replaceAll('%2F', '/') : url;
    const signal = AbortSignal.timeout(timeoutMs);
    const what = `${method} ${new URL(target).pathname}`;
    let response: Reply;
    let text: string;
    // Octokit's own sending is not used: it takes an answer that was cut short for a success without data.
    try {
      const init = {
        method,
        headers: prepared.headers as Record<string, string>,
        body: JSON.stringify(prepared.body),
        signal,
      };
      response = await fetch(target, init);
      text = await response.text();
    } catch (error) {
      const cause = signal.aborted ? `no answer in ${timeoutMs / 1000} s` : causeOf(error);
      throw new RemoteError(
        `Cannot reach GitHub at ${baseUrl} (${cause}). Check the address and the network.`,
        undefined,
        { cause: error },
      );
    }
    const data = parseJson(text);
    if (response.status >= 300) throw refusal(what, response, data);
    if (method !== 'GET' && response.status === 204) return { data: {}, more: false };
    if (data === undefined)
      throw new RemoteError(`GitHub's answer to ${what} is not JSON. Check the address ${baseUrl}.`);
    return { data, more: /rel="next"/.test(response.headers.get('link') ?? '') };
  };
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

function refusal(what: string, { status, headers }: Reply, data: unknown): RemoteError {
  const { message, errors } = (data ?? {}) as { message?: unknown; errors?: unknown };
  const reasons = [message, ...(Array.isArray(errors) ? errors.map(messageOf) : [])].filter(
    (part) => typeof part === 'string',
  );
  const reason = reasons.join(': ').replace(/\s+/g, ' ').slice(0, 300);
  if (status === 403 || status === 429) {
    const retryAfter = parseFloat(headers.get('retry-after') ?? '');
    if (retryAfter >= 0) return new RateLimited(retryAfter * 1000);
    if (headers.get('x-ratelimit-remaining') === '0') {
      return new RateLimited(Math.max(Number(headers.get('x-ratelimit-reset')) * 1000 - Date.now(), 0) + 1000);
    }
    if (status === 429 || /secondary rate/i.test(reason)) return new RateLimited(60_000);
  }
  const advice = ADVICE[status] ?? (status >= 500 ? 'Try again later.' : '');
  return new RemoteError(`GitHub answered ${status} to ${what}${reason && ` (${reason})`}. ${advice}`.trim(), status);
}
