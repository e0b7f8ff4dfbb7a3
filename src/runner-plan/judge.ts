import { realAddresses } from '../plan/real-address.js';
import type { ReadLog, ResourceChange } from '../plan/summary.js';
import type { Planned } from './plan-once.js';

/** What became of one workspace. */
export type Outcome =
  | { status: 'skipped'; reason: string; log?: ReadLog }
  | { status: 'failed'; reason?: string; log: ReadLog }
  | {
      status: 'planned';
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
  return head.substituted.length > 0 || head.log.summary.outcome === 'changes';
}

/** By side, the hidden variables whose substitutes may have made its plan wrong. */
export interface Doubts {
  head: string[];
  base: string[];
}

export const needs = (lacking: string[]): string => `It needs ${lacking.join(', and ')}.`;
export const variablesFor = (hidden: string[]): string => hidden.map((name) => `TF_VAR_${name}`).join(', ');

/** Decides how far a plan that did not fail can be trusted, and which part of it the change causes. */
export function judge(head: Planned, base: BasePlan, inDoubt: Doubts): Outcome {
  const { log, lacking } = head;
  const substitute = `Nullstone does not reveal ${inDoubt.head.join(', ')}, so a substitute was used.`;
  const doubts = [
    // Without a base, as in a check for drift, an empty plan vouches for its own substitutes.
    inDoubt.head.length > 0 &&
      !(base === 'none' && isEmpty(head)) &&
      `${substitute} Give the job ${variablesFor(inDoubt.head)}.`,
    lacking.length > 0 && `${needs(lacking)} It was made without.`,
  ].filter(Boolean);
  const inexact = doubts.length > 0 ? doubts.join(' ') : undefined;
  if (base === 'none') return { status: 'planned', log, inexact, alsoWithout: [], notes: [] };
  if (base === 'unplanned' || !isComparable(base, inDoubt)) {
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
function isComparable(base: Planned, inDoubt: Doubts): boolean {
  if (base.log.summary.outcome !== 'changes') return isEmpty(base);
  return inDoubt.base.every((name) => inDoubt.head.includes(name));
}

const actionOf = (change: ResourceChange): string => `${change.action} ${realAddresses(change).address}`;
const addressesOf = (changes: ResourceChange[]): string[] => [...new Set(changes.map(({ address }) => address))];
