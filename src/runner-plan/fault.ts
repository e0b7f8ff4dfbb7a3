// Tells what a change causes from what the base branch or the job causes, by comparing plans.
import { hasFailed, type BasePlan, type Outcome } from './judge.js';
import { obstacleIn } from './obstacles.js';
import type { Planned } from './plan-once.js';

/** Request ids, ports and times, which differ between two runs that meet the same error. */
const VARYING = /\b[\da-f]{8}-[\da-f-]{27}\b|(?<=(Request|Host) ?ID: )\S+|(?<=127\.0\.0\.1:)\d+|\d\d:\d\d:\d\d[.\d]*/gi;

/** A failure with no known cause may be one that the base has too. */
export function mayBeInherited(head: Planned): boolean {
  return hasFailed(head) && head.lacking.length === 0 && !obstacleIn(head.log.summary.errors);
}

/** The outcome of a plan whose every error is also one of the base's plan. */
export function inheritedFailure(head: Planned, base: BasePlan): Outcome | undefined {
  if (!mayBeInherited(head) || typeof base !== 'object') return undefined;
  const [errors, before] = [errorsOf(head), errorsOf(base)];
  const count = (list: string[], error: string): number => list.filter((one) => one === error).length;
  if (errors.length === 0 || errors.some((error) => count(errors, error) > count(before, error))) return undefined;
  const names = head.substituted.map((name) => `TF_VAR_${name}`).join(', ');
  const reason = [
    'The plan fails in the same way without this change.',
    'Give the job what the error asks for, or correct the base branch, then run it again.',
    ...(names ? [`If the error is about a value that Nullstone does not reveal, give the job ${names}.`] : []),
  ];
  return { status: 'skipped', reason: reason.join(' '), log: head.log };
}

function errorsOf({ log }: Planned): string[] {
  return log.summary.errors.map(({ summary, detail }) =>
    // A change moves the lines of code that it does not touch.
    `${summary} ${detail}`
      .replace(/\s+/g, ' ')
      .replace(/\bline \d+|\b\d+: |:\d+,\d+-[\d,]+/g, '')
      .replace(VARYING, ''),
  );
}
