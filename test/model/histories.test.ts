// Plays random histories on three environments, and holds the product to its promises after each step.
// HISTORY_STEPS says how many steps to play at least, and HISTORY_SEED where to start. HISTORY_TRACE prints each step.
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { startHistory } from './history.js';
import { LIFECYCLE_STEPS } from './lifecycle.js';
import { rule, soak, STEPS } from './steps.js';

const STEPS_TO_PLAY = Number(process.env.HISTORY_STEPS ?? 120);
const FIRST_SEED = Number(process.env.HISTORY_SEED ?? 1);
/** A history spends much of its time waiting, so several are played side by side. */
const AT_ONCE = Number(process.env.HISTORY_AT_ONCE ?? 4);

const either = fc.constantFrom;
/** With rules drawn at random, few merges would get as far as the end of a soak. */
const pipeline = fc.record({
  dev: fc.record({ mode: either('apply', 'apply', 'plan') }),
  staging: fc.record({
    mode: either('apply', 'plan'),
    require: either(undefined, { after: { env: 'dev', soak: '30m' } }),
  }),
  production: fc.record({
    mode: either('apply'),
    policy: fc.boolean(),
    require: either({ after: { env: 'dev', soak: '30m' } }),
  }),
});
const setUp = fc.record({
  rules: fc.oneof(fc.record({ dev: rule, staging: rule, production: rule }), pipeline),
  layout: either('plain', 'plain', 'roots', 'branches'),
  behaviour: fc.record({
    launchRuns: fc.boolean(),
    createRunAnswer: either('workflow', 'run'),
    emptyPlanEnds: either('disapproved', 'completed'),
    undecidedRun: either('waits', 'waits', 'waits', 'applies', 'disapproved'),
    staleRun: either('refused', 'accepted'),
    logReplay: either('from-start', 'from-start', 'from-start', 'live-only'),
    logEnd: either('closes', 'closes', 'closes', 'stays-open'),
    emptyLists: either('null', 'empty'),
    duplicateVersion: either(409, 'overwrites'),
    noOpStatus: either('no-op', 'nothing-to-do'),
    versionChange: either('drops', 'keeps'),
    syncRecords: either('latest', 'unapplied'),
    buildsAreLatest: fc.boolean(),
    gitopsRoute: fc.boolean(),
    syncLaunches: fc.boolean(),
    dependencyRuns: either('none', 'inherit', 'approved'),
    pageSize: either(0, 0, 25),
    listedConfigs: fc.boolean(),
  }),
});

test('no history breaks a promise, and every target converges once the faults stop', async () => {
  const counts: Record<string, number> = { steps: 0 };
  const failures: string[] = [];
  let seed = FIRST_SEED;
  const playOne = (own: number) => {
    const front = own % 2 === 0 ? 'action' : 'service';
    const property = fc.asyncProperty(
      fc.noBias(setUp),
      fc.noBias(fc.commands([...STEPS, ...LIFECYCLE_STEPS], { maxCommands: 50, size: 'max' })),
      async (given, steps) => {
        const history = await startHistory({ ...given, front }, counts);
        try {
          await fc.asyncModelRun(() => ({ model: { history }, real: {} }), steps);
          await history.converge();
          history.oracle.count(`histories on the ${front}`);
        } catch (error) {
          throw new Error(`${error.message}\nThe history was:\n${history.story.text()}\nIts end.`, { cause: error });
        } finally {
          await history.close();
        }
      },
    );
    return fc.assert(property, { seed: own, numRuns: 1, endOnFailure: true, includeErrorInReport: true });
  };
  const lane = async () => {
    // The seeds that are played depend only on the number of steps, not on which history ends first.
    while (seed < FIRST_SEED + STEPS_TO_PLAY / 20) {
      const [own, start] = [seed++, performance.now()];
      const failure = await playOne(own).catch((error) => (failures.push(error.message), error.message));
      // A long run says how it is going, so that nobody waits an hour for its first failure.
      const progress = `seed ${own} took ${Math.round((performance.now() - start) / 1000)} s, ${counts.steps} steps so far`;
      if (process.env.HISTORY_STEPS) process.stderr.write(`${progress}\n${failure ? `${failure}\n` : ''}`);
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, lane));
  if (process.env.HISTORY_STEPS) process.stderr.write(`${JSON.stringify(counts, Object.keys(counts).sort(), 1)}\n`);
  expect(failures.join('\n\n')).toBe('');
  // A single history that is replayed need not reach them all.
  const reached = process.env.HISTORY_SEED ? [] : ['target synced', 'forecasts compared', 'rollbacks checked'];
  expect(reached.filter((what) => !counts[what]).join()).toBe('');
}, 7_200_000);

// The few histories of a short run seldom get to the end of a soak, so this one does.
test('production gets what has run in dev for the whole soak', async () => {
  const counts: Record<string, number> = { steps: 0 };
  const production = { mode: 'apply', require: { after: { env: 'dev', soak: '30m' } } };
  const rules = { dev: { mode: 'apply' }, staging: { mode: 'apply' }, production };
  const history = await startHistory({ rules, layout: 'plain', behaviour: {}, front: 'service' }, counts);
  try {
    await fc.asyncModelRun(() => ({ model: { history }, real: {} }), fc.sample(soak, { seed: 1, numRuns: 4 }));
  } finally {
    await history.close();
  }
  expect(counts['soaks checked']).toBeGreaterThan(0);
}, 300_000);
