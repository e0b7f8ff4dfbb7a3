import { describe, expect, test } from '@jest/globals';
import { PROTECT, readme, resource, settings, teamOn, verdictOf } from '../delivery/team.js';
import { configWith, inDev, isLaunched, LAUNCHES, realRuns, writesTo } from './blocks.js';

/** The least careful server: it launches with a sync, and approves the launch of any dependency. */
const behaviour = { syncLaunches: true, dependencyRuns: 'approved' } as const;
const runsOf = (block: string) => ({ when: ({ workspace }) => workspace.block.name === block });

describe('the setting', () => {
  test.each([false, true])('launches what the review announced, where syncLaunches is %s', async (syncLaunches) => {
    const files = settings({ dev: { ...LAUNCHES, policy: PROTECT }, production: 'apply' });
    const team = await teamOn('action', { files, behaviour: { ...behaviour, syncLaunches } });
    const { pull, review, report } = await team.propose({ ...configWith('store', 'worker'), ...resource('queue') });
    expect(review).toContain('The delivery launches `worker` and `store` in `dev`.');
    expect(review).toContain('The merge does not launch it. To do that, comment `/nullstone launch production store`');
    expect(report.targets.map(({ launches }) => launches)).toEqual([['worker', 'store'], undefined]);

    const { comment } = await team.merge(pull);
    expect(verdictOf(comment)).toMatch(/launched (store and worker|worker and store) in dev/);
    expect(comment).toContain('To launch it, comment `/nullstone launch production worker`');
    expect([realRuns(team).filter((name) => name !== 'api'), realRuns(team, 'production')]).toEqual([
      ['store', 'worker'],
      ['api'],
    ]);
    const ofStore = team.runsIn('dev').filter(({ workspace }) => workspace.block.name === 'store');
    expect(ofStore.map(({ isApproved }) => isApproved)).toEqual([false, true]);
  });

  test('tries a failed launch again with its dependants, and holds the later targets until then', async () => {
    const team = await teamOn('action', { files: settings({ dev: LAUNCHES, production: LAUNCHES }), behaviour });
    team.nullstone.script({ fail: 'apply' }, runsOf('store'));
    const { pull, report } = await team.merge(configWith('store', 'worker'));
    expect([report.targets.map(({ status }) => status), realRuns(team)]).toEqual([['failed', 'held'], ['store']]);
    expect(await team.status()).toMatchObject([{ state: 'failed' }, { state: 'held' }]);
    expect((await team.propose(readme())).review).toContain('The delivery launches `worker` and `store` in `dev`.');

    await team.command(pull, '/nullstone retry');
    expect([realRuns(team), realRuns(team, 'production')]).toEqual([
      ['store', 'store', 'worker'],
      ['store', 'worker'],
    ]);
    expect(await team.status()).toMatchObject([{ state: 'current' }, { state: 'current' }]);
  });

  test('leaves each launch to a person under `on_merge: plan`, one dependency after the other', async () => {
    const team = await teamOn('action', { files: inDev({ on_merge: 'plan', launch: true }), behaviour });
    await team.merge(configWith('store', 'worker'));
    expect(team.nullstone.runs).toMatchObject([{ status: 'needs-approval', workspace: { block: { name: 'store' } } }]);
    team.nullstone.approve(team.nullstone.runs[0]);
    await team.nullstone.idle();
    await team.promote();
    expect([realRuns(team), team.nullstone.runs.at(-1).status]).toEqual([['store', 'worker'], 'needs-approval']);
  });

  test('brings back no block that was left out or destroyed, with the record on GitHub or without', async () => {
    const team = await teamOn('action', { files: inDev('apply'), behaviour });
    await team.merge(configWith('store'));
    await team.merge({ ...inDev(LAUNCHES) });
    await team.merge(configWith('store', 'spare'));
    await team.nullstone.destroyInDashboard(team.nullstone.workspace('spare', 'dev'));
    await team.merge(resource('first'));
    team.repo.deployments.length = 0;
    const { pull, review } = await team.propose(resource('second'));
    await team.merge(pull);
    expect([review.includes('launches'), realRuns(team)]).toEqual([false, ['spare', 'destroy spare', 'api', 'api']]);

    const { answer } = await team.command(pull, '/nullstone launch dev');
    expect(answer).toContain('To bring one back, comment `/nullstone launch dev spare`');
    expect([isLaunched(team, 'store'), isLaunched(team, 'spare')]).toEqual([true, false]);
    await team.command(pull, '/nullstone launch dev spare');
    expect(isLaunched(team, 'spare')).toBe(true);
  });

  test('does not let Nullstone launch a dependency that was left out', async () => {
    const team = await teamOn('action', { files: inDev('apply'), behaviour });
    await team.merge(configWith('store'));
    const { pull, review } = await team.propose({ ...inDev(LAUNCHES), ...configWith('store', 'worker') });
    const advice = 'It connects to `store`, which is not launched. Comment `/nullstone launch dev store` first.';
    expect(review).toContain(advice);
    expect((await team.merge(pull)).comment).toContain(advice);
    expect(team.nullstone.runs).toEqual([]);
    await team.command(pull, '/nullstone launch dev store');
    await team.command(pull, '/nullstone retry dev');
    expect(realRuns(team)).toEqual(['store', 'worker']);
  });
});

