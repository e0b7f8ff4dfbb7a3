// What the registry has of the modules that a commit uses.
import { moduleOf, type EmbeddedModule } from '../../modules/module.js';
import { buildCommit, buildVersion, latestVersion } from '../../modules/version.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { RegistryModule } from '../../nullstone/model.js';
import type { ModuleResult } from '../../report/results.js';
import { namedModules } from '../declared.js';
import { shared, type Session } from '../session.js';
import { versionOf } from '../workspace/find.js';
import { mergedPullRequests } from './carried.js';
import { readKnownCommit, type Commit } from './commit.js';
import { usesIn, type Registry } from './compare.js';
import { sameContent, usesOf } from './desired.js';
import { isForeignBuild } from './observe.js';
import type { Observed } from './observed.js';
import type { Versions, Wanted } from './wanted.js';

/** The merged commit that is asked about. */
interface Merged {
  branch: string;
  sha: string;
  /** Modules count as changed against this commit. */
  since?: string;
  /** By module, the version that the commit was first delivered with. */
  rollback?: { versions: Record<string, string> };
}

export interface Survey {
  versions: Versions;
  registry: Registry;
  /** The changed modules that the registry has already. */
  existing: ModuleResult[];
  due: { module: EmbeddedModule; registered: RegistryModule | null }[];
}

/**
 * Finds the versions that have each embedded module's content. It goes by checksum and not by what the push changed, so
 * a module whose own delivery failed or never ran is published with the next.
 */
export async function surveyModules(
  session: Session,
  nullstone: Nullstone,
  merged: Merged,
  commit: Commit,
): Promise<Survey> {
  const build = buildVersion(merged.sha);
  const base = await readKnownCommit(session, merged.since);
  const named = namedModules(commit.config);
  const isChanged = ({ source }: EmbeddedModule): boolean =>
    base !== undefined && !sameContent(commit.contents.get(source), base.contents.get(source));
  const surveys = commit.found.modules
    .filter((module) => !base || isChanged(module) || named.has(module.source))
    .map(async (module) => {
      const registered = (await nullstone.module(module.source)) ?? null;
      const { checksum } = commit.contents.get(module.source) ?? {};
      const same = (registered?.versions ?? [])
        .filter((one) => checksum && one.checksum === checksum)
        .map(({ version }) => version);
      const fits = await Promise.all(same.map((version) => mayPin(session, merged, version, isChanged(module))));
      const pinned = merged.rollback?.versions[module.source] ?? '';
      const usable = same.filter((_, i) => fits[i]).reverse();
      return {
        module,
        registered,
        usable:
          usable.includes(pinned) && merged.rollback
            ? [pinned]
            : usable.sort((a, b) => Number(b === build) - Number(a === build)),
      };
    });
  const all = await Promise.all(surveys);
  return {
    versions: new Map(all.map(({ module, usable }) => [module.source, usable.length > 0 ? usable : [build]])),
    registry: new Map(all.map(({ module, registered }) => [module.source, registered?.versions ?? []])),
    existing: all.flatMap(({ module, usable: [version] }) =>
      version && isChanged(module) ? { module: module.source, dir: module.dir, status: 'existing', version } : [],
    ),
    due: all.filter(({ usable }) => usable.length === 0),
  };
}

/** Whether a version with the right content may be delivered. */
async function mayPin(
  session: Session,
  { branch, sha, since }: Merged,
  version: string,
  changed: boolean,
): Promise<boolean> {
  const { history } = session;
  const short = buildCommit(version);
  // A revert is a change like any other, so it gets a build of its own and no workspace moves to an older one.
  if (changed && (!short || (since && (await history.contains(since, short))))) return false;
  if (await isForeignBuild(session, branch, version)) return false;
  // A review's build has not passed the gate of a merge, which runs more tests. A merge commit puts the review's commit
  // on the branch, so being there does not tell.
  const commit = session.github && short && (sha.startsWith(short) ? sha : await history.resolve(short));
  const pulls = commit ? await mergedPullRequests(session, commit) : [];
  const here = pulls.filter(({ baseBranch }) => baseBranch === branch);
  if (commit === sha) return !here.some(({ headSha }) => headSha === sha);
  return here.length === 0 || pulls.some(({ mergeSha }) => mergeSha === commit);
}

/** Whether a workspace follows `latest` of a module that has had a release since the workspace's last apply. */
export async function observeNewRelease(
  session: Session,
  nullstone: Nullstone,
  { desired, pins }: Wanted,
  { applied, set }: Observed,
): Promise<boolean> {
  const followed = usesOf(desired).flatMap(({ module, pin }) => (module && !pin && !pins.has(module) ? module : []));
  const uses = usesIn(applied ?? set).filter(({ source }) => followed.includes(moduleOf(source)));
  const newer = uses.map(async (use) => {
    const source = moduleOf(use.source);
    const registered = await shared(session, `module ${source}`, () => nullstone.module(source));
    const latest = latestVersion(registered?.versions.map(({ version }) => version) ?? []);
    return latest !== undefined && latest.replace(/^v/, '') !== versionOf(use).replace(/^v/, '');
  });
  return (await Promise.all(newer)).includes(true);
}
