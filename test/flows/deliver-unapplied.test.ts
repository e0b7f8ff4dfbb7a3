import { describe, expect, test } from '@jest/globals';
import { buildVersion } from '../../src/modules/version.js';
import { totalsOf } from '../../src/report/verdict.js';
import { addResource, createWorld, destroyResource, edited, EXAMPLE, MODULE } from '../support/world.js';
import { appliedRuns, CONFIG, front, SETTINGS, targets } from './fronts.js';

const applied = (world) => appliedRuns(world).map(({ workspace }) => `${workspace.env.name}/${workspace.block.name}`);
const statuses = (result) => result.targets.map(({ status }) => status);
const onDb = ({ workspace }) => workspace.block.name === 'db';
const largerDb = edited(CONFIG, 'db.t4g.small', 'db.t4g.large');
const unrelated = { 'a.txt': 'a' };
const POLICY = 'policy: { max_destroy: 0 }';
const gate = (ok) => async () => ({ ok, passed: 0, failed: Number(!ok), modules: [], diagnostics: [] });

describe('what was not applied is not reported as delivered', () => {
  test('a new block, which a sync does not launch', async () => {
    const world = await createWorld();
    await front(world).deliver(world.repo.push('main', unrelated));
    const files = { [CONFIG]: `${EXAMPLE[CONFIG]}  spare:\n    module: nullstone/aws-network\n` };
    const push = world.repo.push('main', files);
    for (const result of [await front(world).deliver(push), await front(world).deliver(push)]) {
      expect(result.targets[0].workspaces).toMatchObject([
        { block: 'spare', status: 'skipped', reason: expect.stringContaining('/nullstone launch dev spare') },
      ]);
      expect([result.exitCode, totalsOf(result).hasChanges]).toEqual([0, 'unknown']);
    }
    const later = await front(world).deliver(world.repo.push('main', { 'b.txt': 'b' }));
    expect(later.targets[0].workspaces).toEqual([]);
  });

  test.each(['latest', 'unapplied'])(
    'a config change that got no run goes out with the next merge (%s)',
    async (syncRecords) => {
      const world = await createWorld({ behaviour: { syncRecords } });
      world.nullstone.script({ fail: 'workflow' }, { when: onDb });
      expect((await front(world).deliver(world.repo.push('main', largerDb))).exitCode).toBe(1);
      await front(world).deliver(world.repo.push('main', unrelated));
      expect(applied(world).filter((name) => name === 'dev/db')).toHaveLength(1);
    },
  );

  test('but a value that only Nullstone has is not applied by an unrelated merge', async () => {
    const world = await createWorld();
    await front(world).deliver(world.repo.push('main', unrelated));
    const runs = world.nullstone.runs.length;
    world.nullstone.setVariables(world.dev, { payment_token: 'set-in-the-dashboard' });
    await front(world).deliver(world.repo.push('main', { 'b.txt': 'b' }));
    expect(world.nullstone.runs).toHaveLength(runs);
  });

  test('a rejected run says so, and `/nullstone apply` then applies it', async () => {
    const world = await createWorld({ files: targets({ dev: 'plan' }), behaviour: { undecidedRun: 'disapproved' } });
    const pull = world.repo.openPullRequest({ files: largerDb });
    const [target] = (await front(world).deliver(pull.merge().push)).targets;
    expect(target).toMatchObject({ status: 'failed', reason: expect.stringContaining('not approved') });
    expect((await front(world).command(pull, '/nullstone apply dev')).exitCode).toBe(0);
    expect(applied(world)).toContain('dev/db');
  });

  test("a second root's config is synced although the first has synced that commit", async () => {
    const world = await createWorld();
    const push = world.repo.push('main', {
      [`data/${SETTINGS}`]: EXAMPLE[SETTINGS],
      [`data/${CONFIG}`]: 'version: "0.1"\nnetworks:\n  spare:\n    module: nullstone/aws-network\n',
    });
    await front(world).deliver(push);
    await front(world, { root: 'data' }).deliver(push);
    await front(world, { root: 'data' }).deliver(push);
    expect(world.nullstone.syncs).toHaveLength(2);
  });

  test('a sync that ends in a status of failure that we do not know', async () => {
    const world = await createWorld({ behaviour: { noOpStatus: 'errored' } });
    const commented = (text: string) => world.repo.push('main', { [CONFIG]: `${EXAMPLE[CONFIG]}# ${text}\n` });
    await front(world).deliver(commented('One.'));
    const result = await front(world).deliver(commented('Two.'));
    expect(result.targets[0]).toMatchObject({ status: 'failed', reason: expect.stringContaining('errored') });
  });
});

