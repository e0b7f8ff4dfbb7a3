// How a target is synced to a commit whose conditions are met. Nothing here reads a file or a server.
import { departures } from './compare.js';
import { howToResume, NO_CONFIG } from './decide-workspace.js';
import type { Progress, Rules } from './facts.js';
import { hasConfig, mayApply, type LinkedRun, type Observed, type Sync } from './observed.js';
import { offPin, type Wanted } from './wanted.js';

export interface BlockFacts {
  wanted: Wanted;
  /** Absent where Nullstone has no workspace for the block yet. */
  observed?: Observed;
  /** It follows `latest` of a module that has a newer release than the one it runs. */
  newRelease?: boolean;
}

export interface TargetFacts {
  blocks: BlockFacts[];
  /** Newest first. */
  syncs: Sync[];
  /** Whether the commit that the target had before is known, so that each block's `change` can be relied on. */
  compared: boolean;
}

export interface TargetRules extends Rules {
  /** The target lacks nothing, so the delivery only reports. A value that was edited in the dashboard stays. */
  atRest?: boolean;
  /** The id of the sync that an earlier try of this very delivery sent. */
  resumed?: number;
}

export interface TargetProgress {
  /** How many syncs this delivery has sent. */
  sent: number;
  /** The id of the last sync that it followed. */
  followed?: number;
  waited: Progress['waited'];
}

export type TargetStep =
  | { do: 'wait' }
  /** Without `startsRuns` the sync only records the config. */
  | { do: 'sync'; startsRuns: boolean }
  | { do: 'follow'; sync: Sync }
  /** Each workspace is decided by itself from here on. */
  | { do: 'converge' };

/** A workspace that is in the way, with the run to look at. */
export type Blocker = { block: string; reason: string; url?: string };

export interface TargetDecision {
  state: 'superseded' | 'blocked' | 'failed' | 'unsynced' | 'synced';
  reason?: string;
  blockers?: Blocker[];
  next?: TargetStep;
}

const MOST_SYNCS = 3;

export function decideTarget(facts: TargetFacts, rules: TargetRules, progress: TargetProgress): TargetDecision {
  const refusal = whenRefused(facts, rules, progress);
  if (refusal) return refusal;
  const [newest] = facts.syncs;
  const cause = whyUnsynced(facts, rules, progress);
  if (cause === undefined) {
    const { id, status = '' } = newest?.workflow ?? {};
    const follows = newest && (['calculating', 'running'].includes(status) || id === rules.resumed);
    if (follows && progress.followed !== id) return { state: 'synced', next: { do: 'follow', sync: newest } };
    return { state: 'synced', next: { do: 'converge' } };
  }
  if (rules.atRest && newest?.sha === rules.sha) return { state: 'synced' };
  if (progress.sent >= MOST_SYNCS) {
    const reason = `After ${MOST_SYNCS} syncs, ${cause}. Find what else changes this environment, then run the delivery again.`;
    return { state: 'failed', reason };
  }
  const next = { do: 'sync', startsRuns: syncMayRun(facts, rules) } as const;
  return whenInTheWay(facts, rules, progress) ?? { state: 'unsynced', next };
}

function whenRefused(facts: TargetFacts, rules: TargetRules, progress: TargetProgress): TargetDecision | undefined {
  const [{ blocks }, [newest]] = [facts, facts.syncs];
  if (newest?.wentBack && newest.sha !== rules.sha && progress.followed !== undefined && !rules.back) {
    const reason = `Someone took it to ${newest.sha.slice(0, 7)} meanwhile, so this delivery gave way.`;
    return { state: 'superseded', reason };
  }
  const unread = blocks.find(({ observed }) => observed?.provisioned && !observed.set);
  if (unread) return { state: 'failed', reason: `\`${unread.wanted.desired.block}\`: ${NO_CONFIG}` };
  const borrowed = progress.waited === 'no' && blocks.find(({ observed }) => observed?.borrowed)?.wanted.desired.block;
  return borrowed
    ? { state: 'blocked', reason: `A review is planning \`${borrowed}\`.`, next: { do: 'wait' } }
    : undefined;
}

