import type SemVer from 'semver/classes/semver.js';
import parse from 'semver/functions/parse.js';

const SHORT_SHA = 7;
const BUILD = /^v?0\.0\.0-g?([0-9a-f]{7,64})(\.dirty-[0-9a-f]+)?$/;

/** The version of a commit's files, or, given their checksum, of a working tree that differs from that commit. */
export function buildVersion(sha: string, dirtyChecksum?: string): string {
  // Semver forbids a number with a leading zero, so such a sha runs up to its first letter.
  const digits = /^0\d*/.exec(sha)?.[0].length ?? 0;
  const short = digits === sha.length ? `g${sha}` : sha.slice(0, Math.max(SHORT_SHA, digits + 1));
  return `0.0.0-${short}${dirtyChecksum === undefined ? '' : `.dirty-${dirtyChecksum.slice(0, 8)}`}`;
}

/** Whether `version` was made by `buildVersion`, dirty or not. */
export function isBuild(version: string): boolean {
  return BUILD.test(version);
}

/** The abbreviated commit whose files a version holds. A dirty build holds no commit's files, so it has none. */
export function buildCommit(version: string): string | undefined {
  const [, sha, dirty] = BUILD.exec(version) ?? [];
  return dirty === undefined ? sha : undefined;
}

/** What Nullstone's client resolves `latest` to: the highest version that has no `+` part. */
export function latestVersion(versions: readonly string[]): string | undefined {
  let latest: { text: string; parsed: SemVer } | undefined;
  for (const text of versions) {
    const parsed = parseVersion(text);
    if (parsed?.build.length === 0 && (!latest || parsed.compare(latest.parsed) > 0)) latest = { text, parsed };
  }
  return latest?.text;
}

/** Whether some version keeps every build from becoming `latest`. */
export function hasRelease(versions: readonly string[]): boolean {
  return (parseVersion(latestVersion(versions))?.compare('0.0.0') ?? -1) >= 0;
}

/** The official CLI's `next-patch`. It counts on from a prerelease too: after `1.2.0-rc` comes `1.2.1`. */
export function nextPatch(versions: readonly string[]): string {
  const { major = 0, minor = 0, patch = 0 } = parseVersion(latestVersion(versions)) ?? {};
  return `${major}.${minor}.${patch + 1}`;
}

/** The official CLI's `next-build`. A number for `now` is in milliseconds. */
export function nextBuild(versions: readonly string[], sha: string, now: Date | number): string {
  return `${nextPatch(versions)}+${sha.slice(0, SHORT_SHA)}.${Math.floor(Number(now) / 1000)}`;
}

/** Go's semver, which the client uses, also takes `1` and `1.2`. */
export function parseVersion(text = ''): SemVer | undefined {
  return parse(text.replace(/^v?\d+$/, '$&.0').replace(/^v?\d+\.\d+$/, '$&.0')) ?? undefined;
}
