// The number of a module's next release.
import { hasRelease, latestVersion, parseVersion } from '../modules/version.js';
import type { RegistryVersion } from '../nullstone/model.js';
import type { Impact } from '../modules/compare.js';

export type Raise = 'major' | 'minor' | 'patch';

const FIRST_RELEASE = '0.1.0';

/** The release that `latest` stands for. Undefined while the module has only builds. */
export function latestRelease(versions: readonly RegistryVersion[]): RegistryVersion | undefined {
  const names = versions.map(({ version }) => version);
  const latest = hasRelease(names) ? latestVersion(names) : undefined;
  return versions.find(({ version }) => version === latest);
}

/** As with the official CLI's `next-patch`, it counts on from a prerelease too, so the result is always the highest. */
export function raised(version: string | undefined, part: Raise): string {
  const { major = 0, minor = 0, patch = 0 } = parseVersion(version) ?? {};
  if (part === 'major') return `${major + 1}.0.0`;
  return part === 'minor' ? `${major}.${minor + 1}.0` : `${major}.${minor}.${patch + 1}`;
}

/** The release after `latest`, for a change with that impact. Only a person takes a module to 1.0.0. */
export function releaseNumber(latest: string | undefined, impact: Impact): string {
  if (latest === undefined) return FIRST_RELEASE;
  if (impact === 'none') return raised(latest, 'patch');
  return raised(latest, impact === 'breaking' && parseVersion(latest)?.major !== 0 ? 'major' : 'minor');
}

/** The highest version to upgrade to, which is neither a build nor a prerelease such as `2.0.0-rc.1`. */
export function newestRelease(versions: readonly RegistryVersion[]): RegistryVersion | undefined {
  return latestRelease(versions.filter(({ version }) => parseVersion(version)?.prerelease.length === 0));
}

/** False where either is not a version. */
export function isOlder(version: string, than: string): boolean {
  const [a, b] = [parseVersion(version), parseVersion(than)];
  return a !== undefined && b !== undefined && a.compare(b) < 0;
}

/** The registry's entry for a version as a config spells it, which may be with a `v`. */
export function findVersion(versions: readonly RegistryVersion[], name: string): RegistryVersion | undefined {
  return versions.find(({ version }) => version.replace(/^v/, '') === name.replace(/^v/, ''));
}

/** What tells one version's content from another's. The manifest is not packaged, so the checksum leaves out the tool. */
export type Content = Pick<RegistryVersion, 'checksum' | 'toolName'>;

/** A version that names no tool runs on Terraform. */
export const toolOf = ({ toolName }: Content): string => toolName || 'terraform';

export function hasContent(version: Content, content: Content): boolean {
  return Boolean(content.checksum) && version.checksum === content.checksum && toolOf(version) === toolOf(content);
}

/** The release that `latest` stands for, if it has this content. */
export function latestWith(versions: readonly RegistryVersion[], content: Content): RegistryVersion | undefined {
  const latest = latestRelease(versions);
  return latest && hasContent(latest, content) ? latest : undefined;
}