function whyUnsynced({ blocks, syncs }: TargetFacts, rules: TargetRules, { sent }: TargetProgress): string | undefined {
  const [newest] = syncs;
  const sentByUs = sent > 0 || (newest !== undefined && newest.workflow.id === rules.resumed);
  if (newest ? newest.sha !== rules.sha : !sentByUs) return 'another sync replaced ours';
  if (!sentByUs && (newest?.failed || !newest?.sameRoot)) return 'its sync failed';
  if (newest?.workflow.status === 'calculating') return undefined;
  for (const { wanted, observed } of blocks) {
    if (!observed?.set || (rules.launch?.alone && !wanted.launch)) continue;
    // After our own sync a value that still differs is only spelt differently by Nullstone.
    const edited = !sentByUs && departures(wanted.desired, observed.set).length > 0;
    const cause = offPin(wanted, observed.set) ?? (edited ? `${wanted.desired.block} was edited` : undefined);
    if (cause) return cause;
  }
  return undefined;
}

/** What a sync records goes out with any run that has not started yet, so such runs can stand in its way. */
function whenInTheWay(facts: TargetFacts, rules: TargetRules, { waited }: TargetProgress): TargetDecision | undefined {
  const wouldCarry = (run: LinkedRun): boolean =>
    !hasConfig(run) && (rules.checked ? mayApply(run) : rules.mode === 'plan' && run.isApproved === true);
  const changing = facts.blocks.flatMap((block) => (block.observed && changes(block, facts) ? block.observed : []));
  const starting = changing.flatMap(({ ref, open }) =>
    open.filter(wouldCarry).map(({ url }) => ({ block: ref.block, reason: `A run is about to start: ${url}`, url })),
  );
  if (starting.length === 0) return undefined;
  if (waited !== 'too-long') return { state: 'blocked', reason: starting[0]?.reason, next: { do: 'wait' } };
  const reason = `Nothing was synced, because a queued run would apply it unchecked. When that has ended, ${howToResume(rules)}.`;
  return { state: 'blocked', reason, blockers: starting };
}

function changes({ wanted, observed }: BlockFacts, { compared }: TargetFacts): boolean {
  if (wanted.change || !observed?.set) return true;
  const { content } = wanted.desired.own;
  // Pinning `latest` to the version that it stands for changes nothing.
  const set = content ? { ...observed.set, sourceConstraint: observed.set.sourceVersion } : observed.set;
  return offPin(wanted, set) !== undefined || (!compared && departures(wanted.desired, set).length > 0);
}

/**
 * A sync's own runs are not checked against a policy, and queue behind a waiting run. So it starts none where that matters.
 * Nor may it start one for a block that the commit does not change, because no review has named that block.
 */
function syncMayRun(facts: TargetFacts, rules: TargetRules): boolean {
  const undecided = facts.blocks.some(({ observed }) => observed?.open.some(({ isApproved }) => isApproved === null));
  const changesNothing = facts.compared && !facts.blocks.some((block) => changes(block, facts));
  // A sync runs every workspace whose version it rewrites, to a new release or from `latest` to the same version.
  const runsOthers = facts.blocks
    .filter((block) => !changes(block, facts))
    .some(({ wanted, observed, newRelease }) => newRelease || (observed?.set && offPin(wanted, observed.set)));
  // On newer servers a sync that starts runs also launches each enabled block, announced or not.
  const couldLaunch = facts.blocks.some(({ wanted, observed }) => wanted.desired.inBase && !observed?.provisioned);
  if (couldLaunch) return false;
  const pinsOnly = facts.blocks.some(({ wanted }) => wanted.change?.onlyPins);
  return !rules.checked && !(rules.mode === 'apply' && undecided) && !changesNothing && !runsOthers && !pinsOnly;
}
