import { expect, test } from '@jest/globals';
import { repositoryOf } from '../../src/cli/delivery.js';
import { buildVersion } from '../../src/modules/version.js';
import { addResource, createWorld } from '../support/world.js';

test('sync delivers the commit, warns of uncommitted changes, and goes back only with --force', async () => {
  const world = await createWorld();
  const { checkout } = world;
  const sha = checkout.commit(addResource());
  checkout.write(addResource('uncommitted'));
  const synced = await world.cli(['sync', '--format', 'json']);
  expect(JSON.parse(synced.stdout)).toMatchObject({
    sha,
    exitCode: 0,
    targets: [{ status: 'synced' }, { status: 'published' }],
  });
  expect(synced.stderr).toContain('uncommitted change to modules/api');
  expect(world.dev.effective.sourceConstraint).toBe(buildVersion(sha));

  checkout.git('reset', '--hard', 'HEAD~');
  expect(await world.cli(['sync'])).toMatchObject({ code: 1, stdout: expect.stringContaining('--force') });
  expect((await world.cli(['sync', '--force'])).code).toBe(0);
  expect(world.dev.effective.sourceConstraint).toBe('0.1.0');
});

test('drift reports one environment', async () => {
  const world = await createWorld();
  world.nullstone.setVariables(world.dev, { replicas: 9 });
  expect(await world.cli(['drift', '--env', 'dev'])).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/drift in 1 of 3/i),
  });
});

test.each([
  [['sync'], { NULLSTONE_API_KEY: undefined }, 64, 'NULLSTONE_API_KEY'],
  [['sync', '--env', 'qa'], {}, 64, 'main -> primary/dev'],
  [['drift', '--stack', 'other', '--env', 'dev'], {}, 64, 'No stack "other"'],
  [['drift'], { NULLSTONE_API_KEY: 'not-the-key' }, 69, 'API key'],
])('%j with %j is one line and exit %i', async (args, env, code, cause) => {
  const result = await (await createWorld()).cli(args, { env });
  expect(result).toMatchObject({ code, stderr: expect.stringMatching(/^error: .*\n$/) });
  expect(result.stderr).toContain(cause);
});

test.each([
  ['https://github.com/acme/shop.git', 'https://github.com/acme/shop'],
  ['git@github.example.com:acme/shop.git', 'https://github.example.com/acme/shop'],
  ['ssh://git@github.com:22/acme/shop', 'https://github.com/acme/shop'],
])('the remote %s is %s', (remote, url) => expect(repositoryOf(undefined, remote).url).toBe(url));

test.each(['/srv/git/shop.git', '../acme/shop', 'git/acme/shop', undefined])(
  'the remote %s names no repository',
  (remote) => {
    expect(() => repositoryOf(undefined, remote)).toThrow('--repository');
  },
);