describe('later targets stay held', () => {
  test('while a plan is forbidden, as do its dependants', async () => {
    const world = await createWorld({ files: targets({ dev: 'apply', production: 'apply' }, POLICY) });
    world.nullstone.script(
      { log: 'Something that is no plan.\n' },
      { when: ({ workspace }) => workspace.block.name === 'network', times: 3 },
    );
    const push = world.repo.push('main', { [CONFIG]: largerDb[CONFIG].replace('endpoints: true', 'endpoints: false') });
    await front(world).deliver(push);
    for (const next of [() => push, () => world.repo.push('main', unrelated)]) {
      const result = await front(world).deliver(next());
      expect([result.exitCode, statuses(result)]).toEqual([1, ['needs-approval', 'held']]);
    }
    expect(world.nullstone.runs.map(({ workspace, isApproved }) => [workspace.block.name, isApproved])).toEqual(
      Array(3).fill(['network', false]),
    );
  });

  test('while the run of a cancelled delivery goes on, and then fails', async () => {
    const world = await createWorld({ files: targets({ dev: 'apply', production: 'apply' }) });
    await front(world).deliver(world.repo.push('main', unrelated));
    world.nullstone.script({ fail: 'apply' }, { when: onDb });
    const applying = world.nullstone.pause('applying', onDb);
    const cancelled = front(world);
    void applying.reached.then(cancelled.abort);
    await cancelled.deliver(world.repo.push('main', largerDb));
    const next = front(world, { emit: ({ type }) => type === 'log' && applying.release() });
    const result = await next.deliver(world.repo.push('main', { 'b.txt': 'b' }));
    expect([result.exitCode, statuses(result)]).toEqual([2, ['failed', 'held']]);
  });

  test('when a newer commit overtook this one in the first, and failed there', async () => {
    const world = await createWorld({ files: targets({ dev: 'apply', production: 'apply' }) });
    world.nullstone.traffic.before = async ({ method, path }) => {
      if (!/^POST .*versions/.test(`${method} ${path}`)) return;
      world.nullstone.traffic.before = undefined;
      world.nullstone.script({ fail: 'apply' });
      await front(world).deliver(world.repo.push('main', addResource('newer')));
    };
    await front(world).deliver(world.repo.push('main', addResource('older')));
    expect(applied(world)).not.toContain('production/api');
  });
});

describe('versions', () => {
  test("a review's build does not stand in for code that failed the gate on merge", async () => {
    const world = await createWorld();
    const pull = world.repo.openPullRequest({ files: addResource() });
    await front(world, { gate: gate(true) }).review(pull);
    const failing = () => front(world, { gate: gate(false) });
    const results = [
      await failing().deliver(pull.merge('merge').push),
      await failing().command(pull, '/nullstone apply production'),
      await failing().deliver(world.repo.push('main', unrelated)),
    ];
    expect([results.map(({ exitCode }) => exitCode), applied(world)]).toEqual([[3, 3, 3], []]);
  });

  test('a module that was published by a failed delivery keeps its version', async () => {
    const world = await createWorld();
    const service = front(world);
    world.nullstone.script({ fail: 'apply' });
    const failed = await service.deliver(world.repo.push('main', addResource()));
    const next = await service.deliver(world.repo.push('main', unrelated));
    expect([next.exitCode, next.targets[0].versions[MODULE]]).toEqual([0, buildVersion(failed.sha)]);
  });
});

test('promise 10: the value of a variable that the merge adds as sensitive stays out', async () => {
  const world = await createWorld();
  const secret = 'plum-orchard-4711';
  world.nullstone.script({ fail: 'plan', log: `Error: rejected ${secret}\n`, message: `rejected ${secret}` });
  const action = front(world);
  const push = world.repo.push('main', {
    'modules/api/seed.tf': 'variable "seed" {\n  type      = string\n  sensitive = true\n  default   = ""\n}\n',
    ...edited(CONFIG, 'cpu: 256', `cpu: 256\n      seed: ${secret}`),
  });
  const shown = JSON.stringify([await action.deliver(push), action.events, world.repo.checks(push.sha)]);
  expect(shown).toContain('Error: rejected');
  expect(shown).not.toContain(secret);
});

test('a workflow that gets no run behind a waiting one is reported as queued', async () => {
  const world = await createWorld({ files: targets({ dev: 'plan' }) });
  await front(world).deliver(world.repo.push('main', destroyResource()));
  world.nullstone.pause('workflow');
  const result = await front(world).deliver(world.repo.push('main', addResource()));
  expect(result.targets[0].workspaces).toMatchObject([{ status: 'queued', url: expect.stringContaining('/runs/') }]);
  expect(world.nullstone.runs).toHaveLength(2);
});

test('a delivery is not green while a block has no plan for the policy to check', async () => {
  const world = await createWorld({ files: targets({ dev: 'plan' }, POLICY) });
  const result = await front(world).deliver(world.repo.push('main', { ...addResource(), ...largerDb }));
  expect(result.targets[0].workspaces).toMatchObject([
    { block: 'api', status: 'queued', reason: expect.stringContaining('It depends on db') },
    { block: 'db', status: 'needs-approval' },
  ]);
  expect(result.exitCode).toBe(1);
});

describe('on a server that tells less', () => {
  test.each([404, 200])('a change under a policy is applied although `changes` is an empty %i', async (status) => {
    const world = await createWorld({ files: targets({ dev: 'apply' }, POLICY) });
    world.nullstone.traffic.fail(/^GET .*changes$/, { status, body: {} }, { times: Infinity });
    await front(world).deliver(world.repo.push('main', largerDb));
    expect(applied(world)).toContain('dev/db');
  });

  test('a failed run is not hidden by an older one in a list without times', async () => {
    const world = await createWorld();
    await front(world).deliver(world.repo.push('main', addResource('first')));
    world.nullstone.script({ fail: 'apply' });
    const push = world.repo.push('main', addResource('second'));
    await front(world).deliver(push);
    const body = world.nullstone.runs.map(({ uid, status, isApproved, commitSha }) => ({
      uid,
      status,
      isApproved,
      commitSha,
    }));
    world.nullstone.traffic.fail(
      `GET /orgs/acme/stacks/${world.dev.env.stack.id}/workspaces/${world.dev.uid}/runs`,
      { status: 200, body },
      { times: Infinity },
    );
    expect((await front(world).deliver(push)).targets[0].workspaces).toMatchObject([{ status: 'applied' }]);
  });
});
