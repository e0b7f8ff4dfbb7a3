import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { LogCursor } from '../../src/nullstone/log-cursor.js';

/** Each connection is its messages; all but the last are cut. */
function read(connections: string[][]) {
  let text = '';
  const cursor = new LogCursor((more) => (text += more));
  connections.forEach((messages, index) => {
    cursor.opened();
    messages.forEach((message) => cursor.write(message));
    cursor.closed(index === connections.length - 1);
  });
  return { text, whole: cursor.whole };
}

const pieces = (text: string, size: number) => text.match(new RegExp(`[^]{1,${size}}`, 'g')) ?? [];

test('a replayed log comes out once, wherever connections and messages are cut', () => {
  const logs = fc
    .tuple(fc.string({ unit: fc.constantFrom('a', 'b', '\n'), minLength: 1 }), fc.constantFrom(1, 3, 4000))
    .map(([unit, times]) => unit.repeat(times));
  const cuts = fc.array(fc.tuple(fc.double({ min: 0, max: 1, noNaN: true }), fc.integer({ min: 1, max: 9 })));
  fc.assert(
    fc.property(logs, cuts, (log, earlier) => {
      const connections = [...earlier, [1, 2]].map(([share, parts]) =>
        pieces(log.slice(0, log.length * share), Math.ceil(log.length / parts)),
      );
      expect(read(connections)).toEqual({ text: log, whole: true });
    }),
    { seed: 4, numRuns: 200 },
  );
});

test.each([
  ['carries on', [['one\n'], ['three\n']], 'one\nthree\n'],
  ['carries on with text that starts like the log', [['one\ntwo\n'], ['on', 'ly\n']], 'one\ntwo\nonly\n'],
  ['ends on text that starts like the log', [['\nplan\n'], ['\n']], '\nplan\n\n'],
  ['has nothing more', [['one\n'], []], 'one\n'],
  ['never had anything', [[]], ''],
])('a server that does not replay and %s loses none of what it sends, but the log is not whole', (_, sent, text) => {
  expect(read(sent)).toEqual({ text, whole: false });
});

test('a connection that fails before any text does no harm', () => {
  expect(read([[], ['one\n']])).toEqual({ text: 'one\n', whole: true });
});
