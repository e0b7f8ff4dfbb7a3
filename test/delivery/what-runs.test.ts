// A review compares the merge with each workspace's live config, and no secret is deleted unshown.
import { expect, test } from '@jest/globals';
import { edited } from '../support/world.js';
import { onBothFronts, readme, resource, settings, teamOn, verdictOf } from './team.js';

const CONFIG = '.nullstone/config.yml';
const BOTH = settings({ dev: 'apply', production: 'apply' });
const otherBlock = (version = '18') => edited(CONFIG, 'postgres_version: "17"', `postgres_version: "${version}"`);
const worker = (more = '') => edited(CONFIG, 'apps:\n', `apps:\n  worker:\n    module: acme/api-service\n${more}`);
const ACCESS = { module: 'nullstone/aws-postgres-access', connections: { postgres: 'db' } };
const hasSecret = (workspace) => 'STRIPE_KEY' in workspace.effective.envVariables;

onBothFronts((start) => {
  test('a review names the secret that its merge deletes, and the merge then goes through', async () => {
    const team = await start({ files: BOTH });
    const { nullstone, world } = team;
    await nullstone.applyInDashboard(world.production, { secrets: { STRIPE_KEY: 'sk_live_0123456789' } });
    const { pull, review } = await team.propose(otherBlock());
    expect(verdictOf(review)).toMatch(/^🔴 Deletes the secret STRIPE_KEY in production/);
    expect(review).toContain('**Merging deletes `STRIPE_KEY` in `production`.**');
    expect(review).toContain('{{ secret(<ref>) }}');
    expect(review).not.toContain('sk_live');
    expect((await team.merge(pull)).check.state).toBe('success');
    expect(hasSecret(world.production)).toBe(false);
  });

  test('a secret that came after the review stops the sync until a person has seen it', async () => {
    const team = await start({ files: BOTH });
    const { nullstone, world } = team;
    await team.merge(resource('first'));
    const { pull } = await team.propose(otherBlock());
    nullstone.editInDashboard(world.production, { secrets: { STRIPE_KEY: 'sk_live_0123456789' } });
    const syncs = () => nullstone.syncs.filter(({ env }) => env.name === 'production').length;
    const { comment, check } = await team.merge(pull);
    expect([verdictOf(comment), check.state]).toEqual([
      expect.stringMatching(/Would delete the secret STRIPE_KEY in production/),
      'neutral',
    ]);
    world.checkout.git('pull', '--quiet');
    expect((await team.status())[1].conditions).toMatchObject([{ type: 'shown', reason: 'deletes-secret' }]);

    // Neither a later merge that showed nothing nor the scheduled job slips it through.
    await team.merge(readme());
    await team.merge(resource('unreviewed'));
    expect([syncs(), hasSecret(world.production)]).toEqual([1, true]);
    expect(comment).toContain('`/nullstone retry production`');
    await team.command(pull, '/nullstone retry production');
    expect([syncs(), hasSecret(world.production)]).toEqual([2, false]);
  });
});

test('the merge that sets the tool up deletes no secret', async () => {
  const team = await teamOn('action', { files: { '.github/nullstone-gitops.yml': null }, seeded: {} });
  await team.nullstone.applyInDashboard(team.world.dev, { secrets: { STRIPE_KEY: 'sk_live_0123456789' } });
  const { pull } = await team.propose(BOTH);
  const { comment } = await team.merge(pull);
  expect(comment).toContain('**delete** the value of `STRIPE_KEY`');
  expect([team.nullstone.syncs.length, hasSecret(team.world.dev)]).toEqual([0, true]);
});

test.each([
  ['without a token, for a reason', { GITHUB_TOKEN: '' }, ['--override', 'it is in the vault']],
  ['with a token, when it is run again', {}, []],
])('`sync` deletes a secret only after naming it: %s', async (_, env, flags) => {
  const { world, nullstone } = await teamOn('action');
  await nullstone.applyInDashboard(world.dev, { secrets: { STRIPE_KEY: 'sk_live_0123456789' } });
  const first = await world.cli(['sync', '--force'], { env });
  expect([first.code, first.stdout, hasSecret(world.dev)]).toEqual([
    1,
    expect.stringContaining('api.STRIPE_KEY'),
    true,
  ]);
  expect([(await world.cli(['sync', ...flags], { env })).code, hasSecret(world.dev)]).toEqual([0, false]);
});

test('a rollback names a secret from the dashboard before it deletes that', async () => {
  const team = await teamOn('action');
  await team.merge(resource('good'));
  const { pull } = await team.merge(resource('bad'));
  await team.nullstone.applyInDashboard(team.world.dev, { secrets: { STRIPE_KEY: 'sk_live_0123456789' } });
  expect((await team.command(pull, '/nullstone rollback dev')).answer).toContain('api.STRIPE_KEY');
  expect(hasSecret(team.world.dev)).toBe(true);
  await team.command(pull, '/nullstone rollback dev');
  expect([hasSecret(team.world.dev), team.did('dev', 'Destroying')]).toEqual([false, ['bad']]);
});

