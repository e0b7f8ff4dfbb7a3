import { expect, test } from '@jest/globals';
import { whyStale } from '../../service/jobs/staleness.js';
import { addResource, createWorld } from '../support/world.js';
import { asApp, serveHere, variablesFor } from './serve.js';

async function served() {
  const world = await createWorld();
  const env = variablesFor(world, asApp(world));
  const service = await serveHere(env);
  await service.idle();
  const restart = async () => {
    await service.stop();
    await (await serveHere(env)).idle();
  };
  const open = (name: string) => world.repo.openPullRequest({ files: { [`${name}.md`]: name } });
  return { world, service, restart, open };
}
const said = (pull) => pull.comments.map(({ body }) => body).join('\n');

test('only an unfreeze of its target that took effect overtakes a lost freeze', async () => {
  const { service, open } = await served();
  const [lost, other] = ['a', 'b'].map(open);
  for (const [later, author, answer] of [
    ['apply nosuchenv', undefined, 'is frozen'],
    ['unfreeze production', 'stranger', 'is frozen'],
    ['unfreeze dev', undefined, 'is frozen'],
    ['unfreeze primary/production', undefined, 'a later unfreeze has ended it'],
  ]) {
    lost.comment('/nullstone freeze production');
    // Each of these commands is followed by a catch-up, which finds the freeze.
    await service.handle(other.comment(`/nullstone ${later}`, author));
    expect([later, lost.comments.at(-1).body]).toEqual([later, expect.stringContaining(answer)]);
  }
});

test('a freeze does not age, as other commands do', async () => {
  const context = { journal: { keys: async () => [] } };
  const task = { repository: 'acme/shop', commentId: 1, at: 0, late: true };
  const reasons = ['freeze', 'unfreeze'].map((name) => whyStale(context, task, { name }, { stack: 'a', env: 'b' }));
  expect(await Promise.all(reasons)).toEqual([undefined, 'it is more than an hour old']);
});

test('a freeze that catch-up finds holds the merge that it finds', async () => {
  const { world, restart } = await served();
  const pull = world.repo.openPullRequest({ files: addResource() });
  // The freeze waits under its key behind this command, while the delivery could start.
  pull.comment('/nullstone help');
  pull.comment('/nullstone freeze dev');
  pull.merge('squash');
  await restart();
  expect(said(pull)).toMatch(/frozen[^]*frozen/);
  expect(world.nullstone.runs.filter(({ isApproved }) => isApproved)).toEqual([]);
});
