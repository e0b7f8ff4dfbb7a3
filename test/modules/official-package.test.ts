import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from '@jest/globals';
import { extract } from 'tar';
import { describeWith } from '../support/needs.js';
import { cli, tempDir } from '../support/process.js';

const OFFICIAL = process.env.NULLSTONE_CLI;
const PATHS = [
  'main.tf',
  '.hidden.tf',
  '__backend__.tf',
  'readme.md',
  'README.md',
  'f/.a',
  'f/b.sh',
  'f/!.sh',
  'g/h/é.txt',
  'g/h/i/j',
];

function packageBothWays(include: string[]) {
  const manifest = JSON.stringify({ org_name: 'acme', name: 'api', include });
  const cwd = tempDir({
    ...Object.fromEntries(PATHS.map((path) => [path, `# ${path}`])),
    '.nullstone/module.yml': manifest,
  });
  const env = { HOME: tempDir(), NULLSTONE_ADDR: process.env.NULLSTONE_ADDR };
  const theirs = spawnSync(OFFICIAL!, ['modules', 'package'], { cwd, env, encoding: 'utf8', timeout: 60_000 });
  return { cwd, theirs, ours: cli(['package', '--format', 'json'], { cwd }) };
}

describeWith('NULLSTONE_CLI', OFFICIAL, "the official CLI's packages", () => {
  test('hold the same files as ours', async () => {
    const { cwd, theirs, ours } = packageBothWays(['./f/[!.]*', '**/h/?.txt', 'f/{b,c}.sh']);
    expect(theirs.status).toBe(0);
    const out = tempDir();
    await extract({ file: join(cwd, 'api.tar.gz'), cwd: out });
    const files = readdirSync(out, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => relative(out, join(entry.parentPath, entry.name)))
      .sort();
    const sha256 = (data: Buffer | string) => createHash('sha256').update(data).digest('hex');
    const checksum = sha256(files.map((file) => `${sha256(readFileSync(join(out, file)))}  ${file}\n`).join(''));
    expect(files).toHaveLength(6);
    expect(JSON.parse((await ours).stdout)).toMatchObject({ files, checksum });
  });

  test('fail on a pattern that matches a folder, as ours do', async () => {
    const { theirs, ours } = packageBothWays(['g/h/*']);
    expect(theirs.stdout + theirs.stderr).toContain('is a directory');
    expect([theirs.status, (await ours).code]).toEqual([1, 1]);
  });
});
