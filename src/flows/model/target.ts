// Puts the desired and the observed state of one target side by side.
import type { EnvScope } from '../../config/effective.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { Target } from '../../settings/settings.js';
import { scopeOf } from '../declared.js';
import { targetLabel } from '../rules.js';
import { remembered, type Session } from '../session.js';
import { findPlace, workspacesIn, type FoundWorkspace, type Place } from '../workspace/find.js';
import { readKnownCommit } from './commit.js';
import type { Registry } from './compare.js';
import { desiredIn, type Declarations, type Desired } from './desired.js';
import { observeAll, observeSyncs, otherOwner } from './observe.js';
import type { Observed, Sync } from './observed.js';

export interface WorkspaceView {
  desired: Desired;
  found: FoundWorkspace;
  observed: Observed;
}

export interface TargetView {
  scope: EnvScope;
  /** Newest first. */
  syncs: Sync[];
  /** Every block of the commit, also those that have no workspace here. */
  desired: Desired[];
  /** Those of them that have a workspace, and that no other repository owns. */
  workspaces: WorkspaceView[];
  registry: Registry;
}

export function placeOf(session: Session, nullstone: Nullstone, target: Target): Promise<Place> {
  return remembered(session, `place ${targetLabel(target)}`, () => findPlace(nullstone, target));
}

/** The workspaces as this flow first found them, for a step that needs only which there are. */
export function knownWorkspaces(session: Session, nullstone: Nullstone, place: Place): Promise<FoundWorkspace[]> {
  return remembered(session, `workspaces of ${place.stack.id}/${place.env.id}`, () => workspacesIn(nullstone, place));
}

export async function viewTarget(
  session: Session,
  nullstone: Nullstone,
  { target, place, commit, registry }: { target: Target; place: Place; commit: Declarations; registry: Registry },
): Promise<TargetView> {
  const scope = scopeOf(place);
  const desired = desiredIn(commit, scope);
  const [syncs, all] = await Promise.all([observeSyncs(session, nullstone, place), workspacesIn(nullstone, place)]);
  const byBlock = new Map(all.map((found) => [found.ref.block, found]));
  const pairs = desired.flatMap((one) => {
    const found = byBlock.get(one.block);
    return found && !otherOwner(session, place, one.block) ? { desired: one, found } : [];
  });
  const observed = await observeAll(
    session,
    nullstone,
    pairs.map(({ found }) => found),
    { branch: target.branch },
  );
  return {
    scope,
    syncs,
    desired,
    registry,
    workspaces: pairs.map((pair, index) => ({ ...pair, observed: observed[index]! })),
  };
}

/** A target beside the commit that it was last synced to. Undefined if it never was, or that commit is gone. */
export async function viewSynced(
  session: Session,
  nullstone: Nullstone,
  target: Target,
  fallback?: Declarations,
): Promise<TargetView | undefined> {
  const place = await placeOf(session, nullstone, target);
  const [newest] = await observeSyncs(session, nullstone, place);
  const commit = newest && ((await readKnownCommit(session, newest.sha)) ?? fallback);
  return commit && viewTarget(session, nullstone, { target, place, commit, registry: new Map() });
}
