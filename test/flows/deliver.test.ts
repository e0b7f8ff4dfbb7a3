import { describe, expect, test } from '@jest/globals';
import { deliver } from '../../src/flows/deliver/deliver.js';
import { buildVersion } from '../../src/modules/version.js';
import { addResource, createWorld, destroyResource, edited, EXAMPLE, MAIN_TF, MODULE } from '../support/world.js';
import { appliedRuns, CONFIG, front, ourComments, targets } from './fronts.js';

const on = (workspace) => workspace.effective.sourceConstraint;
const applied = (world) =>
  appliedRuns(world).map(
    ({ workspace, config }) => `${workspace.env.name}/${workspace.block.name}@${config.sourceVersion}`,
  );
const statuses = (result) => result.targets.map(({ status }) => status);
const moreCpu = edited(CONFIG, 'cpu: 256', 'cpu: 512');
const PROTECTED = 'policy: { protect: ["terraform_data.payments"] }';

describe('a merge', () => {
  test.each(['merge', 'squash', 'rebase'])('by %s is published, applied and reported once', async (method) => {
    const world = await createWorld();
    const pull = world.repo.openPullRequest({ files: addResource() });
    const service = front(world);
    await service.review(pull);
    const { sha, push } = pull.merge(method);
    const [result] = await Promise.all([service.deliver(push), service.deliver(push)]);

    const build = buildVersion(sha);
    expect(result).toMatchObject({ exitCode: 0, modules: [{ version: build }] });
    expect(statuses(result)).toEqual(['synced', 'published']);
    expect([applied(world), world.nullstone.syncs.length, on(world.production)]).toEqual([
      [`dev/api@${build}`],
      1,
      'latest',
    ]);
    expect(world.nullstone.syncs[0].sync.commitInfo).toMatchObject({ commitSha: sha, repository: { name: 'shop' } });
    expect(ourComments(pull).at(-1).history).toEqual([expect.stringContaining(build)]);
    expect(world.repo.checks(sha).find(({ name }) => name.endsWith('deliver')).state).toBe('success');
  });

  test('is not synced again by a second run of the Action', async () => {
    const world = await createWorld();
    const push = world.repo.push('main', addResource());
    await front(world).deliver(push);
    expect((await front(world).deliver(push)).targets[0].workspaces).toMatchObject([{ status: 'applied' }]);
    expect([world.nullstone.syncs.length, world.nullstone.runs.length]).toEqual([1, 1]);
  });

  test('that leaves a module alone keeps its version, and a revert is a change like any other', async () => {
    const world = await createWorld();
    const deliverPush = async (files) =>
      (await front(world).deliver(world.repo.push('main', files))).targets[0].versions[MODULE];
    expect(await deliverPush(moreCpu)).toBe('0.1.0');
    const changed = await deliverPush(addResource());
    expect(await deliverPush({ [CONFIG]: EXAMPLE[CONFIG] })).toBe(changed);
    expect(await deliverPush({ [MAIN_TF]: EXAMPLE[MAIN_TF] })).toBe(buildVersion(world.repo.head()));
    expect([world.nullstone.versions(MODULE).length, applied(world).length]).toEqual([3, 4]);
  });

  test("leaves the user's own pin alone", async () => {
    const world = await createWorld({
      files: edited(CONFIG, 'api-service\n', 'api-service\n    module_version: 0.1.0\n'),
    });
    const result = await front(world).deliver(world.repo.push('main', addResource()));
    expect([result.exitCode, on(world.dev), applied(world)]).toEqual([0, '0.1.0', []]);
  });

  test('whose own event was lost goes out with the next, and its pull request hears of it', async () => {
    const world = await createWorld();
    const service = front(world);
    await service.deliver(world.repo.push('main', { 'a.txt': 'a' }));
    const [lost, unrelated] = [addResource(), { 'b.txt': 'b' }].map((files) => world.repo.openPullRequest({ files }));
    lost.merge('squash');
    await service.deliver(unrelated.merge('squash').push);
    expect(on(world.dev)).toBe(buildVersion(world.repo.head()));
    expect([ourComments(lost).length, ourComments(unrelated).length]).toEqual([1, 0]);
  });

  test.each(['no-op', 'nothing-to-do'])(
    'that changes nothing ends well with a sync status of %s',
    async (noOpStatus) => {
      const world = await createWorld({ behaviour: { noOpStatus } });
      await front(world).deliver(world.repo.push('main', { 'a.txt': 'a' }));
      const result = await front(world).deliver(world.repo.push('main', { 'b.txt': 'b' }));
      expect(result).toMatchObject({ exitCode: 0, targets: [{ status: 'synced', workspaces: [] }, {}] });
    },
  );

  test('waits for approval under on_merge: plan, and a later one queues behind it', async () => {
    const world = await createWorld({ files: targets({ dev: 'plan' }) });
    const first = await front(world).deliver(world.repo.push('main', addResource('a')));
    expect(first.targets[0].workspaces).toMatchObject([
      { status: 'needs-approval', url: expect.stringContaining('/runs/'), plan: { summary: { add: 1 } } },
    ]);
    const second = await front(world).deliver(world.repo.push('main', addResource('b')));
    expect(second.targets[0]).toMatchObject({ status: 'needs-approval', workspaces: [{ status: 'queued' }] });
    expect(applied(world)).toEqual([]);
  });
});

