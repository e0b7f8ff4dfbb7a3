import { createHash } from 'node:crypto';
import pg from 'pg';
import type { Db } from 'pg-boss';
import type { Sql, Value } from './records.js';

/** Statements on a pool or within a transaction, for us and for pg-boss. */
export interface Session extends Sql {
  db: Db;
}

export interface Pool extends Session {
  transaction<T>(work: (session: Session) => Promise<T>): Promise<T>;
  end(): Promise<void>;
}

const TIMEOUT_MS = 20_000;

/** Connections that break are dropped and made again, so a restart of the database costs only the statements in flight. */
export function connect(url: string): Pool {
  const pool = new pg.Pool({
    connectionString: url,
    application_name: 'nullstone-gitops',
    keepAlive: true,
    connectionTimeoutMillis: TIMEOUT_MS,
    query_timeout: TIMEOUT_MS,
  });
  // The statement that meets a broken connection reports it. Unheard, these events would end the process.
  pool.on('error', () => {}).on('connect', (client) => client.on('error', () => {}));
  return {
    ...sessionOn(pool),
    async transaction(work) {
      const client = await pool.connect();
      try {
        await client.query('begin');
        const result = await work(sessionOn(client));
        await client.query('commit');
        client.release();
        return result;
      } catch (error) {
        // Closing the connection rolls back, and cannot hang as a statement could.
        client.release(true);
        throw error;
      }
    },
    end: () => pool.end(),
  };
}

function sessionOn(client: pg.Pool | pg.PoolClient): Session {
  return {
    all: async <Row>(text: string, values?: Value[]) => (await client.query(text, values)).rows as Row[],
    run: async (text, values) => (await client.query(text, values)).rowCount ?? 0,
    db: { executeSql: (text, values) => client.query({ text, values, name: values && preparedName(text) }) },
  };
}

/** pg-boss's insert takes longer to plan than to run. Nothing else is prepared: a kept plan may not suit a longer queue. */
function preparedName(text: string): string | undefined {
  return /^\s*(with fresh as \(\s*)?insert into/i.test(text)
    ? createHash('sha1').update(text).digest('hex')
    : undefined;
}
