import { changeOf } from '../model/changes.js';
import { departures, type Registry } from '../model/compare.js';
import { behindWaitingRun } from '../model/decide-workspace.js';
import { desiredIn, type Declarations } from '../model/desired.js';
import { observeRegistry } from '../model/observe.js';
import { hasConfig, mayApply, runsSinceApply, waitingRun } from '../model/observed.js';
import { hasFailed } from '../model/proof.js';
import { standingsIn, unsyncedChanges, type Status, type WorkspaceStanding } from '../status/status.js';
import { isSynced, type Finding, type Question, type Rule } from './rule.js';

/** A workspace whose state keeps commits from the later targets. A run that waits under `on_merge: plan` does not. */
export function troubleIn(status: Status, commit: Declarations): WorkspaceStanding | undefined {
  const { onMerge, policy } = status.target;
  const isDelivered = ({ commitSha }: { commitSha: string }): boolean =>
    status.syncs.some(({ sha }) => sha === commitSha);
  return standingsIn(status, commit).find(({ state, desired, observed }) => {
    const waiting = waitingRun(observed);
    // Only a delivery's own run is known to have passed the policy.
    const isUnchecked = policy !== undefined && (state === 'blocked' || !waiting || !isDelivered(waiting));
    if (state === 'waiting' || state === 'blocked')
      return onMerge === 'apply' || isUnchecked || hasFailed(desired, observed);
    if (state !== 'behind') return state !== 'current' && state !== 'not-launched';
    // Without a delivery's run or an unapplied commit behind it, an unapplied change is a person's draft.
    const isLacking = status.applied?.sha !== status.syncs[0]?.sha;
    return (isLacking && (policy !== undefined || onMerge === 'apply')) || runsSinceApply(observed).some(isDelivered);
  });
}

export function troublePhrase({ reason, observed }: WorkspaceStanding): string {
  const open = waitingRun(observed) ?? observed.open[0];
  const state = open?.status === 'needs-approval' ? 'waits for approval in Nullstone' : 'is under way';
  return reason ?? (open ? `Its run ${state}: ${open.url}` : 'Its run is still to come.');
}

/** What a sync records goes out with any run that has not started yet, so a run that waits can stand in its way. */
function inTheWay(registry: Registry, question: Question): Finding | undefined {
  const { target, status, commit, changes, name, request } = question;
  const isStrict = target.onMerge !== 'plan' || target.policy !== undefined;
  const unsynced = unsyncedChanges(status, commit) ?? changes;
  const blockers = desiredIn(commit, status.scope).flatMap((desired) => {
    const { block } = desired;
    const observed = status.workspaces.get(block);
    const waiting = observed && waitingRun(observed);
    if (!waiting) return [];
    const isChanged =
      changeOf(unsynced, block) || (observed.set && departures(desired, observed.set, registry).length > 0);
    const wouldCarry = observed.open.some((run) => !hasConfig(run) && run.isApproved);
    const reason = behindWaitingRun(waiting, { env: name, back: request.rollback, exact: request.exact });
    return isChanged && (isStrict || wouldCarry) ? { block, reason, url: waiting.url } : [];
  });
  const message = `Nothing can be synced while \`${blockers[0]?.block}\` has a run that waits. ${blockers[0]?.reason}`;
  return blockers.length > 0 ? { reason: 'in-the-way', message, blockers, waits: true } : undefined;
}

/** Runs in Nullstone that a person must deal with first. */
export const run: Rule<Registry> = {
  type: 'run',
  passedBy: [],
  async read(session, { status, commit }) {
    const isWaiting = [...status.workspaces.values()].some(waitingRun);
    return observeRegistry(session, isWaiting ? commit.contents.keys() : []);
  },
  judge(registry, question) {
    if (!isSynced(question)) return inTheWay(registry, question);
    const { status, commit, request, name } = question;
    const trouble = troubleIn(status, commit);
    const stuck = trouble ?? standingsIn(status, commit).find(({ state }) => state === 'waiting');
    if (!stuck) return undefined;
    const isOver = stuck.observed.open.length === 0;
    // A delivery starts a run where none was tried, and any delivery but one that only goes on repeats one.
    const wasTried = runsSinceApply(stuck.observed).some((run) => mayApply(run) || run.commitSha === question.sha);
    if (isOver && !(request.resumes && wasTried)) return undefined;
    const advice = isOver ? ` To run it again, comment \`/nullstone retry ${name}\`.` : '';
    const message = `\`${stuck.desired.block}\`: ${troublePhrase(stuck)}${advice}`;
    if (!trouble) return { reason: 'needs-approval', message, waits: true };
    return { reason: isOver ? 'not-applied' : 'open', message, waits: !isOver };
  },
};
