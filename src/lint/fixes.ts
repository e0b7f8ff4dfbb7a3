import type { Splice } from '../config/edit.js';
import type { Node, Pair } from '../config/yaml.js';

/** Respells a key, unless the right one is there too. */
export function renamed(
  { key }: Pair,
  name: string,
  siblings: readonly Pair[] | ReadonlyMap<string, unknown>,
): Splice | undefined {
  const taken = 'has' in siblings ? siblings.has(name) : siblings.some((pair) => pair.name === name);
  return taken ? undefined : replaced(key, /^[A-Za-z_][\w-]*$/.test(name) ? name : JSON.stringify(name));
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