describe('the command', () => {
  test('is refused with nothing written where it cannot be carried out', async () => {
    const files = inDev({ on_merge: 'apply', require: { appliers: ['developer'] } });
    const team = await teamOn('service', { files, behaviour });
    const { pull } = await team.merge(configWith('store', 'worker'));
    team.repo.permissions.set('bob', 'write');
    team.nullstone.traffic.reset();
    const answerTo = async (body: string, author?: string, on = pull) => (await team.command(on, body, author)).answer;
    expect(await answerTo('/nullstone launch dev', 'bob')).toContain('`bob` may not do this in dev');
    expect(await answerTo('/nullstone launch dev worker')).toContain('Comment `/nullstone launch dev store` first');
    expect(await answerTo('/nullstone launch dev stor')).toContain('declares no block `stor`');
    expect(await answerTo('/nullstone launch dev api')).toContain('`api` is launched in dev already');
    const open = team.repo.openPullRequest({ files: readme() });
    expect(await answerTo('/nullstone launch dev', undefined, open)).toContain('on a merged pull request');
    await answerTo('/nullstone freeze dev');
    expect(await answerTo('/nullstone launch dev')).toContain('has frozen dev');
    expect(writesTo(team.nullstone)).toEqual([]);
  });

  test('stops for `reviewed_plan`, and runs nothing but the block', async () => {
    const team = await teamOn('action', { files: inDev({ on_merge: 'plan', require: { reviewed_plan: 'all' } }) });
    const { pull } = await team.merge({ ...configWith('store'), ...resource('queue') });
    team.nullstone.disapprove(team.nullstone.runs.at(-1));
    const syncs = team.nullstone.syncs.length;
    const { answer } = await team.command(pull, '/nullstone launch dev store');
    expect([answer, isLaunched(team, 'store')]).toEqual([
      expect.stringContaining('comment `/nullstone launch dev store`'),
      false,
    ]);
    await team.command(pull, '/nullstone launch dev store');
    expect([realRuns(team), isLaunched(team, 'store'), team.nullstone.syncs.length]).toEqual([['store'], true, syncs]);
    expect((await team.status())[0].state).not.toBe('current');
  });

  test('delivers the commit that adds a block under the conditions of a target that lacks it', async () => {
    const files = settings({ dev: 'apply', production: { on_merge: 'publish', require: { approvals: 1 } } });
    const team = await teamOn('action', { files, behaviour });
    const { pull } = await team.merge(configWith('store', 'worker'));
    const launch = () => team.world.cli(['launch', '--env', 'production']);
    expect(await launch()).toMatchObject({ code: 1, stdout: expect.stringContaining('0 of 1 required approvals') });
    expect(team.runsIn('production')).toEqual([]);
    team.repo.permissions.set('bob', 'write');
    pull.review('APPROVED', 'bob');
    expect(await launch()).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('primary/production/worker: Launched'),
    });
    expect([realRuns(team), realRuns(team, 'production')]).toEqual([[], ['store', 'worker']]);
    expect((await launch()).stdout).toContain('There is nothing to launch in production.');
  });
});
