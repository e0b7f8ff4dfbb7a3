import { describe, expect, test } from '@jest/globals';
import { giveBackAbandoned, recordBorrowing } from '../../src/flows/workspace/borrow.js';
import { findWorkspace } from '../../src/flows/model/find.js';
import { localLock } from '../../src/flows/local-state.js';
import { buildVersion } from '../../src/modules/version.js';
import { until } from '../support/process.js';
import { addResource, createWorld, edited, EXAMPLE, MAIN_TF, MODULE } from '../support/world.js';
import { appliedRuns, front, settingsWith } from './fronts.js';

const SET_VERSION = /^PUT .*\/module$/;
const on = (workspace) => workspace.effective.sourceConstraint;

async function opened(options = {}, files = addResource()) {
  const world = await createWorld(options);
  return { world, pull: world.repo.openPullRequest({ files }) };
}

/** Runs `meanwhile` once, while the first matching request waits at the server. */
function beforeFirst(world, match: RegExp, meanwhile: () => unknown) {
  world.nullstone.traffic.before = async ({ method, path }) => {
    if (!match.test(`${method} ${path}`)) return;
    world.nullstone.traffic.before = undefined;
    await meanwhile();
  };
}

describe('promise 2: a review leaves the workspace as it found it', () => {
  test.each(['latest', '0.1.0'])('%s is back as soon as the run has its config', async (constraint) => {
    const { world, pull } = await opened();
    world.nullstone.setVersion(world.dev, constraint);
    const planning = world.nullstone.pause('planning');
    const running = front(world).review(pull);
    const run = await planning.reached;
    await until(() => on(world.dev) === constraint);
    expect(run.config.sourceVersion).toBe(buildVersion(pull.headSha));
    planning.release();
    expect((await running).workspaces[0].status).toBe('planned');
  });

  test.each(['workflow', 'plan'])('after a failed %s', async (fail) => {
    const { world, pull } = await opened();
    world.nullstone.script({ fail });
    expect(await front(world).review(pull)).toMatchObject({ exitCode: 1, workspaces: [{ status: 'failed' }, {}] });
    expect(on(world.dev)).toBe('latest');
  });

  test('after a cancellation', async () => {
    const { world, pull } = await opened();
    const action = front(world);
    void world.nullstone.pause('queued').reached.then(action.abort);
    expect(await action.review(pull)).toMatchObject({ status: 'cancelled', exitCode: 130 });
    expect(on(world.dev)).toBe('latest');
  });

  test('when restoring fails, it says how to, and the journal mends it later', async () => {
    const { world, pull } = await opened();
    const mend = world.nullstone.traffic.fail(SET_VERSION, { status: 403 }, { skip: 1, times: 99 });
    const service = front(world);
    const result = await service.review(pull);
    expect(result.exitCode).not.toBe(0);
    expect(result.warnings).toEqual([expect.stringMatching(/may still be on .* back to latest/)]);
    mend();
    await giveBackAbandoned({ ...service.context, lock: localLock() });
    expect([on(world.dev), await service.context.journal.keys('')]).toEqual(['latest', []]);
  });

  test('a version that someone else set meanwhile stays', async () => {
    const { world, pull } = await opened();
    await world.nullstone.publish(MODULE, '0.0.9', {
      'main.tf': EXAMPLE[MAIN_TF],
      'v.tf': EXAMPLE['modules/api/variables.tf'],
    });
    const resolving = world.nullstone.pause('resolving');
    const running = front(world).review(pull);
    await resolving.reached;
    world.nullstone.setVersion(world.dev, '0.0.9');
    resolving.release();
    // The first run planned the other version, which must not pass for the pull request's plan.
    expect((await running).workspaces[0].plan.summary).toMatchObject({ outcome: 'changes', add: 1 });
    expect(world.nullstone.runs.map(({ config }) => config.sourceVersion)).toEqual([
      '0.0.9',
      buildVersion(pull.headSha),
    ]);
    expect(on(world.dev)).toBe('0.0.9');
  });

  test("when Nullstone's clock is ahead of ours, and the plan is still made", async () => {
    const { world, pull } = await opened();
    world.nullstone.traffic.before = ({ method, path }) => {
      if (method === 'GET' && path.endsWith('/runs')) world.dev.latestUpdateAt = '2999-01-01T00:00:00Z';
    };
    expect((await front(world).review(pull)).workspaces[0].status).toBe('planned');
    expect(world.nullstone.traffic.matching(/^POST .*\/runs$/)).toHaveLength(2);
    expect([on(world.dev), world.nullstone.runs.length]).toEqual(['latest', 1]);
  });

  test('it waits for an active run', async () => {
    const { world, pull } = await opened();
    const planning = world.nullstone.pause('planning');
    world.nullstone.startRun(world.dev, false);
    const action = front(world);
    const running = action.review(pull);
    await until(() => action.events.some(({ message }) => message?.startsWith('Waiting')));
    expect(world.nullstone.traffic.matching(SET_VERSION)).toEqual([]);
    planning.release();
    expect((await running).workspaces[0].status).toBe('planned');
  });
});