test('an edit in the dashboard shows in `status`, outlasts a README, and is named by the review that undoes it', async () => {
  const team = await teamOn('action', { files: BOTH });
  const { nullstone, world } = team;
  await team.merge(resource('first'));
  await nullstone.applyInDashboard(world.production, { vars: { replicas: 20 }, environment: { TOKEN: 'hunter2' } });
  world.checkout.git('pull', '--quiet');
  const [dev, production] = await team.status();
  expect([dev.state, production.state]).toEqual(['current', 'edited']);
  expect(production.reason).toMatch(/variable replicas.*import --update --stack primary --env production --block api/);

  await team.merge(readme());
  expect(world.production.effective.variables.replicas.value).toBe(20);

  const { pull, review, report } = await team.propose(otherBlock());
  expect(verdictOf(review)).toContain('ndoes edits made in Nullstone in production');
  expect(review).toContain('changes the variable replicas from `20` to `4` and removes the environment variable TOKEN');
  expect(review).not.toContain('hunter2');
  expect(report.workspaces.filter(({ undoes }) => undoes)).toMatchObject([{ env: 'production', block: 'api' }]);
  await team.merge(pull);
  expect(world.production.successful.variables.replicas.value).toBe(4);
});

test('a file beside a module, which changes no package, still sends a sync, so its review names the edit', async () => {
  const team = await teamOn('action', { files: BOTH });
  await team.merge(resource('first'));
  const notes = { 'modules/api/notes.txt': 'Ask the payments team first.\n' };
  expect((await team.propose(notes)).review).toBe('');
  await team.nullstone.applyInDashboard(team.world.production, { vars: { replicas: 20 } });
  expect((await team.propose(notes)).review).toContain('replicas from `20` to `4`');
});

test('a target that only publishes is compared too', async () => {
  const team = await teamOn('action');
  await team.nullstone.applyInDashboard(team.world.production, { secrets: { STRIPE_KEY: 'sk_live_0123456789' } });
  const { pull, review } = await team.propose(resource('queue'));
  expect(review).toContain('Applying it deletes `STRIPE_KEY` in `production`.');
  await team.merge(pull);
  expect(hasSecret(team.world.production)).toBe(true);
  expect((await team.command(pull, '/nullstone apply production')).reaction).toBe('rocket');
});

test('a running block that is added to the files is compared with what runs', async () => {
  const team = await teamOn('action', { files: BOTH });
  await team.merge(resource('first'));
  const { sourceVersion: version } = team.world.dev.effective;
  team.nullstone.addBlock('worker', { module: 'acme/api-service', version, capabilities: { postgres: ACCESS } });

  const { review } = await team.propose(worker());
  expect(verdictOf(review)).toMatch(/^🔴 Destroys 1 capability in dev and production/);
  expect(review).toContain('Merging applies this to `dev` and `production`.');
  expect(review).not.toContain('new and empty');

  const whole = await team.propose(worker(`    capabilities:\n      postgres: ${JSON.stringify(ACCESS)}\n`));
  expect(verdictOf(whole.review)).toBe('✅ No changes in 2 workspaces');
  const runs = team.nullstone.runs.length;
  expect([(await team.merge(whole.pull)).check.state, team.nullstone.runs.length]).toEqual(['success', runs]);
});

test('a running block whose version differs from the folder is no "No changes"', async () => {
  const team = await teamOn('action', { files: BOTH });
  team.nullstone.addBlock('worker', { module: 'acme/api-service', version: '0.1.0' });
  await team.merge(resource('first'));
  const { review } = await team.propose(worker());
  expect(review).toContain("changes the module `acme/api-service@0.1.0` to the repository's code");
  expect(review).toContain('Merging applies this to `dev` and `production`.');
});

test('a module that drops a sensitive variable deletes its value, which the review says', async () => {
  const team = await teamOn('action', { files: BOTH });
  const secret = { 'modules/api/secret.tf': 'variable "signing_key" {\n  sensitive = true\n  default = ""\n}\n' };
  await team.merge(secret);
  await team.nullstone.applyInDashboard(team.world.dev, { vars: { signing_key: 'from-the-dashboard' } });
  const { review } = await team.propose({ 'modules/api/secret.tf': null });
  expect(review).toContain('Merging deletes `signing_key` in `dev`.');
});

test('a change that was saved in the dashboard and not applied is named where the merge takes it along', async () => {
  const team = await teamOn('action', { files: BOTH });
  await team.merge(resource('first'));
  team.nullstone.editInDashboard(team.world.production, { vars: { payment_token: 'from-the-dashboard' } });
  const unrelated = edited(CONFIG, 'networks:\n', 'networks:\n  spare:\n    module: nullstone/aws-network\n');
  expect((await team.propose(unrelated)).review).not.toContain('payment_token');
  const { review, report } = await team.propose(resource('second'));
  expect(report.workspaces.map(({ unapplied }) => unapplied)).toEqual([undefined, ['the variable payment_token']]);
  expect(review).toContain('Someone changed the variable payment_token in Nullstone and has not applied that.');
});
