import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import Libsql from 'libsql';
import { migrate, MIGRATIONS } from '../../../service/store/migrations.js';
import { openDatabaseFile, openDatabaseInMemory } from '../../../service/store/sqlite-database.js';
import { sqliteStore } from '../../../service/store/sqlite.js';
import { tempDir } from '../../support/process.js';
import { expectFixtureContent, review, storeContract } from './contract.js';

const open = async (folder: string) => sqliteStore(await openDatabaseFile(folder));

function versionOne(more = '') {
  const folder = tempDir();
  const connection = new Libsql(join(folder, 'service.db'));
  connection.exec(readFileSync(new URL('version-1.sqlite.sql', import.meta.url), 'utf8') + more);
  connection.close();
  return folder;
}

describe('in a file', () => storeContract(() => open(tempDir())));
describe('in memory', () => storeContract(async () => sqliteStore(await openDatabaseInMemory())));

test('a job that was running when its process ended runs again, as a further attempt', async () => {
  const folder = tempDir();
  const first = await open(folder);
  await first.enqueue(review(1));
  await first.claim(1);
  await first.close();
  const second = await open(folder);
  expect(await second.claim(1)).toMatchObject([{ task: review(1), attempts: 2 }]);
  await second.close();
});

test('a version-1 database opens with its rows', async () => {
  const store = await open(versionOne());
  await expectFixtureContent(store);
  expect(await store.claim(1)).toMatchObject([{ task: review(7) }]);
  await store.close();
});

test('a migration runs once, on top of what is there', async () => {
  const database = await openDatabaseFile(versionOne());
  const next = [...MIGRATIONS, { sqlite: ['alter table gitops_journal add column extra text'], postgres: [] }];
  for (let time = 0; time < 2; time++) await migrate(database, 'sqlite', next);
  expect(database.all('select key, extra from gitops_journal')).toEqual([{ key: 'hold/1', extra: null }]);
  database.close();
});

test('a database from a newer release is refused', async () => {
  const folder = versionOne('insert into gitops_schema values (99);');
  await expect(open(folder)).rejects.toThrow(/schema version 99.*newer release/);
});

test('a file that is no database is named, and left as it is', async () => {
  const folder = tempDir({ 'service.db': 'not a database, but long enough to have a header' });
  await expect(open(folder)).rejects.toThrow(/Cannot open the database in .*Check DATA_DIR/);
  expect(readFileSync(join(folder, 'service.db'), 'utf8')).toMatch(/^not a database/);
});
