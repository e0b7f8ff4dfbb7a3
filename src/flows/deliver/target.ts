// Delivers a commit to one target: observe, decide and act, first for its sync and then for its workspaces.
import { textsIn } from '../../texts-in.js';
import { conditionsOf } from '../conditions/conditions.js';
import { history } from '../conditions/history.js';
import type { Question, Unmet } from '../conditions/rule.js';
import { run } from '../conditions/run.js';
import { decideTarget, type TargetDecision } from '../model/decide-target.js';
import { desiredIn, usesOf } from '../model/desired.js';
import { targetLabel } from '../rules.js';
import { extend, redactorWith, type Session } from '../session.js';
import { numbersOf } from '../status/carried.js';
import { patience } from '../waiting.js';
import { attemptsIn, converge, type WorkspaceEnd } from './converge.js';
import { followSync, NOT_FOLLOWED, type Followed } from './follow-sync.js';
import { lookAt, type Look } from './look.js';
import { concluded, held, ranIn, unsynced, type TargetOutcome } from './outcome.js';
import { noteDelivery } from './records.js';
import type { Shipment } from './ship.js';
import { lockWorkspaces, sendSync } from './sync.js';

/** How far a target's sync has come. */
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
  const { commit, versions, isSensitive, sha } = shipment;
  const { target, place, scope } = question.status;
  // The files may give a value to a sensitive variable that no workspace has yet.
  const secrets = desiredIn(commit, scope)
    .flatMap(usesOf)
    .flatMap(({ module, variables }) => [...variables].filter(([name]) => module && isSensitive(module, name)));
  const session = extend(outer, {
    redactor: redactorWith(
      outer,
      secrets.flatMap(([, value]) => textsIn(value)),
    ),
  });
  const builtIn = versions.size > 0 ? await session.connect().builtInGitOps(place.stack.id, place.env.id) : [];
  const risk = `Nullstone's built-in GitOps follows ${target.branch} for ${targetLabel(target)}, and its syncs undo the pinned versions.`;
  if (builtIn.some(({ branch }) => branch === target.branch))
    session.warn(`${risk} If it follows this repository, turn it off for that environment.`);

  for (let round = 1, earlier: Synced | undefined; ; round++) {
    const synced = await syncTarget(session, shipment, { question, atRest, ...earlier });
    const { look, decision, unmet, followed, sent } = synced;
    const about = { url: followed.url, pullRequests: session.github && numbersOf(look.arrival.carried) };
    const recorded = async (outcome: TargetOutcome, ends: WorkspaceEnd[] = []): Promise<TargetOutcome> => {
      if (decision?.state === 'synced' || sent > 0) await noteDelivery(session, look, ends, outcome.result);
      return outcome;
    };
    const undidNewer = unmet[0]?.reason === 'newer' && sent > 0 && look.facts.syncs[0]?.sha === sha;
    if (!decision) return recorded({ ...held(session, look.question, unmet, ranIn(followed)), undidNewer });
    if (decision.state !== 'synced')
      return recorded(unsynced(look.question, decision, { ...about, workspaces: ranIn(followed) }));

    const ends = decision.next ? await converge(session, synced) : [];
    // Someone changed a workspace, or synced another commit, while its run was under way.
    if (round === MOST_ROUNDS || ends.every((end) => end.decision.state !== 'unsynced'))
      return recorded(concluded(look, ends, { ...about, workspaces: followed.others }), ends);
    earlier = { ...synced, followed: { ...followed, attempts: attemptsIn(ends) } };
  }
}

/** Observes, decides and acts until the target's sync is done with, or cannot be sent. */
async function syncTarget(
  session: Session,
  shipment: Shipment,
  {
    question,
    atRest,
    look,
    followed = NOT_FOLLOWED,
    sent = 0,
  }: Partial<Synced> & { question: Question; atRest: boolean },
): Promise<Synced> {
  const { stack, env } = question.status.place;
  const { wait, waited } = patience(session, targetLabel(question.target));
  for (;;) {
    const locks = await lockWorkspaces(session, shipment, question.status);
    try {
      look = await lookAt(session, shipment, question, look);
      const progress = { sent, followed: followed.id, waited: waited() };
      const decision = decideTarget(look.facts, { ...look.rules, atRest }, progress);
      const { next, state } = decision;
      const [newest] = look.facts.syncs;
      if (newest?.sha === shipment.sha)
        followed = { ...followed, url: session.connect().syncUrl(stack.id, env.id, newest.workflow.id) };
      const resyncs = state !== 'synced';
      // Once our sync stands, only that of a newer commit can take its place.
      const rules = state === 'superseded' ? [] : sent > 0 && !resyncs ? [history] : undefined;
      const found = await conditionsOf(session, { ...look.question, resyncs }, rules);
      if (found.some(({ type }) => resyncs || type === history.type)) return { look, unmet: found, followed, sent };
      const unmet = found.filter(({ type }) => type !== run.type);
      if (!next || next.do === 'converge') return { look, decision, unmet, followed, sent };
      if (next.do === 'wait') {
        await wait(decision.reason);
        continue;
      }
      const sync =
        next.do === 'sync'
          ? await sendSync(session, shipment, look, { ...next, again: sent++ > 0 })
          : next.sync.workflow;
      followed = await followSync(session, { look, sync, locks, earlier: followed });
      if (followed.failure)
        return { look, decision: { state: 'failed', reason: followed.failure }, unmet, followed, sent };
    } finally {
      await locks.keepOnly([]);
    }
  }
}
