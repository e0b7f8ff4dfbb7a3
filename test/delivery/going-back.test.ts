// Through dist/: a rollback restores what each workspace ran before.
import { expect, test } from '@jest/globals';
import { CONFIG } from '../flows/fronts.js';
import { runAction } from '../support/action.js';
import { until } from '../support/process.js';
import { destroyResource, edited, EXAMPLE } from '../support/world.js';
import { onBothFronts, PROTECT, resource, settings, teamOn, verdictOf, type Team } from './team.js';

const ROLLBACK = '/nullstone rollback dev';
const dev = settings({ dev: 'apply' });
const ran = ({ nullstone }: Team, block: string) => nullstone.workspace(block, 'dev').successful;

test('it goes back one merge, or to a named one, where people approved the runs in Nullstone', async () => {
  const team = await teamOn('action', { files: settings({ dev: 'plan' }), behaviour: { pageSize: 2 } });
  const merges = [];
  for (const name of ['first', 'second', 'third', 'fourth']) {
    merges.push(await team.merge(resource(name)));
    team.nullstone.approve(team.nullstone.runs.at(-1));
    await team.nullstone.idle();
  }
  const { pull } = merges[3];
  expect((await team.command(pull, ROLLBACK)).answer).toContain(`back to ${merges[2].sha.slice(0, 7)}`);
  expect(team.did('dev', 'Destroying')).toEqual(['fourth']);
  await team.command(pull, `${ROLLBACK} ${merges[0].sha.slice(0, 7)}`);
  expect(team.did('dev', 'Destroying')).toEqual(['fourth', 'second', 'third']);
  expect(await team.status()).toMatchObject([{ applied: merges[0].sha, state: 'frozen' }]);
});

test('a command acts on the roots that its pull request touched, or on the one that it names', async () => {
  const block = (name: string, value: string) => ({
    [`${name}/${CONFIG}`]: `version: "0.1"\nnetworks:\n  ${name}:\n    module: nullstone/aws-network\n    vars:\n      enable_vpc_endpoints: ${value}\n`,
  });
  const team = await teamOn('action', { files: { ...dev, ...block('data', 'true'), ...block('web', 'true') } });
  const { nullstone, repo, world } = team;
  for (const name of ['data', 'web'])
    nullstone.addBlock(name, { module: 'nullstone/aws-network', vars: { enable_vpc_endpoints: true } });
  const onRoots = async (event) => {
    for (const root of ['data', 'web']) await runAction(world, event, { inputs: { 'working-directory': root } });
    await nullstone.idle();
    return ['data', 'web'].map((name) => ran(team, name).variables.enable_vpc_endpoints.value);
  };
  const pulls = [block('data', 'false'), block('web', 'false'), { 'notes.txt': 'Notes\n' }].map((files) =>
    repo.openPullRequest({ files }),
  );
  for (const pull of pulls.slice(0, 2)) await onRoots(pull.merge('squash').push);

  expect(await onRoots(pulls[1].comment(ROLLBACK))).toEqual([false, true]);
  expect(await onRoots(pulls[2].comment(ROLLBACK))).toEqual([false, true]);
  expect(pulls[2].comments.at(-1).body).toMatch(/touches none of the roots.*--root/);
  expect(await onRoots(pulls[2].comment(`${ROLLBACK} --root data`))).toEqual([true, true]);
});

onBothFronts((start) => {
  test('a delivery under way gives way to it, and takes the commit to no later target', async () => {
    const team = await start({ files: settings({ dev: 'apply', production: 'apply' }) });
    const { nullstone, repo, service } = team;
    await team.merge(resource('good'));
    const applying = nullstone.pause('applying');
    const pull = repo.openPullRequest({ files: resource('bad') });
    const send = (event) => (service ? service.send(event) : runAction(team.world, event));
    const jobs = [send(pull.merge('squash').push)];
    await applying.reached;
    jobs.push(send(pull.comment(ROLLBACK)));
    await until(() => repo.deployments.some(({ payload }) => payload.frozen));
    applying.release();
    await Promise.all(jobs);
    await service?.idle();
    await nullstone.idle();
    expect([team.did('dev', 'Creating'), team.did('dev', 'Destroying')]).toEqual([['good', 'bad'], ['bad']]);
    expect(team.did('production', 'Creating')).toEqual(['good']);
  });
});

