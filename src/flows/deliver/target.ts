// Delivers a commit to one target: observe, decide and act, first for its sync and then for its workspaces.
import { textsIn } from '../../texts-in.js';
import { conditionsOf } from '../conditions/conditions.js';
import { history } from '../conditions/history.js';
import type { Unmet } from '../conditions/rule.js';
import { run } from '../conditions/run.js';
import { decideTarget, type TargetDecision } from '../model/decide-target.js';
import { desiredIn, usesOf } from '../model/desired.js';
import { isLaunched } from '../model/find.js';
import { connectsToUnlaunched } from '../model/launch.js';
import { targetLabel } from '../rules.js';
import { extend, redactorWith, type Session } from '../session.js';
import { numbersOf } from '../status/carried.js';
import { patience } from '../waiting.js';
import { attemptsIn, converge, type WorkspaceEnd } from './converge.js';
import { followSync, NOT_FOLLOWED, type Followed } from './follow-sync.js';
import { lookAt, type Look } from './look.js';
import { concluded, held, ranIn, unsynced, type TargetOutcome } from './outcome.js';
import { lastSeen, noteDelivery } from './records.js';
import { lockWorkspaces, sendSync } from './sync.js';

/** The commit that a target gets. With `atRest` it lacks nothing, so the delivery only reports. */
type Choice = Pick<Look, 'shipment' | 'question'> & { atRest: boolean };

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
export async function deliverTarget(outer: Session, choice: Choice): Promise<TargetOutcome> {
  const { shipment, question } = choice;
  const { commit, versions, isSensitive, sha } = shipment;
  const { target, place, scope, found } = question.status;
  // The files may give a value to a sensitive variable that no workspace has yet.
  const uses = desiredIn(commit, scope).flatMap(usesOf);
  const secrets = uses.flatMap(({ module, variables }) =>
    [...variables].flatMap(([name, value]) => (module && isSensitive(module, name) ? textsIn(value) : [])),
  );
  const session = extend(outer, { redactor: redactorWith(outer, secrets) });
  const builtIn = versions.size > 0 ? await session.connect().builtInGitOps(place.stack.id, place.env.id) : [];
  const trigger = builtIn.find(({ branch, event }) => branch === target.branch || event);
  const risk = `Nullstone's built-in GitOps follows ${trigger?.branch ?? `each ${trigger?.event}`} for ${targetLabel(target)}, and its syncs undo the pinned versions.`;
  if (trigger) session.warn(`${risk} If it follows this repository, turn it off for that environment.`);

  const staysUnlaunched = (block: string): boolean =>
    !question.launches?.includes(block) && found.some((one) => one.ref.block === block && !isLaunched(one));
  for (const change of question.changes) {
    const warning = connectsToUnlaunched(question.name, change, staysUnlaunched);
    if (warning) session.warn(warning);
  }

  for (let round = 1, earlier: Synced | undefined; ; round++) {
    const synced = await syncTarget(session, choice, earlier);
    const { look, decision, unmet, followed, sent } = synced;
    const url = followed.shown ? session.connect().syncUrl(place.stack.id, place.env.id, followed.shown) : undefined;
    const about = { url, pullRequests: session.github && numbersOf(look.arrival.carried) };
    const recorded = async (outcome: TargetOutcome, ends: WorkspaceEnd[] = []): Promise<TargetOutcome> => {
      if (decision?.state === 'synced' || sent > 0)
        await noteDelivery(session, look, outcome.result, lastSeen(look, ends));
      return outcome;
    };
    const undidNewer = unmet[0]?.reason === 'newer' && sent > 0 && look.facts.syncs[0]?.sha === sha;
    if (!decision) return recorded({ ...held(session, look.question, unmet, ranIn(followed)), undidNewer });
    if (decision.state !== 'synced')
      return recorded(unsynced(look.question, decision, { ...about, workspaces: ranIn(followed) }));

    const ends = decision.next ? await converge(session, synced) : [];
    // Someone changed a workspace, or synced another commit, while its run was under way.
    if (round === MOST_ROUNDS || ends.every((end) => end.decision.state !== 'unsynced'))
      return recorded(concluded(look, ends, { ...about, workspaces: followed.others }, choice.atRest), ends);
    earlier = { ...synced, followed: { ...followed, attempts: attemptsIn(ends) } };
  }
}

/** Observes, decides and acts until the target's sync is done with, or cannot be sent. */
async function syncTarget(session: Session, { shipment, question, atRest }: Choice, earlier?: Synced): Promise<Synced> {
  let { look, followed = NOT_FOLLOWED, sent = 0 }: Partial<Synced> = earlier ?? {};
  const { wait, waited } = patience(session, targetLabel(question.target));
  for (;;) {
    const locks = await lockWorkspaces(session, shipment, question.status);
    try {
      look = await lookAt(session, shipment, question, look);
      const progress = { sent, followed: followed.id, waited: waited() };
      const decision = decideTarget(look.facts, { ...look.rules, atRest }, progress);
      const { next, state } = decision;
      const [newest] = look.facts.syncs;
      if (newest?.sha === shipment.sha) followed = { ...followed, shown: newest.workflow.id };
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
      const again = sent > 0 ? ' again, because something changed it since that sync' : '';
      if (next.do === 'sync') session.say(`Syncing ${targetLabel(question.target)}${again}`);
      const sync = next.do === 'sync' ? await sendSync(session, look, next.startsRuns) : next.sync.workflow;
      sent += Number(next.do === 'sync');
      followed = await followSync(session, { look, sync, locks, earlier: followed });
      if (followed.failure)
        return { look, decision: { state: 'failed', reason: followed.failure }, unmet, followed, sent };
    } finally {
      await locks.keepOnly([]);
    }
  }
}
