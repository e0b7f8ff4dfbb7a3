import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { checkoutTree } from '../../src/repo/checkout.js';
import { git } from '../support/github.js';
import { cli, tempDir, writeFiles } from '../support/process.js';
import { createWorld } from '../support/world.js';

const WINDOWS = ['core.autocrlf=true', 'core.fileMode=false', 'core.symlinks=false'];

function commit(dir: string) {
  git(dir, 'add', '--all');
  git(dir, '-c', 'user.name=Developer', '-c', 'user.email=developer@example.com', 'commit', '--quiet', '-m', 'Change');
}

function cloneOf(origin: string, settings: string[]) {
  const dir = tempDir();
  git(dir, 'clone', '--quiet', ...settings.flatMap((setting) => ['--config', setting]), origin, '.');
  return dir;
}

async function archiveOf(cwd: string) {
  const file = join(tempDir(), 'module.tgz');
  expect(await cli(['package', 'm', '--output', file], { cwd })).toMatchObject({ code: 0, stderr: '' });
  return readFileSync(file);
}

test('a clone made as on Windows gives the same archive, before and after the same edit', async () => {
  const origin = tempDir({
    '.gitattributes': '*.bat -text\n*.ps1 text working-tree-encoding=UTF-16LE-BOM\n',
    'm/.nullstone/module.yml': 'org_name: acme\nname: api\ninclude: [bin/*]\n',
    'm/main.tf': 'module "x" {\n  source = "../shared"\n}\n',
    'm/bin/run.sh': '#!/bin/sh\necho one\n',
    'm/bin/run.bat': 'echo one\r\n',
    'm/bin/run.ps1': Buffer.from('\uFEFFecho one\n', 'utf16le'),
    'shared/main.tf': 'locals {\n}\n',
    'versions.tf': 'terraform {\n}\n',
  });
  chmodSync(join(origin, 'm/bin/run.sh'), 0o755);
  symlinkSync('../versions.tf', join(origin, 'm/versions.tf'));
  git(origin, 'init', '--quiet');
  commit(origin);
  const clone = cloneOf(origin, WINDOWS);
  chmodSync(join(clone, 'm/bin/run.sh'), 0o644);
  expect([readFileSync(join(clone, 'm/bin/run.sh'), 'utf8'), git(clone, 'status', '--short')]).toEqual([
    '#!/bin/sh\r\necho one\r\n',
    '',
  ]);
  writeFiles(clone, { 'm/bin/Thumbs.db': '' });
  expect(await archiveOf(clone)).toEqual(await archiveOf(origin));

  writeFiles(origin, { 'm/bin/run.sh': 'echo two\n', 'm/bin/ new.sh': 'echo\n', 'm/bin/run.bat': 'echo two\r\n' });
  writeFiles(clone, { 'm/bin/run.sh': 'echo two\r\n', 'm/bin/ new.sh': 'echo\r\n', 'm/bin/run.bat': 'echo two\r\n' });
  const archive = await archiveOf(clone);
  expect(archive).toEqual(await archiveOf(origin));
  const unpack = (file: string) => execFileSync('tar', ['-xzO', file], { input: archive, encoding: 'utf8' });
  expect([unpack('bin/run.sh'), unpack('bin/run.bat')]).toEqual(['echo two\n', 'echo two\r\n']);
});

test('a file that a filter stands in for is read from disk, and so is everything without git', async () => {
  const dir = tempDir({ '.gitattributes': 'a.txt filter=hide\n', 'a.txt': 'content\n', 'b.txt': 'b\r\n' });
  git(dir, 'init', '--quiet');
  git(dir, 'config', 'filter.hide.clean', 'git hash-object --stdin');
  git(dir, 'config', 'core.autocrlf', 'input');
  commit(dir);
  const read = async (env) =>
    (await Promise.all(['a.txt', 'b.txt'].map((path) => checkoutTree(dir, { env }).read(path)))).map(String);
  expect(await read({ PATH: process.env.PATH })).toEqual(['content\n', 'b\n']);
  expect(await read({ PATH: tempDir() })).toEqual(['content\n', 'b\r\n']);
});

test("such a clone publishes the commit's build, and sync finds nothing to commit", async () => {
  const world = await createWorld();
  const cwd = cloneOf(world.repo.gitDir, WINDOWS);
  const published = await world.cli(['publish', '--format', 'json'], { cwd: join(cwd, 'modules/api') });
  expect(JSON.parse(published.stdout).modules[0].version).toMatch(/^0\.0\.0-[0-9a-f]+$/);
  const synced = await world.cli(['sync', '--env', 'production'], { cwd });
  expect([synced.code, synced.stdout + synced.stderr]).toEqual([
    0,
    expect.not.stringMatching(/commit the change|uncommitted|not committed/i),
  ]);
});
