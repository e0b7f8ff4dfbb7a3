import type { RequestError } from '@octokit/request-error';
import { Failure, RemoteError } from '../failure.js';

/** GitHub did not act, and asks for a pause. */
export class RateLimited extends RemoteError {
  constructor(readonly waitMs: number) {
    super(`GitHub's rate limit is used up. Try again in ${Math.ceil(waitMs / 1000)} seconds.`, 429);
  }
}

const ADVICE: Record<number, string> = {
  401: 'Check the token, or the App id and key.',
  403: 'Check the permissions of the token or the App.',
  404: 'Check that it exists, and that the token or the App has access to it.',
};

/** An error of Octokit's as one line with its cause and the next step. Any other error is given back as it is. */
export function explained(error: unknown, resumeAt = 0): unknown {
  if ((error as Error).name !== 'HttpError') return error;
  const { status, request, response, cause } = error as RequestError;
  if (!response) return cause instanceof Failure ? cause : error;

  if (status === 403 || status === 429) {
    // The throttling plugin has set `resumeAt` for the limits that it knows. A proxy's limit is not among them.
    const retryAfter = parseFloat(String(response.headers['retry-after']));
    if (retryAfter >= 0) return new RateLimited(retryAfter * 1000);
    if (resumeAt > Date.now()) return new RateLimited(resumeAt - Date.now());
    if (status === 429) return new RateLimited(60_000);
  }
  const reason = reasonOf(response.data);
  const needed = status === 403 && response.headers['x-accepted-github-permissions'];
  const advice = needed
    ? `The token or the App needs the permission ${permissionsIn(String(needed))}.`
    : (ADVICE[status] ?? (status >= 500 ? 'Try again later.' : ''));
  const what = `${request.method} ${new URL(request.url).pathname}`;
  return new RemoteError(`GitHub answered ${status} to ${what}${reason && ` (${reason})`}. ${advice}`.trim(), status);
}

/** A failed validation lists its errors as sentences, or as a field and a code. */
function reasonOf(data: unknown): string {
  const { message, errors } = (data ?? {}) as { message?: unknown; errors?: unknown };
  const details = (Array.isArray(errors) ? errors : []).map((detail: unknown) => {
    if (typeof detail !== 'object' || detail === null) return detail;
    const { message: text, resource, field, code } = detail as Record<string, unknown>;
    return text ?? [resource, field, code].filter((part) => typeof part === 'string').join(' ');
  });
  const parts = [message, ...details].filter((part) => typeof part === 'string' && part !== '');
  return parts.join(': ').replace(/\s+/g, ' ').slice(0, 300);
}

/** Turns `issues=write; pull_requests=write` into the words of a workflow file. */
function permissionsIn(header: string): string {
  const spelt = (permission: string): string => `"${permission.trim().replace('=', ': ').replaceAll('_', '-')}"`;
  return header
    .split(';')
    .map((set) => set.split(',').map(spelt).join(' and '))
    .join(' or ');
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
