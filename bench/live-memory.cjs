// With --expose-gc: answers each message from the parent with the memory that is in use after a full collection.
process.on('message', () => {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external, rss } = process.memoryUsage();
  process.send({ used: (heapUsed + external) / 2 ** 20, resident: rss / 2 ** 20 });
});
