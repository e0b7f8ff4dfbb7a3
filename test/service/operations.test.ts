// What an operator's GitHub and database do that a quiet sandbox does not.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { generate } from 'selfsigned';
import { webhookRequest } from '../../sandbox/github/server.js';
import { SETTINGS_FILE } from '../../src/settings/settings.js';
import { describeWith, describeWithTool } from '../support/needs.js';
import { cli, PROJECT, tempDir } from '../support/process.js';
import { addResource, createWorld, EXAMPLE } from '../support/world.js';
import { POSTGRES, query, startPostgres } from './postgres-cluster.js';
import { asApp, checkOn, SECRET, serve, variablesFor } from './serve.js';

test('an App delivers though its clock is fast and its new token is refused at first', async () => {
  const world = await createWorld();
  Object.assign(world.github.behaviour, { clockOffsetMs: -45_000, tokenDelayMs: 1000 });
  const service = await serve(variablesFor(world, asApp(world)));
  const push = world.repo.push('main', addResource());
  const { problems, failures, repositories } = await service.handle(push);
  expect([problems, failures, repositories.length]).toEqual([[], [], 1]);
  expect(checkOn(world, push.sha, 'deliver').state).toBe('success');
  expect(world.github.traffic.matching('/app/installations')[0].status).toBe(401);
});

test('required checks that a fine-grained token cannot read fail at once, with the cause', async () => {
  const files = { [SETTINGS_FILE]: `${EXAMPLE[SETTINGS_FILE]}tests: { required_checks: [unit] }\n` };
  const world = await createWorld({ files });
  const GITHUB_TOKEN = world.github.tokenWith({ contents: 'read', pull_requests: 'write', statuses: 'write' }, 'user');
  const service = await serve(variablesFor(world, { GITHUB_TOKEN }));
  const [byRun, byStatus] = ['a', 'b'].map((name) => world.repo.openPullRequest({ files: addResource(name) }));
  world.repo.setCheck(byStatus.headSha, 'unit', 'success', 'status');
  await service.handle(byRun.event(), byStatus.event());
  expect(byRun.comments[0].body).toMatch(/403.*not accessible by personal access token/);
  expect([byRun, byStatus].map(({ headSha }) => checkOn(world, headSha, 'review').state)).toEqual([
    'failure',
    'success',
  ]);
});

test('a validation error that has no message is shown by its field and its code', async () => {
  const world = await createWorld();
  const service = await serve(variablesFor(world, asApp(world)));
  const errors = [{ resource: 'IssueComment', field: 'body', code: 'invalid' }];
  world.github.traffic.fail(/^POST .*\/comments$/, { status: 422, body: { message: 'Validation Failed', errors } });
  await service.handle(world.repo.openPullRequest({ files: { 'notes.md': 'notes' } }).comment('/nullstone help'));
  expect(service.output.stdout).toContain('(Validation Failed: IssueComment body invalid)');
});

test("with the image's settings, a stop that a job holds up ends before Docker kills the container", async () => {
  const [, STOP_SECONDS] = /^ENV .*STOP_SECONDS=(\d+)/m.exec(readFileSync(join(PROJECT, 'Dockerfile'), 'utf8'));
  // Docker allows ten seconds, and closing connections takes up to two.
  expect(Number(STOP_SECONDS) + 2).toBeLessThan(10);
  const world = await createWorld();
  const service = await serve(variablesFor(world, { STOP_SECONDS, NULLSTONE_REQUEST_TIMEOUT: '3600' }));
  const pause = world.nullstone.pause('queued');
  await service.send(world.repo.openPullRequest({ files: addResource() }).event());
  await pause.reached;
  world.nullstone.traffic.fail(/./, 'hang', { times: Infinity });
  const { code, stdout } = await service.kill('SIGTERM');
  expect([code, stdout]).toEqual([0, expect.stringMatching(/did not end in time[^]*"stopped"/)]);
});

describeWithTool('prlimit', 'when SQLite cannot write', () => {
  test('the service is not ready, until it can again', async () => {
    const world = await createWorld();
    const service = await serve(variablesFor(world));
    await service.idle();
    const limitFiles = (bytes: string) => execFileSync('prlimit', [`--pid=${service.child.pid}`, `--fsize=${bytes}:`]);
    const answers = async () => [
      (await fetch(`${service.url}/readyz`)).status,
      (await service.post(webhookRequest(SECRET, world.repo.schedule()))).status,
    ];
    limitFiles('0');
    expect(await answers()).toEqual([503, 503]);
    limitFiles('unlimited');
    expect(await answers()).toEqual([200, 202]);
  });
});

describeWith('postgres', POSTGRES, 'a PostgreSQL with an authority of its own', () => {
  test('is reached under each sslmode as psql reaches it', async () => {
    const tls = await generate([{ name: 'commonName', value: 'elsewhere' }], { keySize: 2048, algorithm: 'sha256' });
    const [world, cluster] = await Promise.all([createWorld(), startPostgres({ tls })]);
    const root = `sslrootcert=${join(tempDir({ 'root.crt': tls.cert }), 'root.crt')}`;
    const ENCRYPTED = `select distinct ssl from pg_stat_ssl join pg_stat_activity using (pid)
      where application_name = 'nullstone-gitops' and datname = current_database()`;
    try {
      for (const [mode, ssl] of [
        ['sslmode=require', true],
        ['', true],
        [`sslmode=verify-ca&${root}`, true],
        ['sslmode=allow', false],
      ]) {
        const url = await cluster.createDatabase();
        const service = await serve(variablesFor(world, { DATABASE_URL: `${url}?${mode}` }));
        expect([mode, await query(url, ENCRYPTED)]).toEqual([mode, [{ ssl }]]);
        await service.kill();
      }
      const DATABASE_URL = `${await cluster.createDatabase()}?sslmode=verify-full`;
      const refused = await cli(['serve'], { env: variablesFor(world, { DATABASE_URL }) });
      expect([refused.code, refused.stderr]).toEqual([69, expect.stringContaining('certificate')]);
    } finally {
      await cluster.remove();
    }
  });
});
