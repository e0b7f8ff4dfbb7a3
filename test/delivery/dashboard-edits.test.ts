// Through dist/: edits in the dashboard that two configs do not show, and differences that are no edits.
import { expect, test } from '@jest/globals';
import { CONFIG } from '../flows/fronts.js';
import { edited } from '../support/world.js';
import { resource, settings, teamOn, verdictOf } from './team.js';

const BOTH = settings({ dev: 'apply', production: 'apply' });
const dev = settings({ dev: 'apply' });
const otherBlock = edited(CONFIG, 'postgres_version: "17"', 'postgres_version: "18"');

test('a secret that is set again after a rollback deleted it is named again', async () => {
  const team = await teamOn('action', { files: dev });
  const { nullstone, world } = team;
  await team.merge(resource('good'));
  const bad = await team.merge(resource('bad'));
  await nullstone.applyInDashboard(world.dev, { secrets: { KEY: 'first-0123456789' } });
  for (let asked = 0; asked < 2; asked++) await team.command(bad.pull, '/nullstone rollback dev');
  expect(world.dev.effective.envVariables.KEY).toBeUndefined();

  const { pull } = await team.propose(resource('fix'));
  nullstone.editInDashboard(world.dev, { secrets: { KEY: 'second-0123456789' } });
  await team.command(bad.pull, '/nullstone unfreeze dev');
  const { report } = await team.merge(pull);
  expect(report.targets[0].conditions).toMatchObject([{ reason: 'deletes-secret' }]);
  expect(world.dev.effective.envVariables.KEY).toBeDefined();
});

test('a secret that the files set is not written over unshown once the dashboard may have replaced it', async () => {
  const withToken = edited(CONFIG, '      cpu: 256\n', '      cpu: 256\n      payment_token: ""\n');
  const team = await teamOn('action', { files: { ...dev, ...withToken } });
  await team.merge(resource('first'));
  expect((await team.merge(resource('second'))).check.state).toBe('success');
  await team.nullstone.applyInDashboard(team.world.dev, { vars: { payment_token: 'real-0123456789' } });
  const { report } = await team.merge(resource('third'));
  expect(report.targets[0].workspaces).toMatchObject([{ block: 'api', lostSecrets: ['payment_token'] }]);
  expect(team.world.dev.effective.variables.payment_token.value).toBe('real-0123456789');
});

test('an embedded module that was set back in the dashboard is named by `status` and by the next review', async () => {
  const team = await teamOn('action', { files: dev });
  const { nullstone, world } = team;
  await team.merge(resource('bad'));
  nullstone.setVersion(world.dev, '0.1.0');
  await nullstone.applyInDashboard(world.dev);
  world.checkout.git('pull', '--quiet');
  expect(await team.status()).toMatchObject([{ state: 'edited', reason: expect.stringContaining('@0.1.0') }]);
  const { report } = await team.propose(otherBlock);
  expect(report.workspaces.find(({ block }) => block === 'api').undoes).toEqual([expect.stringContaining('@0.1.0')]);
});

test('an unapplied edit is named where only a dependency of its block changes', async () => {
  const team = await teamOn('action', { files: BOTH });
  await team.merge(resource('first'));
  team.nullstone.editInDashboard(team.world.production, { vars: { payment_token: 'saved-0123456789' } });
  const { report } = await team.propose(otherBlock);
  expect(report.workspaces.filter(({ unapplied }) => unapplied)).toMatchObject([{ env: 'production', block: 'api' }]);
});

test('a rollback names the capability from the dashboard that it removes, and its revert waits for the freeze', async () => {
  const team = await teamOn('action', { files: dev });
  await team.merge(resource('good'));
  const { pull } = await team.merge(resource('bad'));
  const second = { module: 'nullstone/aws-postgres-access', connections: { postgres: 'db' } };
  await team.nullstone.applyInDashboard(team.world.dev, { capabilities: { second } });
  expect((await team.command(pull, '/nullstone rollback dev')).answer).toContain('removes the capability second');

  const revert = await team.propose({ 'modules/api/bad.tf': null });
  const merged = await team.merge(revert.pull);
  expect([revert.report.targets[0], merged.report.targets[0]]).toMatchObject([
    { onMerge: 'waits', conditions: [{ type: 'freeze' }] },
    { status: 'held', conditions: [{ type: 'freeze' }], workspaces: [] },
  ]);
});

test("a soak's pin is no edit", async () => {
  const production = { on_merge: 'apply', require: { after: { env: 'dev' } } };
  const team = await teamOn('action', { files: settings({ dev: 'apply', production }) });
  await team.merge(resource('first'));
  expect(team.world.production.effective.capabilities[0].sourceConstraint).not.toBe('latest');
  const { report } = await team.propose(resource('second'));
  expect(report.workspaces.filter(({ undoes }) => undoes)).toEqual([]);
});

test('a merge that a never-synced target lacks is not called an edit', async () => {
  const team = await teamOn('action', { files: settings({ dev: 'apply', production: 'publish' }) });
  await team.merge(otherBlock);
  const { review } = await team.propose(resource('later'));
  expect(verdictOf(review)).toMatch(/changes more than its diff shows in production/i);
  expect(review).not.toMatch(/undoes edits/i);
});