test.each([false, true])(
  'every workspace gets the versions and values that it ran (launches listed: %s)',
  async (launchRuns) => {
    const plain = EXAMPLE[CONFIG].replace('      cpu: 256\n', '');
    const config = `${plain}  cache:\n    module: acme/cache\n`;
    const team = await teamOn('action', { files: { ...dev, [CONFIG]: config }, behaviour: { launchRuns } });
    const { nullstone } = team;
    const [cache, db] = ['cache', 'db'].map((block) => nullstone.workspace(block, 'dev'));
    const release = (source: string, version: string) =>
      nullstone.publish(source, version, { 'main.tf': `resource "terraform_data" "v${version[0]}" {}\n` });
    await release('acme/cache', '1.1.0');
    nullstone.setVersion(cache, '1.1.0');
    nullstone.provision(cache);
    await release('acme/cache', '2.0.0');
    await team.merge({ [CONFIG]: config.replace('db.t4g.small', 'db.t4g.medium') });
    const before = ran(team, 'db').sourceVersion;
    const { manifest } = nullstone.versions('nullstone/aws-rds-postgres').at(-1);
    Object.assign(await release('nullstone/aws-rds-postgres', '9.0.0'), { manifest });

    const bad = config.replace('db.t4g.small', 'db.t4g.large').replace('replicas: 2\n', 'replicas: 2\n      cpu: 16\n');
    const { pull } = await team.merge({ [CONFIG]: bad });
    expect([db.successful.sourceVersion, team.world.dev.applied.variables.cpu]).toEqual(['9.0.0', 16]);
    const { answer, reaction } = await team.command(pull, ROLLBACK);
    expect([reaction, answer.includes('`api.cpu`')]).toEqual(['rocket', true]);
    const versions = () => [cache, db].map(({ successful }) => successful.sourceVersion);
    expect([versions(), team.world.dev.applied.variables.cpu]).toEqual([['1.1.0', before], 256]);

    // The version that came back stays until a commit changes that block.
    await team.command(pull, '/nullstone unfreeze dev');
    await team.merge({ [CONFIG]: config.replace('db.t4g.small', 'db.t4g.medium'), ...resource('fix') });
    expect([versions(), team.did('dev', 'Creating')]).toEqual([['1.1.0', before], ['fix']]);
  },
);

test('it names a secret that it would delete, and deletes it only when asked again', async () => {
  const team = await teamOn('service', { files: dev });
  const { nullstone, world } = team;
  await team.merge(resource('good'));
  const { pull } = await team.merge({
    'modules/api/key.tf': 'variable "key" {\n  default   = ""\n  sensitive = true\n}\n',
  });
  nullstone.setVariables(world.dev, { key: 'from-the-dashboard' });
  nullstone.startRun(world.dev, true);
  await nullstone.idle();

  const { answer, reaction } = await team.command(pull, ROLLBACK);
  expect([verdictOf(answer), reaction]).toEqual([
    expect.stringContaining('would delete the secret key in dev'),
    'confused',
  ]);
  expect(world.dev.effective.variables.key.value).toBe('from-the-dashboard');
  expect(verdictOf((await team.command(pull, ROLLBACK)).answer)).toMatch(/olled back dev/);
  expect(world.dev.effective.variables.key).toBeUndefined();
});

test('it applies no plan before every plan has passed', async () => {
  const team = await teamOn('action', {
    files: settings({ dev: { on_merge: 'apply', require: { reviewed_plan: 'destroys' } } }),
  });
  await team.merge(resource('good'));
  const { pull } = await team.merge({ ...resource('bad'), ...edited(CONFIG, 'db.t4g.small', 'db.t4g.large') });
  const size = () => ran(team, 'db').variables.instance_class.value;
  const { answer } = await team.command(pull, ROLLBACK);
  expect([answer.includes('No workspace went back'), size()]).toEqual([true, 'db.t4g.large']);
  expect((await team.command(pull, ROLLBACK)).reaction).toBe('rocket');
  expect([size(), team.did('dev', 'Destroying')]).toEqual(['db.t4g.small', ['bad']]);
});

