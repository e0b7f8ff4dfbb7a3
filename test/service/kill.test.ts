import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { describeWith } from '../support/needs.js';
import { addResource } from '../support/world.js';
import { EVERY_REQUEST, killAtEveryStep, PATIENCE_MS, type Moment, type Scenario } from './lanes.js';
import { POSTGRES, startPostgres } from './postgres-cluster.js';
import { build } from './serve.js';

const delivery: Scenario = ({ repo, dev, uploads, versions, syncs, runs }) => {
  const pull = repo.openPullRequest({ files: addResource() });
  const { sha, events } = pull.merge('squash');
  const verify = () => {
    expect([uploads(), versions()]).toEqual([[build(sha)], ['0.1.0', build(sha)]]);
    expect([syncs().length, runs().length]).toEqual([1, 1]);
    expect(dev.applied.version.version).toBe(build(sha));
    expect(pull.comments.map(({ body }) => body)).toEqual([expect.stringContaining('terraform_data.queue')]);
    expect(repo.checkRuns.filter(({ conclusion }) => conclusion !== 'success')).toEqual([]);
    expect(repo.checks(sha)).toHaveLength(1);
  };
  return { events, verify };
};

const review: Scenario = ({ repo, dev, uploads, versions, syncs, runs }) => {
  const { sourceConstraint } = dev.effective;
  const pull = repo.openPullRequest({ files: addResource() });
  const version = build(pull.headSha);
  const verify = () => {
    expect([uploads(), versions()]).toEqual([[version], ['0.1.0', version]]);
    expect(dev.versionHistory).toContain(version);
    expect(dev.effective.sourceConstraint).toBe(sourceConstraint);
    expect([...syncs(), ...runs().filter((run) => run.isApproved !== false)]).toEqual([]);
    expect(pull.comments.map(({ body }) => body)).toEqual([expect.stringContaining('terraform_data.queue')]);
    expect(repo.checkRuns.filter(({ conclusion }) => conclusion !== 'success')).toEqual([]);
    expect(repo.checks(pull.headSha)).toHaveLength(1);
  };
  return { events: [pull.event('opened')], verify };
};

const FLOWS = [
  ['a delivery', delivery, [/POST .*iac_syncs/]],
  ['a review', review, [/PUT .*\/module/, /POST .*\/runs/]],
] as const;
const SHARED_STEPS = [/POST .*check-runs/, /POST .*\/versions/, /\/logs/, /POST .*\/comments/, /PATCH .*check-runs/];

/** The stores share out the two sides of each step, unless every request is asked for. */
function killTests(moment: Moment, variables: () => Promise<object>) {
  const moments: Moment[] = EVERY_REQUEST ? ['before', 'after'] : [moment];
  for (const [name, scenario, own] of FLOWS) {
    const run = async () => {
      const steps = await killAtEveryStep(scenario, moments, await variables());
      for (const step of [...SHARED_STEPS, ...own]) expect(steps).toContainEqual(expect.stringMatching(step));
      if (EVERY_REQUEST) process.stderr.write(`${name}: killed at ${steps.length} points\n`);
    };
    test(
      `${name} killed ${moments.join(' and ')} each step happens once, and leaves nothing held`,
      run,
      3 * PATIENCE_MS,
    );
  }
}

describe('on SQLite', () => killTests('after', async () => ({})));

describeWith('postgres', POSTGRES, 'on PostgreSQL', () => {
  let cluster;
  beforeAll(async () => void (cluster = await startPostgres()));
  afterAll(() => cluster.remove());
  const LEASE_SECONDS = EVERY_REQUEST ? '20' : '4';
  killTests('before', async () => ({ DATABASE_URL: await cluster.createDatabase(), LEASE_SECONDS }));
});
