// What the registry has of the modules that a commit uses.
import type { PullRequest } from '../../github/api.js';
import { moduleOf, type EmbeddedModule } from '../../modules/module.js';
import { buildCommit, buildVersion } from '../../modules/version.js';
import type { RegistryModule } from '../../nullstone/model.js';
import type { ModuleResult } from '../../report/results.js';
import { oncePer } from '../../runner-plan/once.js';
import { targetsOn } from '../rules.js';
import { remembered, type Session } from '../session.js';
import { readCommit, readKnownCommit, type Commit } from './commit.js';
import type { Registry } from './compare.js';
import { sameContent } from './desired.js';
import { isForeignBuild } from './observe.js';
import type { Versions } from './wanted.js';

/** The merged commit that is asked about. */
interface Merged {
  branch: string;
  sha: string;
  /** Modules count as changed against this commit, and against the parent of `sha`. */
  since?: string;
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
 * a module whose own delivery failed or never ran is published with the next. A flow surveys each commit once,
 * so `registry` is from before it published anything.
 */
export function surveyOf(session: Session, merged: Merged): Promise<Survey> {
  return remembered(session, `survey of ${merged.branch} ${merged.sha}`, () => survey(session, merged));
}

async function survey(session: Session, merged: Merged): Promise<Survey> {
  const commit = await readCommit(session, merged.sha);
  const build = buildVersion(merged.sha);
  // While a target waits, `since` is far back, and a revert would look like no change against it alone.
  const [parent] = merged.since && merged.since !== merged.sha ? await session.history.parents(merged.sha) : [];
  const [atParent, atSince] = await Promise.all([parent, merged.since].map((sha) => readKnownCommit(session, sha)));
  const uses = commit.config.files.flatMap(({ blocks }) => blocks.flatMap((block) => [block, ...block.capabilities]));
  const named = new Set(uses.map(({ module }) => module && moduleOf(module.value)));
  const surveys = commit.found.modules.map(async (module) => {
    const { source } = module;
    const differs = (base?: Commit): unknown =>
      base && !sameContent(commit.contents.get(source), base.contents.get(source));
    const since = differs(atSince) ? merged.since : undefined;
    const changedSince = differs(atParent) ? parent : since;
    if (atSince && !changedSince && !named.has(source)) return [];
    const registered = (await session.connect().module(source)) ?? null;
    const { checksum } = commit.contents.get(source) ?? {};
    const same = (registered?.versions ?? []).flatMap((one) =>
      checksum && one.checksum === checksum ? one.version : [],
    );
    const fitting = oncePer(String, async (since: string | undefined): Promise<string[]> => {
      const fits = await Promise.all(same.map((version) => mayPin(session, merged, version, since)));
      return same.filter((_, i) => fits[i]).reverse();
    });
    const usable = (await fitting(changedSince)).toSorted((a, b) => Number(b === build) - Number(a === build));
    // A workspace that never got what a revert takes back stays on its version.
    return [{ module, registered, usable, changedSince, kept: await fitting(since) }];
  });
  const all = (await Promise.all(surveys)).flat();
  return {
    versions: new Map(
      all.map(({ module, usable: [first = build, ...rest], kept }) => [module.source, [first, ...rest, ...kept]]),
    ),
    registry: new Map(all.map(({ module, registered }) => [module.source, registered?.versions ?? []])),
    existing: all.flatMap(({ module, changedSince, usable: [version] }) =>
      version && changedSince ? { module: module.source, dir: module.dir, status: 'existing', version } : [],
    ),
    due: all.filter(({ usable }) => usable.length === 0),
  };
}

/** Whether a version with the right content may be delivered. `since` is a commit in which the module differed. */
async function mayPin(session: Session, merged: Merged, version: string, since: string | undefined): Promise<boolean> {
  const [{ history }, { branch, sha }] = [session, merged];
  const short = buildCommit(version);
  // A revert is a change like any other, so it gets a build of its own and no workspace moves to an older one.
  if (since && (!short || (await history.contains(since, short)))) return false;
  if (await isForeignBuild(session, branch, version)) return false;
  // A review's build has not passed the gate of a merge, which runs more tests. A merge commit puts the review's commit
  // on the branch, so being there does not tell.
  const commit = session.github && short && (sha.startsWith(short) ? sha : await history.resolve(short));
  const pulls = commit ? await mergedPullRequests(session, commit) : [];
  // A pull request from one target's branch into another's has commits whose builds a delivery published.
  const isPromotion = ({ headBranch }: PullRequest): boolean => targetsOn(session.settings, headBranch).length > 0;
  const here = pulls.filter((pull) => pull.baseBranch === branch || !isPromotion(pull));
  if (commit === sha) return !here.some(({ headSha }) => headSha === sha);
  return here.length === 0 || pulls.some(({ mergeSha }) => mergeSha === commit);
}

export function mergedPullRequests(session: Session, sha: string): Promise<PullRequest[]> {
  const read = async (): Promise<PullRequest[]> => (await session.github?.mergedPullRequests(sha)) ?? [];
  return remembered(session, `pull requests of ${sha}`, read);
}
