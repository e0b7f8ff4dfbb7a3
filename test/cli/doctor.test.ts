import { chmodSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { expect, test } from '@jest/globals';
import { SETTINGS_FILE } from '../../src/settings/settings.js';
import { onPath } from '../support/needs.js';
import { tempDir } from '../support/process.js';
import { createWorld, edited, EXAMPLE, MODULE, type World } from '../support/world.js';
import { pinnedConfig } from '../versions/registry.js';

async function findings(world: World, env = {}) {
  const { code, stdout } = await world.cli(['doctor', '--format', 'json'], { env });
  const { checks } = JSON.parse(stdout);
  const open = checks.filter(({ status }) => status !== 'pass');
  return { code, checks, open: Object.fromEntries(open.map((one) => [one.subject, `${one.status}: ${one.message}`])) };
}

async function worldWithRun(options?) {
  const world = await createWorld(options);
  const args = ['plan', '--env', 'dev', '--block'];
  await Promise.all(['api', 'db', 'network'].map((block) => world.cli([...args, block])));
  world.nullstone.traffic.reset();
  return world;
}

test('a sound set-up passes every line, by reading alone', async () => {
  const world = await worldWithRun({ files: pinnedConfig() });
  const { code, stdout } = await world.cli(['doctor']);
  const lines = stdout.split('\n').slice(1, -3);
  expect([code, lines.filter((line) => !line.startsWith('pass  '))]).toEqual([0, []]);
  for (const subject of ['API key', 'primary/production: ownership', 'route runs/<uid>/logs', `module ${MODULE}`])
    expect(stdout).toContain(`pass  ${subject}: `);
  expect(world.nullstone.traffic.matching(({ method }) => method !== 'GET')).toEqual([]);
});

test('a file that does not parse fails, and what depends on it is skipped', async () => {
  const world = await createWorld();
  const manifest = 'modules/api/.nullstone/module.yml';
  world.checkout.write({ '.nullstone/config.yml': 'bad: [', [manifest]: 'bad: [' });
  world.checkout.write(edited(SETTINGS_FILE, 'branch: main', 'branch: mian'));
  const { code, open } = await findings(world);
  expect([code, open['branch main']]).toEqual([1, undefined]);
  expect(open).toMatchObject({
    config: expect.stringMatching(/^fail: \.nullstone\/config\.yml:1.*other 1 fault/),
    'branch mian': expect.stringMatching(/^warn: /),
    'primary/dev': expect.stringMatching(/^skip: /),
    'primary/dev: ownership': expect.stringMatching(/^skip: /),
    [manifest]: expect.stringMatching(/^skip: /),
  });
});

test('each fault gets its own line, with the fix and without a secret', async () => {
  const world = await worldWithRun();
  const { nullstone } = world;
  world.checkout.write(edited(SETTINGS_FILE, 'env: production', 'env: prod'));
  nullstone.env('dev').gitopsBranches.push('main');
  nullstone.block('db').owningRepo = 'acme/platform';
  nullstone.versions(MODULE).length = 0;
  nullstone.traffic.fail('configs/effective', { status: 404 }, { times: Infinity });
  nullstone.traffic.fail(
    '/changes',
    { status: 403, body: { message: `Not for ${nullstone.apiKey}` } },
    { times: Infinity },
  );
  const { code, open } = await findings(world);
  expect([code, open]).toEqual([
    1,
    {
      'primary/prod': expect.stringMatching(/^fail: No environment "prod".*production/),
      'primary/dev: built-in GitOps': expect.stringMatching(/^fail: .*turn it off/),
      'primary/dev: ownership': expect.stringMatching(/^fail: db belongs to acme\/platform/),
      'route configs/effective': expect.stringMatching(/^fail: It is absent/),
      'route changes': expect.stringMatching(/^fail: .*403/),
      [`module ${MODULE}`]: expect.stringMatching(/^warn: .*publish --module-path modules\/api --version 0\.0\.0/),
    },
  ]);
  expect(JSON.stringify(open)).not.toContain(nullstone.apiKey);
});

test.each([
  ['', /^fail: There is none/],
  ['an-expired-key', /^fail: Nullstone refused the API key/],
])('with the key %j, nothing else is asked', async (NULLSTONE_API_KEY, message) => {
  const { code, checks, open } = await findings(await createWorld(), { NULLSTONE_API_KEY });
  expect([code, checks.length, open]).toEqual([1, 3, { 'API key': expect.stringMatching(message) }]);
});

test('for plans on the runner, it reads the state and asks the tool for its version', async () => {
  const world = await createWorld({ files: { [SETTINGS_FILE]: `${EXAMPLE[SETTINGS_FILE]}plan_with: runner\n` } });
  const state = JSON.stringify({ version: 4, terraform_version: '1.9.0', outputs: { key: { value: 'in-the-state' } } });
  world.dev.state = state;
  const withTool = async (version?: string) => {
    const bin = tempDir(version ? { terraform: `#!/bin/sh\necho '{"terraform_version":"${version}"}'\n` } : {});
    if (version) chmodSync(join(bin, 'terraform'), 0o755);
    const { checks } = await findings(world, { PATH: version ? [bin, dirname(onPath('git'))].join(delimiter) : bin });
    expect(JSON.stringify(checks)).not.toContain('in-the-state');
    const { status, message } = checks.find(({ subject }) => subject === 'primary/dev/api: runner plan');
    return `${status}: ${message}`;
  };
  expect(await withTool('1.9.5')).toMatch(/^pass: .*terraform 1\.9\.5/);
  expect(await withTool('1.5.7')).toMatch(/^fail: .*Install 1\.9\.0 or later/);
  expect(await withTool()).toMatch(/^fail: .*not on PATH/);
});
