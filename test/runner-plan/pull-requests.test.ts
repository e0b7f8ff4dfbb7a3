import { expect, test } from '@jest/globals';
import { describeWithTool } from '../support/needs.js';
import { addResource, destroyResource, edited, EXAMPLE, MAIN_TF } from '../support/world.js';
import { actionsInPlan, CONFIG, DEV, ON_RUNNER, runnerWorld, SETTINGS } from './world.js';

const WORKERS = (fallback: string) =>
  `variable "workers" {\n  type = number\n${fallback}}\nresource "terraform_data" "worker" {\n  count = var.workers\n}\n`;
const setWorkers = edited(CONFIG, '      cpu: 256\n', '$&      workers: 2\n');
const SERVICE = { api: ['update terraform_data.service'] };
const TWO_WORKERS = { api: ['create terraform_data.worker[0]', 'create terraform_data.worker[1]'] };

describeWithTool('terraform', 'a plan on the runner', () => {
  test.each([
    ['a variable', edited(DEV, 'replicas: 1', 'replicas: 3'), SERVICE],
    ['a module with a required variable', { 'modules/api/workers.tf': WORKERS(''), ...setWorkers }, TWO_WORKERS],
    [
      'a module with an optional variable',
      { 'modules/api/workers.tf': WORKERS('  default = 0\n'), ...setWorkers },
      TWO_WORKERS,
    ],
    ['an environment variable', edited(DEV, 'debug', 'trace'), SERVICE],
    [
      'a registry version',
      edited(CONFIG, 'aws-network\n', '$&    module_version: 0.9.0\n'),
      { network: ['replace terraform_data.this'] },
    ],
    [
      'a new capability',
      edited(CONFIG, '    capabilities:\n', '$&      reports:\n        module: nullstone/aws-postgres-access\n'),
      { api: ['create module.cap_reports.terraform_data.this', 'create terraform_data.cap_reports_access'] },
    ],
    [
      'a removed capability',
      edited(CONFIG, / {4}capabilities:[^]*?\n\n/, '\n'),
      { api: ['delete module.cap_postgres.terraform_data.this', 'delete terraform_data.cap_postgres_access'] },
    ],
    [
      'a retargeted connection',
      edited(CONFIG, 'postgres: db', 'postgres: production.network'),
      { api: ['replace terraform_data.cap_postgres_access'] },
    ],
    // Nullstone keeps a connection that the files no longer name.
    ['a removed connection', edited(CONFIG, '        connections:\n          postgres: db\n', ''), { api: [] }],
  ])('of %s is what its merge does', async (_, change, expected) => {
    const world = await runnerWorld();
    await world.nullstone.publish('nullstone/aws-network', '0.9.0', {
      'main.tf': 'variable "enable_vpc_endpoints" {}\nresource "terraform_data" "this" {\n  triggers_replace = 1\n}\n',
    });
    const { rows, pull, comment, code } = await world.review(change);

    expect(Object.fromEntries(rows.map((row) => [row.block, actionsInPlan(row)]))).toEqual(expected);
    expect(rows).toMatchObject([{ status: 'planned', plannedWith: 'runner', alsoWithout: [], notes: [] }]);
    expect({ code, comment }).toEqual({ code: 0, comment: expect.not.stringMatching(/\?|not planned/i) });
    expect({ [rows[0].block]: [], ...(await world.merge(pull)) }).toEqual(expected);
  });

  test('of a new block is what launching it does, and a removed block has none', async () => {
    const world = await runnerWorld();
    const added = await world.review({ [CONFIG]: `${EXAMPLE[CONFIG]}  edge:\n    module: nullstone/aws-network\n` });
    expect(added.comment).toContain('/nullstone launch dev');
    expect(await world.merge(added.pull)).toEqual({});
    expect(await world.runByHand('edge')).toEqual(['create terraform_data.this']);
    expect(actionsInPlan(added.row('edge'))).toEqual(['create terraform_data.this']);

    const removed = await world.review({ [CONFIG]: EXAMPLE[CONFIG] });
    expect(removed.rows).toMatchObject([
      { block: 'edge', removed: true, reason: expect.stringContaining('keeps running') },
    ]);
    expect(removed.comment).toContain('Merging starts no run in `dev`');
    expect(await world.merge(removed.pull)).toEqual({});
  });

  test('is of the merge when the branch is behind, and of the head when they conflict', async () => {
    const world = await runnerWorld({ [SETTINGS]: `${ON_RUNNER}policy: { max_destroy: 0 }\n` });
    const first = world.repo.openPullRequest({ files: addResource('first') });
    const apart = world.repo.openPullRequest({
      files: { [MAIN_TF]: `resource "terraform_data" "second" {}\n${EXAMPLE[MAIN_TF]}` },
    });
    const overlapping = world.repo.openPullRequest({ files: addResource('third') });
    await world.merge(first);

    const merged = await world.review({}, {}, apart);
    expect([merged.code, actionsInPlan(merged.rows[0])]).toEqual([0, ['create terraform_data.second']]);
    const conflicting = await world.review({}, {}, overlapping);
    expect(conflicting.comment).toMatch(/^### \S+ Update the branch/m);
    expect(conflicting.rows).toMatchObject([{ violations: [], policyUnchecked: true }]);
  });

  test('tells what was pending already, and the policy judges all of it', async () => {
    const world = await runnerWorld({ [SETTINGS]: `${ON_RUNNER}policy: { max_destroy: 0 }\n` });
    world.repo.push('main', { ...destroyResource(), ...edited(DEV, 'debug', 'warn') });
    const change = {
      'modules/api/queue.tf': 'resource "terraform_data" "queue" {}\n',
      ...edited(CONFIG, 'cpu: 256', 'cpu: 512'),
    };
    const { rows, comment, code } = await world.review(change, { env: { TF_VAR_payment_token: '' } });

    expect(rows).toMatchObject([
      { alsoWithout: ['terraform_data.payments', 'terraform_data.service'], alteredToo: ['terraform_data.service'] },
    ]);
    expect(comment).toMatch(
      /destroys 1 resource \(1 already pending\)[^]*#### Already pending\s+- .* 2 of 3 changes would happen without/,
    );
    expect([code, rows[0].violations]).toEqual([1, [expect.stringContaining('max_destroy')]]);
  });

  test('is not exact with a substitute that makes a difference, and exact with the value', async () => {
    const world = await runnerWorld();
    world.nullstone.setVariables(world.dev, { payment_token: 'opensesame-4711' });
    world.nullstone.provision(world.dev);
    const blind = await world.review(addResource());
    expect(blind.rows).toMatchObject([
      { inexact: true, notes: [expect.stringMatching(/not exact.*TF_VAR_payment_token/)] },
    ]);
    expect(blind.comment).toMatch(/^Also: plan not exact in dev/m);

    const given = await world.review(addResource(), {
      env: { TF_VAR_payment_token: 'opensesame-4711', TF_VAR_cpu: '1' },
    });
    expect([actionsInPlan(given.rows[0]), given.rows[0].inexact]).toEqual([['create terraform_data.queue'], undefined]);
  });

  test("fails with the module's own error", async () => {
    const { code, comment } = await (await runnerWorld()).review(edited(DEV, 'replicas: 1', 'replicas: 0'));
    expect({ code, comment }).toEqual({
      code: 1,
      comment: expect.stringMatching(/Plan failed in dev[^]*At least one replica must run/),
    });
  });
});