test('production does not get what dev took back, also once dev is unfrozen', async () => {
  const team = await teamOn('action');
  await team.merge(resource('good'));
  const bad = await team.merge(resource('bad'));
  await team.command(bad.pull, ROLLBACK);
  const { pull } = await team.merge(resource('more'));
  const refusal = /primary\/dev comes first, and a rollback took/;
  expect((await team.command(pull, '/nullstone apply production')).answer).toMatch(refusal);
  await team.command(pull, '/nullstone unfreeze dev');
  expect((await team.command(bad.pull, '/nullstone apply production')).answer).toMatch(refusal);
  expect(team.runsIn('production')).toEqual([]);
});

test.each([false, true])(
  'a first merge that took a new release is rolled back (launches listed: %s)',
  async (launchRuns) => {
    const team = await teamOn('action', { files: dev, behaviour: { launchRuns } });
    const { nullstone } = team;
    const { manifest, version } = nullstone.versions('nullstone/aws-rds-postgres').at(-1);
    const files = { 'main.tf': 'resource "terraform_data" "v9" {}\n' };
    Object.assign(await nullstone.publish('nullstone/aws-rds-postgres', '9.0.0', files), { manifest });
    const { pull } = await team.merge({ [CONFIG]: EXAMPLE[CONFIG].replace('db.t4g.small', 'db.t4g.large') });
    const { answer } = await team.command(pull, ROLLBACK);
    expect([ran(team, 'db').sourceVersion, answer.includes('cannot tell which release')]).toEqual(
      launchRuns ? [version, false] : ['9.0.0', true],
    );
  },
);

test('a freeze during the plan keeps the approved run from starting', async () => {
  const team = await teamOn('action', { files: settings({ dev: 'apply' }, { policy: PROTECT }) });
  const planning = team.nullstone.pause('planning');
  const merging = team.merge(resource('queue'));
  await planning.reached;
  expect((await team.world.cli(['freeze', '--env', 'dev'])).code).toBe(0);
  planning.release();
  const { report, check } = await merging;
  expect([report.targets[0].conditions[0].type, check.state]).toEqual(['freeze', 'neutral']);
  expect(team.nullstone.runs.map(({ isApproved }) => isApproved)).toEqual([false]);

  await team.world.cli(['unfreeze', '--env', 'dev']);
  await team.promote();
  expect(team.did('dev', 'Creating')).toEqual(['queue']);
});

test("the service's freeze outlasts its deleted Deployment, and another bot's entries", async () => {
  const team = await teamOn('service', {
    files: settings({ dev: 'apply' }, { handled_by: { pull_requests: 'action', merges: 'service' } }),
  });
  const { repo } = team;
  const { pull } = await team.merge(resource('first'));
  await team.command(pull, '/nullstone freeze dev');
  const freeze = repo.deployments.pop();
  for (const [index, frozen] of [false, true, false].entries()) {
    const forged = {
      id: freeze.id + index + 1,
      creator: 'github-actions[bot]',
      payload: { ...freeze.payload, frozen },
    };
    repo.deployments.push({ ...freeze, ...forged });
  }
  repo.deployments.push({ ...freeze, id: freeze.id + 4, payload: { ...freeze.payload, frozen: 0 } });
  expect((await team.merge(destroyResource())).comment).toContain('has frozen dev');
  expect(team.did('dev', 'Destroying')).toEqual([]);
  await team.command(pull, '/nullstone unfreeze dev');
  await until(() => team.did('dev', 'Destroying').length > 0);
});

test("a commit that only deleted a module's folder is one to go back to", async () => {
  const team = await teamOn('action', { files: dev });
  await team.merge(resource('first'));
  const folder = Object.keys(EXAMPLE).filter((path) => path.startsWith('modules/api/'));
  const deleted = await team.merge(Object.fromEntries([...folder, 'modules/api/first.tf'].map((path) => [path, null])));
  const { pull } = await team.merge(edited(CONFIG, 'db.t4g.small', 'db.t4g.large'));
  expect((await team.command(pull, ROLLBACK)).answer).toContain(`back to ${deleted.sha.slice(0, 7)}`);
});
