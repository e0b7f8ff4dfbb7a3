import { expect, test } from '@jest/globals';
import { EXAMPLE } from '../support/world.js';
import { ACCESS, CODE, CONFIG, POSTGRES, release, variable } from '../versions/registry.js';
import { settings, teamOn } from './team.js';

const SECRET = 'plum-orchard-4711';
const PASSWORD = variable('password', 'string', 'default = ""\n  sensitive = true');
const WRITES = /^(PUT|POST) .*\/workspaces\//;
const config = (from, to) => ({ [CONFIG]: EXAMPLE[CONFIG].replace(from, to) });
const pin = (version) => config(`module: ${POSTGRES}`, `$&\n    module_version: ${version}`);

/** A block follows `latest` of a module, and runs its 1.1.0 with a password that only Nullstone has. */
async function withPassword(module = POSTGRES, block = 'db') {
  const team = await teamOn('action', { files: settings({ dev: 'apply' }) });
  const { nullstone, world } = team;
  const workspace = nullstone.workspace(block, 'dev');
  const useIn = (config) => (block === 'db' ? config : config.capabilities[0]);
  const run = () => (nullstone.startRun(workspace, true), nullstone.idle());
  await release(world, module, '1.1.0', CODE[module] + PASSWORD);
  await run();
  nullstone.edit(workspace, (config) => void (useIn(config).variables.password.value = SECRET));
  await run();
  const state = () => {
    const { sourceConstraint, sourceVersion, variables } = useIn(workspace.effective);
    return [sourceConstraint, sourceVersion, variables.password?.value];
  };
  return { ...team, state, dropPassword: () => release(world, module, '1.1.1') };
}

test('a review leaves a workspace alone whose latest release drops a secret, and a pin keeps it', async () => {
  const { nullstone, propose, merge, state, dropPassword } = await withPassword();
  await dropPassword();
  const runs = nullstone.runs.length;
  const changed = await propose(config('t4g.small', 't4g.medium'));
  expect(changed.report.workspaces).toMatchObject([
    { status: 'skipped', reason: expect.stringContaining('now 1.1.1 and drops variable password') },
  ]);
  expect(changed.review).toContain('Merging deletes `password`');
  const pinned = await propose(pin('1.1.0'));
  expect(pinned.report.workspaces).toMatchObject([{ status: 'planned', asItRuns: true }]);
  expect(nullstone.traffic.matching(WRITES)).toEqual([]);
  expect(state()).toEqual(['latest', '1.1.0', SECRET]);
  await merge(pinned.pull);
  expect([state(), nullstone.runs.length]).toEqual([['1.1.0', '1.1.0', SECRET], runs]);
});

test("neither a review nor a plan runs where a capability's latest release drops a secret", async () => {
  const { world, propose, state, dropPassword } = await withPassword(ACCESS, 'api');
  await dropPassword();
  const { report } = await propose(config('cpu: 256', 'cpu: 512'));
  expect(report.workspaces).toMatchObject([{ status: 'skipped', reason: expect.stringContaining(ACCESS) }]);
  const { code, stderr } = await world.cli(['plan', '--env', 'dev', '--block', 'api']);
  expect([code, stderr]).toEqual([64, expect.stringMatching(/drops variable \S+\.password/)]);
  expect(state()).toEqual(['latest', '1.1.0', SECRET]);
});

test('a release that comes out while a workspace is borrowed does not delete its secret', async () => {
  const { nullstone, world, propose, state, dropPassword } = await withPassword();
  await release(world, POSTGRES, '1.0.5', CODE[POSTGRES] + PASSWORD);
  let released;
  nullstone.traffic.before = async ({ method }) => {
    if (method === 'PUT') await (released ??= dropPassword());
  };
  const { report } = await propose(pin('1.0.5'));
  expect(report.workspaces).toMatchObject([{ status: 'planned', version: '1.0.5' }]);
  expect(state()).toEqual(['1.1.0', '1.1.0', SECRET]);
});

test('apply deletes a secret that the module renamed only when the command names it', async () => {
  const { nullstone, world } = await teamOn('action', { files: settings({ dev: 'apply' }) });
  await nullstone.applyInDashboard(world.dev, { vars: { payment_token: SECRET } });
  const renamed = (path) => [path, EXAMPLE[path].replaceAll('payment_token', 'pay_token')];
  world.checkout.write(Object.fromEntries(['modules/api/variables.tf', 'modules/api/main.tf'].map(renamed)));
  const apply = (...more) => world.cli(['apply', '--env', 'dev', '--block', 'api', '--publish', ...more]);
  const refusals = await Promise.all([
    apply('--auto-approve'),
    apply('--auto-approve', '--delete-value', 'other'),
    apply('--delete-value', 'payment_token'),
  ]);
  for (const { code, stderr } of refusals)
    expect([code, stderr]).toEqual([64, expect.stringContaining('--delete-value payment_token')]);
  expect(nullstone.traffic.matching(/^(PUT|POST)/)).toEqual([]);
  expect(world.dev.effective.variables.payment_token.value).toBe(SECRET);
  const { code, stdout, stderr } = await apply('--auto-approve', '--delete-value', 'payment_token');
  expect([code, stdout + stderr]).toEqual([0, expect.stringContaining('deletes the value of payment_token')]);
  expect(world.dev.effective.variables.payment_token).toBeUndefined();
});
