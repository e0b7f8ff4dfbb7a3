import type { Splice } from '../config/edit.js';
import type { Block } from '../config/model.js';
import { entryOf, type ListNode, type MapNode, type Pair } from '../yaml/read.js';
import { membersOf, type Layout, type Member } from './layout.js';
import { hasAnchor, removal } from './remove.js';
import { once, type Pass, type Rewrite } from './rewrite.js';

interface Item {
  member: Member;
  map: MapNode;
  name: Pair;
  /** The name as it is spelt. */
  key: string;
}

export const capabilityMaps: Pass = ({ file, layout }) => {
  const lists = file.blocks.flatMap((block) => {
    const pair = block.capabilities.length > 0 ? entryOf(block.node, 'capabilities') : undefined;
    return pair?.value.kind === 'list' && !pair.value.tag && fitsMap(block) ? [{ pair, list: pair.value }] : [];
  });
  return once(lists, ({ list }) => list).flatMap(({ pair, list }) => {
    const items = membersOf(list).flatMap((member) => toItem(layout, member));
    if (items.length < list.items.length) return [];
    return [list.flow ? fromFlowList(layout, list, items) : fromBlockList(layout, pair, list, items)];
  });
};

/** Each needs a name of its own, and the style keeps the list where namespaces tell two uses of a module apart. */
function fitsMap({ capabilities }: Block): boolean {
  const names = new Set(capabilities.map(({ name }) => name));
  if (names.has(undefined) || names.size < capabilities.length) return false;
  const uses = new Map<string | undefined, number>();
  for (const { module } of capabilities) uses.set(module?.value, (uses.get(module?.value) ?? 0) + 1);
  return !capabilities.some(({ module, namespace }) => module && namespace && uses.get(module.value) !== 1);
}

function toItem(layout: Layout, member: Member): Item[] {
  const map = member.value;
  if (map.kind !== 'map' || map.anchor || map.tag) return [];
  const name = map.pairs.find((pair) => pair.name === 'name');
  if (name?.value.kind !== 'scalar' || hasAnchor(name.value) || name.value.tag) return [];
  const key = layout.text.slice(name.value.start, name.value.end);
  const onOneLine = name.value.line === name.key.line && !/[\r\n]/.test(key) && name.value.style !== 'block';
  const losesComment = map.flow && layout.hasComment(map.start, map.end);
  return onOneLine && !losesComment ? [{ member, map, name, key }] : [];
}

function fromFlowList(layout: Layout, list: ListNode, items: Item[]): Rewrite {
  if (items.some(({ map }) => layout.text[map.start] !== '{')) return [];
  return [
    { start: list.start, end: list.start + 1, text: '{' },
    ...items.flatMap(({ map, name, key }) => [
      { start: map.start, end: map.start, text: `${key}: ` },
      ...removal(layout, map, new Set([name])),
    ]),
    { start: list.end - 1, end: list.end, text: '}' },
  ];
}

function fromBlockList(layout: Layout, owner: Pair, list: ListNode, items: Item[]): Rewrite {
  // A list may stand level with its key; a map may not.
  const shift = list.column === owner.key.column ? '  ' : '';
  const splices = items.flatMap((item) => fromItem(layout, item, shift));
  if (shift === '') return splices;
  const start = layout.lineEnd(owner.key.end);
  const lines = layout.text.slice(start, layout.bottom((items.at(-1) as Item).member)).matchAll(/[\r\n](?=[^\r\n])/g);
  const indents = [...lines].map(({ index }) => ({ start: start + index + 1, end: start + index + 1, text: shift }));
  return [...splices, ...indents];
}

function fromItem(layout: Layout, { member, map, name, key }: Item, shift: string): Splice[] {
  const dash = { start: member.start, end: member.start + 1 };
  if (map.flow) return [{ ...dash, text: `${key}:` }, ...removal(layout, map, new Set([name]))];
  const header = map.pairs.length === 1 ? `${key}: {}` : `${key}:`;
  const nameEnd = layout.lineEnd(name.value.end);
  const besideName = layout.text.slice(name.value.end, nameEnd);
  const nameLine = { start: layout.lineEnd(layout.previousContent(name.key.start)), end: nameEnd, text: '' };
  if (layout.lineStart(map.start) > member.start) {
    const [comment] = layout.commentsIn(name.value.end, nameEnd);
    const rest = comment ? { start: name.key.start, end: comment.start, text: '' } : nameLine;
    return [{ ...dash, text: header }, rest];
  }
  if (map.pairs[0] === name) return [{ start: member.start, end: name.value.end, text: header }];
  const indent = layout.newline + shift + ' '.repeat(map.column - 1);
  const top = layout.top(name.key.start);
  const above = layout.commentsIn(top, name.key.start).map(({ start, end }) => layout.text.slice(start, end));
  const lines = [...above, header + besideName].join(layout.newline + shift + layout.prefix(member.start));
  return [
    { start: member.start, end: map.start, text: lines + indent },
    { ...nameLine, start: layout.lineEnd(layout.previousContent(top)) },
  ];
}
