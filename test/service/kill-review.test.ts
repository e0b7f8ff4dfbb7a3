import { expect } from '@jest/globals';
import { addResource, MODULE } from '../support/world.js';
import { killAtEveryStep } from './kill.js';
import { build, checkOn } from './serve.js';

const STEPS = [/POST .*\/versions/, /PUT .*\/module/, /POST .*\/runs/, /POST .*\/comments/, /PATCH .*check-runs/];

killAtEveryStep('a review gives one version and one comment, and leaves no build behind', STEPS, (world, index) => {
  const { nullstone, repo, dev } = world;
  const [versions, constraint] = [nullstone.versions(MODULE).length, dev.effective.sourceConstraint];
  const pull = repo.openPullRequest({ files: addResource(`queue_${index}`) });
  return {
    events: [pull.event('opened')],
    verify() {
      expect(nullstone.versions(MODULE).slice(versions)).toMatchObject([{ version: build(pull.headSha) }]);
      expect(dev.versionHistory).toContain(build(pull.headSha));
      expect(dev.effective.sourceConstraint).toBe(constraint);
      expect(nullstone.syncs).toEqual([]);
      expect(nullstone.runs.filter((run) => run.isApproved !== false)).toEqual([]);
      expect(pull.comments.map(({ body }) => body)).toEqual([expect.stringContaining(`queue_${index}`)]);
      expect(checkOn(world, pull.headSha, 'review').state).toBe('success');
      pull.close();
    },
  };
});
