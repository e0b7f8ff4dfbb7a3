import { setTimeout as sleep } from 'node:timers/promises';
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

const frozenOn = async (service) => {
  const [{ environments }] = (await service.idle()).repositories;
  return environments.filter(({ frozen }) => frozen).map(({ env }) => env);
};

test('a freeze whose webhook arrives while a later unfreeze runs leaves the target unfrozen', async () => {
  const { world, service, open } = await served();
  const [first, second] = ['a', 'b'].map(open);
  await service.handle(first.comment('/nullstone freeze production'));
  const late = first.comment('/nullstone freeze production for the sale');
  const { traffic } = world.github;
  // The unfreeze has had its effect, and its answer is held up until the freeze's job has had time to run.
  traffic.before = async ({ method, path }) => {
    if (method !== 'POST' || !path.endsWith(`/issues/${second.number}/comments`)) return;
    traffic.before = undefined;
    await service.send(late);
    await sleep(1500);
  };
  await service.send(second.comment('/nullstone unfreeze production'));
  expect([await frozenOn(service), said(first)]).toEqual([
    [],
    expect.stringContaining('a later unfreeze has ended it'),
  ]);
});

test('an unfreeze whose webhook arrives after that of a later freeze does not end it', async () => {
  const { world, service, open } = await served();
  const [first, second] = ['a', 'b'].map(open);
  const late = first.comment('/nullstone unfreeze production');
  const freeze = second.comment('/nullstone freeze production');
  // Otherwise the catch-up after the freeze would find the unfreeze before its webhook comes.
  world.github.traffic.fail(/issues\/comments$/, { status: 403 }, { times: Infinity });
  await service.handle(freeze);
  await service.send(late);
  expect([await frozenOn(service), said(first)]).toEqual([['production'], expect.stringContaining('a later freeze')]);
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
