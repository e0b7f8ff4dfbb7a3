// Two pieces of work that a release is killed in, on a repository that does not depend on the example.
import { startStandIns } from '../../../sandbox/stand-ins.js';
import { resource, settings } from '../../delivery/team.js';

const FILES = {
  ...settings({ dev: 'apply' }, { policy: { max_destroy: 0 } }),
  '.nullstone/config.yml': 'version: "0.1"\n\napps:\n  api:\n    module: acme/api\n',
  'modules/api/.nullstone/module.yml':
    'org_name: acme\nname: api\ncategory: app\nsubcategory: container\nprovider_types: [aws]\nplatform: ecs\n',
  'modules/api/main.tf': 'resource "terraform_data" "service" {}\n',
};

export const moduleWith = (name?: string) => ({
  'main.tf': FILES['modules/api/main.tf'],
  ...(name && { [`${name}.tf`]: resource(name)[`modules/api/${name}.tf`] }),
});

export const startWorld = () => startStandIns({ files: FILES, seed: { targets: [{ stack: 'primary', env: 'dev' }] } });

const require = { after: { env: 'dev', soak: '30m' }, reviewed_plan: 'destroys' };

/** A repository with a pull request that destroys a resource, which production gets only after a soak and a plan. */
export async function startPromotion() {
  const files = {
    ...FILES,
    ...resource('old'),
    ...settings({ dev: 'apply', production: { on_merge: 'apply', require } }),
  };
  const targets = ['dev', 'production'].map((env) => ({ stack: 'primary', env }));
  const world = await startStandIns({
    files,
    seed: { targets },
    nullstone: { apiKey: 'sandbox-key-of-the-fixtures', behaviour: { logEnd: 'closes' } },
  });
  const base = world.repo.head();
  const pull = world.repo.openPullRequest({ files: { 'modules/api/old.tf': null } });
  const { sha, push } = pull.merge('squash');
  return { world, pull, push, commits: [base, pull.headSha, sha] };
}

/** What happens on GitHub: an event that the release handles in full, and the one that it is killed in. */
export const SCENARIOS = {
  // Killed with the workspace borrowed, while its plan is still in the queue.
  review: {
    killedAt: 'queued',
    second: (pull) => pull.push({ 'modules/api/first.tf': null, ...resource('second') }),
  },
  // Killed after the sync has recorded the build, while the plan that the policy asks for is running.
  delivery: { killedAt: 'planning', second: (pull) => pull.merge('squash').push },
};
