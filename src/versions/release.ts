// Which builds become releases, and what to say of them. Nothing here reads a file or a server.
import { isBuild } from '../modules/version.js';
import type { RegistryVersion } from '../nullstone/model.js';
import { listPhrase } from '../report/phrases.js';
import type { ReleaseResult } from '../report/results.js';
import { hasContent, latestRelease, latestWith, type Content } from './number.js';

/** A release that has this content, `latest` if that is one. A version with a `+` part never becomes `latest`. */
export function releaseWith(versions: readonly RegistryVersion[], content: Content): RegistryVersion | undefined {
  const releases = versions.filter(({ version }) => !isBuild(version) && !version.includes('+'));
  return latestWith(releases, content) ?? releases.find((release) => hasContent(release, content));
}

/**
 * The registry's entry for what these workspaces ran, if each ran this checksum and no release has it. A version
 * without a checksum proves nothing about its content.
 */
export function unreleasedBuild(
  versions: readonly RegistryVersion[],
  ran: (string | undefined)[],
  checksum: string | undefined,
): RegistryVersion | undefined {
  const entries = ran.map((name) => versions.find(({ version }) => version === name));
  const [build] = entries;
  const isProven = checksum && entries.every((entry) => entry?.checksum === checksum);
  return isProven && build && !releaseWith(versions, build) ? build : undefined;
}

/**
 * Whether later content has a release, or is that of an earlier build. No content is released twice, so a release of
 * this build would leave `latest` on code that the branch has left.
 */
export function isUndone(
  versions: readonly RegistryVersion[],
  build: Content,
  { earlier, later }: { earlier: Content[]; later: Content[] },
): boolean {
  return later
    .filter((content) => !hasContent(build, content))
    .some((content) => releaseWith(versions, content) ?? earlier.some((one) => hasContent(one, content)));
}

/** The builds that `latest` may have been made from. A later one with its content, such as a revert's, is none of them. */
export function sourcesOfLatest(versions: readonly RegistryVersion[]): string[] {
  const latest = latestRelease(versions);
  const isLater = ({ createdAt = '' }: RegistryVersion): boolean =>
    Date.parse(createdAt) > Date.parse(latest?.createdAt ?? '');
  return versions
    .filter((one) => latest && isBuild(one.version) && hasContent(one, latest) && !isLater(one))
    .map(({ version }) => version);
}

/** What to say of content that has a release already. Undefined where it has none. */
export function alreadyReleased(
  { source: module, dir }: { source: string; dir: string },
  versions: readonly RegistryVersion[],
  content: Content,
): ReleaseResult | undefined {
  const [version, latest] = [releaseWith(versions, content)?.version, latestRelease(versions)?.version];
  if (version === undefined) return undefined;
  if (version === latest) return { module, status: 'existing', version, message: `Its release is \`${version}\`.` };
  const command = `nullstone-gitops publish --module-path ${dir || '.'} --version auto`;
  return {
    module,
    status: 'withheld',
    message: `This content was released as \`${version}\` and is not released twice, so \`latest\` stays at \`${latest}\`. To move it, add an entry to the module's CHANGELOG.md, or run \`${command}\` on the merged code.`,
  };
}

export const notApplied = (module: string, env: string): ReleaseResult => ({
  module,
  status: 'withheld',
  message: `It gets no release, because no launched block of ${env} takes it from this repository.`,
});

/** For content that a delivery brought and did not release. */
export function unreleased(module: string, env: string, isDelivered: boolean): ReleaseResult {
  if (!isDelivered)
    return { module, status: 'pending', message: `It is released once ${env} has applied this commit.` };
  const message = `It was not released, because the sync was forced or Nullstone does not show that ${env} ran this content. The next merge tries again.`;
  return { module, status: 'withheld', message };
}

/** A workspace is pinned by its target's first sync. Until then nothing keeps a release from it. */
export function followersWarning(module: string, workspaces: string[]): string | undefined {
  if (workspaces.length === 0) return undefined;
  const verb = workspaces.length === 1 ? 'follows' : 'follow';
  return `${listPhrase(workspaces, 3)} still ${verb} the \`latest\` of ${module}, so any run there takes its newest release, whatever the target requires. The target's first delivery pins it.`;
}
