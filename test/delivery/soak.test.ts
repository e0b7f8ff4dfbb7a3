// Through dist/: a soak is time spent running, and production gets what soaked.
import { expect, test } from '@jest/globals';
import { CONFIG } from '../flows/fronts.js';
import { edited, EXAMPLE } from '../support/world.js';
import { readme, resource, settings, teamOn, type Team } from './team.js';

const soaking = (more = {}, options = {}, dev = 'apply') =>
  teamOn('action', {
    files: settings({
      dev,
      production: { on_merge: 'apply', require: { after: { env: 'dev', soak: '30m' }, ...more } },
    }),
    ...options,
  });
const inProduction = (team: Team, block: string) =>
  team.runsIn('production').flatMap(({ workspace, config }) => (workspace.block.name === block ? config : []));
const PRODUCTION = '.nullstone/production.yml';

test.each([
  [
    'a value',
    (value) => edited(CONFIG, 'LOG_LEVEL: info', `LOG_LEVEL: info\n      MODE: m${value}`),
    (config) => config.envVariables.MODE.value,
    'm6',
  ],
  [
    "production's own value",
    (value) => edited(PRODUCTION, 'replicas: 4', `replicas: ${value}`),
    (config) => config.variables.replicas.value,
    6,
  ],
])('%s that is fixed during its soak never reaches production', async (_, change, valueIn, fixed) => {
  const team = await soaking();
  await team.merge(change(5));
  team.age(20);
  await team.merge(change(6));
  team.age(15);
  await team.promote();
  expect(team.runsIn('production')).toEqual([]);
  team.age(16);
  await team.promote();
  expect(inProduction(team, 'api').map(valueIn)).toEqual([fixed]);
});

test('a revert gets a build of its own while production still waits', async () => {
  const team = await soaking();
  await team.merge(resource('queue'));
  const { sha } = await team.merge({ 'modules/api/queue.tf': null });
  expect(team.runsIn('dev').at(-1).config.sourceVersion).toBe(`0.0.0-${sha.slice(0, 7)}`);
});

test('a secret that dev applies late soaks from then on', async () => {
  const team = await soaking({}, {}, 'plan');
  await team.merge(edited(CONFIG, 'cpu: 256', 'cpu: 256\n      payment_token: changed'));
  for (const then of [() => team.nullstone.approve(team.nullstone.runs[0]), () => undefined]) {
    team.age(team.nullstone.runs[0].ended ? 20 : 60);
    await team.promote();
    expect(team.runsIn('production')).toEqual([]);
    then();
    await team.nullstone.idle();
  }
  team.age(11);
  await team.promote();
  expect(inProduction(team, 'api')).toHaveLength(1);
});

const afterSoak = (env: string) => ({ on_merge: 'apply', require: { after: { env, soak: '30m' } } });
const inThree = (production) =>
  teamOn('action', {
    files: {
      ...settings({ dev: 'apply', staging: afterSoak('dev'), production }),
      '.nullstone/staging.yml': 'version: "0.1"\n',
    },
  });
const newDatabase = edited(CONFIG, '"17"', '"18"');

test('a commit goes on to the third target while a newer one still soaks for the second', async () => {
  const team = await inThree(afterSoak('staging'));
  await team.merge(resource('queue'));
  team.age(31);
  await team.promote();
  team.age(20);
  const { sha } = await team.merge(newDatabase);
  team.age(11);
  await team.promote();
  expect([team.did('production', 'Creating'), team.runsIn('staging').length]).toEqual([['queue'], 1]);
  expect((await team.status())[2]).toMatchObject({ state: 'held', behind: [sha] });
  expect((await team.promote()).stdout).toContain('No delivery is waiting');
});

test('an older commit that the second target gets brings the third nothing that the head has reverted', async () => {
  const team = await inThree('apply');
  const bad = await team.merge(resource('bad'));
  team.age(31);
  await team.promote();
  await team.merge(newDatabase);
  await team.command(bad.pull, '/nullstone rollback production');
  team.age(20);
  await team.merge({ 'modules/api/bad.tf': null });
  await team.command(bad.pull, '/nullstone unfreeze production');
  team.age(11);
  await team.promote();
  expect([team.runsIn('staging').length, team.did('production', 'Creating')]).toEqual([2, ['bad']]);
});

