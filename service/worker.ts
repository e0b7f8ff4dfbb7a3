import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, RemoteError } from '../src/failure.js';
import { localLock } from '../src/flows/local-state.js';
import { runAttempt, type Handler } from './attempt.js';
import type { Service } from './service.js';
import { patiently } from './store/patiently.js';
import type { Claim } from './store/store.js';
import { keyOf } from './task.js';

// A job mostly waits on a run or on checks. Only its busy start takes one of these few places, so that a burst of
// webhooks is paced and spread over the replicas, and slow jobs hold up nothing.
const STARTING_PLACES = 8;
const STARTING_MS = 2000;
const PAUSE_MS = 20;
// In a flood of webhooks the answers come first: GitHub does not send one twice, while a stored job can wait.
const FLOOD = { perSecond: 50, pauseMs: 500, places: 2 };
// A job is stopped this far into an unrenewed lease, which leaves it time to end before another replica takes it.
const SAFE_PART_OF_LEASE = 0.75;

export interface Worker {
  wake: Service['wake'];
  /** Resolves once every running job is handed back. `stopping` must have aborted. */
  drained(): Promise<void>;
}

interface Running {
  claim: Claim;
  startedAt: number;
  lost: AbortController;
  fence?: NodeJS.Timeout;
  ended?: Promise<void>;
}

/** Claims jobs and runs them side by side until `stopping` aborts. */
export function startWorker(service: Service, handler: Handler, stopping: AbortSignal): Worker {
  const { store, log } = service;
  const { timings, maxJobs, databaseUrl } = service.config;
  const running = new Set<Running>();
  // A job that lost its lease may still be ending when this process claims its key again.
  const turnOf = localLock();

  const lose = (job: Running): void => job.lost.abort(new RemoteError('The job lost its lease in the store.'));
  const extend = (job: Running, from: number): void => {
    clearTimeout(job.fence);
    if (!databaseUrl || !running.has(job)) return;
    job.fence = setTimeout(lose, from + timings.lease * SAFE_PART_OF_LEASE - performance.now(), job);
  };

  const run = async ({ claim, lost }: Running): Promise<void> => {
    const endTurn = await turnOf(keyOf(claim.task), new AbortController().signal);
    try {
      const outcome = await runAttempt(service, handler, claim, { stopping, lost: lost.signal });
      const settle = (): Promise<void> => store.settle(claim, outcome);
      await patiently(settle, timings.lease).catch((error: unknown) => {
        if (databaseUrl) throw error;
        // Without a lease, nothing but a restart would take over a job whose end was not recorded.
        return patiently(settle, Infinity, stopping);
      });
    } catch (error) {
      log.error({ job: claim.id }, `${service.scrub(messageOf(error))} The job will run again.`);
    } finally {
      await endTurn();
    }
  };

  let failing = false;
  const claimDue = async (most: number): Promise<void> => {
    const startedAt = performance.now();
    const starting = [...running].filter((job) => startedAt - job.startedAt < STARTING_MS).length;
    const room = Math.min(most, STARTING_PLACES - starting, maxJobs - running.size);
    if (room <= 0) return;
    for (const claim of await store.claim(room)) {
      const job: Running = { claim, startedAt, lost: new AbortController() };
      running.add(job);
      extend(job, startedAt);
      job.ended = run(job).finally(() => {
        running.delete(job);
        clearTimeout(job.fence);
        wake();
      });
    }
    if (failing) log.info('the store is back');
    failing = false;
  };
  const report = (error: unknown): void => {
    if (!failing) log.error(`the store cannot be reached: ${service.scrub(messageOf(error))}`);
    failing = true;
  };

  let woken = false;
  let endPause = (): void => {};
  let arrivals: number[] = [];
  const flooded = (): boolean => {
    const since = performance.now() - FLOOD.pauseMs;
    arrivals = arrivals.filter((time) => time > since);
    return arrivals.length > (FLOOD.perSecond * FLOOD.pauseMs) / 1000;
  };
  const wake: Worker['wake'] = (cause) => {
    if (cause === 'webhook') arrivals.push(performance.now());
    woken = true;
    endPause();
  };
  const claiming = (async () => {
    while (!stopping.aborted) {
      woken = false;
      const flood = flooded();
      await claimDue(flood ? FLOOD.places : STARTING_PLACES).catch(report);
      await sleep(flood ? FLOOD.pauseMs : PAUSE_MS);
      if (woken || flood) continue;
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, timings.poll);
        endPause = () => resolve(clearTimeout(timer));
      });
    }
  })();
  stopping.addEventListener('abort', () => wake());

  const renew = async (): Promise<void> => {
    const from = performance.now();
    const jobs = [...running].filter((job) => !job.lost.signal.aborted);
    if (jobs.length === 0) return;
    const gone = await store.renew(jobs.map((job) => job.claim));
    for (const job of jobs) {
      if (gone.includes(job.claim)) lose(job);
      else extend(job, from);
    }
  };
  const heartbeat = setInterval(() => void renew().catch(report), timings.heartbeat).unref();

  return {
    wake,
    async drained() {
      await claiming;
      await Promise.all([...running].map(async (job) => job.ended));
      clearInterval(heartbeat);
    },
  };
}
