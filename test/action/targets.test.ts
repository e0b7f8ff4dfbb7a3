import { expect, test } from '@jest/globals';
import { SETTINGS, targets } from '../flows/fronts.js';
import { runAction } from '../support/action.js';
import { addResource, createWorld, destroyResource } from '../support/world.js';

const ENVS = ['dev', 'staging'];
const seeded = { targets: ENVS.map((env) => ({ stack: 'primary', env })) };
const plannedIn = (pull) => pull.comments.map(({ body }) => [...new Set(body.match(/primary\/\w+/g))].join());

test.each([
  ['targets', targets({ dev: 'apply', staging: 'apply' }), (env: string) => ({ targets: env })],
  ['env', { [SETTINGS]: 'org: acme\n' }, (env: string) => ({ stack: 'primary', env })],
])('jobs that differ in %s keep a comment each', async (_, files, inputsFor) => {
  const world = await createWorld({ files, ...seeded });
  const pull = world.repo.openPullRequest({ files: addResource() });
  for (const env of [...ENVS, ...ENVS]) await runAction(world, pull.event('opened'), { inputs: inputsFor(env) });
  expect(plannedIn(pull)).toEqual(['primary/dev', 'primary/staging']);
});

test("a narrowed job does not take away another's destroy label", async () => {
  const world = await createWorld({
    files: targets({ dev: 'apply', staging: 'apply' }, 'comment: { labels: true }'),
    ...seeded,
  });
  const pull = world.repo.openPullRequest({ files: destroyResource() });
  await runAction(world, pull.event('opened'), { inputs: { targets: 'primary/staging' } });
  world.nullstone.script({ log: 'No changes. Your infrastructure matches the configuration.\n' });
  await runAction(world, pull.event('opened'), { inputs: { targets: 'dev' } });
  expect([...pull.labels]).toEqual(['nullstone:destroy']);
});

test('a job with env takes over the comment that it wrote before jobs had names', async () => {
  const world = await createWorld({ files: { [SETTINGS]: 'org: acme\n' } });
  const pull = world.repo.openPullRequest({ files: addResource() });
  await runAction(world, pull.event('opened'));
  await runAction(world, pull.event('opened'), { inputs: { stack: 'primary', env: 'dev' } });
  expect(plannedIn(pull)).toEqual(['primary/dev']);
});

test('a name that is no target fails the job', async () => {
  const world = await createWorld();
  const event = world.repo.openPullRequest({ files: addResource() }).event('opened');
  const { code, errors } = await runAction(world, event, { inputs: { targets: 'dev,\nprod' } });
  expect([code, errors[0].message]).toEqual([64, expect.stringMatching(/"prod".*primary\/dev, primary\/production/)]);
});
