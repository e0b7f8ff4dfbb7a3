import { expect, test } from '@jest/globals';
import { until } from '../support/process.js';
import { destroyResource, EXAMPLE, MAIN_TF } from '../support/world.js';
import { readme, resource, settings, teamOn, verdictOf } from './team.js';

const CONFIG = '.nullstone/config.yml';
const withToken = (token: string) => ({
  [CONFIG]: EXAMPLE[CONFIG].replace('db.t4g.small', 'db.t4g.large').replace(
    'cpu: 256',
    `cpu: 256\n      payment_token: ${token}`,
  ),
});

test('a rollback applies an older secret that no config shows, and reports no run from before it', async () => {
  const team = await teamOn('action', { files: settings({ dev: 'apply' }) });
  await team.merge(withToken('first'));
  const { pull } = await team.merge(withToken('second'));
  const before = team.nullstone.runs.length;
  const { answer, reaction } = await team.command(pull, '/nullstone rollback dev');
  const runs = team.nullstone.runs.slice(before).map(({ workspace, status }) => [workspace.block.name, status]);
  expect([reaction, runs]).toEqual(['rocket', [['api', 'completed']]]);
  expect(answer).not.toContain('dev/db');
});

const APPLY = '/nullstone apply production';
const newDatabase = { [CONFIG]: EXAMPLE[CONFIG].replace('"17"', '"18"') };
const soaking = () =>
  teamOn('service', {
    files: settings({
      dev: 'apply',
      production: { on_merge: 'apply', require: { after: { env: 'dev', soak: '30m' } } },
    }),
  });

test('a review names what an unfreeze lets through, and a second rollback passes over what the first took back', async () => {
  const team = await teamOn('service', { files: settings({ dev: 'apply' }) });
  const good = await team.merge(resource('good'));
  const bad = await team.merge(resource('bad'));
  await team.command(bad.pull, '/nullstone rollback dev');
  const { pull, review } = await team.propose(newDatabase);
  expect(review).toMatch(
    new RegExp(`delivery waits.*has frozen dev.* It also delivers #${bad.pull.number}[^]*dev/api`),
  );
  await team.merge(pull);
  await team.command(pull, '/nullstone unfreeze dev');
  await until(() => team.check(team.repo.head()).state === 'success');
  expect((await team.command(pull, '/nullstone rollback dev')).answer).toContain(`back to ${good.sha.slice(0, 7)}`);
});

test('a first delivery that stopped halfway is planned, applied and rolled back as a whole', async () => {
  const team = await teamOn('service', {
    files: settings({ production: { on_merge: 'publish', require: { reviewed_plan: 'destroys' } } }),
  });
  const before = team.repo.head();
  await team.merge(destroyResource());
  const { pull } = await team.merge(newDatabase);
  await team.command(pull, APPLY);
  expect((await team.command(pull, '/nullstone plan production')).answer).toContain('terraform_data.payments');
  await team.command(pull, APPLY);
  expect((await team.command(pull, '/nullstone rollback production')).answer).toContain(
    `back to ${before.slice(0, 7)}`,
  );
});

test('the plan of a merged revert names a workspace that applied part of the reverted merge', async () => {
  const team = await teamOn('service', {
    files: settings({ production: { on_merge: 'publish', require: { reviewed_plan: 'destroys' } } }),
  });
  await team.command((await team.merge({ ...destroyResource(), ...newDatabase })).pull, APPLY);
  const { pull } = await team.merge({ [MAIN_TF]: EXAMPLE[MAIN_TF], [CONFIG]: EXAMPLE[CONFIG] });
  expect((await team.command(pull, '/nullstone plan production')).answer).toContain('production/db');
});

test('a commit that was reverted during its soak is not promoted', async () => {
  const team = await soaking();
  await team.merge(destroyResource());
  team.age(2);
  await team.merge({ [MAIN_TF]: EXAMPLE[MAIN_TF] });
  team.age(29);
  await team.merge(readme());
  expect(team.runsIn('production')).toEqual([]);
});

test('after a rollback, the commit that it took back is not promoted while the fix soaks', async () => {
  const team = await soaking();
  const { pull } = await team.merge(resource('bad'));
  team.age(31);
  await team.command(pull, APPLY);
  await team.command(pull, '/nullstone rollback production');
  await team.merge(resource('fix'));
  await team.command(pull, '/nullstone unfreeze production');
  await team.merge(readme());
  expect([team.did('production', 'Creating'), team.did('production', 'Destroying')]).toEqual([['bad'], ['bad']]);
});

test('the pull request that adds the settings passes its review', async () => {
  const team = await teamOn('action', { files: { '.github/nullstone-gitops.yml': '{}\n' } });
  const { review } = await team.propose(settings({ dev: 'apply' }));
  expect([verdictOf(review).includes('❌'), review.includes('Merging starts no run')]).toEqual([false, false]);
});
