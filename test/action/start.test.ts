import { spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { PROJECT, tempDir } from '../support/process.js';

test.each([
  ['ends', '', 0],
  ['sets an exit code', 'process.exitCode = 2;', 2],
  ['throws', 'throw new Error();', 1],
  ['is left waiting for nothing', 'await new Promise(() => {});', 13],
])('the exit code of an Action that %s is that of its entry', (_, entry, status) => {
  const folder = tempDir({ 'action.mjs': entry });
  for (const file of ['action.js', 'package.json']) cpSync(join(PROJECT, 'dist', file), join(folder, file));
  expect(spawnSync(process.execPath, [join(folder, 'action.js')]).status).toBe(status);
});
