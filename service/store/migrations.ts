import { UsageError } from '../../src/failure.js';
import type { Sql } from './records.js';

export type Dialect = 'sqlite' | 'postgres';
export type Migration = Record<Dialect, string[]>;

const DELIVERIES = [
  `create table gitops_deliveries (
     id text primary key, event text not null, repository text not null, note text not null,
     received_at double precision not null)`,
  'create index gitops_deliveries_by_time on gitops_deliveries (received_at)',
];

/** Entry n takes a database from version n to n + 1. Never edit a released one: add another. */
export const MIGRATIONS: Migration[] = [
  {
    sqlite: [
      ...DELIVERIES,
      'create table gitops_journal (key text primary key, value text not null)',
      `create table gitops_jobs (
         id integer primary key autoincrement, key text not null, purpose text not null, task text not null,
         state text not null default 'waiting', turn integer not null default 0, attempts integer not null default 0,
         note text not null default '', due_at real not null, updated_at real not null)`,
      "create index gitops_jobs_open on gitops_jobs (key, id) where state in ('waiting', 'running')",
      'create index gitops_jobs_by_state on gitops_jobs (state)',
    ],
    // The jobs are pg-boss's, which migrates its own schema.
    postgres: [
      ...DELIVERIES,
      'create table gitops_journal (key text collate "C" primary key, value text not null)',
      'create table gitops_locks (key text primary key, holder text not null, expires_at timestamptz not null)',
    ],
  },
  // PostgreSQL keeps a job's cause in pg-boss's output.
  { sqlite: ["alter table gitops_jobs add column cause text not null default ''"], postgres: [] },
  // PostgreSQL's indexes are on pg-boss's table, so the store adds them once pg-boss has made that table.
  {
    sqlite: [
      `create index gitops_jobs_commands on gitops_jobs (json_extract(task, '$.repository'))
       where purpose like 'command %' and (state in ('waiting', 'running') or cause = 'outage')`,
    ],
    postgres: [],
  },
];

/** Brings the schema up to date. The caller provides a transaction that excludes other processes. */
export async function migrate(sql: Sql, dialect: Dialect, migrations = MIGRATIONS): Promise<void> {
  await sql.run('create table if not exists gitops_schema (version integer primary key)');
  const [row] = await sql.all<{ version: number | null }>('select max(version) as version from gitops_schema');
  let version = row?.version ?? 0;
  if (version > migrations.length) {
    throw new UsageError(
      `The database has schema version ${version}, and this release knows only up to ${migrations.length}. ` +
        'Run the newer release that wrote it, or restore a backup.',
    );
  }
  for (const migration of migrations.slice(version)) {
    for (const statement of migration[dialect]) await sql.run(statement);
    await sql.run('insert into gitops_schema (version) values ($1)', [++version]);
  }
}
