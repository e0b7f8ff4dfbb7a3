import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { cachedParse } from '../../src/modules/parse-cache.js';
import { parseSource } from '../../src/modules/source.js';
import { describeWith } from '../support/needs.js';
import { cli, PROJECT, tempDir, writeFiles } from '../support/process.js';

const FILES = {
  '.nullstone/config.yml': 'version: "0.1"\nblocks:\n  jobs:\n    module: acme/queue\n    vars:\n      size: [1]\n',
  'queue/.nullstone/module.yml': 'org_name: acme\nname: queue\ncategory: block\n',
  'queue/main.tf': 'variable "size" {\n  type = set(number)\n}\n',
};

test('an edited file, and a damaged or unwritable cache, give the result that no cache gives', async () => {
  const [cwd, cache] = [tempDir(FILES), tempDir()];
  const lint = (XDG_CACHE_HOME = cache) => cli(['lint'], { cwd, env: { XDG_CACHE_HOME } });
  expect((await lint()).code).toBe(0);
  writeFiles(cwd, { 'queue/main.tf': FILES['queue/main.tf'].replace('set', 'map') });
  const first = await lint();
  expect(first).toMatchObject({ code: 1, stderr: '', stdout: expect.stringContaining('takes a map') });
  expect(await lint()).toEqual(first);

  const folder = join(cache, 'nullstone-gitops/terraform');
  const entries = readdirSync(folder).map((name) => join(folder, name));
  expect(entries.map((path) => statSync(path).mode & 0o777)).toEqual([0o600, 0o600]);
  for (const damage of [(text) => text.replace('map(', 'set('), (text) => text.slice(0, -40), () => '']) {
    for (const path of entries) writeFileSync(path, damage(readFileSync(path, 'utf8')));
    expect(await lint()).toEqual(first);
  }
  expect(await lint(join(cwd, 'queue/main.tf'))).toEqual(first);
});

test('an entry reads back as it was parsed', async () => {
  const bytes = Buffer.from('a "b" {\n  value = [1e999, null, "\\n${c}", { attributes = 1 }]\n  d = 1 +\n}\n');
  const folder = tempDir();
  await cachedParse(folder)('main.tf', bytes);
  expect(await cachedParse(folder)('main.tf', bytes)).toEqual(await parseSource('main.tf', bytes));
});

test('files that differ in one character have entries of their own', async () => {
  const folder = tempDir();
  const text = (size: number) => `${'# A comment.\n'.repeat(200)}variable "size" {\n  default = ${size}\n}\n`;
  for (const size of [1, 2, 3, 4, 5]) await cachedParse(folder)('main.tf', Buffer.from(text(size)));
  expect(readdirSync(folder)).toHaveLength(5);
});

describeWith('linux', process.platform === 'linux', 'under a limit on address space', () => {
  test('lint names the limit and the way round it, and a repeated run needs no grammar', () => {
    const [cwd, HOME] = [tempDir(FILES), tempDir()];
    const lint = (NODE_OPTIONS = '') =>
      spawnSync('sh', ['-c', 'ulimit -v 8000000; "$0" "$1" lint', process.execPath, join(PROJECT, 'dist/cli.js')], {
        cwd,
        encoding: 'utf8',
        env: { PATH: process.env.PATH, HOME, NODE_OPTIONS },
      });
    const refusal = expect.stringMatching(/^error: .*`ulimit -v`.*--disable-wasm-trap-handler\.\n$/);
    expect(lint()).toMatchObject({ status: 69, stdout: '', stderr: refusal });
    expect(lint('--disable-wasm-trap-handler')).toMatchObject({ status: 0, stderr: '' });
    expect(lint()).toMatchObject({ status: 0, stderr: '' });
  });
});
