// A value loses its mark when a provider copies it to another attribute, when a connection hands it over, and in
// `nonsensitive`. This tells such a copy of an ordinary value from a value that only equals it.
import { isCredential, isKeyword } from '../../plan/redaction/ordinary.js';
import { oncePer } from '../once.js';
import { MARKED_IN_CODE, type DataFlow } from './data-flow.js';
import { instanceKeysOf, namesAt, type Marked } from './marked.js';
import { callsOf, eachLeaf, nodeOf, type Leaf, type Slot } from './slots.js';

/** A place without a mark that has the text of an ordinary marked value. */
export interface Occurrence {
  value: string;
  slot: Slot;
  attribute: string;
  leaf: Leaf;
  /** The text is in a key on the way to the leaf, or in the address. */
  inKey?: 'map' | 'instance';
}

export interface Copies {
  copies: Occurrence[];
  /** The values whose copies cannot be hidden one by one, or that something calls a credential. */
  secrets: string[];
}

const MIN_EMBEDDED = 4;
const DATA_SOURCE = /(?:^|\.)data\.[^.]+\.[^.]+$/;
const CONNECTION = /(?:^|\.)data\.ns_(?:app_)?connection\.[^.]+$/;

/** Whether it is found inside longer text too. */
export const isEmbeddable = (value: string): boolean => value.length >= MIN_EMBEDDED && !isKeyword(value);

export function occurrencesOf(values: ReadonlySet<string>, slots: Slot[]): Occurrence[] {
  const embeddable = [...values].filter(isEmbeddable);
  const within = oncePer(String, (text: string) => [
    ...(values.has(text) ? [text] : []),
    ...embeddable.filter((value) => value !== text && text.includes(value)),
  ]);
  const found: Occurrence[] = [];
  for (const slot of values.size > 0 ? slots : []) {
    const { holder, key, address } = slot;
    for (const value of instanceKeysOf(address).flatMap(within))
      found.push({ value, slot, attribute: 'for_each', leaf: { text: '', holder, key, path: [] }, inKey: 'instance' });
    eachLeaf(holder, key, [], (leaf) => {
      const attribute = slot.attribute ?? leaf.path[0] ?? '';
      if (slot.key === 'expressions' && !leaf.path.includes('constant_value')) return;
      for (const value of within(leaf.text)) found.push({ value, slot, attribute, leaf });
      for (const value of slot.side === 'source' ? [] : leaf.path.slice(slot.attribute ? 0 : 1).flatMap(within))
        found.push({ value, slot, attribute, leaf, inKey: 'map' });
    });
  }
  return found;
}

/** What the search for one value's copies goes by. */
interface Trail {
  /** The places that have its text without a mark, and those where it is marked. */
  occurrences: Occurrence[];
  marks: { slot: Slot; path: string[] }[];
  /** Those of `occurrences` where a connection hands it over. */
  handedOver: Set<Occurrence>;
  /** The nodes that hold any marked value, since one that has changed may have had this one. */
  holders: ReadonlySet<string>;
  sourcesOf: DataFlow;
}

/** `names` are those of secrets, and `outputs` the texts in the connections' sensitive outputs. */
export function findCopies(
  all: Occurrence[],
  { marked, names, outputs }: { marked: Marked[]; names: ReadonlySet<string>; outputs: ReadonlySet<string> },
  dataFlow: DataFlow,
): Copies {
  const sourcesOf = oncePer((node: string, attribute?: string) => `${node} ${attribute}`, dataFlow);
  const placed = marked.flatMap(({ slot, ...rest }) => (slot && !names.has(rest.text) ? { slot, ...rest } : []));
  const holders = new Set([MARKED_IN_CODE, ...placed.map(({ slot }) => slot.node)]);
  const result: Copies = { copies: [], secrets: [] };

  for (const value of new Set(all.map(({ value }) => value))) {
    const occurrences = all.filter((occurrence) => occurrence.value === value);
    const marks = placed.filter(({ text }) => text === value);
    const isOutput = ({ slot, attribute, leaf, inKey }: Occurrence): boolean =>
      CONNECTION.test(slot.node) && attribute === 'outputs' && outputs.has(leaf.text) && !inKey;
    const handedOver = new Set(occurrences.filter(isOutput));
    const copies = trace({ occurrences, marks, handedOver, holders, sourcesOf });
    const isUntraceable =
      marks.length + handedOver.size === 0 ||
      copies.some(({ inKey, leaf, slot }) => inKey ?? isCredential(namesAt(leaf.path, slot)));
    if (isUntraceable) result.secrets.push(value);
    result.copies = result.copies.concat(copies.filter(({ inKey }) => !inKey));
  }
  return result;
}

