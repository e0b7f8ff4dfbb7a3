import { expect, test } from '@jest/globals';
import { isBuild } from '../../src/modules/version.js';
import { isUndone } from '../../src/versions/release.js';
import { resource, settings, teamOn } from '../delivery/team.js';
import { MODULE } from '../support/world.js';
import { variable } from './registry.js';

async function approving() {
  const files = settings({ dev: 'plan' }, { release: { after: 'dev' } });
  const team = await teamOn('action', { release: '1.0.0', files });
  const { nullstone } = team;
  return {
    team,
    async approve() {
      for (const run of nullstone.runs.filter(({ status }) => status === 'needs-approval')) nullstone.approve(run);
      await nullstone.idle();
    },
    numbers: () => nullstone.versions(MODULE).flatMap(({ version }) => (isBuild(version) ? [] : version)),
  };
}

test.each([
  ['a later change', [], ['c'], false],
  ['the same content later', ['b'], ['b'], false],
  ['a return to a release', [], ['released'], true],
  ['a return to a release, and then a change', [], ['c', 'released'], true],
  ['a return to an earlier build', ['a'], ['a'], true],
])('whether a build is undone by %s', (_, earlier, later, undone) => {
  const contents = (names) => names.map((checksum) => ({ checksum }));
  const versions = [{ version: '1.0.0', checksum: 'released' }];
  expect(isUndone(versions, { checksum: 'b' }, { earlier: contents(earlier), later: contents(later) })).toBe(undone);
});

test('a build that is reverted before its release gets none, also after a further merge', async () => {
  const { team, approve, numbers } = await approving();
  await team.merge(resource('bad'));
  await approve();
  const { pull, review } = await team.propose({ 'modules/api/bad.tf': null });
  expect(review).toMatch(/Its release is `1\.0\.0`.*If that code is released before the merge, `latest` moves to it/);
  const { comment } = await team.merge(pull);
  expect(comment).toMatch(/is not released, because a later commit reverts it[^]*Its release is `1\.0\.0`/);
  await team.merge(resource('next'));
  expect(numbers()).toEqual(['1.0.0']);
}, 180_000);

test('a review counts the release that is due, and gives the condition for one that may come', async () => {
  const { team, approve, numbers } = await approving();
  await team.merge({ 'modules/api/queue.tf': variable('queue') });
  const { pull, review } = await team.propose(resource('a'));
  expect(review).toMatch(
    /If dev applies that first, this is released as `1\.1\.1`.*Otherwise this is released as `1\.1\.0`/,
  );
  await approve();
  const again = await team.propose(resource('b'));
  expect(again.review).toMatch(/applied this, it is released as `1\.1\.1`.*`1\.1\.0` goes to an earlier merge/);
  const { comment } = await team.merge(pull);
  expect(comment).toMatch(/is now the release `1\.1\.0`[^]*It is released once dev has applied this commit/);
  await approve();
  await team.promote();
  expect(numbers()).toEqual(['1.0.0', '1.1.0', '1.1.1']);
}, 180_000);
