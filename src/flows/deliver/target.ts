import type { TargetResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { declaredSecrets } from '../declared.js';
import { numbersOf } from '../model/carried.js';
import { decideTarget, type TargetDecision } from '../model/decide-target.js';
import { placeOf } from '../model/target.js';
import { targetLabel } from '../rules.js';
import { extend, redactorWith, type Session } from '../session.js';
import type { Place } from '../workspace/find.js';
import { patience } from '../workspace/patience.js';
import { followSync, NOT_FOLLOWED, type Followed } from './follow-sync.js';
import { lookAt, type Look } from './look.js';
import type { Shipment } from './order.js';
import { concluded, refused, type TargetOutcome } from './outcome.js';
import { noteDelivery } from './records.js';
import { lockWorkspaces, sendSync, warnOfBuiltInGitOps } from './sync.js';
import { convergeAll, strayRuns } from '../converge/workspaces.js';

interface Synced {
  look: Look;
  decision: TargetDecision;
  followed: Followed;
  /** How many syncs this delivery has sent to the target. */
  sent: number;
}

const MOST_ROUNDS = 5;

/** Syncs the target and brings each workspace to the commit, until all have applied it or a person is needed. */
export async function deliverTarget(outer: Session, shipment: Shipment, target: Target): Promise<TargetOutcome> {
  const place = await placeOf(outer, shipment.nullstone, target);
  const secrets = declaredSecrets(shipment.commit.config, place, shipment.isSensitive);
  const session = extend(outer, { redactor: redactorWith(outer, secrets) });
  await warnOfBuiltInGitOps(session, shipment, target, place);

  for (let round = 1, earlier: Synced | undefined; ; round++) {
    const synced = await syncTarget(session, shipment, target, place, earlier);
    const { look, decision, followed, sent } = synced;
    const about: Partial<TargetResult> = {
      url: followed.url,
      pullRequests: session.github && numbersOf(look.arrival.carried),
    };
    const recorded = async (outcome: TargetOutcome): Promise<TargetOutcome> => {
      if (decision.next ?? sent > 0) await noteDelivery(session, shipment, target, look, outcome.result);
      return outcome;
    };
    const byHand = shipment.asked !== undefined;
    if (!decision.next)
      return recorded(refused(target, look, decision, { ...followed, about, sent, byHand, front: session.front }));

    const ends = await convergeAll(session, shipment.nullstone, { target, look, followed });
    for (const message of ends.flatMap((end) => strayRuns(end, shipment.sha)))
      session.emit({ type: 'warning', message });
    // Someone changed a workspace, or synced another commit, while its run was under way.
    if (round === MOST_ROUNDS || ends.every((end) => end.decision.state !== 'unsynced')) {
      return recorded(concluded(target, look, ends, { ...followed, about, place }));
    }
    earlier = {
      ...synced,
      followed: { ...followed, attempts: new Map(ends.map((end) => [end.observed.ref.blockId, end.attempts])) },
    };
  }
}

/** Observes, decides and acts until the target's sync is done with, or cannot be sent. */
async function syncTarget(
  session: Session,
  shipment: Shipment,
  target: Target,
  place: Place,
  earlier?: Synced,
): Promise<Synced> {
  const { nullstone } = shipment;
  const { wait, waited } = patience(session, targetLabel(target));
  let { look, followed = NOT_FOLLOWED, sent = 0 }: Partial<Synced> = earlier ?? {};
  for (;;) {
    const locks = await lockWorkspaces(session, shipment, place);
    try {
      look = await lookAt(session, shipment, target, place, look && { ...look, synced: sent > 0 });
      const decision = decideTarget(look.facts, look.rules, { sent, followed: followed.id, waited: waited() });
      const { next } = decision;
      const newest = look.view.syncs[0]?.sha === shipment.sha ? look.view.syncs[0].workflow.id : undefined;
      followed = { ...followed, url: newest ? nullstone.syncUrl(place.stack.id, place.env.id, newest) : followed.url };
      if (next && next.do !== 'wait') await shipment.rollback?.begin();
      if (!next || next.do === 'converge') return { look, decision, followed, sent };
      if (next.do === 'wait') {
        await wait(decision.reason);
        continue;
      }
      const sending = { target, place, facts: look.facts, again: sent > 0 };
      const sync = next.do === 'sync' ? await sendSync(session, shipment, { ...sending, ...next }) : next.sync.workflow;
      sent += Number(next.do === 'sync');
      followed = await followSync(session, nullstone, {
        target,
        place,
        view: look.view,
        sync,
        locks,
        earlier: followed,
      });
      if (followed.failure) return { look, decision: { state: 'failed', reason: followed.failure }, followed, sent };
    } finally {
      await locks.keepOnly([]);
    }
  }
}
