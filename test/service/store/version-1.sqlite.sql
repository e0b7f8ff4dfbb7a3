-- A database as the first release wrote it. Frozen: every later release must open it.
create table gitops_schema (version integer primary key);
create table gitops_deliveries (
  id text primary key, event text not null, repository text not null, note text not null,
  received_at double precision not null);
create index gitops_deliveries_by_time on gitops_deliveries (received_at);
create table gitops_journal (key text primary key, value text not null);
create table gitops_jobs (
  id integer primary key autoincrement, key text not null, purpose text not null, task text not null,
  state text not null default 'waiting', turn integer not null default 0, attempts integer not null default 0,
  note text not null default '', due_at real not null, updated_at real not null);
create index gitops_jobs_open on gitops_jobs (key, id) where state in ('waiting', 'running');
create index gitops_jobs_by_state on gitops_jobs (state);

insert into gitops_schema values (1);
insert into gitops_deliveries values ('first', 'push', 'acme/shop', 'deliver main', 1700000000000);
insert into gitops_journal values ('hold/1', '{"previous":"1.2.0"}');
insert into gitops_jobs values (
  1, 'acme/shop/pull/7', 'review', '{"kind":"review","repository":"acme/shop","pullRequest":7}',
  'running', 1, 1, '', 0, 1700000000000);
