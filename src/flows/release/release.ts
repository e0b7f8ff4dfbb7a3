// Publishes what a target has applied as releases. Every step is safe to repeat, also by two jobs at once: they choose
// the same number, and the registry takes one upload of it.
import { EXIT, Failure, messageOf } from '../../failure.js';
import type { EmbeddedModule } from '../../modules/module.js';
import { packageModule } from '../../modules/package.js';
import { buildCommit } from '../../modules/version.js';
import type { RegistryVersion } from '../../nullstone/model.js';
import type { DeliveryResult, ReleaseResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { interfaceOfFiles, nextRelease, whyThatNumber } from '../../versions/published.js';
import { followersWarning, releaseWith, sourcesOfLatest, unreleased } from '../../versions/release.js';
import { readCommit } from '../model/commit.js';
import { publishPackage } from '../publish.js';
import { allTargetsOf, targetLabel } from '../rules.js';
import { repositoryKey, throwIfRetried, type Session } from '../session.js';
import { unreleasedBuilds, type AppliedBuild } from './due.js';
import { withoutRelease } from './forecast.js';
import { releaseTarget, unpinnedUsers } from './users.js';

const AGAIN =
  "The delivery stands. The next delivery, the Action's scheduled job or the service tries the release again.";

/** The last step of a delivery. It comes after every target, so that those are pinned before `latest` moves. */
export async function releasesAfter(session: Session, delivery: DeliveryResult): Promise<ReleaseResult[] | undefined> {
  const target = releaseTarget(session.settings);
  if (target?.branch !== delivery.branch || delivery.targets.length === 0 || session.signal.aborted) return undefined;
  try {
    const releases = await releaseApplied(session, target);
    for (const { module, message } of releases.filter(({ status }) => status === 'failed'))
      session.warn(`${module} was not released. ${message} ${AGAIN}`);
    const others = delivery.modules
      .filter(({ status }) => status === 'published' || status === 'existing')
      .map(({ module }) => module)
      .filter((module) => !releases.some((release) => release.module === module));
    const commit = await readCommit(session, delivery.sha);
    const row = delivery.targets.find((one) => targetLabel(one) === targetLabel(target));
    const waiting = ({ source }: EmbeddedModule): ReleaseResult =>
      unreleased(source, target.env, row?.status === 'synced');
    return [...releases, ...(await withoutRelease(session, target, commit, others, waiting))];
  } catch (error) {
    throwIfRetried(session, error);
    session.warn(`The releases could not be checked. ${messageOf(error)} ${AGAIN}`);
    return undefined;
  }
}

/** For the scheduled job and catch-up, which find what no delivery has released. Throws where a release fails. */
export async function catchUpOnReleases(session: Session, branch: string): Promise<void> {
  const target = releaseTarget(session.settings);
  const releases = target?.branch === branch ? await releaseApplied(session, target) : [];
  const failures = releases.filter(({ status }) => status === 'failed');
  const message = failures.map((failure) => `${failure.module} was not released. ${failure.message}`).join(' ');
  if (message) throw new Failure(session.redactor.text(`${message} It will be tried again.`), EXIT.publishFailed);
}

async function releaseApplied(session: Session, target: Target): Promise<ReleaseResult[]> {
  const unlock = await session.lock(`release/${repositoryKey(session)}`, session.signal);
  try {
    const head = await session.history.branchHead(target.branch);
    const results: ReleaseResult[] = [];
    for (const applied of head ? await unreleasedBuilds(session, target, head) : []) {
      const module = applied.module.source;
      // If a newer build went first, this one could no longer be released without moving `latest` back.
      if (results.some((earlier) => earlier.module === module && earlier.status === 'failed')) continue;
      const result = await releaseBuild(session, target, applied).catch((error: unknown): ReleaseResult => {
        throwIfRetried(session, error);
        return { module, status: 'failed', build: applied.build.version, message: messageOf(error) };
      });
      if (result) results.push(result);
    }
    return results;
  } finally {
    await unlock();
  }
}

/** Undefined where another job has released it meanwhile. */
async function releaseBuild(
  session: Session,
  target: Target,
  { module, sha, commit, build }: AppliedBuild,
): Promise<ReleaseResult | undefined> {
  const nullstone = session.connect();
  const about = { module: module.source, build: build.version };
  // One reading decides both whether to release and under which number, or two jobs could each take a number.
  const registered = await nullstone.module(module.source);
  const versions = registered?.versions ?? [];
  if (releaseWith(versions, build)) return undefined;
  if (await isLatestNewer(session, versions, sha))
    return {
      ...about,
      status: 'withheld',
      message: `\`${build.version}\` is not released, because \`latest\` has newer code.`,
    };

  const pkg = await packageModule(commit.root, module);
  if (pkg.checksum !== build.checksum)
    throw new Error(
      `Its files at ${sha.slice(0, 7)} no longer give the package of ${build.version}. Merge a change to the module.`,
    );
  const next = await nextRelease(nullstone, module.source, versions, await interfaceOfFiles(pkg.contents));
  const { version } = next;
  const manifest = { ...module.manifest, toolName: build.toolName || module.manifest.toolName };
  session.signal.throwIfAborted();
  await publishPackage(session, nullstone, { module: { ...module, manifest }, pkg, version, registered });
  session.say(`Released ${module.source}@${version}, from ${build.version}`);
  // A target that cannot be read has its own report, and is no reason to call the release failed.
  const unpinned = await unpinnedUsers(nullstone, allTargetsOf(session.settings), commit, module.source).catch(
    () => [],
  );
  const warning = followersWarning(module.source, unpinned);
  if (warning) session.warn(warning);
  const message = `${target.env} has applied \`${build.version}\`, which is now the release \`${version}\`, because ${whyThatNumber(next)}.`;
  return { ...about, status: 'released', version, message };
}

/** Whether `latest` was made from a commit after this one, as when a target is given an older merge by hand. */
async function isLatestNewer({ history }: Session, versions: RegistryVersion[], sha: string): Promise<boolean> {
  for (const short of sourcesOfLatest(versions).flatMap((build) => buildCommit(build) ?? [])) {
    const commit = await history.resolve(short);
    if (commit && commit !== sha && (await history.contains(commit, sha))) return true;
  }
  return false;
}
