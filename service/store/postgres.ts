import { PgBoss, type Db, type JobAttempt } from 'pg-boss';
import { Failure, messageOf, RemoteError } from '../../src/failure.js';
import type { Variables } from '../../src/network.js';
import { keyOf, purposeOf, type Task } from '../task.js';
import { migrate } from './migrations.js';
import { leasedLocks } from './postgres-locks.js';
import { connect, type Session } from './postgres-pool.js';
import { withTlsSettled } from './postgres-tls.js';
import { deliveryValues, INSERT_DELIVERY, pruneDeliveries, readJobs, records } from './records.js';
import { HOLDER_DIED, type Claim, type Store } from './store.js';

const SCHEMA = 'gitops_queue';
const QUEUE = 'jobs';
const TABLE = `${SCHEMA}.job`;
const DAY = 86_400;

// pg-boss would block a key behind a failed job. So it never fails one: the worker counts attempts, and a job that
// fails for good is completed, with that state in its output.
const QUEUE_OPTIONS = {
  policy: 'key_strict_fifo',
  retryLimit: 1_000_000,
  expireInSeconds: 14 * DAY,
  retentionSeconds: 365 * DAY,
  deleteAfterSeconds: 0,
};

const COLUMNS = `id::text, (data->'task')::text as task, coalesce(output->>'note', '') as note,
    output->>'cause' as cause,
    case when state < 'active' then 'waiting' when state = 'active' then 'running'
      else coalesce(output->>'state', 'failed') end as state,
    case when started_on is null then 0 else retry_count + 1 - (data->>'handedBack')::int end as attempts,
    extract(epoch from coalesce(completed_on, started_on, created_on))::float8 * 1000 as updated_at`;
const JOBS = `(select ${COLUMNS} from ${TABLE} where name = '${QUEUE}')`;

const REPOSITORY = "(data->'task'->>'repository')";
const IS_OPEN_COMMAND = "data->>'purpose' like 'command %' and (state <= 'active' or output->>'cause' = 'outage')";
const COMMANDS = `(select ${COLUMNS}, created_on from ${TABLE} where ${REPOSITORY} = $1 and ${IS_OPEN_COMMAND}) as jobs`;

/** Ours, on pg-boss's table. With the second, pg-boss's insert leaves out a job whose twin has yet to start. */
const INDEXES = {
  gitops_jobs_commands: `create index gitops_jobs_commands on ${TABLE} (${REPOSITORY}) where ${IS_OPEN_COMMAND}`,
  gitops_jobs_twins: `create unique index gitops_jobs_twins on ${TABLE} (name, (data->>'twin')) where state = 'created'`,
};

/**
 * Extends pg-boss's insert, whose one parameter is the job, so that it records a delivery and adds the job only if the
 * delivery is new. It then gives one row. One statement is as atomic as a transaction, and takes a single round trip.
 */
const withDelivery = (insertJob: string): string => `
  with fresh as (${INSERT_DELIVERY} returning id),
    job as (${insertJob.replace('$1', () => '(select $6::text from fresh)')})
  select id from fresh`;

interface JobData {
  task: Task;
  purpose: string;
  /** Its key and its purpose. A job that an earlier release queued lacks it, and may be there twice. */
  twin?: string;
  handedBack: number;
}

export interface PostgresOptions {
  url: string;
  /** For `PGSSLMODE` and `PGSSLROOTCERT`. */
  env?: Variables;
  /** How long a claim or a lock outlives its last renewal. */
  leaseMs: number;
  /** Hears of failures in pg-boss's own upkeep. */
  onError(error: Error): void;
}

