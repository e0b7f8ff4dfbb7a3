import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import semver from 'semver';
import * as version from '../../src/modules/version.js';

const sha = (start: string) => start.padEnd(40, 'f');

test.each([
  ['1a2b3c4d', '0.0.0-1a2b3c4'],
  ['1234567', '0.0.0-1234567'],
  ['012345a', '0.0.0-012345a'],
  ['0123456a', '0.0.0-0123456a'],
  ['0123456789b', '0.0.0-0123456789b'],
])('the build of %s is %s', (start, build) => {
  expect(version.buildVersion(sha(start))).toBe(build);
});

test('every build is valid semver and leads back to its commit, unless it is dirty', () => {
  const shas = fc.oneof(
    fc.stringMatching(/^[0-9a-f]{40}$/),
    fc.stringMatching(/^0[0-9]{9}[0-9a]{30}$/),
    fc.constant('0'.repeat(40)),
  );
  fc.assert(
    fc.property(shas, (commit) => {
      const [clean, dirty] = [version.buildVersion(commit), version.buildVersion(commit, '0123456789')];
      expect([semver.valid(clean), semver.valid(dirty)]).toEqual([clean, `${clean}.dirty-01234567`]);
      expect([version.isBuild(clean), version.isBuild(dirty)]).toEqual([true, true]);
      expect(commit.startsWith(version.buildCommit(clean) ?? '?')).toBe(true);
      expect(version.buildCommit(dirty)).toBeUndefined();
    }),
    { seed: 1 },
  );
});

test.each(['0.0.0', '0.0.0-rc1', '1.0.0-abcdef0', 'latest'])('%s is no build', (text) => {
  expect(version.isBuild(text)).toBe(false);
});

test.each([
  [[], undefined, false, '0.0.1'],
  [['0.0.0-f000000', '0.0.0-a000000'], '0.0.0-f000000', false, '0.0.1'],
  [['0.0.0-f000000', '0.0.0'], '0.0.0', true, '0.0.1'],
  [['0.0.0-f000000', '0.0.1+abc.1'], '0.0.0-f000000', false, '0.0.1'],
  [['0.9.0', 'v0.10.0', 'junk'], 'v0.10.0', true, '0.10.1'],
  [['1.1.9', '1.2.0-pre'], '1.2.0-pre', true, '1.2.1'],
  [['1'], '1', true, '1.0.1'],
])('among %j the latest is %s', (versions, latest, released, next) => {
  expect(version.latestVersion(versions)).toBe(latest);
  expect(version.hasRelease(versions)).toBe(released);
  expect(version.nextPatch(versions)).toBe(next);
});

test('next-build has the short sha and the time in seconds', () => {
  expect(version.nextBuild(['1.2.3'], sha('0123456'), new Date(1_700_000_000_999))).toBe('1.2.4+0123456.1700000000');
});
