// The workspaces that take an embedded module from the repository.
import pLimit from 'p-limit';
import { moduleOf } from '../../modules/module.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { WorkspaceRef } from '../../nullstone/model.js';
import type { Settings, Target } from '../../settings/settings.js';
import { usesIn } from '../model/compare.js';
import { desiredIn, embeddedIn, type Declarations } from '../model/desired.js';
import { constraintOf } from '../model/observed.js';
import { isNamed } from '../rules.js';
import { findPlace, isLaunched, WORKSPACE_CONCURRENCY, workspaceLabel, workspacesIn } from '../model/find.js';

/** The target whose applied builds are released. Undefined also where the front has chosen other targets. */
export function releaseTarget({ release, targets }: Settings): Target | undefined {
  return targets.find((target) => release?.after !== undefined && isNamed(target, release.after));
}

/** By embedded module, the launched workspaces of a target that a commit gives it to. */
export async function usersIn(
  nullstone: Nullstone,
  target: Target,
  commit: Declarations,
): Promise<Map<string, WorkspaceRef[]>> {
  const place = await findPlace(nullstone, target);
  const launched = (await workspacesIn(nullstone, place)).filter(isLaunched);
  const refs = new Map(launched.map(({ ref }) => [ref.block, ref]));
  const users = new Map<string, WorkspaceRef[]>();
  for (const desired of desiredIn(commit, place.scope)) {
    const ref = refs.get(desired.block);
    if (ref) for (const module of new Set(embeddedIn(desired))) users.set(module, [...(users.get(module) ?? []), ref]);
  }
  return users;
}

/** The workspaces of these targets that are to have a module from the repository, and still follow its `latest`. */
export async function unpinnedUsers(
  nullstone: Nullstone,
  targets: Target[],
  commit: Declarations,
  module: string,
): Promise<string[]> {
  const users = await Promise.all(
    targets.map(async (target) => (await usersIn(nullstone, target, commit)).get(module) ?? []),
  );
  const unpinned = await pLimit(WORKSPACE_CONCURRENCY).map(users.flat(), async (ref) => {
    const uses = usesIn(await nullstone.config(ref, 'effective')).filter(({ source }) => moduleOf(source) === module);
    return uses.some((use) => constraintOf(use) === 'latest') ? workspaceLabel(ref) : [];
  });
  return unpinned.flat();
}
