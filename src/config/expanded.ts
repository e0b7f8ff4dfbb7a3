import { exactInteger } from '../yaml/scalar-type.js';
import { entriesOf, follow, readYaml, type Node, type ScalarNode } from '../yaml/read.js';

/** A tree with its aliases and merges written out. Keys and scalars are YAML text that reads as the original did. */
export type Expanded = string | Expanded[] | Map<string, Expanded>;

export function expand(written: Node): Expanded {
  const node = follow(written);
  if (node.kind === 'scalar') return spell(node);
  if (node.kind === 'list') return node.items.map(expand);
  return new Map(entriesOf(node).map(({ key, value }) => [spell(follow(key) as ScalarNode), expand(value)]));
}

/** Plain data as such a tree. */
export function expandedValue(value: unknown): Expanded {
  if (Array.isArray(value)) return value.map(expandedValue);
  if (typeof value === 'string') return quoted(value);
  if (typeof value !== 'object' || value === null) {
    // Read back, so that it is spelt as any other scalar of the tree.
    return (expand(readYaml('', JSON.stringify([value])).root!) as Expanded[])[0]!;
  }
  return new Map(Object.entries(value).map(([key, part]) => [quoted(key), expandedValue(part)]));
}

/** The tree as one YAML document in flow style, with a line for each entry. Sorted, it is the same for equal trees. */
export function print(tree: Expanded, order: 'sorted' | 'kept', indent = ''): string {
  if (typeof tree === 'string') return tree;
  const inner = `${indent} `;
  const members = Array.isArray(tree)
    ? tree.map((item) => print(item, order, inner))
    : [...tree].map(([key, value]) => `${key}: ${print(value, order, inner)}`);
  if (order === 'sorted' && !Array.isArray(tree)) members.sort();
  const [open, close] = Array.isArray(tree) ? '[]' : '{}';
  return `${open}${members.map((member) => `\n${inner}${member}`).join(',')}${close}`;
}

/** A double-quoted YAML scalar, which is JSON with escapes for what YAML forbids or takes as a line break. */
export function quoted(text: string): string {
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(/[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, escape);
}

/** An untyped value on one line, with its keys sorted. Two values give the same text when they mean the same. */
export function valueText(written: Node): string {
  const node = follow(written);
  if (node.kind === 'list') return `[${node.items.map(valueText).join(', ')}]`;
  if (node.kind === 'map') {
    const entries = entriesOf(node).map(({ name, value }) => `${quoted(name)}: ${valueText(value)}`);
    return `{${entries.sort().join(', ')}}`;
  }
  if (node.type === 'string') return quoted(node.text);
  return String(node.type === 'int' ? exactInteger(node.text) : node.value);
}

function spell({ type, text, tag }: ScalarNode): string {
  if (type === 'string') return quoted(text);
  if (type === 'null') return 'null';
  return tag ? `${tag} ${text}` : text;
}
