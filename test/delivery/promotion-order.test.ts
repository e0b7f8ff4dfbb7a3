// Promises 14 and 15, through dist/: what stops a later target, and what an approval covers.
import { expect, test } from '@jest/globals';
import { buildVersion } from '../../src/modules/version.js';
import { CONFIG } from '../flows/fronts.js';
import { until } from '../support/process.js';
import { destroyResource, edited, EXAMPLE, MAIN_TF } from '../support/world.js';
import { onBothFronts, PROTECT, readme, resource, settings, teamOn, verdictOf } from './team.js';

const inDev = ({ workspace }) => workspace.env.name === 'dev';
const both = settings({ dev: 'apply', production: 'apply' });
const approvals = (runs) => runs.map(({ isApproved }) => isApproved);

onBothFronts((start) => {
  test.each([
    ['a module', 'apply', resource('broken'), 'api'],
    ['a value', 'plan', edited(CONFIG, 'cpu: 256', 'cpu: 300'), 'api'],
  ])(
    '%s whose %s failed in dev, and again from the dashboard, is run again and not promoted',
    async (_, fail, files, block) => {
      const team = await start({ files: both });
      const { nullstone } = team;
      nullstone.script({ fail }, { when: inDev, times: 3 });
      const { pull } = await team.merge(files);
      nullstone.startRun(nullstone.workspace(block, 'dev'), true);
      await nullstone.idle();
      expect((await team.merge(readme())).check.state).toBe('failure');
      expect([team.runsIn('dev').length, nullstone.syncs.filter(({ env }) => env.name !== 'dev')]).toEqual([3, []]);

      // A retry in the dashboard that works proves the workspace, so the next delivery does not run it.
      nullstone.startRun(nullstone.workspace(block, 'dev'), true);
      await nullstone.idle();
      await team.merge(readme());
      expect(team.runsIn('dev')).toHaveLength(4);
      expect(verdictOf(team.commentOn(pull, 'delivery'))).toMatch(/elivered to dev and production/);
    },
  );

  test('the command names a run that waits and queues nothing, so approving it applies no later merge', async () => {
    const team = await start({ files: settings({ dev: 'apply', production: 'plan' }) });
    await team.merge(resource('one'));
    const [waiting] = team.runsIn('production');
    const second = await team.merge(resource('two'));
    const { answer, reaction } = await team.command(second.pull, '/nullstone apply production');
    expect([answer.includes(waiting.uid), reaction]).toEqual([true, 'confused']);
    await team.merge(resource('three'));
    team.nullstone.approve(waiting);
    await team.nullstone.idle();
    expect(team.did('production', 'Creating')).toEqual(['one']);
  });

  test("an apply target is not synced while someone's run waits on a workspace that the merge changes", async () => {
    const team = await start({ files: both });
    const { nullstone, world } = team;
    await team.merge(readme());
    nullstone.setVariables(world.dev, { payment_token: 'from-the-dashboard' });
    const waiting = nullstone.startRun(world.dev, null);
    await nullstone.idle();
    expect((await team.merge(edited(CONFIG, 'db.t4g.small', 'db.t4g.large'))).comment).toMatch(/elivered to dev/);
    const { comment, check } = await team.merge(resource('queue'));
    expect([comment.includes(waiting.uid), check.state]).toEqual([true, 'failure']);
    expect(nullstone.runs.filter(({ ended }) => !ended)).toEqual([waiting]);
  });

  test('a plan that dev forbids keeps every later merge from production, until a person applies it in dev', async () => {
    const team = await start({ files: settings({ dev: { on_merge: 'plan', policy: PROTECT }, production: 'apply' }) });
    await team.merge(destroyResource());
    const { pull, comment } = await team.merge(resource('queue'));
    expect(verdictOf(comment)).toMatch(/Forbidden by policy.*held back from production/);
    expect((await team.command(pull, '/nullstone apply production')).answer).toContain('primary/dev comes first');
    expect([approvals(team.runsIn('dev')), team.runsIn('production')]).toEqual([[false, false], []]);

    team.nullstone.startRun(team.world.dev, true);
    await team.nullstone.idle();
    await team.merge(readme());
    expect(team.did('production', 'Destroying')).toEqual(['payments']);
  });

  test('under a policy, a run that waits for approval stops the later targets from getting a merge that it blocks', async () => {
    const team = await start({ files: settings({ dev: { on_merge: 'plan', policy: PROTECT }, production: 'apply' }) });
    expect(verdictOf((await team.merge(resource('queue'))).comment)).toMatch(/Needs approval in dev; .*production/);
    expect((await team.merge(destroyResource())).check.state).toBe('failure');
    expect([approvals(team.runsIn('dev')), team.did('production', 'Destroying')]).toEqual([[false, null], []]);
  });

  test('the command is refused while dev has failed, and for the commit that a later one mended', async () => {
    const team = await start();
    team.nullstone.script({ fail: 'apply' });
    const broken = await team.merge(resource('broken'));
    expect(await team.command(broken.pull, '/nullstone apply production')).toEqual({
      answer: expect.stringMatching(/primary\/dev comes first, and `api` is not applied there/),
      reaction: 'confused',
    });
    const mended = await team.merge({ 'modules/api/broken.tf': null, ...resource('mended') });
    expect((await team.command(broken.pull, '/nullstone apply production')).answer).toContain(
      'never applied this commit',
    );
    expect(team.runsIn('production')).toEqual([]);

    const { answer, reaction } = await team.command(mended.pull, '/nullstone apply production');
    expect(answer).toContain(`(#${broken.pull.number} and #${mended.pull.number})`);
    expect([reaction, team.did('production', 'Creating')]).toEqual(['rocket', ['mended']]);
  });

  test.each(['apply', 'plan', 'publish'])(
    'with on_merge: %s, a forbidden plan gets no run that the server could approve',
    async (mode) => {
      const files = settings({ dev: mode }, { policy: { protect: ['terraform_data'] } });
      const team = await start({ files, behaviour: { undecidedRun: 'applies' } });
      const { pull } = await team.merge(destroyResource());
      const { answer } = await team.command(pull, '/nullstone apply dev');
      expect(answer).toContain(team.nullstone.runs.at(-1).uid);
      expect(answer).toContain('start a run of this workspace in Nullstone and approve it there');
      expect(new Set(approvals(team.nullstone.runs))).toEqual(new Set([false]));
    },
  );

  test('a merge whose event was dropped is published and reported with the next', async () => {
    const team = await start();
    await team.merge(resource('first'));
    const dropped = team.repo.openPullRequest({
      files: {
        'modules/cache/.nullstone/module.yml':
          'org_name: acme\nname: cache\ncategory: datastore\nprovider_types: [aws]\nplatform: redis\n',
        'modules/cache/main.tf': 'resource "terraform_data" "cache" {}\n',
      },
    });
    dropped.merge('squash');
    const third = await team.merge(resource('third'));
    expect(team.nullstone.versions('acme/cache').map(({ version }) => version)).toEqual([buildVersion(third.sha)]);
    expect(team.commentOn(dropped, 'delivery')).toContain(`(#${dropped.number} and #${third.pull.number})`);
  });

  test('the next delivery brings the report of an approved run up to date', async () => {
    const team = await start({ files: settings({ dev: 'plan' }) });
    const { pull, sha, check } = await team.merge(resource('queue'));
    expect(check.title).toMatch(/^Needs approval in dev/);
    await team.merge(readme());
    team.nullstone.approve(team.nullstone.runs[0]);
    await team.nullstone.idle();
    await team.merge(readme());
    expect(verdictOf(team.commentOn(pull, 'delivery'))).toBe('✅ Delivered to dev');
    expect(team.check(sha)).toMatchObject({ state: 'success', title: 'Delivered to dev' });
  });
});

