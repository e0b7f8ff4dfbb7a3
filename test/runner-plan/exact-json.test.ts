import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { parseExact, stringifyExact } from '../../src/exact-json.js';
import { toJson } from '../../src/runner-plan/template/values.js';
import { textsIn } from '../../src/texts-in.js';

test('a number keeps every digit, whatever JSON is around it', () => {
  const whole = fc.bigInt({ min: -(10n ** 40n), max: 10n ** 40n }).map(String);
  const fraction = fc.bigInt({ min: 10n ** 17n, max: 10n ** 30n }).map((digits) => `0.${digits}`);
  const property = fc.property(fc.oneof(whole, fraction, fc.constant('1e+400')), fc.json(), (number, other) => {
    const text = `[${other},{"a":${number}},"x:${number}"]`;
    expect(stringifyExact(parseExact(text))).toBe(text);
    expect([toJson(parseExact(`[${number}]`)), textsIn(parseExact(number))]).toEqual([`[${number}]`, [number]]);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
