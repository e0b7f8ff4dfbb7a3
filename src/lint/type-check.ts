import { entriesOf, follow, isNull, type Node, type Pair, type Span, type ValueNode } from '../yaml/read.js';
import type { TerraformType } from '../modules/terraform-type.js';
import { partOf } from './values.js';

/** `path` continues the variable's name, as in `[0].port`. */
export type Mismatch = { path: string; at: Span } & (
  | { kind: 'kind'; node: ValueNode; type: TerraformType }
  | { kind: 'length'; length: number }
  | { kind: 'missing'; names: string[] }
  | { kind: 'extra'; pair: Pair; siblings: ReadonlySet<string>; attributes: ReadonlyMap<string, unknown> }
);

const SHAPE = { list: 'list', set: 'list', tuple: 'list', map: 'map', object: 'map' } as const;
const SCALAR = { int: 'number', float: 'number', bool: 'bool', string: 'string', null: 'null', timestamp: 'date' };
const DECIMAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eEpP][-+]?\d+)?$|^[-+]?[iI]nf$/;

export function kindOfValue(node: ValueNode): string {
  return node.kind === 'scalar' ? SCALAR[node.type] : node.kind;
}

export function kindOfType({ kind }: TerraformType): string {
  return kind in SHAPE ? SHAPE[kind as keyof typeof SHAPE] : kind;
}

/** Nullstone's check, which is of the outer kind only and converts nothing. */
export function hasKind(node: ValueNode, type: TerraformType): boolean {
  return isNull(node) || type.kind === 'any' || kindOfValue(node) === kindOfType(type);
}

/** Terraform's check, which is of every part and converts what it can: `"80"` is a number, and `80` a string. */
export function* mismatches(written: Node, type: TerraformType, at: Span, path = ''): Iterable<Mismatch> {
  const node = follow(written);
  if (type.kind === 'any' || isNull(node)) return;
  if (!hasKind(node, type) && !converts(node, type)) {
    yield { kind: 'kind', path, at: written, node, type };
  } else if (node.kind === 'list') {
    if (type.kind === 'tuple' && type.elements.length !== node.items.length) {
      yield { kind: 'length', path, at, length: type.elements.length };
    }
    for (const [index, item] of node.items.entries())
      yield* mismatches(item, partOf(type, index), item, `${path}[${index}]`);
  } else if (node.kind === 'map') {
    const pairs = entriesOf(node);
    for (const pair of pairs) yield* mismatches(pair.value, partOf(type, pair.name), pair.key, `${path}.${pair.name}`);
    if (type.kind !== 'object') return;
    const { attributes } = type;
    const siblings = new Set(pairs.map(({ name }) => name));
    const names = [...attributes]
      .filter(([name, { optional }]) => !optional && !siblings.has(name))
      .map(([name]) => name);
    if (names.length > 0) yield { kind: 'missing', path, at, names };
    for (const pair of pairs) {
      if (!attributes.has(pair.name)) yield { kind: 'extra', path, at: pair.key, pair, siblings, attributes };
    }
  }
}

function converts(node: ValueNode, { kind }: TerraformType): boolean {
  if (node.kind !== 'scalar') return false;
  if (kind === 'string') return true;
  if (node.type !== 'string') return false;
  return kind === 'number' ? DECIMAL.test(node.text) : kind === 'bool' && /^(true|false|1|0)$/.test(node.text);
}
