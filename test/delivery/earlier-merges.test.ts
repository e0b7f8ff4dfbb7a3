// Promises 13 and 14, through dist/: what an earlier merge left unapplied goes out with the next, whose review says so.
import { expect, test } from '@jest/globals';
import { CONFIG } from '../flows/fronts.js';
import { destroyResource, edited } from '../support/world.js';
import { onBothFronts, readme, resource, settings, teamOn, type Team } from './team.js';

const largerDb = edited(CONFIG, 'db.t4g.small', 'db.t4g.large');
const alsoDelivers = ({ pull }) => `It also delivers #${pull.number} to \`dev\``;

async function retry({ nullstone }: Team, block: string) {
  nullstone.startRun(nullstone.workspace(block, 'dev'), true);
  await nullstone.idle();
}

async function decideLastRun({ nullstone }: Team, how: 'approve' | 'disapprove') {
  nullstone[how](nullstone.runs.at(-1));
  await nullstone.idle();
}

onBothFronts((start) => {
  test('every review names a merge whose apply failed, until a retry has applied it', async () => {
    const team = await start({ files: settings({ dev: 'apply' }) });
    team.nullstone.script({ fail: 'apply' });
    const failed = await team.merge(destroyResource());
    for (const files of [largerDb, { 'modules/api/tests/notes.txt': 'Notes\n' }, readme()])
      expect((await team.propose(files)).review).toContain(alsoDelivers(failed));

    await retry(team, 'api');
    expect((await team.propose(largerDb)).review).not.toContain('It also delivers');
    expect((await team.propose(readme())).review).toBe('');
  });
});

test('a review names a merge whose run was never started, because its dependency failed', async () => {
  const team = await teamOn('action', { files: settings({ dev: 'apply' }, { policy: { max_destroy: 5 } }) });
  await team.merge(readme());
  team.nullstone.script({ fail: 'apply' }, { when: ({ isApproved }) => isApproved === true });
  const failed = await team.merge({ ...largerDb, ...destroyResource() });
  await retry(team, 'db');
  const { pull, review } = await team.propose({ [CONFIG]: largerDb[CONFIG].replace('"17"', '"18"') });
  expect(review).toContain(alsoDelivers(failed));
  expect((await team.merge(pull)).report.targets[0].pullRequests).toEqual([failed.pull.number, pull.number]);
});

test('a review names a merge whose run was rejected', async () => {
  const team = await teamOn('action', { files: settings({ dev: 'plan' }) });
  const rejected = await team.merge(destroyResource());
  await decideLastRun(team, 'disapprove');
  expect((await team.propose(largerDb)).review).toContain(alsoDelivers(rejected));
});

test.each(['publish', 'apply'])(
  'a change that failed in dev stays out of production (%s) while its next run waits for approval',
  async (mode) => {
    const production = { on_merge: mode, require: { checks: ['integration'] } };
    const team = await teamOn('action', { files: settings({ dev: 'plan', production }) });
    team.nullstone.script({ fail: 'apply' });
    await team.merge(resource('broken'));
    await decideLastRun(team, 'approve');
    const pull = team.repo.openPullRequest({
      files: edited('.nullstone/production.yml', 'replicas: 4', 'replicas: 5'),
    });
    const { sha, push } = pull.merge('squash');
    team.repo.setCheck(sha, 'integration', 'success');
    await team.send(push);
    expect((await team.command(pull, '/nullstone apply production')).answer).toContain('primary/dev comes first');
    expect(team.runsIn('dev').map(({ status }) => status)).toEqual(['failed', 'needs-approval']);
    expect(team.runsIn('production')).toEqual([]);
  },
);

const statusOf = async ({ world }: Team) =>
  JSON.parse((await world.cli(['status', '--format', 'json'])).stdout).targets;

test('a plan from a terminal does not make an applied merge count as lacking', async () => {
  const team = await teamOn('action', { files: settings({ dev: 'plan' }) });
  const applied = await team.merge(resource('first'));
  await decideLastRun(team, 'approve');
  team.nullstone.startRun(team.world.dev, false).commitSha = applied.sha;
  await team.nullstone.idle();
  const { pull } = await team.merge(resource('second'));
  expect(await statusOf(team)).toMatchObject([{ state: 'waiting', pullRequests: [pull.number] }]);

  await decideLastRun(team, 'disapprove');
  expect(await statusOf(team)).toMatchObject([
    { reason: expect.stringContaining('was rejected'), pullRequests: [pull.number] },
  ]);
});

test('status says that a failed target comes before the one that waits for a command', async () => {
  const team = await teamOn('action', { files: settings({ dev: 'apply', production: 'publish' }) });
  team.nullstone.script({ fail: 'apply' });
  await team.merge(resource('broken'));
  expect((await statusOf(team))[1].reason).toMatch(/^primary\/dev comes first/);
  await retry(team, 'api');
  expect((await statusOf(team))[1].reason).toMatch(/^Comment/);
});
