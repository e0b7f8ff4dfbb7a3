import { expect, test } from '@jest/globals';
import { groupCommit } from '../../../service/store/group-commit.js';
import { openDatabaseFile, openDatabaseInMemory } from '../../../service/store/sqlite-database.js';
import { tempDir } from '../../support/process.js';

async function table() {
  const database = await openDatabaseInMemory();
  database.run('create table names (name text primary key)');
  const statements: string[] = [];
  const commit = groupCommit({ ...database, run: (text) => (statements.push(text), database.run(text)) });
  const add = (name: string) => commit(() => (database.run('insert into names values ($1)', [name]), name));
  const names = () => database.all<{ name: string }>('select name from names order by rowid').map(({ name }) => name);
  return { add, names, statements };
}

test('the writes of one turn share a commit, keep their order, and are answered after it', async () => {
  const { add, names, statements } = await table();
  const answers = await Promise.all(['c', 'a', 'b'].map(async (name) => [await add(name), statements.at(-1)]));
  expect(answers).toEqual(['c', 'a', 'b'].map((name) => [name, 'commit']));
  await add('d');
  expect([names(), statements]).toEqual([
    ['c', 'a', 'b', 'd'],
    ['begin', 'commit', 'begin', 'commit'],
  ]);
});

test('when one write fails, none of its group is stored or told that it was', async () => {
  const { add, names } = await table();
  const answers = await Promise.allSettled(['a', 'b', 'a'].map(add));
  expect([answers.map(({ status }) => status), names()]).toEqual([['rejected', 'rejected', 'rejected'], []]);
  expect([await add('b'), names()]).toEqual(['b', ['b']]);
});

test('a commit waits for the disk unless none of its writes needs that', async () => {
  const [NORMAL, FULL] = [1, 2];
  const database = await openDatabaseFile(tempDir());
  const commit = groupCommit(database);
  const level = () => database.all<{ level: number }>('select synchronous as level from pragma_synchronous')[0].level;
  for (let round = 0; round < 3; round++) {
    expect([await commit(level, { sync: false }), level(), await commit(level)]).toEqual([NORMAL, FULL, FULL]);
    expect(await Promise.all([false, true, false].map((sync) => commit(level, { sync })))).toEqual([FULL, FULL, FULL]);
    await expect(commit(() => database.run('not SQL'), { sync: false })).rejects.toThrow('syntax error');
    expect(level()).toBe(FULL);
  }
  database.close();
});
