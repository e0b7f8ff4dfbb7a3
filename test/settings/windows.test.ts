import { expect, test } from '@jest/globals';
import { memoryRepo } from '../../src/repo/memory.js';
import { readSettings } from '../../src/settings/load.js';
import { frozenUntil } from '../../src/settings/windows.js';

const berlin = (from: string, to: string) => [{ from, to, zone: 'Europe/Berlin' }];
const weekend = berlin('Fri 16:00', 'Mon 08:00');
const night = [{ from: '22:00', to: '06:00' }];

test.each([
  ['before a weekend', weekend, '2027-01-08T14:59:59Z', undefined],
  ['as it starts', weekend, '2027-01-08T15:00:00Z', '2027-01-11T07:00:00Z'],
  ["across the week's end", weekend, '2027-01-10T23:30:00Z', '2027-01-11T07:00:00Z'],
  ['as it ends', weekend, '2027-01-11T07:00:00Z', undefined],
  ['when the clocks go forward in it', weekend, '2027-03-26T15:00:00Z', '2027-03-29T06:00:00Z'],
  ['when they go back in it', weekend, '2027-10-29T14:00:00Z', '2027-11-01T07:00:00Z'],
  ['an hour earlier than that', weekend, '2027-10-29T13:59:00Z', undefined],
  ['to a time that the clocks skip', berlin('Sun 00:00', 'Sun 02:30'), '2027-03-28T00:10:00Z', '2027-03-28T01:00:00Z'],
  ['before midnight', night, '2027-01-05T23:59:00Z', '2027-01-06T06:00:00Z'],
  ['after midnight', night, '2027-01-06T00:00:00Z', '2027-01-06T06:00:00Z'],
  ['by day', night, '2027-01-06T12:00:00Z', undefined],
  ['on the last of some dates', berlin('2026-12-24', '2027-01-01'), '2027-01-01T20:00:00Z', '2027-01-01T23:00:00Z'],
  ['before those dates', berlin('2026-12-24', '2027-01-01'), '2026-12-23T22:59:00Z', undefined],
  [
    'between times with their own offset',
    berlin('2027-01-01T10:00Z', '2027-01-01T09:00-05:00'),
    '2027-01-01T10:00:00Z',
    '2027-01-01T14:00:00Z',
  ],
  [
    'in a zone with half an hour',
    [{ from: 'Monday 09:00', to: 'mon 10:00', zone: 'Asia/Kolkata' }],
    '2027-01-04T03:30:00Z',
    '2027-01-04T04:30:00Z',
  ],
  [
    'in a window that another continues',
    [...night, { from: 'Wed 05:00', to: 'Wed 09:00' }],
    '2027-01-05T23:00:00Z',
    '2027-01-06T09:00:00Z',
  ],
])('a freeze %s', (_, windows, now, until) => {
  expect(frozenUntil(windows, Date.parse(now))).toBe(until && Date.parse(until));
});

test.each([
  ['freeze:\n      - from: Fri 16:00\n        to: Mon 08:00\n        zone: Europe/Berlim', 9, 'not a time zone'],
  ['freeze:\n      - from: Fri 25:00\n        to: Mon 08:00', 7, 'not a time'],
  ['freeze:\n      - from: Fri 16:00\n        to: Moon 08:00', 8, 'not a time'],
  ['freeze:\n      - from: 2027-02-01\n        to: 2027-02-30', 8, 'not a time'],
  ['freeze:\n      - from: Fri 16:00\n        to: 2027-02-03', 8, 'must both be'],
  ['freeze:\n      - from: 2027-02-03\n        to: 2027-02-01', 8, 'covers no time'],
  ['require:\n      after: { env: staging }', 7, 'not an earlier target'],
  ['require:\n      appliers: [alice, "acme platform"]', 7, 'neither a GitHub login'],
  ['require:\n      reviewed_plan: some', 7, 'must be one of'],
])('%j is an error at line %i', async (lines, line, message) => {
  const text = `targets:\n  - { branch: main, stack: primary, env: dev }\n  - branch: main\n    stack: primary\n    env: production\n    ${lines}\n`;
  const { diagnostics } = await readSettings(memoryRepo({ '.github/nullstone-gitops.yml': text }));
  expect(diagnostics).toMatchObject([{ line, message: expect.stringContaining(message) }]);
});
