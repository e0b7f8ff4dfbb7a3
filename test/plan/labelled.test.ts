import { expect, test } from '@jest/globals';
import { cli } from '../support/process.js';
import { labelledRows, score } from './labelled/score.js';
import { planText } from './logs.js';

// The manual states these figures.
test.each([
  ['tuning.tsv', { secrets: 79, misses: 0, harmless: 138, falseAlarms: 0 }],
  ['held-out.tsv', { secrets: 51, misses: 4, harmless: 99, falseAlarms: 7 }],
])('redaction of %s', async (table, { misses, falseAlarms, ...counts }) => {
  const rows = labelledRows(table);
  const input = planText(rows.map(({ address, body }) => ({ action: 'create', address, body })));
  const result = score(rows, (await cli(['summarize', '-', '--format', 'markdown'], { input })).stdout);
  expect(result).toMatchObject(counts);
  expect(result.misses).toHaveLength(misses);
  expect(result.falseAlarms).toHaveLength(falseAlarms);
});
