/** `line` and `column` are 1-based. `start` and `end` are offsets in the decoded text, and leave out anchors and tags. */
export interface Span {
  start: number;
  end: number;
  line: number;
  column: number;
}

interface Properties {
  anchor?: string;
  tag?: string;
}

export type ScalarType = 'string' | 'int' | 'float' | 'bool' | 'null' | 'timestamp';

export interface ScalarNode extends Span, Properties {
  kind: 'scalar';
  style: 'plain' | 'quoted' | 'block';
  /** The content with quotes and escapes undone, which is what a string field gets. */
  text: string;
  /** `type` and `value` are what an untyped place, such as `vars`, gets. A timestamp's value is its text. */
  type: ScalarType;
  value: string | number | boolean | null;
}

export interface Pair {
  name: string;
  key: ScalarNode | AliasNode;
  value: Node;
}

export interface MapNode extends Span, Properties {
  kind: 'map';
  flow: boolean;
  /** As written, `<<` and duplicates included. `entriesOf` gives what counts. */
  pairs: Pair[];
}

export interface ListNode extends Span, Properties {
  kind: 'list';
  flow: boolean;
  items: Node[];
  /** The offset of each item's `-`; empty for a flow list. */
  dashes: number[];
}

export interface AliasNode extends Span {
  kind: 'alias';
  name: string;
  target: ValueNode;
}

export type ValueNode = ScalarNode | MapNode | ListNode;
export type Node = ValueNode | AliasNode;

export function follow(node: Node): ValueNode;
export function follow(node: Node | undefined): ValueNode | undefined;
export function follow(node: Node | undefined): ValueNode | undefined {
  return node?.kind === 'alias' ? node.target : node;
}

export function isNull(node: Node | undefined): boolean {
  const value = follow(node);
  return value === undefined || (value.kind === 'scalar' && value.type === 'null');
}

export function isMerge({ key }: Pair): boolean {
  return key.kind === 'scalar' && key.text === '<<' && (key.tag ? key.tag === '!!merge' : key.style === 'plain');
}

/** The maps that a `<<` pair brings in, the strongest first. */
export function mergedMaps({ value }: Pair): ValueNode[] {
  return (value.kind === 'list' ? value.items : [value]).map((source) => follow(source));
}

/** A map's own pairs, then the merged ones that they leave room for, each name once. None for any other node. */
export function entriesOf(node: Node | undefined): Pair[] {
  const map = follow(node);
  if (map?.kind !== 'map') return [];
  if (isSimple(map.pairs)) return [...map.pairs];
  const entries = new Map<string, Pair>();
  const add = (pair: Pair): unknown => entries.has(pair.name) || isNull(pair.key) || entries.set(pair.name, pair);
  for (const pair of map.pairs) if (!isMerge(pair)) add(pair);
  for (const pair of map.pairs) if (isMerge(pair)) mergedMaps(pair).flatMap(entriesOf).forEach(add);
  return [...entries.values()];
}

/** Most maps are small, and have no merge, null key or duplicate to sort out. */
function isSimple(pairs: Pair[]): boolean {
  const counts = (pair: Pair): boolean =>
    pair.name !== '<<' && !isNull(pair.key) && pairs.find(({ name }) => name === pair.name) === pair;
  return pairs.length <= 8 && pairs.every(counts);
}

/** One entry of a map. It reads the whole map: to visit many entries, use `entriesOf`. */
export function entryOf(node: Node | undefined, name: string): Pair | undefined {
  return entriesOf(node).find((pair) => pair.name === name);
}

/** What a string field gets: a scalar's text, or `''` for null. Undefined for a map or a list. */
export function textOf(node: Node | undefined): string | undefined {
  const value = follow(node);
  if (value?.kind !== 'scalar') return undefined;
  return value.type === 'null' ? '' : value.text;
}

/** What a boolean field gets; unlike an untyped place, it takes `yes` and `off`. */
export function booleanOf(node: Node | undefined): boolean | undefined {
  const value = follow(node);
  if (value?.kind !== 'scalar') return undefined;
  if (typeof value.value === 'boolean') return value.value;
  if (/^(y|Y|yes|Yes|YES|on|On|ON)$/.test(value.text)) return true;
  return /^(n|N|no|No|NO|off|Off|OFF)$/.test(value.text) ? false : undefined;
}

/** The node as plain data. Every key becomes an own property, `__proto__` too. */
export function valueOf(node: Node): unknown {
  const value = follow(node);
  if (value.kind === 'scalar') return value.value;
  if (value.kind === 'list') return value.items.map(valueOf);
  return Object.fromEntries(entriesOf(value).map((pair) => [pair.name, valueOf(pair.value)]));
}

/** Visits the nodes as written, parents first, without following aliases. */
export function walk(node: Node, visit: (node: Node) => void): void {
  visit(node);
  if (node.kind === 'list') for (const item of node.items) walk(item, visit);
  if (node.kind !== 'map') return;
  for (const { key, value } of node.pairs) {
    visit(key);
    walk(value, visit);
  }
}
