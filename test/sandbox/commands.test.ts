import { execFileSync } from 'node:child_process';
import { readdirSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { describeWith, describeWithTool, onPath } from '../support/needs.js';
import { cli, PROJECT, start, tempDir, until } from '../support/process.js';
import { addResource, checkOut, emptyNullstone } from '../support/world.js';

/** A home folder whose default profile points at a server of its own, which must hear nothing. */
async function userWithProfile() {
  const real = await emptyNullstone();
  const profile = { config: JSON.stringify({ address: real.url }), key: real.apiKey };
  const HOME = tempDir({ '.nullstone/default/config': profile.config, '.nullstone/default/key': profile.key });
  return { real, env: { ...real.variables, HOME, GITHUB_API_URL: real.url, GITHUB_TOKEN: 'real', TMPDIR: tempDir() } };
}

describe('demo', () => {
  describeWithTool('npm', 'as packed by npm', () => {
    test("needs only Node and git, says that the plan is a recording, and uses nothing of the user's", async () => {
      const [folder, PATH] = [tempDir(), tempDir()];
      const npm = ['pack', '--silent', '--ignore-scripts', '--offline', '--pack-destination', folder];
      const tarball = execFileSync('npm', npm, { cwd: PROJECT, encoding: 'utf8' }).trim();
      execFileSync('tar', ['-xzf', tarball], { cwd: folder });
      symlinkSync(onPath('git')!, join(PATH, 'git'));
      const { real, env } = await userWithProfile();

      const bundle = relative(join(PROJECT, 'dist'), join(folder, 'package/dist/cli.js'));
      const { code, stdout, stderr } = await start(bundle, ['demo'], { env: { ...env, PATH } }).done;

      expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
      const [review, delivery] = stdout.split('2. It is merged.');
      expect(review).toContain('the plan is a recording');
      expect(review).toMatch(/\| .*`primary\/dev\/api` \| `0\.0\.0-[\da-f]{7,}` \| 1 \| 1 \| 0 \|/);
      expect(review).toContain('dev is back on 0.1.0');
      expect(delivery).toMatch(/Delivered.*Apply complete.*dev now runs 0\.0\.0-/s);
      expect(real.traffic.requests).toEqual([]);
      expect(readdirSync(env.TMPDIR)).toEqual([]);
    });
  });

  describeWith('terraform', onPath('terraform'), 'with Terraform on PATH', () => {
    test('runs it, and prints one JSON document', async () => {
      const { code, stdout, stderr } = await cli(['demo', '--format', 'json']);
      expect(code).toBe(0);
      expect(JSON.parse(stdout)).toMatchObject({ engine: 'terraform', review: { add: 1, change: 1, destroy: 0 } });
      expect(stderr).not.toContain('recording');
    });
  });
});

describe('sandbox', () => {
  test('takes a pushed branch through review and merge, and keeps a user with a profile off their own server', async () => {
    const user = await userWithProfile();
    const PATH = tempDir();
    symlinkSync(onPath('git')!, join(PATH, 'git'));
    const sandbox = start('cli.js', ['sandbox', '--action', '--format', 'json'], { env: { ...user.env, PATH } });
    try {
      const { env } = JSON.parse(await until(() => sandbox.output.stdout.endsWith('\n') && sandbox.output.stdout));
      const desk = async (path: string, form?: Record<string, string>) =>
        (await fetch(env.SANDBOX_URL + path, form && { method: 'POST', body: new URLSearchParams(form) })).text();
      const clone = checkOut(env.SANDBOX_GIT);
      const sha = clone.commit(addResource());
      clone.git('push', 'origin', 'HEAD:refs/heads/team/change');

      expect(await desk('/pulls', { branch: 'typo' })).toBe('branch typo does not exist\n');
      expect(await desk('/pulls', { branch: 'team/change' })).toBe('Opened pull request 1.\n');
      await until(() => sandbox.output.stderr.includes('pull_request opened: '));
      expect(await desk('/pulls/1')).toContain(`0.0.0-${sha.slice(0, 7)}`);
      await desk('/pulls/1/merge', {});
      await until(() => sandbox.output.stderr.includes('pull_request closed: '));
      expect(await desk('/runs')).toMatch(/primary\/dev\/api {2}0\.0\.0-\w+ {2}completed/);

      const args = ['plan', '--stack=primary', '--env=dev', '--block=db'];
      expect(await cli(args, { cwd: clone.dir, env: { ...user.env, ...env } })).toMatchObject({ code: 0 });
      expect(user.real.traffic.requests).toEqual([]);
    } finally {
      sandbox.child.kill('SIGINT');
    }
    expect((await sandbox.done).code).toBe(0);
    expect(readdirSync(user.env.TMPDIR)).toEqual([]);
  });

  test.each([
    [['--port', 'http'], {}, '--port must be a number'],
    [['.'], {}, 'has no .nullstone folder'],
    [['.'], { '.nullstone/config.yml': 'apps: [' }, 'Cannot start the sandbox: .nullstone/config.yml'],
  ])('%j is refused in one line', async (args, files, message) => {
    const { code, stderr } = await cli(['sandbox', ...args], { cwd: tempDir(files) });
    expect({ code, lines: stderr.trim().split('\n') }).toEqual({ code: 64, lines: [expect.stringContaining(message)] });
  });
});

test('the example is lint-clean and in the published style', async () => {
  const cwd = join(PROJECT, 'examples/shop');
  const { stdout } = await cli(['lint', '--offline', '--format', 'json'], { cwd });
  expect(JSON.parse(stdout).diagnostics).toEqual([]);
  expect((await cli(['fmt', '--check'], { cwd })).code).toBe(0);
});
