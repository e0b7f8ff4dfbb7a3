import { chmodSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { cli, PROJECT, start, tempDir, until } from '../support/process.js';
import { addResource, checkOut } from '../support/world.js';
import { onlyGit, userWithProfile } from './user.js';

describe('sandbox', () => {
  test('takes a pushed branch through review and merge, and keeps a user with a profile off their own server', async () => {
    const user = await userWithProfile();
    const PATH = onlyGit();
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

  test("copies a root with its targets' branches, the settings above it, its symlinks and its executables", async () => {
    const targets = ['release', 'master'].map((branch) => `  - { branch: ${branch}, stack: web, env: ${branch} }\n`);
    const cwd = tempDir({
      '.git/HEAD': '',
      '.github/nullstone-gitops.yml': `targets:\n${targets.join('')}`,
      'infra/.nullstone/config.yml': 'blocks: { queue: { module: acme/queue } }\n',
      'infra/queue/.nullstone/module.yml': 'org_name: acme\nname: queue\ncategory: block\n',
      'infra/queue/shared.hcl': 'variable "size" { default = 1 }\n',
      'infra/test.sh': '',
    });
    symlinkSync('shared.hcl', join(cwd, 'infra/queue/main.tf'));
    chmodSync(join(cwd, 'infra/test.sh'), 0o755);
    const sandbox = start('cli.js', ['sandbox', 'infra', '--engine=replay', '--format=json'], { cwd });
    try {
      const { env } = JSON.parse(await until(() => sandbox.output.stdout.endsWith('\n') && sandbox.output.stdout));
      const { git } = checkOut(env.SANDBOX_GIT);
      expect(git('branch', '--all')).toMatch(/^\* master\n.*origin\/release/s);
      expect(git('ls-files', '--stage')).toMatch(/gitops\.yml.*120000 \w+ 0\tqueue\/main\.tf.*100755 \w+ 0\ttest\.sh/s);
    } finally {
      sandbox.child.kill('SIGINT');
    }
    expect(await sandbox.done).toMatchObject({ code: 0, stderr: '' });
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