describe('promise 11: an older commit never overwrites a newer delivery', () => {
  test('a late event delivers the head', async () => {
    const world = await createWorld();
    const [older, newer] = ['a', 'b'].map((name) => world.repo.push('main', addResource(name)));
    await front(world).deliver(newer);
    expect((await front(world).deliver(older)).sha).toBe(newer.sha);
    expect(applied(world)).toEqual([`dev/api@${buildVersion(newer.sha)}`]);
  });

  test.each([/^POST .*versions/, /^POST .*iac_syncs/])('when a newer run overtakes at %s', async (where) => {
    const world = await createWorld();
    world.nullstone.traffic.before = async ({ method, path }) => {
      if (!where.test(`${method} ${path}`)) return;
      world.nullstone.traffic.before = undefined;
      await front(world).deliver(world.repo.push('main', addResource('newer')));
    };
    await front(world).deliver(world.repo.push('main', addResource('older')));
    const newest = buildVersion(world.repo.head());
    expect([on(world.dev), applied(world).at(-1)]).toEqual([newest, `dev/api@${newest}`]);
  });

  test('a forced push back to an older commit is delivered once a person asks', async () => {
    const world = await createWorld();
    const service = front(world);
    const kept = world.repo.push('main', addResource('kept'));
    await service.deliver(kept);
    await service.deliver(world.repo.push('main', addResource('dropped')));
    const push = world.repo.reset('main', kept.sha);
    expect((await service.deliver(push)).targets[0].conditions).toMatchObject([{ reason: 'left-branch' }]);
    await service.deliver(push, { again: true, asked: { login: 'developer' }, retry: { except: [] } });
    expect(applied(world).at(-1)).toBe(`dev/api@${buildVersion(kept.sha)}`);
  });
});

describe('a failure', () => {
  test.each([
    ['plan', 1],
    ['apply', 2],
  ])('in the %s holds the later targets, and running it again mends both', async (fail, exitCode) => {
    const world = await createWorld({ files: targets({ dev: 'apply', production: 'apply' }) });
    world.nullstone.script({ fail });
    const push = world.repo.push('main', addResource());
    const failed = await front(world).deliver(push);
    expect([failed.exitCode, statuses(failed), on(world.production)]).toEqual([exitCode, ['failed', 'held'], 'latest']);

    const mended = await front(world).deliver(push);
    expect(mended.targets.map(({ workspaces }) => workspaces[0]?.status)).toEqual(['applied', 'applied']);
  });

  test('of a config change is applied by the next merge, although its sync sees no change', async () => {
    const world = await createWorld();
    world.nullstone.script({ fail: 'plan' }, { when: ({ workspace }) => workspace.block.name === 'db' });
    await front(world).deliver(world.repo.push('main', edited(CONFIG, 'db.t4g.small', 'db.t4g.large')));
    const next = await front(world).deliver(world.repo.push('main', { 'a.txt': 'a' }));
    expect(next.targets[0].workspaces).toMatchObject([{ block: 'db', status: 'applied' }]);
  });

  test.each([
    ['lint', { ...addResource(), ...edited(CONFIG, 'cpu: 256', 'cpus: 256') }, {}, 1],
    [
      'the gate',
      addResource(),
      { gate: async () => ({ ok: false, passed: 0, failed: 1, modules: [], diagnostics: [] }) },
      3,
    ],
  ])('of %s publishes and syncs nothing', async (_, files, overrides, exitCode) => {
    const world = await createWorld();
    const pull = world.repo.openPullRequest({ files });
    const { push, sha } = pull.merge();
    expect((await front(world, overrides).deliver(push)).exitCode).toBe(exitCode);
    expect(world.nullstone.traffic.matching(/^(POST|PUT)/)).toEqual([]);
    expect([world.repo.checks(sha)[0].state, ourComments(pull).length]).toEqual(['failure', 1]);
  });
});

