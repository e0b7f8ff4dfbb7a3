import type { Policy } from '../settings/settings.js';
import { MASK } from './redaction/spans.js';
import { isDestructive, type PlanSummary } from './summary.js';

const MAX_NAMED = 100;
const KEY = /\[(?:"(?:[^"\\]|\\.)*"|[^\]"]*)\]/gs;
const MODULE = new RegExp(`^module\\.[^.[]+(?:${KEY.source})?\\.`, 's');
/** Stands for a redacted part of an address. The reader drops control characters, so no address holds it. */
const HIDDEN = '\0';

/** How a plan breaks a policy, a sentence each. A plan that cannot be checked breaks it too. */
export function checkPolicy(summary: PlanSummary | undefined, policy: Policy | undefined): string[] {
  if (!policy) return [];
  const violations: string[] = [];
  if (!summary || summary.outcome === 'unknown' || summary.outcome === 'error') {
    const state = summary?.outcome === 'error' ? 'failed' : 'is unknown';
    violations.push(`The plan ${state}, so it cannot be checked against the policy.`);
  }
  if (!summary) return violations;
  if (summary.deferred?.length || (summary.unlisted?.destructive && policy.protect.length > 0)) {
    violations.push('The plan does not list every change, so it cannot be checked against the policy.');
  }

  const destructive = summary.resources.filter(isDestructive);
  const destroyed = Math.max(summary.destroy ?? 0, destructive.filter((change) => !change.keepsOld).length);
  if (policy.maxDestroy !== undefined && destroyed > policy.maxDestroy) {
    const resources = destroyed === 1 ? '1 resource' : `${destroyed} resources`;
    violations.push(`The plan destroys ${resources}, and max_destroy is ${policy.maxDestroy}.`);
  }

  let matched = 0;
  for (const { address, action, deposed } of destructive) {
    const names = namesOf(address);
    const pattern = policy.protect.find((candidate) => names.some((name) => matches(candidate, name)));
    if (pattern === undefined || ++matched > MAX_NAMED) continue;
    const subject = deposed ? `A deposed object of ${address}` : address;
    violations.push(
      `${subject} would be ${action === 'delete' ? 'destroyed' : 'replaced'}, and is protected by ${pattern}.`,
    );
  }
  if (matched > MAX_NAMED) violations.push(`Protected resources beyond these: ${matched - MAX_NAMED}.`);
  return violations;
}

/** What a pattern may name to cover an address: it or a module around it, seen from any module, with or without keys. */
function namesOf(address: string): string[] {
  const steps: string[] = [];
  let rest = address.replaceAll(MASK, HIDDEN);
  for (let step; (step = MODULE.exec(rest)?.[0]); rest = rest.slice(step.length)) steps.push(step.slice(0, -1));
  steps.push(rest);
  const bare = steps.map((step) => step.replace(KEY, ''));
  return steps.flatMap((_, from) =>
    bare.slice(from).flatMap((last, length) => {
      const [keyed, unkeyed] = [steps.slice(from, from + length), bare.slice(from, from + length)];
      const exact = steps[from + length] ?? last;
      return [keyed, unkeyed].flatMap((path) => [[...path, exact].join('.'), [...path, last].join('.')]);
    }),
  );
}

/** `*` stands for any text, and all else for itself: addresses are full of what other globs take as syntax. */
function matches(pattern: string, name: string): boolean {
  const [wanted, known] = [pattern.split('*'), name.split(HIDDEN)];
  if (known.length === 1) return fits(wanted, name);
  // A redacted part may be anything, so it counts as a match whenever it could be one.
  if (wanted.length === 1) return fits(known, pattern);
  const [head, start, tail, end] = [wanted[0]!, known[0]!, wanted.at(-1)!, known.at(-1)!];
  return (head.startsWith(start) || start.startsWith(head)) && (tail.endsWith(end) || end.endsWith(tail));
}

/** Whether `text` is `parts` in order, with anything between them. */
function fits([first = '', ...parts]: string[], text: string): boolean {
  const last = parts.pop();
  if (last === undefined) return text === first;
  if (!text.startsWith(first)) return false;
  let position = first.length;
  for (const part of parts) {
    const found = text.indexOf(part, position);
    if (found < 0) return false;
    position = found + part.length;
  }
  return text.length - last.length >= position && text.endsWith(last);
}
