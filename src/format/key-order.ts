import type { Splice } from '../config/edit.js';
import { walk, type MapNode, type Node, type Pair } from '../yaml/read.js';
import { membersOf, type Layout, type Member } from './layout.js';
import { once, type Pass, type Rewrite } from './rewrite.js';
import { FIELD_ORDER, TOP_ORDER } from './style.js';

/** Comments that are about the file, even directly above its first key. */
const HEADER = /^#\s*(yaml-language-server:|path:|copyright|spdx-|nullstone-gitops[: -]+disable-file)/i;

export const sectionOrder: Pass = ({ file, layout }) => reorder(layout, file.root, TOP_ORDER);

export const blockFieldOrder: Pass = ({ file, layout }) =>
  once(file.blocks, ({ node }) => node).flatMap(({ node }) => reorder(layout, node, FIELD_ORDER));

export const capabilityFieldOrder: Pass = ({ file, layout }) =>
  once(
    file.blocks.flatMap(({ capabilities }) => capabilities),
    ({ node }) => node,
  ).flatMap(({ node }) => reorder(layout, node, FIELD_ORDER));

/** The keys of `order` trade places. Other keys, and the blank lines between keys, stay where they are. */
function reorder(layout: Layout, map: Node | undefined, order: readonly string[]): Rewrite[] {
  if (map?.kind !== 'map') return [];
  const rank = (pair: Pair): number => order.indexOf(pair.name);
  const ranked = map.pairs.filter((pair) => rank(pair) >= 0).sort((a, b) => rank(a) - rank(b));
  const sorted = map.pairs.map((pair) => (rank(pair) < 0 ? pair : (ranked.shift() as Pair)));
  if (sorted.every((pair, index) => pair === map.pairs[index]) || strandsAlias(map, sorted)) return [];

  const slots = map.flow ? flowSlots(layout, map) : blockSlots(layout, map);
  if (!slots) return [];
  const slotOf = new Map(slots.map((slot) => [slot.member.of, slot]));
  const move = (slot: Slot, index: number): Splice => {
    const arriving = slotOf.get(sorted[index] as Pair) as Slot;
    const text = arriving.above + slot.prefix + layout.text.slice(arriving.member.start, arriving.end);
    // A block scalar's last line break is part of its value, so it brings one to the end of a file that has none.
    const needsBreak = slot.end === layout.text.length && arriving !== slot && endsInBlockScalar(arriving.member.value);
    return { start: slot.start, end: slot.end, text: needsBreak ? text + layout.newline : text };
  };
  return [slots.map(move)];
}

/** The text that a pair takes up: the comment lines `above` it, the `prefix` of its line, then the pair up to `end`. */
interface Slot {
  member: Member;
  start: number;
  above: string;
  prefix: string;
  end: number;
}

function blockSlots(layout: Layout, map: MapNode): Slot[] | undefined {
  const slots: Slot[] = [];
  for (const member of membersOf(map)) {
    const prefix = layout.prefix(member.start);
    if (!/^[ -]*$/.test(prefix)) return undefined;
    const line = member.start - prefix.length;
    const previous = slots.at(-1);
    let start = line;
    if (previous) start = layout.lineStart(layout.nextContent(previous.end));
    // Comments above a dash belong to the whole item.
    else if (!prefix.includes('-')) start = layout.top(member.start, HEADER);
    slots.push({ member, start, above: layout.text.slice(start, line), prefix, end: layout.bottom(member) });
  }
  return slots;
}

function flowSlots(layout: Layout, map: MapNode): Slot[] | undefined {
  const keyHasProperties = map.pairs.some(({ key }) => key.kind === 'scalar' && (key.anchor ?? key.tag));
  if (keyHasProperties || layout.hasComment(map.start, map.end)) return undefined;
  return membersOf(map).map((member) => ({ member, start: member.start, above: '', prefix: '', end: member.end }));
}

function endsInBlockScalar(node: Node | undefined): boolean {
  if (node?.kind === 'map') return endsInBlockScalar(node.pairs.at(-1)?.value);
  if (node?.kind === 'list') return endsInBlockScalar(node.items.at(-1));
  return node?.kind === 'scalar' && node.style === 'block';
}

function strandsAlias(map: MapNode, sorted: Pair[]): boolean {
  const defined = new Set<Node>();
  let stranded = false;
  for (const { value } of sorted) {
    walk(value, (node) => {
      if (node.kind === 'alias') stranded ||= node.target.start >= map.start && !defined.has(node.target);
      else if (node.anchor) defined.add(node);
    });
  }
  return stranded;
}
