import { messageOf } from '../failure.js';
import { RequestError, UnknownOutcome } from './errors.js';
import type { Body, Http } from './http.js';
import { backoff, pause } from './waiting.js';

export interface Post<T> {
  /** Such as `the run`. */
  what: string;
  path: string;
  body: Body;
  /** The result in an answer; undefined when it holds none. */
  read(answer: unknown): T | undefined;
  /** What an unanswered request created; undefined for nothing, and `unsure` when that cannot be told. */
  look(): Promise<T | undefined | 'unsure'>;
  /** Whether doing it twice could change infrastructure twice. */
  applies: boolean;
  /** Prevents further attempts. One that is under way is seen through, so that its outcome is known. */
  signal?: AbortSignal;
}

const LOOKS = 4;

/** Sends a `POST` so that it takes effect once. Nullstone has no idempotency key, so a lost answer is looked for. */
export async function postOnce<T>(http: Http, post: Post<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    post.signal?.throwIfAborted();
    try {
      const result = post.read(await http.send('POST', post.path, post.body));
      if (result !== undefined) return result;
      throw new RequestError(`Nullstone's answer did not hold ${post.what}. Try again.`, undefined, 'unknown');
    } catch (error) {
      if (error instanceof RequestError && error.effect !== 'none') {
        const found = await lookRepeatedly(http, post);
        if (found !== undefined && found !== 'unsure') return found;
        if (post.applies && (found === 'unsure' || error.effect === 'pending')) {
          throw new UnknownOutcome(
            `Nullstone's answer was lost, so ${post.what} may have been created. It was not sent again: ` +
              `look in the dashboard before you retry. (${messageOf(error).replace(/\. [^.]*\.$/, '')})`,
            error.status,
          );
        }
      }
      await http.beforeRetry(error, attempt, post.signal);
    }
  }
}

async function lookRepeatedly<T>(http: Http, post: Post<T>): Promise<T | undefined | 'unsure'> {
  for (let look = 1; ; look++) {
    let found: T | undefined | 'unsure';
    try {
      found = await post.look();
    } catch (error) {
      if (error instanceof RequestError) return 'unsure';
      throw error;
    }
    if ((found !== undefined && found !== 'unsure') || look === LOOKS) return found;
    await pause(backoff(look + 1, http.timeoutMs));
  }
}
