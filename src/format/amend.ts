import { spliced, type Splice } from '../config/edit.js';
import { expand, print, quoted, type Expanded } from '../config/expanded.js';
import { groupedBy } from '../grouped.js';
import { entryOf, readYaml, type ListNode, type MapNode, type Node, type YamlFile } from '../yaml/read.js';
import { splicesFor, stepOf, type Opening } from './insert.js';
import { Layout, membersOf, type Member } from './layout.js';
import { blockLines, flowText } from './print.js';
import { isRemovable, removal } from './remove.js';

/** A key of a map, or a place in a list. A place past the end adds an item. */
export type Step = string | number;

export interface Amendment {
  path: Step[];
  /** Absent to remove the entry, along with the maps that it leaves empty. */
  value?: Expanded;
  /** Whether an entry that is there already gets the value. Otherwise it stays as it is. */
  replaces?: boolean;
}

/**
 * The file's text with the amendments made, in its own indentation. Undefined where that would lose a comment or change
 * any other value, as when an anchor shares the place.
 */
export function amended(file: YamlFile, amendments: Amendment[]): string | undefined {
  if (!file.root) return undefined;
  const writes = amendments.filter(({ value }) => value !== undefined);
  const splices = splicesUnder(
    new Layout(file),
    { node: file.root, inFlow: false, depth: 0 },
    writes,
    stepOf(file.root),
  );
  let next = checked(file, splices, writes);
  // Removing an item moves those after it, so the last goes first.
  const place = ({ path }: Amendment): number => path.find((step) => typeof step === 'number') ?? 0;
  const removals = amendments.filter(({ value }) => value === undefined).sort((a, b) => place(b) - place(a));
  for (const { path } of removals) next &&= without(next, path);
  return next?.text;
}

const isCollection = (node: Node): node is MapNode | ListNode => node.kind === 'map' || node.kind === 'list';

function memberAt(node: Node, step: Step): Member | undefined {
  const members = isCollection(node) ? membersOf(node) : [];
  return members.find(({ of }, index) => ('key' in of ? of.name : index) === step);
}

/** What is nested comes first, since a new last line of a map and of the map around it start at the same offset. */
function splicesUnder(layout: Layout, opening: Opening, writes: Amendment[], step: string): Splice[] {
  const { node, depth } = opening;
  const inFlow = isCollection(node) && node.flow;
  const splices: Splice[] = [];
  const missing: Amendment[][] = [];
  for (const [key, group] of groupedBy(writes, ({ path }) => path[depth] as Step)) {
    const member = memberAt(node, key);
    const whole = group.find(({ path }) => path.length === depth + 1);
    const pair = member && 'key' in member.of ? member.of : undefined;
    const inner = member && { node: member.value, pair, inFlow, depth: depth + 1 };
    if (whole && !whole.replaces && entryOf(node, String(key))) continue;
    if (!inner) missing.push(group);
    else if (!whole) splices.push(...splicesUnder(layout, inner, group, step));
    else splices.push(...replacement(layout, inner, whole.value as Expanded, step));
  }
  const isEmpty = !isCollection(node) || membersOf(node).length === 0;
  for (const group of isEmpty && missing.length > 0 ? [missing.flat()] : missing) {
    splices.push(...splicesFor(layout, opening, String(group[0]?.path[depth]), treeOf(group, depth), step));
  }
  return splices;
}

function replacement(layout: Layout, { node, pair, inFlow }: Opening, value: Expanded, step: string): Splice[] {
  if (!pair || print(expand(node), 'sorted') === print(value, 'sorted')) return [];
  const lines = blockLines(value, step);
  const isOneLine = inFlow || lines[0] === flowText(value) || (isCollection(node) && node.flow);
  const indent = layout.newline + ' '.repeat(pair.key.column - 1) + step;
  const text = isOneLine ? ` ${flowText(value)}` : lines.map((line) => indent + line).join('');
  const start = layout.afterColon(pair);
  return [{ start, end: Math.max(start, layout.previousContent(node.end)), text }];
}

function treeOf(writes: Amendment[], depth: number): Expanded {
  const whole = writes.find(({ path }) => path.length === depth);
  if (whole) return whole.value as Expanded;
  const groups = [...groupedBy(writes, ({ path }) => path[depth] as Step)];
  return typeof groups[0]?.[0] === 'number'
    ? groups.map(([, group]) => treeOf(group, depth + 1))
    : new Map(groups.map(([key, group]) => [quoted(String(key)), treeOf(group, depth + 1)]));
}

function without(file: YamlFile, path: Step[]): YamlFile | undefined {
  const chain: { parent: MapNode | ListNode; member: Member }[] = [];
  let node = file.root as Node;
  for (const step of path) {
    const member = memberAt(node, step);
    // An entry that an alias or a merge brings is not found, and the check then refuses the file.
    if (!member || !isCollection(node)) return checked(file, [], [{ path }]);
    chain.push({ parent: node, member });
    node = member.value;
  }
  while (chain.length > 1 && membersOf(chain.at(-1)!.parent).length === 1) chain.pop();
  const { parent, member } = chain.at(-1)!;
  const layout = new Layout(file);
  if (!isRemovable(layout, parent, member)) return undefined;
  return checked(file, removal(layout, parent, new Set([member.of])), [{ path: path.slice(0, chain.length) }]);
}

/** The file with the splices made, if it then holds the same comments, and its old values with the amendments. */
function checked(file: YamlFile, splices: Splice[], amendments: Amendment[]): YamlFile | undefined {
  const after = readYaml(file.path, spliced(file.text, splices));
  if (!file.root || !after.root || after.diagnostics.length > 0) return undefined;
  const meant = amendments.reduce<Expanded>((tree, amendment) => amend(tree, amendment, 0), expand(file.root));
  const isSame = print(expand(after.root), 'sorted') === print(meant, 'sorted');
  return isSame && after.comments.length === file.comments.length ? after : undefined;
}

function amend(tree: Expanded | undefined, amendment: Amendment, depth: number): Expanded {
  const { path, value, replaces } = amendment;
  const step = path[depth];
  if (step === undefined) return (replaces ? value : (tree ?? value)) as Expanded;
  const isRemoved = value === undefined && depth === path.length - 1;
  if (typeof step === 'number') {
    const list = Array.isArray(tree) ? tree : [];
    if (isRemoved) list.splice(step, 1);
    else list[step] = amend(list[step], amendment, depth + 1);
    return list;
  }
  const map = tree instanceof Map ? tree : new Map<string, Expanded>();
  // A name that is all digits may stand without quotes.
  const key = map.has(step) ? step : quoted(step);
  if (isRemoved) map.delete(key);
  else if (value !== undefined || map.has(key)) map.set(key, amend(map.get(key), amendment, depth + 1));
  return map;
}
