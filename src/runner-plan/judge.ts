import { realAddresses } from '../plan/real-address.js';
import type { ReadLog, ResourceChange } from '../plan/summary.js';
import { obstacleIn } from './obstacles.js';
import type { Planned } from './plan-once.js';

/** What became of one workspace. */
export type Outcome =
  | { status: 'skipped'; reason: string; log?: ReadLog }
  | {
      status: 'planned' | 'failed';
      log: ReadLog;
      /** The addresses whose action is the same in the base's plan. Absent where that could not be told. */
      alsoWithout?: string[];
      /** Those of `alsoWithout` that end up with other values than in the base's plan. */
      alteredToo?: string[];
      /** Why Nullstone's own plan may differ. */
      inexact?: string;
      notes: string[];
    };

/** The plan of the base: made, not made since nothing can be pending, or impossible. */
export type BasePlan = Planned | 'none' | 'unplanned';

export const hasFailed = ({ log }: Planned): boolean => log.summary.outcome === 'error';
const isEmpty = ({ log }: Planned): boolean => log.summary.outcome === 'no-changes';

/** The base tells what was pending already, and whether the substitutes of hidden values make a difference. */
export function needsBase(head: Planned): boolean {
  if (hasFailed(head) && (head.lacking.length > 0 || obstacleIn(head.log.summary.errors))) return false;
  return head.substituted.length > 0 || head.log.summary.outcome === 'changes';
}

/** Decides how far a plan can be trusted, and which part of it the change causes. `substituted` lists what is still in doubt. */
export function judge(head: Planned, base: BasePlan): Outcome {
  const { log, lacking, substituted } = head;
  const needs = `It needs ${lacking.join(', and ')}.`;
  const hidden = `Nullstone does not reveal ${substituted.join(', ')}`;
  const give = `Give the job ${substituted.map((name) => `TF_VAR_${name}`).join(', ')}.`;

  if (hasFailed(head)) {
    const obstacle = obstacleIn(log.summary.errors);
    if (obstacle) return { status: 'skipped', reason: obstacle, log };
    if (lacking.length > 0) return { status: 'skipped', reason: `${needs} Plan it again once that is applied.`, log };
    // Where the base has a plan, an error that it lacks comes from the change.
    if (substituted.length > 0 && typeof base !== 'object')
      return { status: 'skipped', reason: `${hidden}, and the plan fails with a substitute. ${give}`, log };
    return { status: 'failed', log, notes: [] };
  }

  const doubts = [
    // Without a base, as in a check for drift, an empty plan vouches for its own substitutes.
    substituted.length > 0 && !(base === 'none' && isEmpty(head)) && `${hidden}, so a substitute was used. ${give}`,
    lacking.length > 0 && `${needs} It was made without.`,
  ].filter(Boolean);
  const inexact = doubts.length > 0 ? doubts.join(' ') : undefined;
  if (base === 'none') return { status: 'planned', log, inexact, alsoWithout: [], notes: [] };
  if (base === 'unplanned' || !isComparable(head, base)) {
    return {
      status: 'planned',
      log,
      inexact,
      notes: ['The base has no usable plan, so part of this may have been pending already.'],
    };
  }
  const pending = new Set(base.log.summary.resources.map(actionOf));
  const changes = log.summary.resources;
  // Redaction can make two addresses read the same. They count as pending only if both are.
  const caused = new Set(changes.filter((change) => !pending.has(actionOf(change))).map(({ address }) => address));
  const already = changes.filter(({ address }) => !caused.has(address));
  const alsoWithout = addressesOf(already);
  const alteredToo = addressesOf(
    already.filter((change) => {
      const { address } = realAddresses(change);
      return head.results.get(address) !== base.results.get(address);
    }),
  );
  return { status: 'planned', log, inexact, alsoWithout, ...(alteredToo.length > 0 && { alteredToo }), notes: [] };
}

/** A substitute that only the base has would make up changes there, which are not pending at all. */
function isComparable(head: Planned, base: Planned): boolean {
  if (base.log.summary.outcome !== 'changes') return isEmpty(base);
  return base.substituted.every((name) => head.substituted.includes(name));
}

const actionOf = (change: ResourceChange): string => `${change.action} ${realAddresses(change).address}`;
const addressesOf = (changes: ResourceChange[]): string[] => [...new Set(changes.map(({ address }) => address))];