/** The store that replicas share. */
export async function postgresStore(options: PostgresOptions): Promise<Store> {
  const { leaseMs } = options;
  const pool = connect(await withTlsSettled(options.url, options.env ?? {}).catch(unusable));
  const boss = new PgBoss({ db: pool.db, schema: SCHEMA, schedule: false, openTelemetry: { enabled: false } });
  boss.on('error', (error) => options.onError(error));
  const close = async (): Promise<void> => {
    await boss.stop({ graceful: false }).catch(() => {});
    await pool.end();
  };
  try {
    await pool.transaction(async (session) => {
      // pg-boss is started under this lock too: replicas that install it at the same moment collide.
      await session.run("select pg_advisory_xact_lock(hashtext('gitops_schema'))");
      await migrate(session, 'postgres');
      await boss.start();
      await boss.createQueue(QUEUE, QUEUE_OPTIONS);
      await addIndexes(session);
    });
  } catch (error) {
    await close();
    unusable(error);
  }

  const locks = leasedLocks(pool, leaseMs);
  const attemptOf = ({ id, turn }: Claim): JobAttempt => ({ id, retryCount: turn - 1 });
  const send = (db: Db, task: Task): Promise<string | null> => {
    const [singletonKey, purpose] = [keyOf(task), purposeOf(task)];
    const data: JobData = { task, purpose, twin: `${singletonKey} ${purpose}`, handedBack: 0 };
    return boss.send(QUEUE, data, { singletonKey, db });
  };

  // pg-boss can watch heartbeats itself, but not on the lease that the locks use: it takes none under ten seconds.
  let nextRescue = 0;
  const rescue = async (): Promise<void> => {
    if (performance.now() < nextRescue) return;
    const abandoned = await pool.all<JobAttempt>(
      `select id, retry_count as "retryCount" from ${TABLE}
       where name = '${QUEUE}' and state = 'active' and policy = '${QUEUE_OPTIONS.policy}'
       and heartbeat_on < now() - $1 * interval '1 millisecond'`,
      [leaseMs],
    );
    if (abandoned.length > 0) await boss.fail(QUEUE, abandoned, { note: HOLDER_DIED });
    nextRescue = performance.now() + leaseMs / 10;
  };

  return {
    ...records(pool, JOBS),
    commands: (repository) => readJobs(pool, `${COMMANDS} order by created_on, id`, [repository]),
    async accept(delivery, task) {
      const values = deliveryValues(delivery);
      if (!task) return (await pool.run(INSERT_DELIVERY, values)) > 0;
      const executeSql: Db['executeSql'] = (insertJob, [job] = []) =>
        pool.db.executeSql(withDelivery(insertJob), [...values, job]);
      return (await send({ executeSql }, task)) !== null;
    },
    enqueue: async (task) => void (await send(pool.db, task)),
    async claim(limit) {
      await rescue();
      const jobs = await boss.fetch<JobData>(QUEUE, { batchSize: limit });
      return jobs.map(({ id, data, retryCount }) => {
        return { id, task: data.task, turn: retryCount + 1, attempts: retryCount + 1 - data.handedBack };
      });
    },
    async renew(claims) {
      await locks.renew();
      if (claims.length === 0) return [];
      const { settled } = await boss.touch(QUEUE, claims.map(attemptOf));
      return claims.filter(({ id }) => !settled?.includes(id));
    },
    async settle(claim, outcome) {
      const { id, task, turn, attempts } = claim;
      if (outcome.state !== 'waiting' && outcome.forget) {
        const held = `name = '${QUEUE}' and id = $1 and retry_count = $2 and state = 'active'`;
        return void (await pool.run(`delete from ${TABLE} where ${held}`, [id, turn - 1]));
      }
      if (outcome.state !== 'waiting') return void (await boss.complete(QUEUE, attemptOf(claim), outcome));
      await pool.transaction(async ({ db }) => {
        const { affected } = await boss.fail(QUEUE, attemptOf(claim), { note: outcome.note }, { db });
        if (affected === 0) return;
        const handedBack = turn - attempts + (outcome.handedBack ? 1 : 0);
        const data: JobData = { task, purpose: purposeOf(task), handedBack };
        await boss.update(QUEUE, data, { id, db, startAfter: new Date(Date.now() + outcome.delayMs) });
      });
    },
    async forget(id) {
      await pool.run(`delete from ${TABLE} where name = '${QUEUE}' and id = $1 and state > 'active'`, [id]);
    },
    async prune(time) {
      await pruneDeliveries(pool, time);
      await pool.run(
        `delete from ${TABLE} where state > 'active' and completed_on < to_timestamp($1)
         and output->>'cause' is distinct from 'outage'`,
        [time / 1000],
      );
      await pool.run("delete from gitops_locks where expires_at < now() - interval '1 hour'");
    },
    // A standby, or a database that was made read-only for lack of space, refuses this.
    ping: async () => void (await pool.run('update gitops_schema set version = version where false')),
    lock: locks.lock,
    close,
  };
}

/** Not `create index if not exists`, which would stop the other replicas' writes at every start to find that out. */
async function addIndexes(session: Session): Promise<void> {
  for (const [name, statement] of Object.entries(INDEXES)) {
    const missing = await session.all('select 1 where to_regclass($1) is null', [`${SCHEMA}.${name}`]);
    if (missing.length > 0) await session.run(statement);
  }
}

function unusable(error: unknown): never {
  if (error instanceof Failure) throw error;
  const cause = messageOf(error) || (error as { code?: string }).code;
  throw new RemoteError(`Cannot use the PostgreSQL database (${cause}). Check DATABASE_URL.`);
}
