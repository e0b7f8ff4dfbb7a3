import { LogParser } from './parser.js';
import type { PlanSummary, ReadLog } from './summary.js';

/** Digests cover values before redaction, so a guessed secret could be checked against one. They stay in memory. */
const digests = new WeakMap<PlanSummary, string>();

export function rememberDigest(summary: PlanSummary, digest: string): void {
  digests.set(summary, digest);
}

/**
 * Whether two logs plan the same actions with the same values. Colour, alignment, wrapping, warnings, drift notes and
 * the text of init, refresh and apply make no difference. A plan that is unknown or failed equals no other.
 * A log that was stored or copied is compared by its kept text, and so only if none of that was left out.
 */
export function samePlan(a: ReadLog, b: ReadLog): boolean {
  const { outcome } = a.summary;
  if (outcome !== b.summary.outcome || outcome === 'unknown' || outcome === 'error') return false;
  if (outcome === 'no-changes') return true;
  const [first, second] = [digests.get(a.summary), digests.get(b.summary)];
  if (first && second) return first === second;
  return !a.truncated && !b.truncated && digestOf(a.text) === digestOf(b.text) && actionsOf(a) === actionsOf(b);
}

function digestOf(text: string): string {
  const parser = new LogParser();
  for (const line of text.split('\n')) parser.read(line);
  return parser.plan.digest();
}

function actionsOf({ summary }: ReadLog): string {
  return JSON.stringify(summary.resources.map(({ address, action }) => [address, action]));
}
