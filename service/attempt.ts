import type { FastifyBaseLogger } from 'fastify';
import { EXIT, Failure, isOutage, messageOf, RemoteError } from '../src/failure.js';
import type { Journal } from '../src/flows/context.js';
import { RateLimited } from '../src/github/errors.js';
import type { Service } from './service.js';
import { patiently } from './store/patiently.js';
import type { Cause, Claim, Outcome } from './store/store.js';
import { describeTask, type Task } from './task.js';

const LONGEST_BACKOFF_MS = 600_000;
/** A job that fails this often after its outage seemed over has a lasting fault. */
const MOST_REVIVALS = 8;
/** A rate limit that lasts longer has a known end, and the wait for it costs no attempt. */
const SHORT_LIMIT_MS = 60_000;

/** One start of a job. */
export interface Attempt {
  service: Service;
  /** Counted from 1. */
  number: number;
  /** Aborts on a shutdown, or when the job's lease is lost. */
  signal: AbortSignal;
  /** Whether the job runs again if it throws a transient error now. */
  willRetry(): boolean;
  /** Outlasts a short outage of the store, and refuses a job that lost its lease. */
  journal: Journal;
  log: FastifyBaseLogger;
  enqueue(task: Task): Promise<void>;
}

export interface Report {
  note: string;
  failed?: boolean;
  cause?: Cause;
  /** It found nothing to do, so the list of jobs is better without it. */
  idle?: boolean;
  /** It has not begun, and starts again after this pause, which costs no attempt. */
  postponeMs?: number;
}

export interface Handler {
  run(task: Task, attempt: Attempt): Promise<Report>;
  /** Says on GitHub that the job failed before its flow could. */
  giveUp(task: Task, attempt: Attempt, cause: string, inOutage: boolean): Promise<void>;
}

/** Runs a claimed job once and decides what becomes of it. */
export async function runAttempt(
  service: Service,
  handler: Handler,
  { id, task, attempts }: Claim,
  { stopping, lost }: { stopping: AbortSignal; lost: AbortSignal },
): Promise<Outcome> {
  const { store, metrics } = service;
  const { maxAttempts, timings } = service.config;
  const log = service.log.child({
    job: id,
    repository: 'repository' in task ? task.repository : undefined,
    work: describeTask(task),
    attempt: attempts,
  });
  // Not AbortSignal.any, which on Node 20 keeps a trace of every job on the signal that outlives them.
  const ending = new AbortController();
  const { signal } = ending;
  const end = (): void => ending.abort(stopping.aborted ? stopping.reason : lost.reason);
  for (const source of [stopping, lost]) source.addEventListener('abort', end);
  if (stopping.aborted || lost.aborted) end();

  const stored = <T>(operation: () => Promise<T>): Promise<T> => patiently(operation, timings.lease, lost);
  const attempt: Attempt = {
    service,
    number: attempts,
    signal,
    willRetry: () => attempts < maxAttempts || signal.aborted,
    journal: {
      get: <T>(key: string) => stored(() => store.journal.get<T>(key)),
      set: (key, value) => stored(() => store.journal.set(key, value)),
      delete: (key) => stored(() => store.journal.delete(key)),
      keys: (prefix) => stored(() => store.journal.keys(prefix)),
    },
    log,
    enqueue: (next) => stored(() => store.enqueue(next)).then(() => service.wake()),
  };

  const kept = (cause?: Cause): Cause | undefined =>
    cause === 'outage' && (task.revived ?? 0) >= MOST_REVIVALS ? undefined : cause;
  const decide = async (): Promise<Outcome> => {
    try {
      signal.throwIfAborted();
      if (attempts > maxAttempts) {
        const cause = 'The service stopped without warning, or lost its database, during the last attempt.';
        throw new Failure(cause, EXIT.unavailable);
      }
      const { note, failed, cause, idle, postponeMs } = await handler.run(task, attempt);
      if (postponeMs) return { state: 'waiting', note, delayMs: postponeMs, handedBack: true };
      return { state: failed ? 'failed' : 'done', note: service.scrub(note), cause: kept(cause), forget: idle };
    } catch (error) {
      const note = service.scrub(messageOf(signal.aborted ? signal.reason : error));
      if (signal.aborted) return { state: 'waiting', note, delayMs: 0, handedBack: stopping.aborted };
      if (!(error instanceof Failure)) log.error({ stack: service.scrub((error as Error).stack ?? '') }, note);
      const limit = [error, (error as Error).cause].find((cause) => cause instanceof RateLimited);
      if (limit && limit.waitMs > SHORT_LIMIT_MS)
        return { state: 'waiting', note, delayMs: Math.ceil(limit.waitMs), handedBack: true };
      const lasting = error instanceof Failure && !(error instanceof RemoteError && error.transient);
      if (!lasting && attempt.willRetry()) {
        const longest = Math.min(timings.backoff * 2 ** (attempts - 1), LONGEST_BACKOFF_MS);
        return { state: 'waiting', note, delayMs: Math.round(longest * (1 - Math.random() / 4)) };
      }
      const cause = kept(isOutage(error) ? 'outage' : undefined);
      await handler.giveUp(task, attempt, note, cause !== undefined).catch((unreported: unknown) => {
        log.warn(`the failure could not be reported on GitHub: ${service.scrub(messageOf(unreported))}`);
      });
      return { state: 'failed', note, cause };
    }
  };

  log.debug('job started');
  const stopTimer = metrics.attemptSeconds.startTimer({ kind: task.kind });
  const outcome = await decide();
  stopping.removeEventListener('abort', end);
  stopTimer();
  const result = outcome.state !== 'waiting' ? outcome.state : stopping.aborted ? 'interrupted' : 'postponed';
  metrics.attempts.inc({ kind: task.kind, result });
  const idle = outcome.state === 'done' && outcome.forget;
  const level = ({ done: idle ? 'debug' : 'info', failed: 'error', waiting: 'warn' } as const)[outcome.state];
  log[level]({ result }, `job ${result}: ${outcome.note}`);
  return outcome;
}