test('a block that follows latest gets the release that soaked, and keeps it', async () => {
  const team = await soaking();
  const { nullstone } = team;
  const files = edited(CONFIG, '"17"', '"18"');
  await team.merge(files);
  const [{ version, manifest }] = nullstone.versions('nullstone/aws-rds-postgres');
  Object.assign(await nullstone.publish('nullstone/aws-rds-postgres', '9.0.0', { 'main.tf': '\n' }), { manifest });
  team.age(31);
  await team.promote();
  await team.merge(resource('queue'));
  team.age(31);
  await team.promote();
  expect([
    inProduction(team, 'db').map(({ sourceVersion }) => sourceVersion),
    team.did('production', 'Creating'),
  ]).toEqual([[version], ['queue']]);
});

test.each([true, false])('the soak starts when an approved run ends (Nullstone says when: %s)', async (statusAt) => {
  const team = await soaking({}, { behaviour: { statusAt } }, 'plan');
  const { sha } = await team.merge(resource('queue'));
  team.age(60);
  team.nullstone.approve(team.nullstone.runs[0]);
  await team.nullstone.idle();
  team.age(20);
  await team.promote();
  expect([team.runsIn('production'), team.check(sha).title]).toEqual([[], expect.stringMatching(/elivered to dev/)]);
  team.age(11);
  await team.promote();
  // Without Nullstone's time, it counts from when a job first saw the run applied.
  expect(team.did('production', 'Creating')).toEqual(statusAt ? ['queue'] : []);
  team.age(20);
  await team.promote();
  expect([team.did('production', 'Creating'), team.check(sha).state]).toEqual([['queue'], 'success']);
});

test.each([
  ['a commit that starts no job', ({ repo }: Team) => repo.push('main', readme(), { message: '[skip ci]' })],
  [
    'so many check suites that ours is not listed',
    ({ repo }: Team) => repo.checkRuns.splice(0, Infinity, ...repo.checkRuns.filter(({ name }) => name === 'ci')),
  ],
])('it is promoted after %s', async (_, happen) => {
  const team = await soaking({ checks: ['ci'] });
  const { sha, pull } = await team.merge(resource('queue'));
  team.repo.setCheck(sha, 'ci', 'success');
  happen(team);
  team.age(31);
  await team.promote();
  expect([team.did('production', 'Creating'), team.commentOn(pull, 'delivery')]).toEqual([
    ['queue'],
    expect.stringMatching(/elivered to dev and production/),
  ]);
  expect((await team.promote()).stdout).toContain('No delivery is waiting');
});

test('pushes of application code neither prolong a soak, nor send a sync or write a record', async () => {
  const team = await soaking();
  const { nullstone, repo } = team;
  await team.merge(resource('queue'));
  const counts = () => [nullstone.syncs.length, repo.deployments.length];
  const before = counts();
  await team.merge(readme());
  expect([before[0], counts()]).toEqual([1, before]);
  team.age(31);
  await team.merge(readme());
  expect(team.did('production', 'Creating')).toEqual(['queue']);

  const settled = counts();
  nullstone.setVariables(team.world.production, { replicas: 20 });
  nullstone.traffic.reset();
  expect((await team.merge(readme())).check.state).toBe('success');
  expect([counts(), nullstone.traffic.matching(/^(POST|PUT)|\/configs\//)]).toEqual([settled, []]);
});

test('merging the hotfix that production runs is a wait, although an older commit has soaked', async () => {
  const team = await soaking();
  await team.merge({ [CONFIG]: EXAMPLE[CONFIG].replace('"17"', '"18"') });
  team.world.checkout.commit(resource('hotfix'));
  expect((await team.world.cli(['apply', '--publish', '--auto-approve', '--env', 'production'])).code).toBe(0);
  team.age(31);
  const { check, report } = await team.merge(resource('hotfix'));
  expect([check.state, report.targets[1].conditions.map(({ type }) => type)]).toEqual(['neutral', ['soak']]);
  team.age(31);
  await team.promote();
  expect([await team.status(), team.did('production', 'Destroying')]).toMatchObject([
    [{ state: 'current' }, { state: 'current' }],
    [],
  ]);
});
