import { afterEach, expect, jest, test } from '@jest/globals';
import { explainLongWait } from '../../src/flows/waiting.js';

afterEach(() => void jest.useRealTimers());

test.each([
  [9_000, []],
  [60_000, [{ type: 'step', message: 'Waiting for the run.' }]],
])('a wait of %d ms says %j', async (ms, expected) => {
  jest.useFakeTimers();
  const events = [];
  const waiting = new Promise((resolve) => setTimeout(resolve, ms, 'done'));
  const result = explainLongWait({ emit: (event) => void events.push(event) }, waiting, () => 'the run');
  await jest.runAllTimersAsync();
  expect([await result, events]).toEqual(['done', expected]);
});
