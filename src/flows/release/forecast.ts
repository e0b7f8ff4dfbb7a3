// What a review and a rollback say about releases.
import { messageOf } from '../../failure.js';
import { readInterface } from '../../modules/interface.js';
import type { EmbeddedModule } from '../../modules/module.js';
import type { RegistryVersion } from '../../nullstone/model.js';
import type { MergeEffect, ReleaseResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { latestRelease, latestWith } from '../../versions/number.js';
import { nextRelease, whyThatNumber } from '../../versions/published.js';
import { alreadyReleased, followersWarning, notApplied } from '../../versions/release.js';
import { readCommit, readKnownCommit, type Commit } from '../model/commit.js';
import { sameContent } from '../model/desired.js';
import { observeRegistry } from '../model/observe.js';
import { allTargetsOf, targetLabel } from '../rules.js';
import { throwIfFatal, type Session } from '../session.js';
import { releaseTarget, unpinnedUsers, usersIn } from './users.js';

interface Merge {
  branch?: string;
  /** The branch as the merge would leave it. */
  commit: Commit;
  changed: { module: EmbeddedModule }[];
  effects: MergeEffect[];
}

/** The number that each changed module would get, if no other release comes first. */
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
  const forecast = async ({ source, dir }: EmbeddedModule, versions: RegistryVersion[]): Promise<ReleaseResult> => {
    const next = await nextRelease(nullstone, source, versions, await readInterface(commit.root, dir));
    const warning = followersWarning(source, await unpinnedUsers(nullstone, others, commit, source).catch(() => []));
    if (warning) session.warn(warning);
    const message = `Once ${target.env} has applied this, it is released as \`${next.version}\`, because ${whyThatNumber(next)}.`;
    return { module: source, status: 'pending', version: next.version, message };
  };
  return withoutRelease(session, target, commit, modules, forecast).catch((error: unknown) => {
    throwIfFatal(session, error);
    session.warn(`The number of the release is unknown. ${messageOf(error)}`);
    return undefined;
  });
}

/** Says why each of a commit's modules gets no new release. `pending` speaks for those that only wait for their apply. */
export async function withoutRelease(
  session: Session,
  target: Target,
  commit: Commit,
  modules: string[],
  pending: (module: EmbeddedModule, versions: RegistryVersion[]) => ReleaseResult | Promise<ReleaseResult>,
): Promise<ReleaseResult[]> {
  if (modules.length === 0) return [];
  const nullstone = session.connect();
  const [users, registry] = await Promise.all([usersIn(nullstone, target, commit), observeRegistry(session, modules)]);
  const named = commit.found.modules.filter(({ source }) => modules.includes(source));
  return Promise.all(
    named.map(async (module) => {
      const [versions = [], content = {}] = [registry.get(module.source), commit.contents.get(module.source)];
      const released = alreadyReleased(module, versions, content);
      return released ?? (users.has(module.source) ? pending(module, versions) : notApplied(module.source, target.env));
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
