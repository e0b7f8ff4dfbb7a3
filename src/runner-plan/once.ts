/** Computes the answer for each key once, also when it is asked for again before it is ready. */
export function oncePer<Args extends unknown[], T>(
  keyOf: (...args: Args) => unknown,
  compute: (...args: Args) => T,
): (...args: Args) => T {
  const answers = new Map<unknown, T>();
  return (...args) => {
    const key = keyOf(...args);
    if (!answers.has(key)) answers.set(key, compute(...args));
    return answers.get(key) as T;
  };
}

export function once<T>(compute: () => T): () => T {
  return oncePer(() => '', compute);
}
