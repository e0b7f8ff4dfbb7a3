import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { buildVersion } from '../../src/modules/version.js';
import { addResource, createWorld } from '../support/world.js';
import { appliedRuns, front, targets } from './fronts.js';

const numRuns = Number(process.env.INTERLEAVINGS ?? 3);
const step = fc.record({ kind: fc.constantFrom('review', 'review', 'cancelled review', 'merge'), after: fc.nat(120) });
const scenario = fc.record({
  steps: fc.array(step, { minLength: 3, maxLength: 5 }),
  delays: fc.array(fc.nat(6), { minLength: 50, maxLength: 50 }),
  policy: fc.boolean(),
});

/** Starts the steps, then one more review and merge, with each request to Nullstone put off by a seeded delay. */
async function play({ steps, delays, policy }, sharedLocks: boolean) {
  const world = await createWorld({ files: targets({ dev: 'apply' }, policy ? 'policy: { max_destroy: 9 }' : '') });
  let request = 0;
  world.nullstone.traffic.before = () => sleep(delays[request++ % delays.length]);
  const { journal, lock } = front(world).context;
  const pullBuilds = [];
  const running = [];
  for (const [i, { kind, after }] of [...steps, { kind: 'review', after: 0 }, { kind: 'merge', after: 40 }].entries()) {
    await sleep(after);
    const one = front(world, sharedLocks ? { journal, lock } : { front: 'action' });
    if (kind === 'merge') running.push(one.deliver(world.repo.push('main', addResource(`merged_${i}`))));
    else {
      const pull = world.repo.openPullRequest({ files: addResource(`proposed_${i}`) });
      pullBuilds.push(buildVersion(pull.headSha));
      running.push(one.review(pull));
      if (kind === 'cancelled review') running.push(sleep(100 + after).then(one.abort));
    }
  }
  await Promise.all(running);
  await world.nullstone.idle();
  return { world, pullBuilds };
}

test('promise 2: with shared locks, no interleaving of reviews and merges applies or leaves a pull request build', async () => {
  const property = fc.asyncProperty(scenario, async (given) => {
    const { world, pullBuilds } = await play(given, true);
    const applied = appliedRuns(world).map(({ config }) => config.sourceVersion);
    expect(applied.filter((version) => pullBuilds.includes(version))).toEqual([]);
    expect(new Set(applied).size).toBe(applied.length);
    const newest = buildVersion(world.repo.head());
    expect([world.dev.effective.sourceConstraint, applied.at(-1)]).toEqual([newest, newest]);
  });
  await fc.assert(property, { seed: 20, numRuns, endOnFailure: true });
}, 600_000);

test('promise 2: with no shared lock, the workspace still ends on the newest merge', async () => {
  const property = fc.asyncProperty(scenario, async (given) => {
    const { world } = await play(given, false);
    expect(world.dev.effective.sourceConstraint).toBe(buildVersion(world.repo.head()));
  });
  await fc.assert(property, { seed: 21, numRuns, endOnFailure: true });
}, 600_000);
