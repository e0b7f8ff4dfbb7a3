import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { describeWith } from '../support/needs.js';
import { PROJECT, tempDir } from '../support/process.js';

const BLOCKS = 2000;
const blocks = Array.from({ length: BLOCKS }, (_, i) => `  b${i}:\n    module: acme/a\n    é: 1\n`);

describeWith('a POSIX shell', process.platform !== 'win32', 'a report that is longer than a pipe holds', () => {
  const cwd = tempDir({ '.nullstone/config.yml': `version: "0.1"\nblocks:\n${blocks.join('')}` });
  const shell = (script: string) =>
    spawnSync('sh', ['-c', script, process.execPath, join(PROJECT, 'dist/cli.js')], {
      cwd,
      encoding: 'utf8',
      env: {
        PATH: process.env.PATH,
        HOME: tempDir(),
        NULLSTONE_ADDR: 'http://127.0.0.1:9',
        GITHUB_API_URL: 'http://127.0.0.1:9',
      },
    });

  // With a flag, the stream is open before the report is written, and the pipe no longer blocks.
  test.each(['', '--strict'])('reaches a slow reader as it reaches a file: lint %s', (flag) => {
    const { stdout } = shell(`"$0" "$1" lint ${flag} > report; cat report`);
    expect(stdout.match(/\[unknown-key\]/g)).toHaveLength(BLOCKS);
    expect(shell(`"$0" "$1" lint ${flag} | (sleep 1; cat)`)).toMatchObject({ stdout, stderr: '' });
  });

  test.each(['head -1', 'true'])('is no error when the reader is `%s`', (reader) => {
    expect(shell(`("$0" "$1" lint; echo $? >&2) | ${reader}`).stderr).toBe('0\n');
  });
});
