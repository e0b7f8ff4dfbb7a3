// Whether a target may be synced to a commit, and how. Nothing here reads a file or a server.
import type { Target } from '../../settings/settings.js';
import { checksumOf, departures, type Registry } from './compare.js';
import { behindWaitingRun, howToResume, NO_CONFIG } from './decide-workspace.js';
import type { Progress, Rules } from './facts.js';
import { hasConfig, mayApply, waitingRun, type Hotfix, type LinkedRun, type Observed, type Sync } from './observed.js';
import { unmetRequirements, type Standing, type Unmet } from './requirements.js';
import { offPin, ownVersion, type Wanted } from './wanted.js';

export interface BlockFacts {
  wanted: Wanted;
  /** Absent where Nullstone has no workspace for the block yet. */
  observed?: Observed;
  /** The other repository that owns the block. */
  owner?: string;
  hotfix?: Hotfix;
  /** It follows `latest` of a module that has a newer release than the one it runs. */
  newRelease?: boolean;
}

export interface TargetFacts {
  blocks: BlockFacts[];
  /** Newest first. */
  syncs: Sync[];
  /** A commit that the target has, and that this one does not include. */
  newer?: string;
  /** Whether the commit that the target had before is known, so that each block's `change` can be relied on. */
  compared: boolean;
  /** The registry before this delivery published anything. */
  registry: Registry;
  /** The target's settings, and the facts that its requirements ask about. */
  promotion?: { target: Target; standing: Standing };
}