describe('a review skips, with the reason and no change', () => {
  const dropToken = {
    ...edited('modules/api/variables.tf', /variable "payment_token" [^]*?\n\}\n/, ''),
    ...edited(MAIN_TF, 'var.payment_token', '"none"'),
  };
  test.each([
    [
      'a run that does not end',
      /active run/,
      ({ nullstone, dev }) => (nullstone.pause('planning'), nullstone.startRun(dev, false)),
    ],
    [
      'a run that waits for approval',
      /waits for approval/,
      ({ nullstone, dev }) => (
        nullstone.setVariables(dev, { replicas: 9 }),
        nullstone.startRun(dev, null),
        nullstone.idle()
      ),
    ],
    [
      "another branch's build",
      /0\.0\.0-abcdef1, a build that is not from main/,
      async ({ nullstone, dev }) => {
        await nullstone.publish(MODULE, '0.0.0-abcdef1', { 'main.tf': '# other\n' });
        nullstone.setVersion(dev, '0.0.0-abcdef1');
      },
    ],
    [
      'a secret that the build would drop',
      /drops variable payment_token/,
      ({ nullstone, dev }) => nullstone.setVariables(dev, { payment_token: 'kept' }),
      dropToken,
    ],
  ])('%s', async (_, reason, prepare, ...rest) => {
    const files = typeof rest[0] === 'object' ? rest[0] : undefined;
    const { world, pull } = await opened({ files: settingsWith('timeouts: { workspace: 1 }') }, files);
    await prepare(world);
    expect((await front(world).review(pull)).workspaces[0]).toMatchObject({
      status: 'skipped',
      reason: expect.stringMatching(reason),
    });
    expect(world.nullstone.traffic.matching(SET_VERSION)).toEqual([]);
  });

  test('but not for a dropped variable that has no value', async () => {
    const spare = 'modules/api/spare.tf';
    const { world, pull } = await opened(
      { files: { [spare]: 'variable "spare" {\n  default = 1\n}\n' } },
      { [spare]: null },
    );
    expect((await front(world).review(pull)).workspaces[0].status).toBe('planned');
  });
});

describe('a merge in another Action run, which shares no lock with the review', () => {
  const merge = (world) => front(world).deliver(world.repo.push('main', addResource('merged')));
  const expectMerged = (world) => {
    const merged = buildVersion(world.repo.head());
    expect(on(world.dev)).toBe(merged);
    expect(appliedRuns(world).map(({ config }) => config.sourceVersion)).toEqual([merged]);
  };

  test('between reading the version and setting it', async () => {
    const { world, pull } = await opened();
    beforeFirst(world, SET_VERSION, () => merge(world));
    expect((await front(world).review(pull)).workspaces[0].status).toBe('planned');
    expectMerged(world);
  });

  test('that has not synced yet is let through first', async () => {
    const { world, pull } = await opened();
    const looked = () => world.github.traffic.matching(/^GET .*\/commits\/.*\/status/).length > 0;
    let running;
    beforeFirst(world, /iac_syncs$/, async () => {
      await until(() => world.repo.checks(world.repo.head()).length > 0);
      running = front(world, { front: 'action', pollMs: 100 }).review(pull);
      await until(looked);
    });
    await merge(world);
    expect((await running).workspaces[0].status).toBe('planned');
    expect(world.dev.versionHistory.slice(1, 3)).toEqual(
      [world.repo.head(), pull.headSha].map((sha) => buildVersion(sha)),
    );
    expectMerged(world);
  });

  test('while the version is held', async () => {
    const { world, pull } = await opened();
    const queued = world.nullstone.pause('queued');
    const running = front(world).review(pull);
    await queued.reached;
    const delivery = merge(world);
    await world.nullstone.until(() => world.nullstone.syncs[0]?.runs.length);
    queued.release();
    await Promise.all([running, delivery]);
    expectMerged(world);
  });

  test('that fast-forwards to the very build that is held', async () => {
    const { world, pull } = await opened();
    const queued = world.nullstone.pause('queued');
    const running = front(world).review(pull);
    await queued.reached;
    const delivery = front(world).deliver(world.repo.reset('main', pull.headSha));
    await world.nullstone.until(() => world.nullstone.syncs.length > 0);
    queued.release();
    await Promise.all([running, delivery]);
    expectMerged(world);
  });
});

test('a delivery of the held build is found behind a newer sync, on a later page of the list', async () => {
  const { world, pull } = await opened({ behaviour: { pageSize: 2 } });
  const build = buildVersion(pull.headSha);
  await front(world).deliver(world.repo.reset('main', pull.headSha));
  for (const level of ['warn', 'error'])
    await front(world).deliver(world.repo.push('main', edited('.nullstone/dev.yml', 'debug', level)));
  const { context } = front(world);
  const nullstone = context.nullstone(world.nullstone.org);
  const { ref: workspace } = await findWorkspace(nullstone, { stack: 'primary', env: 'dev', block: 'api' });
  await recordBorrowing(context, { org: nullstone.org, workspace, previous: 'latest', build, lastSync: 0 });
  await giveBackAbandoned(context);
  expect([on(world.dev), await context.journal.keys('')]).toEqual([build, []]);
});