/** The occurrences that are copies. Each one found may explain others, so it goes on until none is added. */
function trace({ occurrences, marks, handedOver, holders, sourcesOf }: Trail): Occurrence[] {
  const origins = [...marks, ...handedOver].map(({ slot }) => slot);
  const originNodes = new Set(origins.map(({ node }) => node));
  const upstream = new Set([...originNodes].flatMap((node) => [node, ...(sourcesOf(node)?.all ?? [])]));
  const markedPaths = new Set(marks.map(({ slot, path }) => [slot.address, ...path].join(' ')));
  const staying = new Set(occurrences.filter(({ slot }) => slot.side === 'after').map(placeOf));
  const dependencies = new Map(
    occurrences.flatMap(({ slot }) => (slot.dependsOn ? [[slot.address, slot.dependsOn]] : [])),
  );
  /** The instances that hold the value, and the nodes that hold it without a mark. */
  const [holding, carriers] = [new Set(origins.map(({ address }) => address)), new Set<string>()];

  /** Undefined where the code does not set the attribute. `losesMarks` also counts a source that has it marked. */
  function flowsInto(node: string, attribute?: string, losesMarks = false): boolean | undefined {
    const sources = sourcesOf(node, attribute);
    if (!sources) return undefined;
    const gives = (name: string): boolean =>
      carriers.has(name) || (losesMarks && originNodes.has(name)) || (sources.unmarked.has(name) && holders.has(name));
    return sources.unknown || [...sources.all, ...sources.unmarked].some(gives);
  }

  /** Code that is gone may have put it there. The state tells what a resource depended on, but not an output. */
  function isLeftOver(occurrence: Occurrence): boolean {
    const { side, node, address } = occurrence.slot;
    if (side !== 'before' || staying.has(placeOf(occurrence))) return false;
    if (node.startsWith('output.')) return carriers.size > 0;
    return dependencies.get(address)?.some((other) => carriers.has(nodeOf(other))) ?? false;
  }

  function isCopy(occurrence: Occurrence): boolean {
    const { slot, attribute, leaf, inKey } = occurrence;
    const { node, address } = slot;
    if (slot.side === 'source') return upstream.has(node);
    if (inKey === 'instance') return callsOf(node).some((call) => flowsInto(call, attribute));
    if (inKey) return flowsInto(node, attribute) ?? false;
    if (handedOver.has(occurrence) || markedPaths.has([address, ...leaf.path].join(' '))) return true;
    if (isLeftOver(occurrence)) return true;
    // Older versions of the tools keep no marks on a data source's arguments.
    const configured = flowsInto(node, attribute, DATA_SOURCE.test(node));
    // What the code does not set is the provider's. It may come from any other attribute, or from default tags.
    return configured ?? (holding.has(address) || providersOf(node).some((block) => flowsInto(block, undefined, true)));
  }

  const copies = new Set<Occurrence>();
  for (let known = -1; known < copies.size;) {
    known = copies.size;
    for (const occurrence of occurrences.filter((one) => !copies.has(one) && isCopy(one))) {
      copies.add(occurrence);
      if (occurrence.slot.side === 'source') continue;
      holding.add(occurrence.slot.address);
      carriers.add(occurrence.slot.node);
    }
  }
  return [...copies];
}

const placeOf = ({ slot, leaf }: Occurrence): string => [slot.address, ...leaf.path, leaf.text].join(' ');

/** The `provider` blocks that a resource may use. */
function providersOf(node: string): string[] {
  const [provider] = node.split('.').at(-2)?.split('_') ?? [];
  const modules = callsOf(node).slice(1);
  return ['', ...modules.map((call) => `${call}.`)].map((prefix) => `${prefix}provider.${provider}`);
}
