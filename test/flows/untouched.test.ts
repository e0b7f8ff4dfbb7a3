import { expect, test } from '@jest/globals';
import { markUntouched } from '../../src/flows/review/untouched.js';
import { workingTree } from '../../src/repo/working-tree.js';
import { tempDir } from '../support/process.js';

const base = workingTree(tempDir({ 'a.yml': 'a\nb\nc\nd\ne\nf\ng\n' }));
const head = workingTree(tempDir({ 'a.yml': 'a\nB\nc\nd\nf\ng\n', 'new.yml': 'a\n' }));

test.each([
  ['an unchanged line', { line: 1 }, true],
  ['the line after an edit', { line: 3 }, true],
  ['a line that only moved', { line: 6 }, true],
  ['an edited line', { line: 2 }, undefined],
  ['a range that holds an edit', { line: 1, endLine: 3 }, undefined],
  ['the line before a deletion', { line: 4 }, undefined],
  ['a new file', { file: 'new.yml', line: 1 }, undefined],
  ['an error', { line: 1, severity: 'error' }, undefined],
])('%s', async (_, place, untouched) => {
  const warning = { rule: 'x', severity: 'warning', file: 'a.yml', line: 1, column: 1, message: '' } as const;
  const [finding] = await markUntouched([{ ...warning, ...place }, warning], { base, head });
  expect(finding.untouched).toBe(untouched);
});
