import { expect, test } from '@jest/globals';
import { progressOf } from '../../src/flows/check-reading.js';
import { titleOf } from '../../src/flows/checks.js';
import { delivery } from '../report/results.js';

const target = (env: string, status: string) => ({ stack: 'primary', env, status, versions: {}, workspaces: [] });
const progressAfter = (targets) => progressOf({ name: '', state: 'success', title: titleOf(delivery({ targets })) });
const regions = ['north', 'east', 'south', 'west'].map((region) =>
  target(`staging-${region}-${'x'.repeat(40)}`, 'synced'),
);

test.each([
  ['synced', 'done'],
  ['published', 'done'],
  ['needs-approval', 'waiting'],
  ['held', 'waiting'],
])('a delivery whose last target is %s reads back as %s, however long its verdict', (status, progress) => {
  const last = target('production', status);
  expect([progressAfter([last]), progressAfter([...regions, last])]).toEqual([progress, progress]);
});