export interface TargetRules extends Rules {
  /** Deliver even over a newer commit or a hotfix. */
  force?: boolean;
  /** A person chose this commit, so it need not be the branch's newest. */
  chosen?: boolean;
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

export type TargetState = 'foreign' | 'superseded' | 'ahead' | 'unmet' | 'blocked' | 'failed' | 'unsynced' | 'synced';

export type TargetStep =
  | { do: 'wait' }
  /** Without `startsRuns` the sync only records the config. */
  | { do: 'sync'; startsRuns: boolean }
  | { do: 'follow'; sync: Sync }
  /** Each workspace is decided by itself from here on. */
  | { do: 'converge' };

export interface TargetDecision {
  state: TargetState;
  reason?: string;
  /** The blocks that are in the way, with the run to look at. */
  blockers?: { block: string; reason: string; url?: string }[];
  unmet?: Unmet[];
  next?: TargetStep;
}

const MOST_SYNCS = 3;

export function decideTarget(facts: TargetFacts, rules: TargetRules, progress: TargetProgress): TargetDecision {
  const refusal = whenRefused(facts, rules, progress);
  if (refusal) return refusal;
  const unmet = facts.promotion ? unmetRequirements(facts.promotion.target, facts.promotion.standing, rules) : [];
  if (unmet.length > 0) return { state: 'unmet', unmet, reason: unmet.map(({ reason }) => reason).join(' ') };
  const [newest] = facts.syncs;
  const cause = whyUnsynced(facts, rules, progress);
  if (cause === undefined) {
    const underWay =
      ['calculating', 'running'].includes(newest?.workflow.status ?? '') || newest?.workflow.id === rules.resumed;
    return {
      state: 'synced',
      next:
        newest && underWay && progress.followed !== newest.workflow.id
          ? { do: 'follow', sync: newest }
          : { do: 'converge' },
    };
  }
  if (progress.sent >= MOST_SYNCS) {
    const reason = `After ${MOST_SYNCS} syncs, ${cause}. Find what else changes this environment, then run the delivery again.`;
    return { state: 'failed', reason };
  }
  return (
    whenInTheWay(facts, rules, progress) ?? {
      state: 'unsynced',
      next: { do: 'sync', startsRuns: syncMayRun(facts, rules) },
    }
  );
}

function whenRefused(
  { blocks, newer, registry }: TargetFacts,
  rules: TargetRules,
  progress: TargetProgress,
): TargetDecision | undefined {
  const foreign = blocks.flatMap(({ wanted, owner }) =>
    owner ? `\`${wanted.desired.block}\` belongs to ${owner}` : [],
  );
  if (foreign.length > 0) {
    const reason = `Nothing was synced, because ${foreign.slice(0, 5).join(', ')}. Give the blocks other names, or deliver to another stack.`;
    return { state: 'foreign', reason };
  }
  if (newer && !rules.force) {
    return { state: 'superseded', reason: `It already has ${newer.slice(0, 7)}, which this commit does not include.` };
  }
  const unread = blocks.find(({ observed }) => observed?.provisioned && !observed.set);
  if (unread) return { state: 'failed', reason: `\`${unread.wanted.desired.block}\`: ${NO_CONFIG}` };
  const borrowed = blocks.find(({ observed }) => observed?.borrowed);
  if (borrowed && progress.waited === 'no') {
    return {
      state: 'blocked',
      reason: `A review is planning \`${borrowed.wanted.desired.block}\`.`,
      next: { do: 'wait' },
    };
  }
  const ahead = rules.force ? undefined : blocks.find((block) => wouldGoBack(block, registry, rules));
  if (!ahead) return undefined;
  const { block } = ahead.wanted.desired;
  return {
    state: 'ahead',
    reason:
      `\`${block}\` runs ${ahead.hotfix?.version}, which was applied outside a delivery and has code that this commit lacks. ` +
      `Merge that code, or undo it with \`nullstone-gitops sync --env ${rules.env} --force\`.`,
  };
}

/** A hotfix gives way only to a version that came after it, whose review therefore named the workspace. */
function wouldGoBack({ wanted, observed, hotfix }: BlockFacts, registry: Registry, { chosen }: TargetRules): boolean {
  const { own } = wanted.desired;
  const version = ownVersion(wanted);
  if (!hotfix || !observed?.applied || version === hotfix.version) return false;
  if (own.content && checksumOf(registry, observed.applied) === own.content.checksum) return false;
  if (hotfix.later) return true;
  const before = wanted.change?.before?.own;
  if (!own.content) return !before || (before.pin === own.pin && before.module === own.module);
  const published = (name?: string): { createdAt?: string } | undefined =>
    registry.get(own.module ?? '')?.find((candidate) => candidate.version === name);
  // A version that the registry lacked was published just now. That says nothing of an old commit that a person chose.
  if (!published(version)) return Boolean(chosen);
  return !(Date.parse(published(version)?.createdAt ?? '') > Date.parse(published(hotfix.version)?.createdAt ?? ''));
}

function whyUnsynced(
  { blocks, syncs: [newest] }: TargetFacts,
  rules: TargetRules,
  { sent }: TargetProgress,
): string | undefined {
  const sentByUs = sent > 0 || (newest !== undefined && newest.workflow.id === rules.resumed);
  if (newest ? newest.sha !== rules.sha : !sentByUs) return 'another sync replaced ours';
  if (!sentByUs && (newest?.failed || !newest?.sameRoot)) return 'its sync failed';
  if (newest?.workflow.status === 'calculating') return undefined;
  for (const { wanted, observed } of blocks) {
    if (!observed?.set) continue;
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
  const blockers = changing.flatMap((observed) => {
    const waiting = waitingRun(observed);
    const blocks = waiting && (rules.mode === 'apply' || rules.checked || observed.open.some(wouldCarry));
    return blocks ? { block: observed.ref.block, reason: behindWaitingRun(waiting, rules), url: waiting.url } : [];
  });
  if (blockers.length > 0)
    return { state: 'blocked', reason: 'A run waits for approval, so nothing was synced.', blockers };
  const starting = changing.flatMap(({ ref, open }) =>
    open.filter(wouldCarry).map(({ url }) => ({ block: ref.block, reason: `A run is about to start: ${url}`, url })),
  );
  if (starting.length === 0) return undefined;
  if (waited !== 'too-long') return { state: 'blocked', reason: starting[0]?.reason, next: { do: 'wait' } };
  const reason = `Nothing was synced, because a queued run would apply it unchecked. When that has ended, ${howToResume(rules.env)}.`;
  return { state: 'blocked', reason, blockers: starting };
}

function changes({ wanted, observed }: BlockFacts, { compared }: TargetFacts): boolean {
  if (wanted.change || !observed?.set) return true;
  const { content } = wanted.desired.own;
  // Pinning `latest` to the version that it stands for changes nothing.
  const set = content ? { ...observed.set, sourceConstraint: observed.set.sourceVersion } : observed.set;
  return offPin(wanted, set) !== undefined || (!compared && departures(wanted.desired, set).length > 0);
}

/** A sync runs every workspace whose version it rewrites, to a new release or from `latest` to the same version. */
function wouldRunUnchanged(block: BlockFacts, facts: TargetFacts): boolean {
  const { wanted, observed, newRelease } = block;
  return !changes(block, facts) && Boolean(newRelease || (observed?.set && offPin(wanted, observed.set)));
}

/**
 * A sync's own runs are not checked against a policy, and queue behind a waiting run. So it starts none where that matters.
 * Nor may it start one for a block that the commit does not change, because no review has named that block.
 */
function syncMayRun(facts: TargetFacts, rules: TargetRules): boolean {
  const undecided = facts.blocks.some(({ observed }) => observed?.open.some(({ isApproved }) => isApproved === null));
  const changesNothing = facts.compared && !facts.blocks.some((block) => changes(block, facts));
  const runsOthers = facts.blocks.some((block) => wouldRunUnchanged(block, facts));
  return !rules.checked && !(rules.mode === 'apply' && undecided) && !changesNothing && !runsOthers;
}
