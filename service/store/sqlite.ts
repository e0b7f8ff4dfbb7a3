import { localLock } from '../../src/flows/local-state.js';
import { keyOf, purposeOf, type Task } from '../task.js';
import { groupCommit } from './group-commit.js';
import { migrate } from './migrations.js';
import { deliveryValues, INSERT_DELIVERY, pruneDeliveries, readJobs, records, type Sql } from './records.js';
import type { Database } from './sqlite-database.js';
import { HOLDER_DIED, type Claim, type Outcome, type Store } from './store.js';

const OPEN = "state in ('waiting', 'running')";
/** No webhook has this id, because of its space. */
const PROBE = 'readiness probe';
const COLUMNS = 'cast(id as text) as id, task, state, attempts, note, cause, updated_at';
const JOBS = `(select ${COLUMNS} from gitops_jobs)`;
const COMMANDS = `(
  select ${COLUMNS}, id as position from gitops_jobs indexed by gitops_jobs_commands
  where json_extract(task, '$.repository') = $1 and purpose like 'command %' and (${OPEN} or cause = 'outage'))`;

/** The store of a single process. Nobody else can hold a job or a lock, so neither needs a lease. */
export async function sqliteStore(database: Database): Promise<Store> {
  const sql: Sql = {
    all: async (text, values) => database.all(text, values),
    run: async (text, values) => database.run(text, values),
  };
  database.run('begin');
  try {
    await migrate(sql, 'sqlite');
    database.run("update gitops_jobs set state = 'waiting', note = $1 where state = 'running'", [HOLDER_DIED]);
    database.run('commit');
  } catch (error) {
    database.run('rollback');
    database.close();
    throw error;
  }

  const commit = groupCommit(database);
  const enqueue = (task: Task): void => {
    database.run(
      `insert into gitops_jobs (key, purpose, task, due_at, updated_at) select $1, $2, $3, 0, $4
       where not exists (
         select 1 from gitops_jobs indexed by gitops_jobs_open where key = $1 and ${OPEN} and purpose = $2 and turn = 0)`,
      [keyOf(task), purposeOf(task), JSON.stringify(task), Date.now()],
    );
  };
  const claim = (limit: number): Claim[] => {
    const now = Date.now();
    const rows = database.all<{ id: number; task: string; turn: number; attempts: number }>(
      `select id, task, turn, attempts from gitops_jobs as job where state = 'waiting' and due_at <= $1
         and not exists (
           select 1 from gitops_jobs indexed by gitops_jobs_open where key = job.key and ${OPEN} and id < job.id)
         order by id limit $2`,
      [now, limit],
    );
    return rows.map(({ id, task, turn, attempts }) => {
      database.run(
        "update gitops_jobs set state = 'running', turn = turn + 1, attempts = attempts + 1, updated_at = $2 where id = $1",
        [id, now],
      );
      return { id: String(id), task: JSON.parse(task) as Task, turn: turn + 1, attempts: attempts + 1 };
    });
  };
  const settle = ({ id, turn }: Claim, outcome: Outcome): void => {
    if (outcome.state !== 'waiting' && outcome.forget) {
      return void database.run("delete from gitops_jobs where id = $1 and turn = $2 and state = 'running'", [id, turn]);
    }
    const { delayMs = 0, handedBack = false } = outcome.state === 'waiting' ? outcome : {};
    const { cause = '' } = outcome.state === 'waiting' ? {} : outcome;
    database.run(
      `update gitops_jobs set state = $3, note = $4, updated_at = $5, due_at = $5 + $6, attempts = attempts - $7,
           cause = $8
         where id = $1 and turn = $2 and state = 'running'`,
      [id, turn, outcome.state, outcome.note, Date.now(), delayMs, Number(handedBack), cause],
    );
  };

  return {
    ...records(sql, JOBS),
    commands: (repository) => readJobs(sql, `${COMMANDS} order by position`, [repository]),
    accept: (delivery, task) =>
      commit(() => {
        const fresh = database.run(INSERT_DELIVERY, deliveryValues(delivery)) > 0;
        if (fresh && task) enqueue(task);
        return fresh;
      }),
    enqueue: (task) => commit(() => enqueue(task)),
    // If a power cut undoes a claim or an outcome, the job runs again, as it does after any crash.
    claim: (limit) => commit(() => claim(limit), { sync: false }),
    settle: (held, outcome) => commit(() => settle(held, outcome), { sync: false }),
    renew: async () => [],
    forget: async (id) => void database.run(`delete from gitops_jobs where id = $1 and not ${OPEN}`, [id]),
    async prune(time) {
      await pruneDeliveries(sql, time);
      database.run(`delete from gitops_jobs where updated_at < $1 and not ${OPEN} and cause <> 'outage'`, [time]);
    },
    // A full disk still serves reads, so this writes as much as a webhook does, and takes it back.
    ping: () =>
      commit(() => {
        database.run(INSERT_DELIVERY, [PROBE, '', '', '', Date.now()]);
        database.run("insert into gitops_jobs (key, purpose, task, due_at, updated_at) values ($1, '', '', 0, 0)", [
          PROBE,
        ]);
        database.run('delete from gitops_jobs where id = last_insert_rowid()');
        database.run('delete from gitops_deliveries where id = $1', [PROBE]);
      }),
    lock: localLock(),
    close: async () => database.close(),
  };
}
