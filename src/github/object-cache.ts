/** Holds git objects, and answers that an ETag can confirm. The least recently used goes first. */
export interface ObjectCache {
  /** Loads `key` once, however many ask at the same time. A failure or an absence is not kept. */
  get<T>(key: string, load: () => Promise<T | undefined>, bytes: (value: T) => number): Promise<T | undefined>;
  peek<T>(key: string): T | undefined;
  set(key: string, value: unknown, bytes: number): void;
}

const BYTES_PER_KEY = 200;

/** Clients that are given the same cache share its bound. */
export function objectCache(maxBytes = 32 * 2 ** 20): ObjectCache {
  const values = new Map<string, { value: unknown; bytes: number }>();
  const loading = new Map<string, Promise<unknown>>();
  let total = 0;
  const drop = (key: string): void => {
    const held = values.get(key);
    if (held) total -= held.bytes + BYTES_PER_KEY;
    values.delete(key);
  };
  const set: ObjectCache['set'] = (key, value, bytes) => {
    drop(key);
    if (bytes > maxBytes / 2) return;
    values.set(key, { value, bytes });
    total += bytes + BYTES_PER_KEY;
    for (const oldest of values.keys()) {
      if (total <= maxBytes) break;
      drop(oldest);
    }
  };
  const peek = <T>(key: string): T | undefined => {
    const held = values.get(key);
    if (held) set(key, held.value, held.bytes);
    return held?.value as T | undefined;
  };
  return {
    set,
    peek,
    async get<T>(key: string, load: () => Promise<T | undefined>, bytes: (value: T) => number) {
      if (values.has(key)) return peek<T>(key);
      const pending =
        loading.get(key) ??
        load()
          .then((value) => {
            if (value !== undefined) set(key, value, bytes(value));
            return value;
          })
          .finally(() => loading.delete(key));
      loading.set(key, pending);
      return pending as Promise<T | undefined>;
    },
  };
}
