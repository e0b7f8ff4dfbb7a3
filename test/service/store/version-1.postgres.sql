-- A database as the first release wrote it, less pg-boss's schema. Frozen: every later release must open it.
create table gitops_schema (version integer primary key);
create table gitops_deliveries (
  id text primary key, event text not null, repository text not null, note text not null,
  received_at double precision not null);
create index gitops_deliveries_by_time on gitops_deliveries (received_at);
create table gitops_journal (key text collate "C" primary key, value text not null);
create table gitops_locks (key text primary key, holder text not null, expires_at timestamptz not null);

insert into gitops_schema values (1);
insert into gitops_deliveries values ('first', 'push', 'acme/shop', 'deliver main', 1700000000000);
insert into gitops_journal values ('hold/1', '{"previous":"1.2.0"}');
insert into gitops_locks values ('workspace/1', 'gone', '2023-11-14T22:13:20Z');
