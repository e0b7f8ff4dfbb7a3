// The part of the store whose SQL is the same in SQLite and PostgreSQL.
import type { Journal } from '../../src/flows/context.js';
import type { Task } from '../task.js';
import type { Delivery, Job, JobState, Store } from './store.js';

export type Value = string | number;

/** Parameters are `$1`, `$2` and so on. `run` gives the number of rows changed. */
export interface Sql {
  all<Row>(text: string, values?: Value[]): Promise<Row[]>;
  run(text: string, values?: Value[]): Promise<number>;
}

export const INSERT_DELIVERY = `
  insert into gitops_deliveries (id, event, repository, note, received_at) values ($1, $2, $3, $4, $5)
  on conflict do nothing`;

export function deliveryValues({ id, event, repository, note, receivedAt }: Delivery): Value[] {
  return [id, event, repository, note, receivedAt];
}

type Records = Pick<Store, 'job' | 'jobs' | 'stranded' | 'counts' | 'deliveries' | 'journal'>;

/** `jobs` is a table or subquery with the columns id, task, state, attempts, note, cause and updated_at. */
export function records(sql: Sql, jobs: string): Records {
  const selectJobs = (rest: string, values: Value[]): Promise<Job[]> =>
    readJobs(sql, `${jobs} as jobs ${rest}`, values);
  return {
    job: async (id) => (await selectJobs('where id = $1', [id]))[0],
    jobs: (states, limit) => {
      const list = states.map((_, index) => `$${index + 2}`).join();
      return selectJobs(`where state in (${list}) order by updated_at desc limit $1`, [limit, ...states]);
    },
    stranded: () => selectJobs("where state = 'failed' and cause = 'outage' order by updated_at", []),
    async counts() {
      const counts = { waiting: 0, running: 0, done: 0, failed: 0 };
      const rows = await sql.all<{ state: JobState; count: Value }>(
        `select state, count(*) as count from ${jobs} as jobs group by state`,
      );
      for (const { state, count } of rows) counts[state] = Number(count);
      return counts;
    },
    deliveries: (limit) =>
      sql.all<Delivery>(
        `select id, event, repository, note, received_at as "receivedAt" from gitops_deliveries
         order by received_at desc limit $1`,
        [limit],
      ),
    journal: journalIn(sql),
  };
}

/** `from` is the rest of the query, over the columns that `records` names. */
export async function readJobs(sql: Sql, from: string, values: Value[]): Promise<Job[]> {
  const rows = await sql.all<Omit<Job, 'task'> & { task: string }>(
    `select id, task, state, attempts, note, cause, updated_at as "updatedAt" from ${from}`,
    values,
  );
  return rows.map((row) => ({ ...row, cause: row.cause || undefined, task: JSON.parse(row.task) as Task }));
}

function journalIn(sql: Sql): Journal {
  return {
    async get<T>(key: string) {
      const [row] = await sql.all<{ value: string }>('select value from gitops_journal where key = $1', [key]);
      return row && (JSON.parse(row.value) as T);
    },
    async set(key, value) {
      await sql.run(
        'insert into gitops_journal (key, value) values ($1, $2) on conflict (key) do update set value = excluded.value',
        [key, JSON.stringify(value ?? null)],
      );
    },
    delete: async (key) => void (await sql.run('delete from gitops_journal where key = $1', [key])),
    async keys(prefix) {
      const rows = await sql.all<{ key: string }>(
        'select key from gitops_journal where key >= $1 and key < $2 order by key',
        [prefix, `${prefix}\u{10ffff}`],
      );
      return rows.map((row) => row.key);
    },
  };
}

export async function pruneDeliveries(sql: Sql, time: number): Promise<void> {
  await sql.run('delete from gitops_deliveries where received_at < $1', [time]);
}
