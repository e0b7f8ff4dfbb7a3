import { setMaxListeners } from 'node:events';

const LONGEST_TIMER_MS = 2 ** 31 - 1;
const SLOWEST_POLL_MS = 5000;

/** Waits `ms`, or until one of the signals aborts. Never rejects. */
export function pause(ms: number, ...signals: (AbortSignal | undefined)[]): Promise<void> {
  return new Promise((resolve) => {
    if (signals.some((signal) => signal?.aborted)) return resolve();
    const finish = (): void => {
      clearTimeout(timer);
      for (const signal of signals) signal?.removeEventListener('abort', finish);
      resolve();
    };
    const timer = setTimeout(finish, Math.min(ms, LONGEST_TIMER_MS));
    for (const signal of signals.filter((each) => each !== undefined)) {
      // Every workspace of a flow waits on the same signal, and from the eleventh Node warns of a leak.
      setMaxListeners(Infinity, signal);
      signal.addEventListener('abort', finish);
    }
  });
}

/** The pause after the `attempt`th failure, counted from 1: about 0.25 s, doubling, and less under a short time-out. */
export function backoff(attempt: number, timeoutMs: number): number {
  const ceiling = Math.min(Math.min(250, timeoutMs / 50) * 2 ** (attempt - 1), timeoutMs / 2);
  return ceiling * (0.75 + Math.random() / 4);
}

/** The pause after the `count`th look at something that has not changed: short at first, since most waits are. */
export function pollDelay(count: number): number {
  return Math.min(25 * 2 ** count, SLOWEST_POLL_MS);
}

/** A signal that aborts with `parent`, after `ms`, or on `end()`, which must be called. */
export function deadline(ms: number, parent?: AbortSignal): { signal: AbortSignal; end(): void } {
  const controller = new AbortController();
  void pause(ms, parent, controller.signal).then(() => controller.abort());
  return { signal: controller.signal, end: () => controller.abort() };
}
