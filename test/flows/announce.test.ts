import { describe, expect, test } from '@jest/globals';
import { addResource, createWorld } from '../support/world.js';
import { front, ourComments } from './fronts.js';

const passed = { ok: true, passed: 0, failed: 0, modules: [], diagnostics: [] };

test('a review edits its own comment on any page, and no copy of it (atlantis 1192, digger 2107)', async () => {
  const world = await createWorld();
  const [other, pull] = ['a', 'b'].map((name) => world.repo.openPullRequest({ files: addResource(name), fork: true }));
  await front(world).review(other);
  const copy = ourComments(other)[0].body;
  for (let i = 0; i < 120; i++) pull.comment(copy, 'outsider');
  await front(world).review(pull);
  pull.push(addResource('c'));
  await front(world).review(pull);
  expect(ourComments(pull)).toMatchObject([{ body: expect.stringContaining(pull.headSha) }]);
  expect(pull.comments.filter(({ body }) => body === copy)).toHaveLength(120);
});

describe('writes to GitHub (atlantis 4932)', () => {
  test('progress is coalesced, and the comment is written once', async () => {
    const world = await createWorld();
    const pull = world.repo.openPullRequest({ files: addResource() });
    const gate = async ({ progress }) => {
      for (let i = 0; i < 50; i++) progress(`Testing ${i}`);
      return passed;
    };
    await front(world, { gate }).review(pull);
    const writes = (what) => world.github.traffic.matching(new RegExp(`^(POST|PATCH) .*(${what})`)).length;
    expect(writes('statuses|check-runs')).toBeLessThanOrEqual(3);
    expect([writes('comments'), world.repo.checks(pull.headSha)[0].state]).toEqual([1, 'success']);
  });

  test('a secondary rate limit is waited out', async () => {
    const world = await createWorld();
    const pull = world.repo.openPullRequest({ files: addResource(), fork: true });
    const body = { message: 'You have exceeded a secondary rate limit.' };
    world.github.traffic.fail(/^POST .*comments/, { status: 403, headers: { 'retry-after': '1' }, body });
    expect((await front(world).review(pull)).warnings).toEqual([]);
    expect([world.github.traffic.matching(/^POST .*comments/).length, ourComments(pull).length]).toEqual([2, 1]);
  });
});
