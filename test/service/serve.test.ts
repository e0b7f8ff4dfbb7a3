import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { cli, PROJECT, tempDir, until } from '../support/process.js';
import { addResource, createWorld } from '../support/world.js';
import { asApp, build, checkOn, SECRET, serve, variablesFor } from './serve.js';

test('a merge made while the service was down is delivered after it starts, with no webhook', async () => {
  const world = await createWorld();
  const { repo, nullstone } = world;
  const old = repo.openPullRequest({ files: addResource('old') });
  const env = variablesFor(world, asApp(world));
  const first = await serve(env);
  expect((await first.idle()).repositories).toMatchObject([{ repository: 'acme/shop' }]);
  expect(nullstone.traffic.requests).toEqual([]);

  const second = await cli(['serve'], { env });
  expect(second).toMatchObject({ code: 64, stderr: expect.stringMatching(/^error: Another process is using .*\n$/) });
  await first.kill();

  const merged = repo.openPullRequest({ files: addResource('merged') });
  const { sha } = merged.merge('squash');
  const opened = repo.openPullRequest({ files: addResource('opened') });
  const { deliveries, targets } = await (await serve(env)).idle();
  expect(deliveries).toEqual([]);
  expect(world.dev.applied.version.version).toBe(build(sha));
  expect(targets).toMatchObject([
    { env: 'dev', sha },
    { env: 'production', status: 'published' },
  ]);
  expect([old, merged, opened].map(({ comments }) => comments.length)).toEqual([0, 1, 1]);
});

test('SIGTERM puts back a held workspace and hands the job on; no secret is stored or logged', async () => {
  const world = await createWorld();
  const env = variablesFor(world, { ...asApp(world), LOG_LEVEL: 'debug', MAX_ATTEMPTS: '1' });
  const { sourceConstraint } = world.dev.effective;
  const pause = world.nullstone.pause('queued');
  const pull = world.repo.openPullRequest({ files: addResource(), title: 'words-from-a-title' });
  const first = await serve(env);
  await first.send(pull.event('opened'));
  await pause.reached;
  expect(world.dev.effective.sourceConstraint).toBe(build(pull.headSha));
  expect(await first.kill('SIGTERM')).toMatchObject({ code: 0, stderr: '' });
  expect(world.dev.effective.sourceConstraint).toBe(sourceConstraint);
  expect(pull.comments).toEqual([]);

  pause.release();
  const second = await serve(env);
  await second.handle(pull.comment('/nullstone help words-from-a-comment too\nwords-from-a-comment'));
  expect(checkOn(world, pull.headSha, 'review').state).toBe('success');
  expect(pull.comments[0].body + pull.comments[1].body).toContain('terraform_data.queue');

  // A server that quotes a credential in its error.
  const secrets = [env.NULLSTONE_API_KEY, SECRET, env.ADMIN_TOKEN, env.GITHUB_PRIVATE_KEY.split('\n')[1]];
  world.nullstone.traffic.fail('iac_syncs', { status: 422, body: { message: `Refused ${secrets.slice(0, 3)}` } });
  const { failures } = await second.handle(...pull.merge().events);
  expect(failures).toMatchObject([{ note: expect.stringContaining('Refused') }]);
  await second.kill();
  const stored = readdirSync(env.DATA_DIR).map((name) => readFileSync(join(env.DATA_DIR, name), 'latin1'));
  const everything = [...stored, first.output.stdout, second.output.stdout].join('');
  expect(stored.join('')).toContain('/nullstone help');
  const tokens = world.github.traffic.requests.map(({ headers }) => headers.authorization.split(' ')[1]);
  expect([...secrets, ...tokens, 'words-from-a'].filter((secret) => everything.includes(secret))).toEqual([]);
});

test('it refuses to start, in one line, without its settings, its port or libsql', async () => {
  const world = await createWorld();
  const oneLine = (start: string) => ({ stdout: '', stderr: expect.stringMatching(`^error: ${start}.*\n$`) });
  const unset = await cli(['serve'], { env: variablesFor(world, { GITHUB_WEBHOOK_SECRET: undefined }) });
  expect(unset).toEqual({ code: 64, ...oneLine('GITHUB_WEBHOOK_SECRET is not set') });
  const taken = await cli(['serve'], { env: variablesFor(world, { PORT: new URL(world.github.url).port }) });
  expect(taken).toEqual({ code: 64, ...oneLine('Cannot listen on') });

  const folder = tempDir();
  cpSync(join(PROJECT, 'dist'), folder, { recursive: true });
  const options = { env: variablesFor(world), encoding: 'utf8', timeout: 60_000 } as const;
  const bare = spawnSync(process.execPath, [join(folder, 'cli.js'), 'serve'], options);
  expect(bare).toMatchObject({ status: 64, ...oneLine('The SQLite store needs the package libsql') });
});

test('a hold is put back at start, even when its review cannot go on', async () => {
  const world = await createWorld();
  const env = variablesFor(world, { ...asApp(world), MAX_ATTEMPTS: '1' });
  const { sourceConstraint } = world.dev.effective;
  const pause = world.nullstone.pause('queued');
  const pull = world.repo.openPullRequest({ files: addResource() });
  const first = await serve(env);
  await first.idle();
  await first.send(pull.event('opened'));
  await pause.reached;
  await first.kill();
  pull.close();
  expect(world.dev.effective.sourceConstraint).toBe(build(pull.headSha));

  const { failures } = await (await serve(env)).idle();
  await until(() => world.dev.effective.sourceConstraint === sourceConstraint);
  expect(failures).toMatchObject([{ note: expect.stringContaining('stopped without warning') }]);
  expect(checkOn(world, pull.headSha, 'review').state).toBe('failure');
});
