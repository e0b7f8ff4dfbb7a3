import type { TargetResult } from '../../report/results.js';
import { conditionsOf } from '../conditions/conditions.js';
import { freeze } from '../conditions/freeze.js';
import { history } from '../conditions/history.js';
import type { Question, Unmet } from '../conditions/rule.js';
import { run } from '../conditions/run.js';
import { declaredSecrets } from '../declared.js';
import { decideTarget, type TargetDecision } from '../model/decide-target.js';
import { targetLabel } from '../rules.js';
import { extend, redactorWith, type Session } from '../session.js';
import { numbersOf } from '../status/carried.js';
import { patience } from '../workspace/patience.js';
import { convergeAll, strayRuns, type WorkspaceEnd } from './converge.js';
import { followSync, NOT_FOLLOWED, type Followed } from './follow-sync.js';
import { lookAt, type Look } from './look.js';
import type { Shipment } from './order.js';
import { concluded, held, ranIn, unsynced, type TargetOutcome } from './outcome.js';
import { noteDelivery } from './records.js';
import { lockWorkspaces, sendSync, warnOfBuiltInGitOps } from './sync.js';

interface Synced {
  look: Look;
  /** Absent where the conditions stopped the delivery before that was decided. */
  decision?: TargetDecision;
  unmet: Unmet[];
  followed: Followed;
  /** How many syncs this delivery has sent to the target. */
  sent: number;
}

const MOST_ROUNDS = 5;

/** Syncs the target and brings each workspace to the commit, until all have applied it or a person is needed. */
export async function deliverTarget(
  outer: Session,
  shipment: Shipment,
  question: Question,
  atRest: boolean,
): Promise<TargetOutcome> {
  const {
    target,
    status: { place },
  } = question;
  const secrets = declaredSecrets(shipment.commit.config, place, shipment.isSensitive);
  const session = extend(outer, { redactor: redactorWith(outer, secrets) });
  await warnOfBuiltInGitOps(session, shipment, target, place);

  for (let round = 1, earlier: Synced | undefined; ; round++) {
    const synced = await syncTarget(session, shipment, { question, atRest }, earlier);
    const { look, decision, unmet, followed, sent } = synced;
    const about: Partial<TargetResult> = {
      url: followed.url,
      pullRequests: session.github && numbersOf(look.arrival.carried),
    };
    const recorded = async (outcome: TargetOutcome, ends: WorkspaceEnd[] = []): Promise<TargetOutcome> => {
      if (decision?.state === 'synced' || sent > 0) await noteDelivery(session, look, ends, outcome.result);
      return outcome;
    };
    if (!decision) {
      const undidNewer = unmet[0]?.reason === 'newer' && sent > 0 && look.facts.syncs[0]?.sha === shipment.sha;
      return recorded({ ...held(session, look.question, unmet, ranIn(followed)), undidNewer });
    }
    if (decision.state !== 'synced') return recorded(unsynced(look, decision, { ...followed, about }));

    const ends = decision.next ? await converge(session, shipment, synced) : [];
    for (const message of ends.flatMap((end) => strayRuns(end, shipment.sha)))
      session.emit({ type: 'warning', message });
    // Someone changed a workspace, or synced another commit, while its run was under way.
    if (round === MOST_ROUNDS || ends.every((end) => end.decision.state !== 'unsynced'))
      return recorded(concluded(look, ends, { ...followed, about }), ends);
    earlier = { ...synced, followed: { ...followed, attempts: attemptsIn(ends) } };
  }
}

const attemptsIn = (ends: WorkspaceEnd[]): Followed['attempts'] =>
  new Map(ends.map((end) => [end.observed.ref.blockId, end.attempts]));

async function converge(
  session: Session,
  { nullstone }: Shipment,
  { look, followed, unmet }: Synced,
): Promise<WorkspaceEnd[]> {
  // A freeze can begin while a plan is made, so it is asked about again before each run that could apply.
  const unmetFor = async (step: 'plan' | 'run'): Promise<Unmet[]> =>
    unmet.length > 0 || step === 'plan'
      ? unmet
      : conditionsOf(session, { ...look.question, now: Date.now() }, [freeze]);
  if (!look.rules.back || !look.rules.checked) return convergeAll(session, nullstone, { look, followed, unmetFor });
  // Half a rollback can be worse than none, so every plan must pass before the first is applied.
  const plans = await convergeAll(session, nullstone, { look, followed, unmetFor, rehearses: true });
  const isReady = ({ decision }: WorkspaceEnd): boolean => decision.next?.do === 'run';
  if (plans.every((end) => isReady(end) || ['current', 'not-launched'].includes(end.decision.state))) {
    const workspaces = new Map(look.question.status.workspaces);
    for (const { observed } of plans)
      workspaces.set(observed.ref.block, { ...workspaces.get(observed.ref.block)!, observed });
    const planned = { ...look, question: { ...look.question, status: { ...look.question.status, workspaces } } };
    return convergeAll(session, nullstone, {
      look: planned,
      followed: { ...followed, attempts: attemptsIn(plans) },
      unmetFor,
    });
  }
  const reason = 'Its plan passed. It is applied once the plans of the other workspaces have passed too.';
  return plans.map((end) =>
    isReady(end) ? { ...end, decision: { state: 'blocked', reason, attempt: end.attempts.at(-1) } } : end,
  );
}

/** Observes, decides and acts until the target's sync is done with, or cannot be sent. */
async function syncTarget(
  session: Session,
  shipment: Shipment,
  { question, atRest }: { question: Question; atRest: boolean },
  earlier?: Synced,
): Promise<Synced> {
  const { nullstone } = shipment;
  const {
    target,
    status: { place },
  } = question;
  const { wait, waited } = patience(session, targetLabel(target));
  let { look, followed = NOT_FOLLOWED, sent = 0 }: Partial<Synced> = earlier ?? {};
  for (;;) {
    const locks = await lockWorkspaces(session, shipment, question.status);
    try {
      look = await lookAt(session, shipment, question, look);
      const decision = decideTarget(
        look.facts,
        { ...look.rules, atRest },
        { sent, followed: followed.id, waited: waited() },
      );
      const { next, state } = decision;
      const [newest] = look.facts.syncs;
      if (newest?.sha === shipment.sha)
        followed = { ...followed, url: nullstone.syncUrl(place.stack.id, place.env.id, newest.workflow.id) };
      // Once our sync stands, only that of a newer commit can take its place.
      const resyncs = state !== 'synced';
      const found =
        state === 'superseded'
          ? []
          : await conditionsOf(session, { ...look.question, resyncs }, sent > 0 && !resyncs ? [history] : undefined);
      if (found.some(({ type }) => resyncs || type === history.type)) return { look, unmet: found, followed, sent };
      const unmet = found.filter(({ type }) => type !== run.type);
      if (!next || next.do === 'converge') return { look, decision, unmet, followed, sent };
      if (next.do === 'wait') {
        await wait(decision.reason);
        continue;
      }
      const sending = { target, place, facts: look.facts, again: sent > 0 };
      const sync = next.do === 'sync' ? await sendSync(session, shipment, { ...sending, ...next }) : next.sync.workflow;
      sent += Number(next.do === 'sync');
      followed = await followSync(session, nullstone, { look, sync, locks, earlier: followed });
      if (followed.failure)
        return { look, decision: { state: 'failed', reason: followed.failure }, unmet, followed, sent };
    } finally {
      await locks.keepOnly([]);
    }
  }
}
