// Promise 18, through dist/: the review, `status` and the delivery say the same of a target.
import { expect, test } from '@jest/globals';
import { CHECKS } from '../../src/flows/command-syntax.js';
import { CONFIG } from '../flows/fronts.js';
import { destroyResource, edited, EXAMPLE } from '../support/world.js';
import { onBothFronts, readme, resource, settings, teamOn, verdictOf, type Team } from './team.js';

const largerDb = edited(CONFIG, 'db.t4g.small', 'db.t4g.large');
const typesIn = ({ conditions }) => conditions.map(({ type }) => type);

test.each([
  [
    'hotfix',
    async ({ world }: Team) => {
      world.checkout.write(resource('hotfix'));
      await world.cli(['apply', '--publish', '--auto-approve', '--env', 'dev']);
    },
  ],
  ['owner', ({ nullstone }: Team) => void (nullstone.block('network').owningRepo = 'acme/other')],
  ['freeze', ({ world }: Team) => world.cli(['freeze', '--env', 'dev'])],
])('all three name a %s that is in the way of a change to another block', async (type, happen) => {
  const team = await teamOn('action', { files: settings({ dev: 'apply', production: 'apply' }) });
  await team.merge(resource('first'));
  await happen(team);
  const { pull, review, report } = await team.propose(largerDb);
  expect(report.targets.map((target) => [target.onMerge, typesIn(target)])).toEqual([
    ['waits', [type]],
    ['waits', type === 'owner' ? ['owner', 'earlier'] : ['earlier']],
  ]);
  const { conditions, refused = false } = report.targets[0];
  expect([review.includes('Merging applies'), review.includes(conditions[0].message)]).toEqual([false, true]);
  const merged = await team.merge(pull);
  expect([merged.report.targets[0].conditions, merged.check.state]).toEqual([
    conditions,
    refused ? 'failure' : 'neutral',
  ]);
  team.world.checkout.git('stash', '--include-untracked');
  team.world.checkout.git('pull', '--quiet');
  expect((await team.status())[0].conditions).toEqual(conditions);
});

test('each branch keeps its own result on a commit that both have', async () => {
  const production = { branch: 'release', on_merge: 'apply', require: { checks: ['ci'] } };
  const team = await teamOn('action', { files: settings({ dev: 'apply', production }) });
  const { repo } = team;
  repo.reset('release', repo.head());
  const { sha, push } = repo.openPullRequest({ files: resource('queue') }).merge('squash');
  await team.send(repo.reset('release', sha));
  await team.send(push);
  const states = () =>
    ['', ': primary/dev', ': primary/production'].map(
      (end) => repo.checks(sha).find(({ name }) => name === CHECKS.deliver + end).state,
    );
  expect(states()).toEqual(['neutral', 'success', 'neutral']);
  repo.setCheck(sha, 'ci', 'success');
  await team.promote();
  expect([states(), team.did('production', 'Creating')]).toEqual([['success', 'success', 'success'], ['queue']]);
});

onBothFronts((start) => {
  test('a target whose commit a forced push dropped waits for a person', async () => {
    const team = await start({ files: settings({ dev: { on_merge: 'apply', require: { approvals: 1 } } }) });
    const { repo } = team;
    repo.permissions.set('bob', 'write');
    const before = repo.head();
    const pull = repo.openPullRequest({ files: resource('queue') });
    pull.review('APPROVED', 'bob');
    await team.merge(pull);
    await team.send(repo.push('main', readme(), { from: before }));
    expect([team.check(repo.head()).state, team.did('dev', 'Destroying')]).toEqual(['neutral', []]);
    expect(await team.status()).toMatchObject([{ state: 'held', conditions: [{ type: 'history' }] }]);

    await team.command(pull, '/nullstone retry dev');
    expect([team.check(repo.head()).state, team.did('dev', 'Destroying')]).toEqual(['success', ['queue']]);
  });

  test('a retry takes a stopped delivery to its last target, and brings its check up to date', async () => {
    const team = await start({ files: settings({ dev: 'apply', production: 'apply' }) });
    team.nullstone.script({ fail: 'apply' });
    const { pull, sha, check } = await team.merge(resource('queue'));
    expect(check.state).toBe('failure');
    const { answer, reaction } = await team.command(pull, '`/nullstone retry`');
    expect([verdictOf(answer), reaction, team.check(sha).state]).toEqual([
      '✅ Delivered to dev and production',
      'rocket',
      'success',
    ]);
    const environments = (await team.service?.status())?.repositories[0].environments ?? (await team.status());
    expect(environments).toMatchObject(Array(2).fill({ applied: sha, conditions: [], orphans: [] }));
  });
});

