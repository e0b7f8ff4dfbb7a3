// Tells what a change causes from what the base branch, the job or a substitute causes, by comparing plans.
import type { ResourceChange } from '../plan/summary.js';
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
  if (errors.length === 0 || !errors.every((error) => before.includes(error))) return undefined;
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

/** A base that has changes and substitutes does not say whether the one causes the other. */
export function substitutesInDoubt(head: Planned, base: BasePlan): base is Planned {
  if (hasFailed(head) || typeof base !== 'object') return false;
  return base.substituted.length > 0 && base.log.summary.outcome === 'changes';
}

/** Whether all that `base` does is also done, with the same values, by `other`: its plan with other substitutes. */
export function holdsForAnyValue(base: Planned, other: Planned): boolean {
  const { resources, outputs = [] } = base.log.summary;
  const actionOf = ({ action, address }: ResourceChange): string => `${action} ${address}`;
  const actions = new Set(other.log.summary.resources.map(actionOf));
  const changed = new Set(outputs.map(({ name }) => `output.${name}`));
  const results = [...base.results].filter(([name]) => !name.startsWith('output.') || changed.has(name));
  // Every substitute may lack a key that the true value has.
  const losesInstance = ({ action, reason = '' }: ResourceChange): boolean =>
    action === 'delete' && !reason.endsWith('is not in configuration');
  return (
    !hasFailed(other) &&
    resources.every((change) => actions.has(actionOf(change)) && !losesInstance(change)) &&
    results.every(([name, result]) => other.results.get(name) === result)
  );
}
