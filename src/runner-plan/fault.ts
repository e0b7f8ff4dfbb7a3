// Tells what a change causes from what the base branch or the job causes, by comparing plans.
import { needs, variablesFor, type BasePlan, type Outcome } from './judge.js';
import { obstacleIn } from './obstacles.js';
import type { Planned } from './plan-once.js';

/** Request ids, ports and times, which differ between two runs that meet the same error. */
const VARYING = /\b[\da-f]{8}-[\da-f-]{27}\b|(?<=(Request|Host) ?ID: )\S+|(?<=127\.0\.0\.1:)\d+|\d\d:\d\d:\d\d[.\d]*/gi;

/** Whether only the base's plan can tell if the change is at fault for a plan that failed. */
export function mayBeOwn({ lacking, log }: Planned): boolean {
  const obstacle = obstacleIn(log.summary.errors);
  return obstacle ? obstacle.ifNew !== undefined : lacking.length === 0;
}

/** What becomes of a plan that failed. It fails a review only with an error that the change brings. */
export function blame(head: Planned, base: BasePlan, isReview: boolean): Outcome {
  const { log, lacking, substituted } = head;
  const skipped = (...sentences: string[]): Outcome => ({ status: 'skipped', reason: sentences.join(' '), log });
  const isInherited = typeof base === 'object' && sharesErrors(head, base);
  const obstacle = obstacleIn(log.summary.errors);
  if (obstacle) {
    // A block that is new in a review has no base, so all of it comes with the change.
    const isNew = isReview && base !== 'unplanned' && !isInherited;
    return obstacle.ifNew && isNew ? { status: 'failed', reason: obstacle.ifNew, log } : skipped(obstacle.remedy);
  }
  if (lacking.length > 0) return skipped(needs(lacking), 'Plan it again once that is applied.');
  const variables = variablesFor(substituted);
  if (isInherited) {
    return skipped(
      'The plan fails in the same way without this change.',
      'Give the job what the error asks for, or correct the base branch, then run it again.',
      ...(variables
        ? [`If the error is about a value that Nullstone does not reveal, give the job ${variables}.`]
        : []),
    );
  }
  // Where the base has a plan, an error that it lacks comes from the change. So does one from before any value was used.
  if (variables && typeof base !== 'object' && head.initialized) {
    const hidden = `Nullstone does not reveal ${substituted.join(', ')}`;
    return skipped(`${hidden}, and the plan fails with a substitute. Give the job ${variables}.`);
  }
  return { status: 'failed', log };
}

/** Whether every error of the head is also one of the base's plan. */
function sharesErrors(head: Planned, base: Planned): boolean {
  const [errors, before] = [errorsOf(head), errorsOf(base)];
  const count = (list: string[], error: string): number => list.filter((one) => one === error).length;
  return errors.length > 0 && errors.every((error) => count(errors, error) <= count(before, error));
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
