// Promise 14, through dist/: jobs of the Action that each deliver to some of the targets.
import { expect, test } from '@jest/globals';
import { CHECKS } from '../../src/flows/command-syntax.js';
import { runAction } from '../support/action.js';
import { destroyResource } from '../support/world.js';
import { resource, settings, teamOn } from './team.js';

const CHECKED = { on_merge: 'apply', require: { checks: ['integration'] } };

async function start(production: string | object = 'apply', dev: string | object = 'apply') {
  const team = await teamOn('action', { files: settings({ dev, production }) });
  const job = async (event, inputs = {}) => {
    const step = await runAction(team.world, event, { inputs });
    await team.nullstone.idle();
    return step;
  };
  return {
    ...team,
    job,
    land: (files) => team.repo.openPullRequest({ files }).merge('squash'),
    promote: (targets = '') => job(team.repo.schedule(), { command: 'promote', targets }),
    /** The shared check, then those of dev and production. */
    states: (sha: string) =>
      ['', ': primary/dev', ': primary/production'].map(
        (suffix) => team.repo.checks(sha).find(({ name }) => name === CHECKS.deliver + suffix)?.state,
      ),
  };
}

test('the shared check is green only once every target is, whichever job ends last', async () => {
  const { job, land, states, nullstone, promote, runsIn } = await start();
  const { sha, push } = land(resource('queue'));
  await job(push, { targets: 'dev' });
  await promote();
  expect([states(sha), runsIn('production')]).toEqual([['neutral', 'success', undefined], []]);

  nullstone.script({ fail: 'apply' });
  await job(push, { targets: 'production' });
  await job(push, { targets: 'dev' });
  expect(states(sha)).toEqual(['failure', 'success', 'failure']);

  await job(push);
  expect(states(sha)).toEqual(['success', 'success', 'success']);
});

test('a job for one target keeps what a job for all of them said of the others', async () => {
  const { job, land, states, promote, repo, did } = await start(CHECKED);
  const { sha, push } = land(resource('queue'));
  await job(push);
  await promote('dev');
  expect(states(sha)).toEqual(['neutral', 'success', 'neutral']);

  repo.setCheck(sha, 'integration', 'success');
  await promote('production');
  expect([states(sha), did('production', 'Creating')]).toEqual([['success', 'success', 'success'], ['queue']]);
});

test("production's job does not take a later merge that dev has not had", async () => {
  const { job, land, runsIn } = await start();
  const { push } = land(resource('queue'));
  await job(push, { targets: 'dev' });
  land(destroyResource());
  const { report } = await job(push, { targets: 'production' });
  expect(report.targets).toMatchObject([
    { status: 'held', reason: expect.stringMatching(/^primary\/dev comes first/) },
  ]);
  expect(runsIn('production')).toEqual([]);
});

test('production waits while dev does, and a promotion takes the commit to both', async () => {
  const { job, land, runsIn, repo, promote, states } = await start('apply', CHECKED);
  const { sha, push } = land(resource('queue'));
  for (const targets of ['dev', 'production']) await job(push, { targets });
  expect(runsIn('production')).toEqual([]);

  repo.setCheck(sha, 'integration', 'success');
  for (const targets of ['dev', 'production']) await promote(targets);
  expect(states(sha)).toEqual(['success', 'success', 'success']);
});

test('jobs that start together deliver in order', async () => {
  const { job, land, nullstone, runsIn, states } = await start();
  nullstone.script({ fail: 'apply' });
  const { sha, push } = land(resource('queue'));
  await Promise.all(['production', 'dev'].map((targets) => job(push, { targets })));
  expect([states(sha)[0], runsIn('production')]).toEqual(['failure', []]);
});
