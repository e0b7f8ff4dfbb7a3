// One look at a target: everything that `decideTarget` needs, read before anything is decided.
import type { Target } from '../../settings/settings.js';
import { deliveredBefore, mergesBetween, type Carried } from '../model/carried.js';
import { changesBetween, type DesiredChange } from '../model/changes.js';
import { readKnownCommit } from '../model/commit.js';
import type { TargetFacts, TargetRules } from '../model/decide-target.js';
import { observeHotfix, observeNewer, otherOwner } from '../model/observe.js';
import { viewTarget, type TargetView } from '../model/target.js';
import { observeNewRelease } from '../model/versions.js';
import { wantedOf } from '../model/wanted.js';
import { shownFor, standingOf } from '../require/standing.js';
import type { Session } from '../session.js';
import type { Place } from '../workspace/find.js';
import type { Shipment } from './order.js';
import { interruptedAt, resumedSync } from './sync.js';

/** What the commit brings to the target. It is read once, before the delivery changes anything. */
export interface Arrival {
  carried: Carried;
  /** The last commit that the target has applied in full, where that is known. */
  from?: string;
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
  earlier?: Look & { synced: boolean },
): Promise<Look> {
  const { nullstone, commit, registry, versions, branch, sha, force, asked, resumed, rollback } = shipment;
  const view = await viewTarget(session, nullstone, { target, place, commit, registry });
  const { syncs } = view;
  const arrival = earlier?.arrival ?? (await arrivalAt(session, shipment, view));
  const { carried } = arrival;
  // The requirements decide whether a sync may be sent. Once it is, its runs follow.
  const promotion = earlier?.synced
    ? earlier.facts.promotion
    : { target, standing: await standingOf(session, nullstone, target, { sha, carried, asked }) };
  const mustShow = target.onMerge === 'apply' ? target.require?.reviewedPlan : undefined;
  const override = asked?.override;
  const changes = new Map(arrival.unsynced?.map((change) => [change.block, change]));
  const workspaces = new Map(view.workspaces.map(({ desired, observed }) => [desired.block, observed]));
  const blocks = view.desired.map(async (desired) => {
    const observed = workspaces.get(desired.block);
    const wanted = wantedOf(desired, observed, changes.get(desired.block), { versions, org: nullstone.org, force });
    return {
      observed,
      wanted,
      newRelease: observed && (await observeNewRelease(session, nullstone, wanted, observed)),
      owner: desired.inBase ? otherOwner(session, place, desired.block) : undefined,
      hotfix: observed && (await observeHotfix(session, observed, syncs, sha)),
    };
  });
  const facts: TargetFacts = {
    blocks: await Promise.all(blocks),
    newer: await observeNewer(session, syncs, branch, sha),
    compared: arrival.unsynced !== undefined,
    ...{ syncs, registry, promotion },
  };
  // After a rollback the commit also has older syncs, and the runs since those prove nothing about it.
  const other = syncs.findIndex((sync) => sync.sha !== sha);
  const rules: TargetRules = {
    ...{
      sha,
      force,
      mustShow,
      override,
      ...resumed,
      env: target.env,
      chosen: asked?.comment !== undefined,
      back: rollback !== undefined,
    },
    shown:
      mustShow || override ? (earlier?.rules.shown ?? (await shownFor(session, target, carried, asked))) : undefined,
    mode: target.onMerge === 'apply' ? 'apply' : 'plan',
    checked: target.policy !== undefined || mustShow !== undefined,
    starts: resumed ? 'new' : 'any',
    syncedAt: syncs.slice(0, other < 0 ? undefined : other).at(-1)?.workflow.createdAt,
    resumed: await resumedSync(session, place, syncs, sha),
    unreported: earlier ? earlier.rules.unreported : await interruptedAt(session, place, sha),
  };
  return { view, arrival, facts, rules };
}

async function arrivalAt(
  session: Session,
  { commit, branch, sha, rollback }: Shipment,
  view: TargetView,
): Promise<Arrival> {
  const changesSince = async (other: string | undefined): Promise<DesiredChange[] | undefined> => {
    const earlier = await readKnownCommit(session, other);
    return earlier && changesBetween(earlier, commit, view.scope);
  };
  const synced = view.syncs.find((sync) => sync.sha !== sha)?.sha;
  if (rollback) {
    const changes = await changesSince(synced);
    return { carried: { merges: [], complete: true }, undelivered: changes ?? [], unsynced: changes };
  }
  const before = await deliveredBefore(session, view, sha);
  const from = before.certain ? before.sha : undefined;
  const carried = await mergesBetween(session, branch, from, sha);
  return {
    from,
    carried: { ...carried, complete: carried.complete && before.certain },
    undelivered: (await changesSince(from)) ?? [],
    unsynced: await changesSince(synced ?? from),
  };
}
