import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from '@jest/globals';
import { describeWith } from '../support/needs.js';
import { cli, tempDir } from '../support/process.js';
import { addResource, createWorld, emptyNullstone, EXAMPLE, MODULE } from '../support/world.js';

const SETTINGS = '.github/nullstone-gitops.yml';

test("a build is dirty exactly when its package differs from HEAD's", async () => {
  const { cli, checkout } = await createWorld();
  const short = checkout.commit(addResource()).slice(0, 7);
  checkout.write({ 'notes.txt': 'elsewhere', 'modules/api/notes.txt': 'not packaged' });
  expect(await cli(['publish'])).toMatchObject({ code: 0, stdout: expect.stringMatching(`^0.0.0-${short}\\w*\n$`) });
  checkout.write({ 'modules/api/untracked.tf': '# more\n' });
  const { stdout } = await cli(['publish', '--format', 'json'], { cwd: join(checkout.dir, 'modules/api') });
  expect(JSON.parse(stdout).modules).toMatchObject([
    { status: 'published', version: expect.stringMatching(`^0.0.0-${short}\\w*.dirty-[\\da-f]{8}$`) },
  ]);
});

test('outside git it needs a version, registers the module, and skips unchanged content when asked', async () => {
  const nullstone = await emptyNullstone();
  const module = join(tempDir({ ...EXAMPLE, 'modules/api/a.txt': 'a', 'modules/api/b.txt': 'b' }), 'modules/api');
  const publish = (...args: string[]) =>
    cli(['publish', '--module-path', module, ...args], { env: nullstone.variables });
  expect(await publish()).toMatchObject({ code: 64, stderr: expect.stringContaining('git commit') });
  expect(await publish('-v', 'v1.2.3')).toMatchObject({ code: 0, stdout: '1.2.3\n' });
  const next = ['--version=next-patch', '--if=checksum-changed'];
  expect(await publish(...next)).toMatchObject({ code: 0, stdout: '1.2.3\n' });
  expect(await publish(...next, '--include=a.txt,b.txt')).toMatchObject({ code: 0, stdout: '1.2.4\n' });
  expect(nullstone.versions(MODULE).map(({ files }) => files?.has('b.txt'))).toEqual([false, true]);
});

test('failing tests withhold the version with exit code 3, unless they are skipped, which shows', async () => {
  const command = JSON.stringify([process.execPath, '-e', 'console.log("two is not three"); process.exit(1)']);
  const tests = `tests:\n  modules:\n    api-service:\n      tools: [{ tool: command, command: ${command} }]\n`;
  const { cli, checkout, nullstone } = await createWorld({ files: { [SETTINGS]: EXAMPLE[SETTINGS] + tests } });
  checkout.commit(addResource());
  const failed = await cli(['apply', '--publish', '--env=dev', '--auto-approve']);
  expect(failed).toMatchObject({ code: 3, stdout: expect.stringContaining('two is not three') });
  expect(await cli(['publish'])).toMatchObject({ code: 3, stdout: '' });
  expect(nullstone.traffic.matching(/^(POST|PUT)/)).toEqual([]);

  const skipped = await cli(['publish', '--skip-tests', '--format=json', '--version=next-build']);
  expect(JSON.parse(skipped.stdout)).toMatchObject({
    exitCode: 0,
    tests: { modules: [{ status: 'skipped' }] },
    modules: [{ version: expect.stringMatching(/^0\.1\.1\+[\da-f]{7}\.\d+$/) }],
  });
});

test('an unreachable server is a failed publish', async () => {
  const env = { NULLSTONE_API_KEY: 'some-key', NULLSTONE_ORG: 'acme' };
  const result = await cli(['publish', '--version=1.0.0'], { cwd: tempDir(EXAMPLE), env });
  expect(result).toMatchObject({ code: 3, stderr: expect.stringMatching(/\nerror: Cannot reach Nullstone.*\n$/) });
});

test("a profile's address and key beat the variables, and an unknown profile is refused", async () => {
  const nullstone = await emptyNullstone();
  const HOME = tempDir({
    '.nullstone/work/config': JSON.stringify({ address: nullstone.url }),
    '.nullstone/work/key': `${nullstone.apiKey}\r\n`,
    '.nullstone/work/org': 'acme',
  });
  const options = { cwd: tempDir({ ...EXAMPLE, [SETTINGS]: '' }), env: { HOME, NULLSTONE_API_KEY: 'stale-key' } };
  expect(await cli(['publish', '-v', '1.0.0', '--profile', 'work'], options)).toMatchObject({ code: 0 });
  expect(await cli(['--profile', 'wrok', 'publish', '-v', '1.0.1'], options)).toMatchObject({ code: 64 });
  expect(nullstone.versions(MODULE)).toHaveLength(1);
});

describeWith('NULLSTONE_CLI', process.env.NULLSTONE_CLI, 'beside the official CLI', () => {
  test('the same module is uploaded with the same checksum', async () => {
    const { cli, checkout, nullstone } = await createWorld();
    checkout.commit({ ...addResource(), 'modules/api/files/motd.txt': 'héllo\r\n' });
    const cwd = join(checkout.dir, 'modules/api');
    const include = '--include=files/*.txt';
    expect(await cli(['publish', '--version=1.0.0', include], { cwd })).toMatchObject({ code: 0 });
    const env = { PATH: process.env.PATH, HOME: tempDir(), ...nullstone.variables };
    await promisify(execFile)(process.env.NULLSTONE_CLI!, ['modules', 'publish', '--version=1.0.1', include], {
      cwd,
      env,
    });
    const [, ours, theirs] = nullstone.versions(MODULE);
    expect([theirs.version, theirs.checksum, [...theirs.files!.keys()]]).toEqual([
      '1.0.1',
      ours.checksum,
      expect.arrayContaining(['files/motd.txt']),
    ]);
  });
});
