import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Lock } from '../../src/flows/context.js';
import { localLock } from '../../src/flows/local-state.js';
import type { Sql } from './records.js';

const POLL_MS = 200;
const EXPIRY = "now() + $1 * interval '1 millisecond'";

export interface LeasedLocks {
  lock: Lock;
  /** Extends every lock that this process holds. */
  renew(): Promise<void>;
}

/**
 * Locks as rows with a lease on the database's clock. Advisory locks would not do: a restart of the database frees
 * those while their holders work on.
 */
export function leasedLocks(sql: Sql, leaseMs: number): LeasedLocks {
  const held = new Set<string>();
  // Waiters in this process line up here, so that only the first of them polls.
  const lineUp = localLock();
  const take = (key: string, holder: string): Promise<number> =>
    sql.run(
      `insert into gitops_locks as lock (key, holder, expires_at) values ($2, $3, ${EXPIRY})
       on conflict (key) do update set holder = $3, expires_at = excluded.expires_at
       where lock.expires_at < now() or lock.holder = $3`,
      [leaseMs, key, holder],
    );

  return {
    async lock(key, signal) {
      const leaveLine = await lineUp(key, signal);
      const holder = randomUUID();
      const release = async (): Promise<void> => {
        held.delete(holder);
        // A row that cannot be deleted now is no longer renewed, and expires.
        await sql.run('delete from gitops_locks where key = $1 and holder = $2', [key, holder]).catch(() => {});
        await leaveLine();
      };
      held.add(holder);
      while (!signal.aborted) {
        if (await take(key, holder).catch(() => 0)) return release;
        await sleep(POLL_MS, undefined, { signal }).catch(() => {});
      }
      await release();
      throw signal.reason;
    },
    async renew() {
      if (held.size === 0) return;
      await sql.run(`update gitops_locks set expires_at = ${EXPIRY} where holder = any(string_to_array($2, ','))`, [
        leaseMs,
        [...held].join(),
      ]);
    },
  };
}
