import { expect } from '@jest/globals';
import { addResource, MODULE } from '../support/world.js';
import { killAtEveryStep } from './kill.js';
import { build, checkOn } from './serve.js';

const STEPS = [/POST .*check-runs/, /POST .*\/versions/, /POST .*iac_syncs/, /POST .*\/comments/, /PATCH .*check-runs/];

killAtEveryStep('a delivery gives one version, one sync and one comment', STEPS, (world, index) => {
  const { nullstone, repo } = world;
  const counts = () => [nullstone.versions(MODULE), nullstone.syncs, nullstone.runs].map(({ length }) => length);
  const before = counts();
  const pull = repo.openPullRequest({ files: addResource(`queue_${index}`) });
  const { sha, events } = pull.merge('squash');
  return {
    events,
    verify() {
      expect(counts()).toEqual(before.map((count) => count + 1));
      expect(
        nullstone.traffic.matching(({ method, query }) => method === 'POST' && query.version === build(sha)),
      ).toEqual(expect.not.arrayContaining([expect.objectContaining({ status: 409 })]));
      expect(world.dev.applied.version.version).toBe(build(sha));
      expect(pull.comments.map(({ body }) => body)).toEqual([expect.stringContaining(build(sha))]);
      expect(repo.checkRuns.filter((run) => run.sha === sha)).not.toContainEqual(
        expect.objectContaining({ status: 'in_progress' }),
      );
      expect(checkOn(world, sha, 'deliver').state).toBe('success');
    },
  };
});
