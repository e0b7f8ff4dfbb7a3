import { expect, test } from '@jest/globals';
import { addResource, createWorld } from '../support/world.js';
import { asApp, serve, variablesFor } from './serve.js';

test("Dependabot's pull request is planned only when a writer asks, and again after each push", async () => {
  const world = await createWorld();
  const { repo, nullstone } = world;
  const service = await serve(variablesFor(world, asApp(world)));
  await service.idle();
  const pull = repo.openPullRequest({ files: addResource(), author: 'dependabot[bot]' });
  await service.handle(pull.event(), pull.comment('/nullstone plan', 'dependabot[bot]'));
  expect(nullstone.traffic.requests).toEqual([]);
  expect(pull.comments.map(({ body }) => body)).toContainEqual(expect.stringMatching(/Dependabot.*\/nullstone plan/));

  await service.handle(pull.comment('/Nullstone plan'));
  const planned = nullstone.runs.length;
  await service.handle(pull.push(addResource('next')));
  expect([planned > 0, nullstone.runs.length]).toEqual([true, planned]);
});

test('a near miss is told what is wrong, and applies nothing', async () => {
  const world = await createWorld();
  const service = await serve(variablesFor(world, asApp(world)));
  await service.idle();
  const pull = world.repo.openPullRequest({ files: addResource() });
  pull.merge();
  for (const [body, problem] of [
    ['/nullstone apply', 'needs an environment'],
    ['/nullstone aply production', 'Did you mean `/nullstone apply`?'],
    ['/nullstone apply production hunter2', 'one environment'],
  ]) {
    const status = await service.handle(pull.comment(body));
    expect(pull.comments.at(-1).body).toContain(problem);
    expect(JSON.stringify(status)).not.toContain('hunter2');
  }
  expect(world.nullstone.traffic.requests).toEqual([]);
});
