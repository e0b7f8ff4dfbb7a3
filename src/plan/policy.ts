import { realAddresses } from './real-address.js';
import { MASK } from './redaction/spans.js';
import { isDestructive, type PlanSummary } from './summary.js';

export interface Policy {
  /** Patterns of resource addresses whose destruction or replacement is never approved automatically. */
  protect: string[];
  maxDestroy?: number;
}

const MAX_NAMED = 100;
/** A module call or the resource, and its instance key. */
const STEP = /\.?(module\.[^.[]+|[^[]+)(\[(?:"(?:[^"\\]|\\.)*"|[^\]"]*)\])?/gs;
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
  return [...violations, ...checkDestroys(summary, policy)];
}

/** How the destroys that a plan lists break a policy. It also serves a plan that failed before it listed all. */
export function checkDestroys(summary: PlanSummary, policy: Policy): string[] {
  const violations: string[] = [];
  const destructive = summary.resources.filter(isDestructive);
  const destroyed = Math.max(summary.destroy ?? 0, destructive.filter((change) => !change.keepsOld).length);
  if (policy.maxDestroy !== undefined && destroyed > policy.maxDestroy) {
    const resources = destroyed === 1 ? '1 resource' : `${destroyed} resources`;
    violations.push(`The plan destroys ${resources}, and max_destroy is ${policy.maxDestroy}.`);
  }

  let matched = 0;
  for (const change of destructive) {
    const { address, action, deposed } = change;
    const real = realAddresses(change);
    const names = real.movedFrom ? [real.address, real.movedFrom] : [real.address];
    const pattern = policy.protect.find((candidate) =>
      names.some((name) => covers(candidate, name) || covers(`${candidate}.*`, name)),
    );
    if (pattern === undefined || ++matched > MAX_NAMED) continue;
    const subject = deposed ? `A deposed object of \`${address}\`` : `\`${address}\``;
    violations.push(
      `${subject} would be ${action === 'delete' ? 'destroyed' : 'replaced'}, and is protected by \`${pattern}\`.`,
    );
  }
  if (matched > MAX_NAMED) violations.push(`Protected resources beyond these: ${matched - MAX_NAMED}.`);
  return violations;
}

const NAME = String.raw`[\p{L}_][\p{L}\p{N}\p{M}_-]*`;
const KEY = String.raw`(?:\[(?:\d+|"(?:[^"\\]|\\.)*")\])?`;
const MODULES = String.raw`(?:module\.${NAME}${KEY}\.)*`;
/** A module call, a resource or a bare type, inside any modules. */
const ADDRESS = String.raw`^${MODULES}(?:(?:data\.)?${NAME}\.${NAME}${KEY}|${NAME})$`;
/** What a `*` may stand for between the parts of an address that a pattern spells out. */
const FILLERS = [
  '',
  'a',
  '0',
  '.a',
  'a.a',
  '.a.',
  'module.a.a',
  '"]',
  'a.a["',
  '.a["',
  '["',
  ']',
  'a.a[',
  'module.',
  '.a.a',
];
const MOST_TRIED_STARS = 3;

/** Whether some resource address could match a `protect` pattern. One with many stars gets the benefit of the doubt. */
export function canMatch(pattern: string): boolean {
  const [first = '', ...rest] = pattern.split(/\*+/);
  if (rest.length > MOST_TRIED_STARS) return true;
  const fillings = rest.reduce(
    (texts, part) => texts.flatMap((text) => FILLERS.map((filler) => text + filler + part)),
    [first],
  );
  // Unicode classes take milliseconds to compile, so this is not done when the file is loaded.
  const address = new RegExp(ADDRESS, 'u');
  return fillings.some((text) => address.test(text));
}

/**
 * Whether a pattern names an address or a module around it, as seen from any module, with or without each instance
 * key. `*` stands for any text and all else for itself: addresses are full of what other globs take as syntax.
 */
function covers(pattern: string, address: string): boolean {
  let reached = new Set<number>();
  for (const [, name = '', key = ''] of address.replaceAll(MASK, HIDDEN).matchAll(STEP)) {
    const bare = advance(pattern, advance(pattern, reached, '.').add(0), name);
    // `[*]` means every instance, and a resource without a key has one too.
    const keyless = [...bare].flatMap((place) => (pattern.startsWith('[*]', place) ? place + 3 : []));
    reached = new Set([...bare, ...keyless, ...advance(pattern, bare, key)]);
    if (reached.has(pattern.length)) return true;
  }
  return false;
}

/** The places in `pattern` that reading `text` leads to from the places in `from`. */
function advance(pattern: string, from: Set<number>, text: string): Set<number> {
  let places = pastStars(pattern, new Set(from));
  for (let index = 0; index < text.length && places.size > 0; index++) {
    const next = new Set<number>();
    for (const place of places) {
      // A redacted part may be anything, so it matches whatever it could be.
      if (text[index] === HIDDEN) for (let to = place; to <= pattern.length; to++) next.add(to);
      else if (pattern[place] === '*') next.add(place);
      else if (pattern[place] === text[index]) next.add(place + 1);
    }
    places = pastStars(pattern, next);
  }
  return places;
}

function pastStars(pattern: string, places: Set<number>): Set<number> {
  for (const place of places) if (pattern[place] === '*') places.add(place + 1);
  return places;
}
