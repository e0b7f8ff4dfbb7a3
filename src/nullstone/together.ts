/**
 * Lets callers that want the same thing share one read. Each gets the answer of a read that began after it asked, so
 * the answer is never older than a write which the caller has just made.
 */
export function readTogether<T>(): (key: string, read: () => Promise<T>) => Promise<T> {
  const running = new Map<string, Promise<T>>();
  const waiting = new Map<string, Promise<T>>();
  const start = (key: string, read: () => Promise<T>): Promise<T> => {
    waiting.delete(key);
    const answer = read().finally(() => running.delete(key));
    running.set(key, answer);
    return answer;
  };
  return (key, read) => {
    const next = waiting.get(key) ?? Promise.allSettled([running.get(key)]).then(() => start(key, read));
    waiting.set(key, next);
    return next;
  };
}