test.each([
  ['approve', 'success', 'Delivered to dev'],
  ['disapprove', 'failure', 'Delivery failed in dev'],
])('the service notices that someone chose to %s a run, and starts no other', async (choice, state, title) => {
  const team = await teamOn('service', { files: settings({ dev: 'plan' }), variables: { CATCH_UP_SECONDS: '0.5' } });
  const { pull, sha } = await team.merge(resource('queue'));
  team.nullstone[choice](team.nullstone.runs[0]);
  await until(() => team.check(sha).state === state);
  expect([verdictOf(team.commentOn(pull, 'delivery')).includes(title), team.nullstone.runs.length]).toEqual([true, 1]);
});

test('a run that is tried again under on_merge: plan is left to a person too', async () => {
  const team = await teamOn('action', { files: settings({ dev: 'plan' }) });
  team.nullstone.script({ fail: 'plan' });
  await team.merge(resource('queue'));
  await team.merge(readme());
  expect([approvals(team.nullstone.runs), team.did('dev', 'Creating')]).toEqual([[null, null], []]);
});

test('the command does not apply a commit that was forced off the branch', async () => {
  const team = await teamOn('action');
  const before = team.repo.head();
  const { pull } = await team.merge(resource('queue'));
  team.repo.reset('main', before);
  expect((await team.command(pull, '/nullstone apply production')).answer).toContain('no longer has');
  expect(team.runsIn('production')).toEqual([]);
});

test('a version that someone sets after the plan is not the one that gets approved', async () => {
  const team = await teamOn('action', { files: settings({ dev: 'apply' }, { policy: PROTECT }) });
  const { nullstone, world } = team;
  const module = Object.entries(EXAMPLE).filter(([path]) => /^modules\/api\/[^/]+$/.test(path));
  await nullstone.publish('acme/api-service', '0.0.9', {
    ...Object.fromEntries(module.map(([path, text]) => [path.replace('modules/api/', ''), text])),
    'main.tf': `${EXAMPLE[MAIN_TF]}\nresource "terraform_data" "other" {}\n`,
  });
  const planned = nullstone.pause('planned');
  const merging = team.merge(resource('queue'));
  await planned.reached;
  nullstone.setVersion(world.dev, '0.0.9');
  planned.release();
  expect((await merging).check.state).toBe('success');
  expect(team.did('dev', 'Creating')).toEqual(['queue']);
});

test('`sync` of one environment is stopped by an earlier one that failed', async () => {
  const team = await teamOn('action');
  team.nullstone.script({ fail: 'apply' });
  await team.merge(resource('broken'));
  const sync = ['sync', '--env', 'production', '--auto-approve'];
  expect(await team.world.cli(sync)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('primary/dev comes first'),
  });
  expect(team.runsIn('production')).toEqual([]);
});

test('a plan that fails is not taken for the apply of a workspace whose runs are not known', async () => {
  const team = await teamOn('action', { files: settings({ dev: 'apply' }, { policy: PROTECT }) });
  team.nullstone.script({ fail: 'plan' });
  expect((await team.merge(resource('queue'))).check.state).toBe('failure');
});
