// One look at a target: everything that `decideTarget` needs, read before anything is decided.
import type { Target } from '../../settings/settings.js';
import { deliveredBefore, mergesBetween, type Carried } from '../model/carried.js';
import { changesBetween, type DesiredChange } from '../model/changes.js';
import { readKnownCommit } from '../model/commit.js';
import type { TargetFacts, TargetRules } from '../model/decide-target.js';
import { observeHotfix, observeNewer, otherOwner } from '../model/observe.js';
import { viewTarget, type TargetView } from '../model/target.js';
import { wantedOf } from '../model/wanted.js';
import type { Session } from '../session.js';
import type { Place } from '../workspace/find.js';
import type { Shipment } from './order.js';
import { resumedSync } from './sync.js';

/** What the commit brings to the target. It is read once, before the delivery changes anything. */
export interface Arrival {
  carried: Carried;
  /** Against the last commit that the target has applied in full. */
  undelivered: DesiredChange[];
  /** Against the last commit that was synced to it. Absent where that is not known. */
  unsynced?: DesiredChange[];
}

export interface Look {
  view: TargetView;
  arrival: Arrival;
  facts: TargetFacts;
  rules: TargetRules;
}

export async function lookAt(
  session: Session,
  shipment: Shipment,
  target: Target,
  place: Place,
  known?: Arrival,
): Promise<Look> {
  const { nullstone, commit, registry, versions, branch, sha, force, chosen, leftWaiting } = shipment;
  const view = await viewTarget(session, nullstone, { target, place, commit, registry });
  const { syncs } = view;
  const arrival = known ?? (await arrivalAt(session, shipment, view));
  const changes = new Map(arrival.unsynced?.map((change) => [change.block, change]));
  const workspaces = new Map(view.workspaces.map(({ desired, observed }) => [desired.block, observed]));
  const blocks = view.desired.map(async (desired) => {
    const observed = workspaces.get(desired.block);
    return {
      observed,
      wanted: wantedOf(desired, observed, changes.get(desired.block), { versions, org: nullstone.org, force }),
      owner: desired.inBase ? otherOwner(session, place, desired.block) : undefined,
      hotfix: observed && (await observeHotfix(session, observed, syncs, sha)),
    };
  });
  const facts: TargetFacts = {
    blocks: await Promise.all(blocks),
    newer: await observeNewer(session, syncs, branch, sha),
    compared: arrival.unsynced !== undefined,
    ...{ syncs, registry },
  };
  const rules: TargetRules = {
    ...{ sha, force, chosen, leftWaiting, env: target.env },
    mode: target.onMerge === 'apply' ? 'apply' : 'plan',
    checked: target.policy !== undefined,
    starts: leftWaiting ? 'new' : 'any',
    syncedAt: syncs.findLast((sync) => sync.sha === sha)?.workflow.createdAt,
    resumed: await resumedSync(session, place, syncs, sha),
  };
  return { view, arrival, facts, rules };
}

async function arrivalAt(session: Session, { commit, branch, sha }: Shipment, view: TargetView): Promise<Arrival> {
  const before = await deliveredBefore(session, view, sha);
  const changesSince = async (other: string | undefined): Promise<DesiredChange[] | undefined> => {
    const earlier = await readKnownCommit(session, other);
    return earlier && changesBetween(earlier, commit, view.scope);
  };
  const known = before.certain ? before.sha : undefined;
  const carried = await mergesBetween(session, branch, known, sha);
  return {
    carried: { ...carried, complete: carried.complete && before.certain },
    undelivered: (await changesSince(known)) ?? [],
    unsynced: await changesSince(view.syncs.find((sync) => sync.sha !== sha)?.sha ?? known),
  };
}
