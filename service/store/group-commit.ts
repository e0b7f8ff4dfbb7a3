import type { Database } from './sqlite-database.js';

/**
 * Runs `work` in a transaction, and resolves once that is on the disk. With `sync: false` it does not wait for the disk:
 * the write then outlives a crash of the process, but a power cut may undo it until a later write has been synced.
 */
export type Commit = <T>(work: () => T, options?: { sync: boolean }) => Promise<T>;

interface Group {
  works: (() => unknown)[];
  sync: boolean;
  results: Promise<unknown[]>;
}

/**
 * A commit stops the process until the disk has answered, and webhooks pile up meanwhile. So all writes of one turn of
 * the event loop share a commit: the slower the disk, the more of them each commit takes. They also fail together.
 */
export function groupCommit(database: Database): Commit {
  let next: Group | undefined;
  const gather = (): Group => {
    const group: Group = {
      works: [],
      sync: false,
      results: new Promise((resolve) => setImmediate(resolve)).then(() => {
        next = undefined;
        const commit = (): unknown[] => transaction(database, () => group.works.map((work) => work()));
        return group.sync ? commit() : withoutSync(database, commit);
      }),
    };
    return group;
  };
  return async <T>(work: () => T, { sync } = { sync: true }) => {
    const group = (next ??= gather());
    const place = group.works.push(work) - 1;
    group.sync ||= sync;
    return (await group.results)[place] as T;
  };
}

function withoutSync<T>(database: Database, work: () => T): T {
  database.run('pragma synchronous = normal');
  try {
    return work();
  } finally {
    database.run('pragma synchronous = full');
  }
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
