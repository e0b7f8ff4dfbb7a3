import { expect, test } from '@jest/globals';
import { changesMajorVersion } from '../../src/report/phrases.js';
import { causeOf } from '../../src/report/standing.js';
import { table } from '../../src/report/table.js';
import { workspace } from './results.js';

test.each([
  ['module_version', '1.9.2', '2.0.0', true],
  ['capabilities.db.module_version', '"2.0.0"', '"1.9.2"', true],
  ['module_version', '1.9.2', '1.10.0', false],
  ['module_version', 'latest', '2.0.0', false],
  ['vars.module_version', '1.0.0', '2.0.0', false],
  ['capabilities.db.vars.module_version', '1.0.0', '2.0.0', false],
])('%s from %s to %s is a major version change: %s', (path, before, after, expected) => {
  expect(changesMajorVersion({ path, before, after })).toBe(expected);
});

test.each([
  ['The plan failed.', ''],
  ['The apply failed. Its log has the cause.', 'Its log has the cause.'],
  ['The plan failed to start.', 'The plan failed to start.'],
])('the cause in %j is %j', (reason, cause) => {
  expect(causeOf(workspace('dev/db', undefined, { status: 'failed', reason }))).toBe(cause);
});

test('a table leaves out an empty column, and keeps one of unknown counts', () => {
  expect(table(['A', 'B', 'C', 'D'], [['a', '', '—', '?']], ['D'])).toBe('| A | D |\n| --- | --: |\n| a | ? |');
});
