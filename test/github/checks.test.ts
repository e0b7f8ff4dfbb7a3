import { expect, test } from '@jest/globals';
import { useGitHub } from '../support/github.js';

const { hub, open } = await useGitHub();
const findings = Array.from({ length: 120 }, (_, n) => ({
  ...{ rule: 'r', severity: 'error' as const, file: 'a.yml', message: `m${n}` },
  ...{ line: n + 1, column: 3, endLine: n + 1 + (n % 2), endColumn: 1 },
}));

test('a check run is updated in place, and has each annotation once whatever answer is lost', async () => {
  const { repo, github, client } = open(undefined, 'app');
  const check = { name: 'review', sha: repo.head(), title: 'Working' };
  hub.traffic.fail(/POST .*check-runs/, 'lost-answer');
  hub.traffic.fail('PATCH', 'lost-answer', { skip: 2 });
  await github.setCheck({ ...check, state: 'pending' });
  const result = { ...check, state: 'failure' as const, summary: 'é'.repeat(40_000), annotations: findings };
  await github.setCheck(result);
  await client('app').setCheck(result);
  expect(repo.checkRuns).toMatchObject([{ conclusion: 'failure', summary: `${'é'.repeat(32_766)}…` }]);
  expect(repo.checkRuns[0]?.annotations.map(({ message }) => message)).toEqual(findings.map(({ message }) => message));

  await github.setCheck({ ...check, state: 'pending' });
  expect(repo.checks(check.sha)).toMatchObject([{ state: 'pending', annotations: [] }]);
});

test("another app's run of the same name is left alone", async () => {
  const { repo, github } = open(undefined, 'app');
  repo.setCheck(repo.head(), 'review', 'pending');
  await github.setCheck({ name: 'review', sha: repo.head(), state: 'success', title: 'Fine' });
  expect(repo.checkRuns.map(({ conclusion }) => conclusion)).toEqual([undefined, 'success']);
});

test.each(['user', 'actions'] as const)('as %s without the right to check runs, it is a status', async (as) => {
  const { repo, github } = open(undefined, as);
  hub.traffic.fail(/POST .*check-runs/, { status: 403 });
  await github.setCheck({ name: 'review', sha: repo.head(), state: 'neutral', title: `🪨 ${'x'.repeat(200)}` });
  expect(repo.checks(repo.head())).toMatchObject([{ kind: 'status', state: 'success', title: `${'x'.repeat(137)}…` }]);
});

test('the newest state of every run and status is read', async () => {
  const { repo, github } = open();
  const sha = repo.head();
  for (const state of ['failure', 'success']) repo.setCheck(sha, 'rerun', state);
  for (const state of ['pending', 'skipped', 'neutral', 'cancelled']) repo.setCheck(sha, state, state);
  for (let n = 0; n < 110; n++) repo.setCheck(sha, `status ${n}`, n === 109 ? 'error' : 'success', 'status');
  const states = Object.fromEntries((await github.checks(sha)).map(({ name, state }) => [name, state]));
  expect(states).toMatchObject({
    ...{ rerun: 'success', pending: 'pending', skipped: 'skipped', neutral: 'skipped', cancelled: 'failure' },
    ...{ 'status 0': 'success', 'status 109': 'failure' },
  });
  hub.traffic.fail('check-runs', { status: 403 });
  expect(await github.checks(sha)).toHaveLength(110);
});

test('statuses are read where check runs do not exist', async () => {
  const { repo, github } = open();
  hub.traffic.fail(/check-runs/, { status: 404 }, { times: Infinity });
  await github.setCheck({ sha: repo.head(), name: 'deliver', state: 'pending', title: 'Delivering', summary: '' });
  expect(await github.checks(repo.head())).toEqual([{ name: 'deliver', state: 'pending', title: 'Delivering' }]);
});
