import { execFileSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { encode } from '../../src/yaml/decode.js';
import { fileEdit } from '../../src/config/edit.js';
import { readYaml } from '../../src/yaml/read.js';
import { patchOf } from '../../src/format/patch.js';
import { writeEdits } from '../../src/format/write.js';
import { inNullstone } from '../config/configs.js';
import { cli, tempDir } from '../support/process.js';

const UNTIDY = 'apps:\n  a:\n    module_version: latest\n    module: a/b\nversion: "0.1"\n';
const TIDY = 'version: "0.1"\napps:\n  a:\n    module: a/b\n';
const read = (dir: string, name: string) => readFileSync(join(dir, '.nullstone', name), 'utf8');
const editOf = (path: string, before: string, after: string) => fileEdit(readYaml(path, before), after);

test('--check and --diff write nothing; fmt rewrites in the same encoding and mode', async () => {
  const dir = tempDir(inNullstone({ 'config.yml': encode(UNTIDY.replaceAll('\n', '\r\n'), 'utf-16le') }));
  const file = join(dir, '.nullstone/config.yml');
  chmodSync(file, 0o660);
  expect(await cli(['fmt', dir, '--check'])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('.nullstone/config.yml'),
  });
  expect(await cli(['fmt', dir, '--diff'])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('-    module_version: latest'),
  });
  const { code, stdout } = await cli(['fmt', '--format', 'json'], { cwd: join(dir, '.nullstone') });
  expect([code, JSON.parse(stdout)]).toEqual([0, { files: ['.nullstone/config.yml'], written: true, errors: [] }]);
  expect(readFileSync(file)).toEqual(encode(TIDY.replaceAll('\n', '\r\n'), 'utf-16le'));
  expect([statSync(file).mode & 0o777, readdirSync(join(dir, '.nullstone'))]).toEqual([0o660, ['config.yml']]);
  expect(await cli(['fmt', dir, '--check'])).toEqual({ code: 0, stdout: '1 file already formatted.\n', stderr: '' });
});

test('a file that does not parse is named and left alone, and the settings choose the style', async () => {
  const broken = `${UNTIDY}blocks:\n\tb: {}\n`;
  const dir = tempDir({
    ...inNullstone({ 'config.yml': UNTIDY, 'dev.yml': broken }),
    '.github/nullstone-gitops.yml': 'format: { section_order: false }',
  });
  expect(await cli(['fmt', dir])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('.nullstone/dev.yml:7:1: A tab'),
  });
  expect([read(dir, 'config.yml'), read(dir, 'dev.yml')]).toEqual([
    'apps:\n  a:\n    module: a/b\nversion: "0.1"\n',
    broken,
  ]);
});

test('links stay links, and a file that two environments read keeps what either needs', async () => {
  const shared = 'blocks:\n  b:\n    connections: {db: dev.db}\n';
  const dir = tempDir({ ...inNullstone({ 'dev.yml': `${shared}version: "0.1"\n` }), 'infra/base.yml': UNTIDY });
  symlinkSync('dev.yml', join(dir, '.nullstone/qa.yml'));
  symlinkSync('../infra/base.yml', join(dir, '.nullstone/config.yml'));
  expect((await cli(['fmt', dir])).stdout).toBe('Formatted infra/base.yml\nFormatted .nullstone/dev.yml\n');
  expect([read(dir, 'config.yml'), read(dir, 'qa.yml')]).toEqual([TIDY, `version: "0.1"\n${shared}`]);
  expect(['config.yml', 'qa.yml'].map((name) => lstatSync(join(dir, '.nullstone', name)).isSymbolicLink())).toEqual([
    true,
    true,
  ]);
});

test('nothing is written when a file has changed since it was read', async () => {
  const dir = tempDir(inNullstone({ 'a.yml': UNTIDY, 'b.yml': UNTIDY }));
  const edits = ['a', 'b'].map((name) => editOf(`.nullstone/${name}.yml`, UNTIDY, TIDY));
  writeFileSync(join(dir, '.nullstone/b.yml'), 'saved: meanwhile');
  await expect(writeEdits(dir, edits)).rejects.toThrow('Cannot write .nullstone/b.yml: it has changed');
  expect([read(dir, 'a.yml'), read(dir, 'b.yml')]).toEqual([UNTIDY, 'saved: meanwhile']);
});

const lines = (word: string) => Array.from({ length: 1100 }, (_, n) => `${word}${n}: 1`).join('\n');

test.each([
  ['a small change after a byte-order mark', `\ufeff${UNTIDY}`, TIDY],
  ['a change to every line of a long file', lines('a'), lines('b')],
])('git applies the patch of %s', (_, before, after) => {
  const dir = tempDir({ 'f.yml': before });
  const edit = editOf('f.yml', before, after);
  execFileSync('git', ['apply', '-'], { cwd: dir, input: patchOf(edit) });
  expect(readFileSync(join(dir, 'f.yml'))).toEqual(edit.bytes);
});
