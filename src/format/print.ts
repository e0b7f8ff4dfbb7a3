import type { Expanded } from '../config/expanded.js';
import { readPlain } from '../yaml/scalar-type.js';

/** Other YAML readers take these for booleans, so they keep their quotes. */
const OLD_BOOLEAN = /^(y|n|yes|no|on|off)$/i;

/** A scalar's YAML text, without its quotes where no reader needs them. */
export function unquoted(scalar: string): string {
  const text = /^"([A-Za-z_][\w./-]*)"$/.exec(scalar)?.[1];
  return text && readPlain(text).type === 'string' && !OLD_BOOLEAN.test(text) ? text : scalar;
}

/** The tree in block style, with `step` as one level of indentation. */
export function blockLines(tree: Expanded, step: string): string[] {
  if (typeof tree === 'string' || fitsOneLine(tree)) return [flowText(tree)];
  if (Array.isArray(tree)) {
    return tree.flatMap((item) => blockLines(item, step).map((line, index) => (index === 0 ? '- ' : '  ') + line));
  }
  return [...tree].flatMap(([key, value]) =>
    fitsOneLine(value)
      ? `${unquoted(key)}: ${flowText(value)}`
      : [`${unquoted(key)}:`, ...blockLines(value, step).map((line) => step + line)],
  );
}

/** The tree in flow style, on one line. */
export function flowText(tree: Expanded): string {
  if (typeof tree === 'string') return unquoted(tree);
  if (Array.isArray(tree)) return `[${tree.map(flowText).join(', ')}]`;
  const members = [...tree].map(([key, value]) => `${unquoted(key)}: ${flowText(value)}`);
  return members.length === 0 ? '{}' : `{ ${members.join(', ')} }`;
}

function fitsOneLine(tree: Expanded): boolean {
  return typeof tree === 'string' || [...tree].length === 0;
}
