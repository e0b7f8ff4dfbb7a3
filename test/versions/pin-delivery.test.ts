import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { settings, teamOn } from '../delivery/team.js';
import { createWorld } from '../support/world.js';
import { CODE, CONFIG, NETWORK, pinnedConfig, release } from './registry.js';

const ENVS = ['dev', 'production'];
const VERSIONS = ['1.0.0', '1.1.0', '1.2.0'];

const history = fc.record({
  /** For each environment and block, the release that was the newest at its last run. */
  ran: fc.array(fc.constantFrom(...VERSIONS), { minLength: 6, maxLength: 6 }),
  onMerge: fc.constantFrom('apply', 'plan'),
  policy: fc.boolean(),
  syncedBefore: fc.boolean(),
  behaviour: fc.record({ syncRecords: fc.constantFrom('latest', 'unapplied'), launchRuns: fc.boolean() }),
});

test('upgrade --pin, then a delivery, starts no run', async () => {
  const property = fc.asyncProperty(history, async ({ ran, onMerge, policy, syncedBefore, behaviour }) => {
    const files = settings({ dev: onMerge, production: onMerge }, policy ? { policy: { max_destroy: 0 } } : {});
    const world = await createWorld({ files, behaviour });
    const { nullstone, checkout } = world;
    const workspaces = ENVS.flatMap((env) => ['api', 'db', 'network'].map((block) => nullstone.workspace(block, env)));
    const deliver = async () => {
      const { code, stdout } = await world.cli(['sync', '--format', 'json']);
      expect([code, JSON.parse(stdout).targets.map(({ status }) => status)]).toEqual([0, ['synced', 'synced']]);
    };
    if (syncedBefore) await deliver();
    for (const version of [...VERSIONS.slice(1), '1.3.0']) {
      for (const module of Object.keys(CODE)) await release(world, module, version);
      for (const workspace of workspaces.filter((_, index) => ran[index] === version))
        nullstone.startRun(workspace, true);
      await nullstone.idle();
    }
    const versionsOf = (config) => [config, ...config.capabilities].map(({ sourceVersion }) => sourceVersion);
    const [running, runs] = [workspaces.map(({ successful }) => versionsOf(successful)), nullstone.runs.length];

    expect((await world.cli(['upgrade', '--pin'])).code).toBe(0);
    checkout.commit({});
    checkout.git('push', '--quiet');
    await deliver();
    expect(nullstone.runs).toHaveLength(runs);
    expect(workspaces.map(({ effective }) => versionsOf(effective))).toEqual(running);
    expect(
      workspaces.flatMap(({ effective }) => [effective, ...effective.capabilities]).map((use) => use.sourceConstraint),
    ).not.toContain('latest');
  });
  await fc.assert(property, { seed: 24, numRuns: Number(process.env.PIN_RUNS ?? 4), endOnFailure: true });
}, 600_000);

test('a merge that pins runs only the block that it moves, and counts as applied', async () => {
  const team = await teamOn('action', { files: settings({ dev: 'apply' }) });
  await release(team.world, NETWORK, '1.1.0');
  const config = pinnedConfig()[CONFIG].replace(/(aws-network\s+module_version: )1\.0\.0/, '$11.1.0');
  const { sha, check } = await team.merge({ [CONFIG]: config });
  const runs = team.nullstone.runs.map(({ workspace, config }) => [workspace.block.name, config.sourceVersion]);
  expect([check.state, runs]).toEqual(['success', [['network', '1.1.0']]]);
  expect(await team.status()).toMatchObject([{ applied: sha }]);
});
