import { distance } from 'fastest-levenshtein';
import type { Splice } from '../config/edit.js';
import type { Node, Pair } from '../yaml/read.js';

/** Respells a key, unless the right one is there too. */
export function renamed({ key }: Pair, name: string, siblings: { has(name: string): boolean }): Splice | undefined {
  return siblings.has(name) ? undefined : replaced(key, /^[A-Za-z_][\w-]*$/.test(name) ? name : JSON.stringify(name));
}

/** Puts a scalar in quotes, as it is spelt. */
export function inQuotes(node: Node): Splice | undefined {
  return node.kind === 'scalar' && node.style === 'plain' ? replaced(node, JSON.stringify(node.text)) : undefined;
}

/** Undefined for a scalar that an alias may share with a place where it is right as it is. */
export function replaced(node: Node, text: string): Splice | undefined {
  if (node.kind !== 'scalar' || node.style === 'block' || node.anchor || node.tag) return undefined;
  return { start: node.start, end: node.end, text };
}

/**
 * Whether `word` is `meant` but for one slip, and no other name is as close. A suggestion may be looser than a repair:
 * `max_size` is near `min_size`, and `port2` near `port1`.
 */
export function isSlip(word: string, meant: string, names: Iterable<string>): boolean {
  const fold = (name: string): string => name.toLowerCase().replace(/[-_ ]/g, '');
  const letters = (name: string): string => [...fold(name)].sort().join('');
  const edits = (name: string): number =>
    Math.min(distance(fold(word), fold(name)), letters(word) === letters(name) ? 1 : 2);
  if (edits(meant) > 1 || word.replace(/\D/g, '') !== meant.replace(/\D/g, '')) return false;
  return [...names].every((name) => name === meant || edits(name) > edits(meant));
}
