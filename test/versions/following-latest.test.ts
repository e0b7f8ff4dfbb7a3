import { expect, test } from '@jest/globals';
import { settings, teamOn } from '../delivery/team.js';
import { createWorld } from '../support/world.js';
import { CODE, pinnedConfig, POSTGRES, release, variable } from './registry.js';

test('doctor passes a pin only once production has it, and says how to deliver it', async () => {
  const team = await teamOn('action', { files: settings({ production: 'publish' }) });
  const pins = async () => {
    const { stdout } = await team.world.cli(['doctor']);
    return stdout.split('\n').find((line) => line.includes('primary/production: pins'));
  };
  team.world.checkout.write(pinnedConfig());
  const { pull } = await team.merge(pinnedConfig());
  const warning = await pins();
  expect(warning).toMatch(/^warn.*from `latest`.*has not been delivered/);
  await team.command(pull, /`(\/nullstone .*?)`/.exec(warning)[1]);
  expect(await pins()).toMatch(/^pass/);
}, 180_000);

test('outdated shows the prerelease that the next run without a pin takes, and the secret that it deletes', async () => {
  const world = await createWorld();
  const { nullstone } = world;
  const secret = variable('password', 'string', 'default = ""\n  sensitive = true');
  await release(world, POSTGRES, '1.1.0', CODE[POSTGRES] + secret);
  for (const env of ['dev', 'production']) nullstone.startRun(nullstone.workspace('db', env), true);
  await nullstone.idle();
  await release(world, POSTGRES, '2.0.0-rc.1');
  const { stdout } = await world.cli(['outdated', 'db']);
  expect(stdout).toContain(
    'has 2.0.0-rc.1 as its latest, which each run without a pin takes. Its newest release is 1.1.0',
  );
  expect(stdout).toMatch(/In primary\/dev, the next run takes 2\.0\.0-rc\.1, which deletes .* secret password/);
  expect(stdout).toContain('From 1.1.0 to 2.0.0-rc.1, it breaks its interface');
  const { modules } = JSON.parse((await world.cli(['outdated', 'db', '--format', 'json'])).stdout);
  expect(modules).toMatchObject([{ newest: '1.1.0', outdated: true, upgrades: [], latest: { version: '2.0.0-rc.1' } }]);
}, 180_000);
