import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, RemoteError } from '../../src/failure.js';

const PAUSE_MS = 200;

/**
 * Repeats an operation on the store, which must be safe to repeat, through an outage of up to `limitMs`.
 * It is not started once `signal` has aborted. Its failure is a transient one.
 */
export async function patiently<T>(operation: () => Promise<T>, limitMs: number, signal?: AbortSignal): Promise<T> {
  const deadline = performance.now() + limitMs;
  for (;;) {
    try {
      signal?.throwIfAborted();
      return await operation();
    } catch (cause) {
      if (signal?.aborted || performance.now() > deadline) {
        throw new RemoteError(`The service cannot use its store (${messageOf(cause)}).`, undefined, { cause });
      }
      await sleep(PAUSE_MS);
    }
  }
}
