// The builds that a target has applied and that have no release. Nullstone is the record of both, so nothing has to be
// remembered between an apply and its release. It sends only GET requests.
import { moduleOf, type EmbeddedModule } from '../../modules/module.js';
import { buildCommit } from '../../modules/version.js';
import type { RegistryVersion, WorkspaceConfig } from '../../nullstone/model.js';
import { readSettings } from '../../settings/load.js';
import type { Target } from '../../settings/settings.js';
import { findVersion, hasContent } from '../../versions/number.js';
import { isUndone, releaseWith, sourcesOfLatest, unreleasedBuild } from '../../versions/release.js';
import { readCommit, readKnownCommit, type Commit } from '../model/commit.js';
import { usesIn, type Registry } from '../model/compare.js';
import { desiredIn, embeddedIn } from '../model/desired.js';
import { observeRegistry } from '../model/observe.js';
import { versionOf, type Sync } from '../model/observed.js';
import type { Session } from '../session.js';
import { appliedCommits } from '../status/applied.js';
import { pastSyncs } from '../status/history.js';
import { appliedConfig } from '../status/last-applied.js';
import { viewTarget, type TargetView } from '../status/target.js';
import { usersIn } from './users.js';

export interface AppliedBuild {
  module: EmbeddedModule;
  /** A commit that has the build's content, and that the target has applied. */
  sha: string;
  commit: Commit;
  build: RegistryVersion;
  /** A later commit has gone back to earlier content, or has a release. */
  undone: boolean;
}

/**
 * Oldest first. For each module it reads back to the last content that has a release, so a build that a later merge
 * replaced before its release still gets one. It stops at a rollback, and at a commit from before `release` was set.
 */
export async function unreleasedBuilds(session: Session, target: Target, head: string): Promise<AppliedBuild[]> {
  const open = await modulesOffRelease(session, target, head);
  if (open.size === 0) return [];
  const view = await viewTarget(session, target, await readCommit(session, head), true);
  const found: (Omit<AppliedBuild, 'undone'> & { sync: Sync; versions: RegistryVersion[] })[] = [];
  for await (const { sha, sync, revisions } of appliedCommits(session, view, head)) {
    if (!sync || (await wentBackSince(session, view, sync)) || !(await session.history.contains(head, sha))) break;
    const commit = await readCommit(session, sha);
    if (found.length > 0 && !(await readSettings(commit.root)).settings.release) break;
    for (const [source, versions] of open) {
      const module = commit.found.modules.find((one) => one.source === source);
      const ran = desiredIn(commit, view.scope)
        .filter((desired) => embeddedIn(desired).includes(source) && revisions.has(desired.block))
        .map(({ block }) => versionsIn(revisions.get(block)?.config, source));
      const checksum = commit.contents.get(source)?.checksum;
      // A block can also have the module through a capability that the config pins to another version.
      const own = ran.map((names) => names.find((name) => findVersion(versions, name)?.checksum === checksum));
      const build = unreleasedBuild(versions, own, checksum);
      if (!module || !build) open.delete(source);
      else found.unshift({ module, sha, commit, build, sync, versions });
    }
    if (open.size === 0) break;
  }
  const builds: AppliedBuild[] = [];
  for (const [index, { sync, versions, ...applied }] of found.entries()) {
    const { source } = applied.module;
    const buildsOf = (some: typeof found): RegistryVersion[] =>
      some.filter(({ module }) => module.source === source).map(({ build }) => build);
    if (buildsOf(found.slice(index + 1)).some((later) => hasContent(later, applied.build))) continue;
    const later = (await commitsAfter(session, view, sync, head)).flatMap(({ contents }) => contents.get(source) ?? []);
    const undone = isUndone(versions, applied.build, { earlier: buildsOf(found.slice(0, index)), later });
    builds.push({ ...applied, undone });
  }
  return builds;
}

/** The head, and the commits that the target was given after this sync. A revert counts also where it was never applied. */
async function commitsAfter(session: Session, view: TargetView, sync: Sync, head: string): Promise<Commit[]> {
  const commits = [await readCommit(session, head)];
  for await (const { sha, workflow } of pastSyncs(session, view)) {
    if (workflow.id <= sync.workflow.id) break;
    const commit = await readKnownCommit(session, sha);
    if (commit && (await session.history.contains(sha, sync.sha))) commits.push(commit);
  }
  return commits;
}

/** Completes "It is not released, because". Undefined for a build that is due. */
export async function whyWithheld(
  session: Session,
  versions: RegistryVersion[],
  { sha, undone }: AppliedBuild,
): Promise<string | undefined> {
  if (await isLatestNewer(session, versions, sha)) return '`latest` has newer code';
  return undone ? 'a later commit reverts it or has a release already' : undefined;
}

/** Whether `latest` was made from a commit after this one, as when a target is given an older merge by hand. */
async function isLatestNewer({ history }: Session, versions: RegistryVersion[], sha: string): Promise<boolean> {
  for (const short of sourcesOfLatest(versions).flatMap((build) => buildCommit(build) ?? [])) {
    const commit = await history.resolve(short);
    if (commit && commit !== sha && (await history.contains(commit, sha))) return true;
  }
  return false;
}

const versionsIn = (config: WorkspaceConfig | undefined, module: string): string[] =>
  usesIn(config)
    .filter(({ source }) => moduleOf(source) === module)
    .map(versionOf);

/**
 * The modules whose last applied content has no release, with their versions. Every user must have applied a build
 * before it is released, so asking one is enough, and a target at rest costs a few requests for each module.
 */
async function modulesOffRelease(session: Session, target: Target, head: string): Promise<Registry> {
  const nullstone = session.connect();
  const users = await usersIn(nullstone, target, await readCommit(session, head));
  const registry = await observeRegistry(session, users.keys());
  const off = [...registry].map(async ([module, versions]) => {
    const ran = versionsIn(await appliedConfig(nullstone, users.get(module)![0]!), module);
    const entries = ran.flatMap((name) => findVersion(versions, name) ?? []);
    return entries.some((entry) => entry.checksum && !releaseWith(versions, entry))
      ? [[module, versions] as const]
      : [];
  });
  return new Map((await Promise.all(off)).flat());
}

/** Whether this sync or a later one was a rollback or was forced, even one that did not complete. */
async function wentBackSince(session: Session, view: TargetView, { workflow }: Sync): Promise<boolean> {
  for await (const sync of pastSyncs(session, view)) {
    if (sync.wentBack || sync.workflow.id <= workflow.id) return sync.wentBack;
  }
  return false;
}