test('a target that is moved to an older branch waits', async () => {
  const team = await teamOn('action', { files: settings({ production: 'apply' }) });
  const { repo } = team;
  repo.reset('release', repo.head());
  await team.merge(resource('queue'));
  await team.merge(settings({ production: { branch: 'release', on_merge: 'apply' } }));
  const { report } = await team.send(repo.push('release', readme()));
  expect([report.targets[0].conditions[0].reason, team.did('production', 'Destroying')]).toEqual(['left-branch', []]);
});

test('a review says that its merge stops for a destroy that no plan has shown', async () => {
  const target = { on_merge: 'apply', require: { reviewed_plan: 'destroys' } };
  const team = await teamOn('action', { files: settings({ dev: target, production: target }) });
  const { pull, review, report } = await team.propose(edited(CONFIG, / {4}capabilities:\n(?: {6}.*\n)+/, ''));
  expect(report.targets.map(typesIn)).toEqual([['shown'], ['earlier', 'shown']]);
  expect(review).toMatch(/delivery stops in `dev`.*`\/nullstone retry dev`/);
  const log =
    'Terraform will perform the following actions:\n\n  # terraform_data.user will be destroyed\n  - resource "terraform_data" "user" {\n    }\n\nPlan: 0 to add, 0 to change, 1 to destroy.\n';
  team.nullstone.script({ log }, { times: Infinity });
  expect(verdictOf((await team.merge(pull)).comment)).toMatch(/Plan not reviewed in dev/);
  expect(verdictOf((await team.command(pull, '/nullstone retry dev')).answer)).toMatch(/not reviewed in production/);
  expect((await team.command(pull, '/nullstone retry production')).reaction).toBe('rocket');
});

test.each([true, false])(
  'a target is behind after 310 commits of application code (synced before: %s)',
  async (synced) => {
    const team = await teamOn('action');
    if (synced) await team.command((await team.merge(resource('first'))).pull, '/nullstone apply production');
    const { sha } = await team.merge(resource('lacking'));
    for (let count = 0; count < 310; count++) team.repo.push('main', readme());
    expect((await team.status())[1]).toMatchObject({ state: 'behind', behind: [sha] });
  },
);

test('an App that the settings name can approve, and an approval that does not count is explained', async () => {
  const require = { approvers: ['approver[bot]'] };
  const team = await teamOn('action', { files: settings({ dev: { on_merge: 'apply', require } }) });
  const pull = team.repo.openPullRequest({ files: resource('queue') });
  pull.review('APPROVED', 'other[bot]');
  expect((await team.merge(pull)).comment).toContain('`other[bot]` is not one of the approvers');
  pull.review('APPROVED', 'approver[bot]');
  await team.promote();
  expect(team.did('dev', 'Creating')).toEqual(['queue']);
});

test('a change counts as shown only in the workspace for which it was printed', async () => {
  const require = { reviewed_plan: 'all' };
  const production = { on_merge: 'publish', plan_pull_requests: true, require };
  const team = await teamOn('action', { files: settings({ dev: 'publish', production }) });
  const plan = (names: string[]) =>
    `Terraform will perform the following actions:\n\n${names.map((name) => `  # terraform_data.${name} will be created\n  + resource "terraform_data" "${name}" {\n      + input = "${'x'.repeat(200)}"\n    }\n\n`).join('')}Plan: ${names.length} to add, 0 to change, 0 to destroy.\n`;
  const inEnv = (name: string) => ({ when: ({ workspace }) => workspace.env.name === name });
  team.nullstone.script({ log: plan(['last']) }, inEnv('dev'));
  team.nullstone.script(
    { log: plan([...Array.from({ length: 900 }, (_, index) => `r${index}`), 'last']) },
    inEnv('production'),
  );
  const { pull, review } = await team.propose(resource('queue'));
  expect(review).toContain('terraform_data.last');
  await team.merge(pull);
  team.nullstone.script({ log: plan(['r0', 'last']) }, inEnv('production'));
  const { report } = await team.send(pull.comment('/nullstone apply production'));
  expect(report.targets[0].workspaces[0].unreviewed).toEqual(['create terraform_data.last']);
});

