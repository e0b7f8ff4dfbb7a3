// UPDATE_GOLDEN=1 rewrites the files; `node scripts/comment-picture.js <name>` shows one as a browser does.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { renderComment } from '../../src/report/comment.js';
import { renderTerminal } from '../../src/report/terminal.js';
import { PROJECT } from '../support/process.js';
import { GOLDEN, OPTIONS } from './results.js';

function expectGolden(name: string, actual: string) {
  const path = join(PROJECT, 'test/report/golden', name);
  if (process.env.UPDATE_GOLDEN) writeFileSync(path, actual);
  expect(actual).toBe(readFileSync(path, 'utf8'));
}

test.each(Object.entries(GOLDEN))('the %s comment', (name, result) => {
  const earlier =
    name === 'destroy'
      ? renderComment('review', { ...GOLDEN.clean, sha: '9b1d3e0'.padEnd(40, '0') }, OPTIONS)
      : undefined;
  // A smaller limit keeps the oversize file readable; the real one is in budget.test.ts.
  const limit = name === 'oversize' ? 12_000 : OPTIONS.limit;
  expectGolden(`${name}.md`, renderComment(result.flow, result, { ...OPTIONS, limit }, earlier));
});

test.each(['delivery', 'drift', 'failure'])('the %s result in a terminal', (name) => {
  expectGolden(`${name}.txt`, renderTerminal(GOLDEN[name]));
});
