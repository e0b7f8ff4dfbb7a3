import { messageOf, RemoteError } from '../failure.js';
import type { PlainAnswer } from '../network.js';

/** One attempt at a request failed. */
export class RequestError extends RemoteError {
  constructor(
    message: string,
    status: number | undefined,
    /** `none`: the server did nothing. `unknown`: it may have acted. `pending`: it may still be about to. */
    readonly effect: 'none' | 'unknown' | 'pending',
    readonly retryAfterMs?: number,
  ) {
    super(message, status);
  }
}

/** A run or sync was asked for and may exist. Asking again could apply twice. */
export class UnknownOutcome extends RemoteError {}

const MAX_DETAIL = 600;

/** The error for a request that got no answer. */
export function unanswered(
  address: string,
  error: unknown,
  { connected, timedOutAfterMs }: { connected: boolean; timedOutAfterMs?: number },
): RequestError {
  // The error for a host with several addresses has only a code.
  const said = messageOf(error) || String((error as NodeJS.ErrnoException).code);
  const cause = timedOutAfterMs ? `no answer in ${timedOutAfterMs / 1000} s` : oneLine(said);
  return new RequestError(
    `Cannot reach Nullstone at ${address} (${cause}). Check the address and the network, then try again.`,
    undefined,
    !connected ? 'none' : timedOutAfterMs ? 'pending' : 'unknown',
  );
}

/** The error for an answer that is no success. `request` is its method and path. */
export function refusal(request: string, { status, headers, text }: PlainAnswer): RequestError {
  const { detail, type } = problemOf(text);
  const id = headers['x-request-id']?.toString();
  const facts = oneLine(`${status}${detail && `: ${detail}`}${id ? `; request ${id}` : ''}`);
  const what = status === 401 ? 'the API key' : request;
  const verb = status >= 500 ? 'failed on' : 'refused';
  return new RequestError(
    `Nullstone ${verb} ${what} (${facts}). ${nextStep(status, type)}`.trim(),
    status,
    status === 504 ? 'pending' : status >= 500 ? 'unknown' : 'none',
    retryAfter(headers['retry-after']),
  );
}

function nextStep(status: number, type: unknown): string {
  if (status < 400) return 'Redirects are not followed: set the address to that of the API itself.';
  if (status === 401) return 'Check NULLSTONE_API_KEY, or the key of the profile.';
  if (type === 'problems/manual-iac-sync-disabled') return 'This environment takes syncs from automation only.';
  if (status === 403) return "Check the organization's name and what the key's user may do there.";
  return status === 429 || status >= 500 ? 'Try again later.' : '';
}

function problemOf(body: string): { detail: string; type?: unknown } {
  try {
    const problem = JSON.parse(body) as Record<string, unknown>;
    const fields = [problem.details, problem.validation_errors]
      .flatMap((map) => (typeof map === 'object' && map !== null ? Object.entries(map) : []))
      .map(([field, said]) => `${field}: ${[said].flat().join(', ')}`);
    const parts = [problem.message || problem.title, ...fields].filter((part) => typeof part === 'string' && part);
    return { detail: parts.join('; '), type: problem.type };
  } catch {
    // A gateway's HTML page says no more than its status.
    return { detail: '' };
  }
}

function retryAfter(header: string | undefined): number | undefined {
  if (!header) return undefined;
  const ms = /^[\d.]+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return Number.isNaN(ms) ? undefined : Math.max(0, ms);
}

function oneLine(text: string): string {
  const line = text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  return line.length > MAX_DETAIL ? `${line.slice(0, MAX_DETAIL)}...` : line;
}