describe('under a policy', () => {
  test.each(['latest', 'unapplied'])(
    'a change is planned, then applied, dependencies first (%s)',
    async (syncRecords) => {
      const world = await createWorld({ files: targets({ dev: 'apply' }, PROTECTED), behaviour: { syncRecords } });
      const config = EXAMPLE[CONFIG].replace('db.t4g.small', 'db.t4g.large').replace(
        'endpoints: true',
        'endpoints: false',
      );
      const result = await front(world).deliver(world.repo.push('main', { [CONFIG]: config }));
      expect(world.nullstone.syncs[0].sync).toMatchObject({ autoPlan: false, autoApply: false });
      const runs = world.nullstone.runs.map(({ workspace, isApproved }) => `${workspace.block.name} ${isApproved}`);
      expect(runs.filter((run) => !run.startsWith('api'))).toEqual([
        'network false',
        'network true',
        'db false',
        'db true',
      ]);
      expect(result.exitCode).toBe(0);
    },
  );

  test.each([
    ['forbidden', destroyResource(), undefined],
    ['unreadable', addResource(), { log: 'Something that is no plan.\n' }],
  ])('a plan that is %s gets no run that could apply, and stops the later targets', async (_, files, script) => {
    const world = await createWorld({ files: targets({ dev: 'apply', production: 'apply' }, PROTECTED) });
    if (script) world.nullstone.script(script);
    const result = await front(world).deliver(world.repo.push('main', files));
    expect([result.exitCode, statuses(result)]).toEqual([1, ['needs-approval', 'held']]);
    expect(world.nullstone.runs.map(({ isApproved }) => isApproved)).toEqual([false]);
    expect(applied(world)).toEqual([]);
  });

  test('a change to the workspace after the plan is planned again before approval', async () => {
    const world = await createWorld({
      files: targets({ dev: 'apply' }, PROTECTED),
      behaviour: { staleRun: 'accepted' },
    });
    const planned = world.nullstone.pause('planned');
    const running = front(world).deliver(world.repo.push('main', addResource()));
    await planned.reached;
    world.nullstone.setVariables(world.dev, { replicas: 7 });
    planned.release();
    await running;
    expect(world.nullstone.runs.map(({ isApproved }) => isApproved)).toEqual([false, false, true]);
  });

  test('a delivery that was cancelled between the sync and the apply is finished by the next run', async () => {
    const world = await createWorld({ files: targets({ dev: 'apply' }, PROTECTED) });
    const push = world.repo.push('main', edited(CONFIG, 'db.t4g.small', 'db.t4g.large'));
    const cancelled = front(world);
    const planning = world.nullstone.pause('planning', ({ workspace }) => workspace.block.name === 'db');
    void planning.reached.then(cancelled.abort);
    expect((await cancelled.deliver(push)).exitCode).toBe(130);
    planning.release();
    await front(world).deliver(world.repo.push('main', { 'a.txt': 'a' }));
    expect(applied(world).filter((run) => run.startsWith('dev/db'))).toHaveLength(1);
  });
});

test('it warns when the built-in GitOps follows the same branch', async () => {
  const world = await createWorld();
  world.nullstone.env('dev').gitopsBranches = ['main'];
  const { warnings } = await front(world).deliver(world.repo.push('main', addResource()));
  expect(warnings).toEqual([expect.stringContaining('built-in GitOps')]);
});

test('a branch that no target follows is left alone', async () => {
  const world = await createWorld();
  const { sha } = world.repo.push('spike', addResource());
  expect((await deliver(front(world).context, { branch: 'spike', sha })).status).toBe('irrelevant');
  expect(world.nullstone.traffic.requests).toEqual([]);
});
