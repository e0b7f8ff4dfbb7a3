// What a review and a rollback say about releases.
import { messageOf } from '../../failure.js';
import { readInterface } from '../../modules/interface.js';
import type { EmbeddedModule } from '../../modules/module.js';
import type { RegistryVersion } from '../../nullstone/model.js';
import type { MergeEffect, ReleaseResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { hasContent, latestRelease, latestWith } from '../../versions/number.js';
import { releaseAfter, type NextRelease } from '../../versions/published.js';
import { asRevert, forecastOf } from '../../versions/forecast.js';
import { alreadyReleased, followersWarning, notApplied, releaseWith } from '../../versions/release.js';
import { readCommit, readKnownCommit, type Commit } from '../model/commit.js';
import { sameContent } from '../model/desired.js';
import { observeRegistry } from '../model/observe.js';
import { allTargetsOf, targetLabel } from '../rules.js';
import { throwIfFatal, type Session } from '../session.js';
import { releaseQueue, type Queued } from './queue.js';
import { releaseTarget, unpinnedUsers, usersIn } from './users.js';

interface Merge {
  branch?: string;
  /** The branch as the merge would leave it. */
  commit: Commit;
  changed: { module: EmbeddedModule }[];
  effects: MergeEffect[];
}

/** The number that each changed module would get, after the releases of what is merged already. */
export async function forecastReleases(
  session: Session,
  { branch, commit, changed, effects }: Merge,
): Promise<ReleaseResult[] | undefined> {
  const modules = changed.map(({ module }) => module.source);
  const targets = allTargetsOf(session.settings);
  const target = releaseTarget({ ...session.settings, targets });
  if (!target || target.branch !== branch || modules.length === 0) return undefined;
  const nullstone = session.connect();
  const pinned = [target, ...effects.filter(({ onMerge }) => onMerge === 'applies')].map(targetLabel);
  const others = targets.filter((other) => !pinned.includes(targetLabel(other)));
  const tip = await session.history.branchHead(target.branch);
  const forecast = async ({ source, dir }: EmbeddedModule, versions: RegistryVersion[]): Promise<ReleaseResult> => {
    const queue = tip ? await releaseQueue(session, target, tip, { source, versions }) : [];
    const own = queue.findIndex(({ content }) => hasContent(content, commit.contents.get(source) ?? {}));
    const earlier = own < 0 ? queue : queue.slice(0, own);
    const next = await readInterface(commit.root, dir);
    const after = (some: Queued[]): Promise<NextRelease> =>
      releaseAfter(nullstone, source, versions, [some.map((one) => one.interface), next]);
    const due = earlier.filter(({ isDue }) => isDue);
    const waiting = earlier.length - due.length;
    const afterDue = await after(due);
    const afterAll = waiting > 0 ? await after(earlier) : afterDue;
    const warning = followersWarning(source, await unpinnedUsers(nullstone, others, commit, source).catch(() => []));
    if (warning) session.warn(warning);
    const result = forecastOf(source, target.env, { due: due.length, waiting, afterDue, afterAll });
    return own >= 0 && own < queue.length - 1 ? asRevert(result) : result;
  };
  const revert = async (result: ReleaseResult, versions: RegistryVersion[]): Promise<ReleaseResult> => {
    const replaced = tip ? (await readCommit(session, tip)).contents.get(result.module) : undefined;
    return replaced?.checksum && !releaseWith(versions, replaced) ? asRevert(result) : result;
  };
  return withoutRelease(session, target, commit, modules, forecast, revert).catch((error: unknown) => {
    throwIfFatal(session, error);
    session.warn(`The number of the release is unknown. ${messageOf(error)}`);
    return undefined;
  });
}

/**
 * Says why each of a commit's modules gets no new release. `pending` speaks for those that only wait for their apply,
 * and `amend` may add to what is said of those that have a release.
 */
export async function withoutRelease(
  session: Session,
  target: Target,
  commit: Commit,
  modules: string[],
  pending: (module: EmbeddedModule, versions: RegistryVersion[]) => ReleaseResult | Promise<ReleaseResult>,
  amend?: (result: ReleaseResult, versions: RegistryVersion[]) => Promise<ReleaseResult>,
): Promise<ReleaseResult[]> {
  if (modules.length === 0) return [];
  const nullstone = session.connect();
  const [users, registry] = await Promise.all([usersIn(nullstone, target, commit), observeRegistry(session, modules)]);
  const named = commit.found.modules.filter(({ source }) => modules.includes(source));
  return Promise.all(
    named.map(async (module) => {
      const [versions = [], content = {}] = [registry.get(module.source), commit.contents.get(module.source)];
      const released = alreadyReleased(module, versions, content);
      if (!users.has(module.source)) return released ?? notApplied(module.source, target.env);
      return released ? (amend?.(released, versions) ?? released) : pending(module, versions);
    }),
  );
}

/** For the answer to a rollback from the commit `present` to `goal`. */
export async function latestAfterRollback(session: Session, goal: string, present: string): Promise<string[]> {
  if (!session.settings.release) return [];
  const [older, newer] = await Promise.all([readCommit(session, goal), readKnownCommit(session, present)]);
  const undone = [...older.contents].filter(([module, content]) => !sameContent(content, newer?.contents.get(module)));
  // The rollback is done by now, and its answer must not be lost to a registry that is away.
  const registry = await observeRegistry(session, new Map(undone).keys()).catch(() => undefined);
  const ahead = undone.flatMap(([module, content]) => {
    const versions = registry?.get(module) ?? [];
    const latest = latestWith(versions, content) ? undefined : latestRelease(versions)?.version;
    return latest ? ` Previews and other repositories keep \`${module}@${latest}\` until a newer release.` : [];
  });
  return [`A rollback does not move \`latest\` back.${ahead.join('')}`];
}
