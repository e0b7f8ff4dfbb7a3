import { isDeepStrictEqual } from 'node:util';
import { spliced, type Splice } from '../config/edit.js';
import { quoted, type Expanded } from '../config/expanded.js';
import {
  isNull,
  readYaml,
  valueOf,
  type ListNode,
  type MapNode,
  type Node,
  type Pair,
  type YamlFile,
} from '../yaml/read.js';
import { Layout, membersOf, type Member } from './layout.js';
import { blockLines, flowText } from './print.js';
import { FIELD_ORDER, TOP_ORDER } from './style.js';

export type Entry = Map<string, Expanded>;

/** The deepest part of a path that the file has written out. */
export interface Opening {
  node: Node;
  /** Absent for the file's top level. */
  pair?: Pair;
  /** Whether `pair` stands between braces. */
  inFlow: boolean;
  depth: number;
}

/** By the depth of their map: the file's keys, and a block's. New blocks and capabilities go last. */
const ORDERS = [TOP_ORDER, [], FIELD_ORDER];

/**
 * The config file's text with `entry` added under `path`, in the published order and the file's own indentation. In a
 * list, the path's last part becomes the item's `name`, and an `entry` that is a list adds its items. Undefined where anything else would change its meaning too,
 * as when an anchor shares the place.
 */
export function withEntry(file: YamlFile, path: string[], entry: Expanded): string | undefined {
  if (!file.root) return undefined;
  const opening = openingFor({ node: file.root, inFlow: false, depth: 0 }, path);
  const missing = path.slice(opening.depth);
  const addition: Expanded =
    opening.node.kind === 'list' && opening.node.items.length > 0 && entry instanceof Map
      ? [new Map([[quoted('name'), quoted(missing[0] ?? '')], ...entry])]
      : missing.reduceRight<Expanded>((inner, key) => new Map([[quoted(key), inner]]), entry);
  const text = spliced(file.text, splicesFor(new Layout(file), opening, missing[0] ?? '', addition, stepOf(file.root)));
  const after = readYaml(file.path, text);
  const added = readYaml(file.path, flowText(addition)).root;
  if (!after.root || !added || after.diagnostics.length > 0 || after.comments.length !== file.comments.length)
    return undefined;
  const expected = joined(valueOf(file.root), path.slice(0, opening.depth), valueOf(added));
  const hidesMerged =
    !Array.isArray(addition) && Object.hasOwn(Object(valueOf(opening.node)) as object, missing[0] ?? '');
  return !hidesMerged && isDeepStrictEqual(valueOf(after.root), expected) ? text : undefined;
}

function openingFor(above: Opening, path: string[]): Opening {
  const { node, depth } = above;
  if (node.kind !== 'map') return above;
  const pair = node.pairs.find(({ name }) => name === path[depth]);
  return pair ? openingFor({ node: pair.value, pair, inFlow: node.flow, depth: depth + 1 }, path) : above;
}

/** Adds the members of `addition` to what the opening holds. `key` decides where in the published order they go. */
export function splicesFor(
  layout: Layout,
  { node, pair, inFlow, depth }: Opening,
  key: string,
  addition: Expanded,
  step: string,
): Splice[] {
  const insert = (at: number, text: string): Splice => ({ start: at, end: at, text });
  const lines = (column: number): string =>
    blockLines(addition, step)
      .map((line) => layout.newline + ' '.repeat(column) + line)
      .join('');
  const members = node.kind === 'map' || node.kind === 'list' ? membersOf(node) : [];
  const previous = memberBefore(members, key, ORDERS[depth]);

  if (previous && (node as MapNode | ListNode).flow) {
    return [insert(previous.end, `, ${flowText(addition).slice(1, -1).trim()}`)];
  }
  if (previous) {
    const spaced = depth === 0 && members.length === 1 ? true : hasBlankLines(layout, members);
    const gap = spaced ? layout.newline : '';
    return [insert(layout.bottom(previous), gap + lines(layout.prefix(previous.start).length))];
  }
  if (node.kind === 'alias' || (node.kind === 'scalar' && !isNull(node))) return [];
  // What stands for nothing, such as `{}` or `~`, gives way.
  if (!pair) return [{ start: node.start, end: node.end, text: lines(0).trimStart() }];
  const start = layout.afterColon(pair);
  const end = Math.max(start, node.end);
  if (inFlow) return [{ start, end, text: ` ${flowText(addition)}` }];
  const bottom = layout.bottom({ of: pair, value: node, start: pair.key.start, end });
  return [...(end > start ? [{ start, end, text: '' }] : []), insert(bottom, lines(pair.key.column - 1 + step.length))];
}

/** The last member that the order puts before `key`, or else the last of all. */
function memberBefore(members: Member[], key: string, order: readonly string[] = []): Member | undefined {
  const earlier = order.slice(0, Math.max(0, order.indexOf(key)));
  return members.findLast(({ of }) => 'key' in of && earlier.includes(of.name)) ?? members.at(-1);
}

function hasBlankLines(layout: Layout, members: Member[]): boolean {
  return members.slice(0, -1).some((member) => {
    const bottom = layout.bottom(member);
    return layout.text.slice(bottom, layout.nextContent(bottom)).split(layout.newline).length > 2;
  });
}

/** One level of indentation, as the file's first section has it. */
export function stepOf(root: Node): string {
  const pair = root.kind === 'map' ? root.pairs.find(({ value }) => value.kind === 'map' && !value.flow) : undefined;
  const first = (pair?.value as MapNode | undefined)?.pairs[0];
  return ' '.repeat(pair && first ? Math.max(1, first.key.column - pair.key.column) : 2);
}

/** `data` with the members of `added` joined to the map or list at `path`. */
function joined(data: unknown, [key, ...rest]: string[], added: unknown): unknown {
  const map = data as Record<string, unknown>;
  if (key !== undefined) return { ...map, [key]: joined(map[key], rest, added) };
  return Array.isArray(added) ? [...(data as unknown[]), ...(added as unknown[])] : { ...map, ...(added as object) };
}
