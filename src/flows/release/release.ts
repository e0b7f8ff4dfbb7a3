// Publishes what a target has applied as releases. Every step is safe to repeat, also by two jobs at once: they choose
// the same number, and the registry takes one upload of it.
import { EXIT, Failure, messageOf } from '../../failure.js';
import type { EmbeddedModule } from '../../modules/module.js';
import { packageModule } from '../../modules/package.js';
import type { DeliveryResult, ReleaseResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { hasContent } from '../../versions/number.js';
import { interfaceOfFiles, nextRelease, whyThatNumber } from '../../versions/published.js';
import { followersWarning, releaseWith, unreleased } from '../../versions/release.js';
import { readCommit } from '../model/commit.js';
import { publishPackage } from '../publish.js';
import { allTargetsOf, targetLabel } from '../rules.js';
import { repositoryKey, throwIfRetried, type Session } from '../session.js';
import { unreleasedBuilds, whyWithheld, type AppliedBuild } from './due.js';
import { withoutRelease } from './forecast.js';
import { releaseTarget, unpinnedUsers } from './users.js';

const AGAIN =
  "The delivery stands. The next delivery, the Action's scheduled job or the service tries the release again.";

interface Outcome {
  applied: AppliedBuild;
  result: ReleaseResult;
}

/** The last step of a delivery. It comes after every target, so that those are pinned before `latest` moves. */
export async function releasesAfter(session: Session, delivery: DeliveryResult): Promise<ReleaseResult[] | undefined> {
  const target = releaseTarget(session.settings);
  if (target?.branch !== delivery.branch || delivery.targets.length === 0 || session.signal.aborted) return undefined;
  try {
    const outcomes = await releaseApplied(session, target);
    const releases = outcomes.map(({ result }) => result);
    for (const { module, message } of releases.filter(({ status }) => status === 'failed'))
      session.warn(`${module} was not released. ${message} ${AGAIN}`);
    const commit = await readCommit(session, delivery.sha);
    // What became of an earlier build says nothing of this commit's content, unless a failure holds up both.
    const isAnswered = (module: string): boolean =>
      outcomes.some(
        ({ applied, result }) =>
          result.module === module &&
          (result.status === 'failed' || hasContent(applied.build, commit.contents.get(module) ?? {})),
      );
    const others = delivery.modules
      .filter(({ status }) => status === 'published' || status === 'existing')
      .map(({ module }) => module)
      .filter((module) => !isAnswered(module));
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
  const outcomes = target?.branch === branch ? await releaseApplied(session, target) : [];
  const failures = outcomes.map(({ result }) => result).filter(({ status }) => status === 'failed');
  const message = failures.map((failure) => `${failure.module} was not released. ${failure.message}`).join(' ');
  if (message) throw new Failure(session.redactor.text(`${message} It will be tried again.`), EXIT.publishFailed);
}

async function releaseApplied(session: Session, target: Target): Promise<Outcome[]> {
  const unlock = await session.lock(`release/${repositoryKey(session)}`, session.signal);
  try {
    const head = await session.history.branchHead(target.branch);
    const outcomes: Outcome[] = [];
    for (const applied of head ? await unreleasedBuilds(session, target, head) : []) {
      const module = applied.module.source;
      // If a newer build went first, this one could no longer be released without moving `latest` back.
      if (outcomes.some(({ result }) => result.module === module && result.status === 'failed')) continue;
      const result = await releaseBuild(session, target, applied).catch((error: unknown): ReleaseResult => {
        throwIfRetried(session, error);
        return { module, status: 'failed', build: applied.build.version, message: messageOf(error) };
      });
      if (result) outcomes.push({ applied, result });
    }
    return outcomes;
  } finally {
    await unlock();
  }
}

/** Undefined where another job has released it meanwhile. */
async function releaseBuild(
  session: Session,
  target: Target,
  applied: AppliedBuild,
): Promise<ReleaseResult | undefined> {
  const { module, sha, commit, build } = applied;
  const nullstone = session.connect();
  const about = { module: module.source, build: build.version };
  // One reading decides both whether to release and under which number, or two jobs could each take a number.
  const registered = await nullstone.module(module.source);
  const versions = registered?.versions ?? [];
  if (releaseWith(versions, build)) return undefined;
  const reason = await whyWithheld(session, versions, applied);
  if (reason)
    return { ...about, status: 'withheld', message: `\`${build.version}\` is not released, because ${reason}.` };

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
