// Looks for text that the log reader takes more than linear time on, among seeded repeats of the fuzz test's pieces.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { summarize } from '../dist/index.js';
import { atMost } from './timing.js';

const PIECES = JSON.parse(readFileSync(new URL('../test/plan/fuzz-pieces.json', import.meta.url), 'utf8'));
/** A line is held up to 64 KB, so the larger size is the worst that one line can do. */
const [SMALL, LARGE] = [7_500, 60_000];
const SHAPES = Number(process.env.FUZZ_ROUNDS ?? 2000);
const SUSPECTS = 20;
const OPENING =
  'Terraform will perform the following actions:\n\n  # random_id.token will be created\n  + resource "random_id" "token" {\n';

/** The least processor time of several readings, in milliseconds. */
async function cost([start, unit, end], size, readings = 1) {
  const log = `${OPENING}${start}${unit.repeat(size / unit.length)}${end}\n`;
  let least = Infinity;
  for (let reading = 0; reading < readings; reading++) {
    const before = process.cpuUsage();
    await summarize(log);
    const { user, system } = process.cpuUsage(before);
    least = Math.min(least, (user + system) / 1000);
  }
  return least;
}

export async function run() {
  const few = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join(''));
  const starts = fc.tuple(
    fc.constantFrom('', '      + password = ', '      + id = "', 'a_key = "', '  # ', 'x token='),
    few,
  );
  const shape = fc.tuple(
    starts.map((parts) => parts.join('')),
    few,
    few,
  );
  const costs = [];
  for (const one of fc.sample(shape, { seed: 20, numRuns: SHAPES, unbiased: true }))
    costs.push([await cost(one, LARGE), one]);

  let worst;
  for (const [, one] of costs.sort(([a], [b]) => b - a).slice(0, SUSPECTS)) {
    const [large, small] = [await cost(one, LARGE, 5), await cost(one, SMALL, 5)];
    if (!worst || large / small > worst.large / worst.small) worst = { large, small, one };
  }
  // Linear time gives 8, and quadratic time 64.
  const work = `Reading 8 times as much log: the worst growth among the slowest ${SUSPECTS} of ${SHAPES} fuzzed shapes`;
  const result = atMost(work, 16, worst.large, worst.small);
  if (!result.met) console.error(`The start, repeated piece and end of that shape: ${JSON.stringify(worst.one)}`);
  return [result];
}
