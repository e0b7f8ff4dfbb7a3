import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import config from '../jest.config.js';
import { PROJECT, tempDir } from './support/process.js';

test('the last line of a test run has its totals, in which a file that does not load is a failure', () => {
  const reporters = config.reporters.map((name) => name.replace('<rootDir>', PROJECT));
  const cwd = tempDir({
    'package.json': JSON.stringify({ jest: { reporters, transform: {} } }),
    'mixed.test.js': `test('a', () => {}); test('b', () => { throw new Error(); }); test.skip('c', () => {}); test.todo('d');`,
    'broken.test.js': `require('./absent');`,
  });
  const jest = join(PROJECT, 'node_modules/jest/bin/jest.js');
  const run = spawnSync('sh', ['-c', '"$0" "$1" -i 2>&1', process.execPath, jest], { cwd, encoding: 'utf8' });
  expect(run.stdout).toMatch(/\n1 passed, 2 failed, 2 skipped\n$/);
  expect(run.status).toBe(1);
});