test('a comment or a record that is not ours shows nothing', async () => {
  const target = { on_merge: 'publish', plan_pull_requests: true, require: { reviewed_plan: 'destroys' } };
  const team = await teamOn('action', { files: settings({ dev: target }) });
  const { repo, world } = team;
  const { pull } = await team.propose(destroyResource());
  // The review of an earlier commit has shown the destroy, and the one of the merged commit never ran.
  pull.push(resource('later'));
  await team.merge(pull);
  const sync = () => world.cli(['sync', '--env', 'dev', '--auto-approve']);
  expect((await sync()).stdout).toContain('Plan not reviewed');
  for (const record of repo.deployments) record.creator = 'mallory';
  expect([(await sync()).code, team.did('dev', 'Destroying')]).toEqual([1, []]);
  expect([(await sync()).code, team.did('dev', 'Destroying')]).toEqual([0, ['payments']]);
});

test('a pattern for every instance protects a resource that has no index', async () => {
  const team = await teamOn('action', {
    files: settings({ dev: 'apply' }, { policy: { protect: ['terraform_data.payments[*]'] } }),
  });
  expect(verdictOf((await team.merge(destroyResource())).comment)).toMatch(/Forbidden by policy/);
  expect(team.did('dev', 'Destroying')).toEqual([]);
});

test('a review walks the commits when GitHub cannot compare them', async () => {
  const team = await teamOn('action');
  team.world.github.traffic.fail(/\/compare\//, { status: 500 }, { times: Infinity });
  expect(verdictOf((await team.propose(resource('queue'))).review)).toMatch(/Changes 1 workspace in dev/);
});

test('status names a block that keeps running although the config has dropped it, and only reads', async () => {
  const spare = { [CONFIG]: `${EXAMPLE[CONFIG]}  spare:\n    module: nullstone/aws-network\n` };
  const team = await teamOn('action', { files: { ...spare, ...settings({ dev: 'apply' }) } });
  await team.merge(resource('first'));
  const { sha } = await team.merge({ [CONFIG]: EXAMPLE[CONFIG] });
  const servers = [team.nullstone.traffic, team.world.github.traffic];
  for (const traffic of servers) traffic.reset();
  expect(await team.status()).toMatchObject([{ applied: sha, orphans: ['spare'], state: 'current' }]);
  expect(servers.flatMap((traffic) => traffic.matching(({ method }) => method !== 'GET'))).toEqual([]);
});

test.each([
  ['approve', 'success', 'Delivered to dev'],
  ['disapprove', 'failure', 'Delivery failed in dev'],
])('the scheduled job reports that someone chose to %s a run, and starts no other', async (choice, state, title) => {
  const team = await teamOn('action', { files: settings({ dev: 'plan' }) });
  const { pull, sha } = await team.merge(resource('queue'));
  expect((await team.promote()).stdout).toContain('No delivery is waiting');
  team.nullstone[choice](team.nullstone.runs[0]);
  await team.nullstone.idle();
  await team.promote();
  expect([team.check(sha).state, verdictOf(team.commentOn(pull, 'delivery')).includes(title)]).toEqual([state, true]);
  expect([(await team.promote()).stdout.includes('No delivery is waiting'), team.nullstone.runs.length]).toEqual([
    true,
    1,
  ]);
});

test('a frozen target whose run waits for approval holds up no later target', async () => {
  const production = { on_merge: 'apply', require: { checks: ['ci'] } };
  const team = await teamOn('action', { files: settings({ dev: 'plan', production }) });
  await team.merge(resource('first'));
  await team.world.cli(['freeze', '--env', 'dev']);
  team.world.checkout.git('pull', '--quiet');
  expect((await team.status()).map(typesIn)).toEqual([['freeze', 'run'], ['checks']]);
});
