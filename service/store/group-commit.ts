import type { Database } from './sqlite-database.js';

/** Runs `work` in a transaction, and resolves once that is on the disk. */
export type Commit = <T>(work: () => T) => Promise<T>;

/**
 * A commit stops the process until the disk has answered, and webhooks pile up meanwhile. So all writes of one turn of
 * the event loop share a commit: the slower the disk, the more of them each commit takes. They also fail together.
 */
export function groupCommit(database: Database): Commit {
  let next: { works: (() => unknown)[]; results: Promise<unknown[]> } | undefined;
  const gather = (): NonNullable<typeof next> => {
    const works: (() => unknown)[] = [];
    const results = new Promise((resolve) => setImmediate(resolve)).then(() => {
      next = undefined;
      return transaction(database, () => works.map((work) => work()));
    });
    return { works, results };
  };
  return async <T>(work: () => T) => {
    const { works, results } = (next ??= gather());
    const place = works.push(work) - 1;
    return (await results)[place] as T;
  };
}

function transaction<T>(database: Database, work: () => T): T {
  database.run('begin');
  try {
    const result = work();
    database.run('commit');
    return result;
  } catch (error) {
    try {
      database.run('rollback');
    } catch {
      // SQLite rolls back by itself on some errors, such as a full disk.
    }
    throw error;
  }
}
