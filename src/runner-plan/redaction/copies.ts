// A value loses its mark when a provider copies it to another attribute, when a connection hands it over, and in
// `nonsensitive`. This tells such a copy of an ordinary value from a value that only equals it.
import { isCredential, isKeyword } from '../../plan/redaction/ordinary.js';
import { oncePer } from '../once.js';
import { MARKED_IN_CODE, type DataFlow } from './data-flow.js';
import { instanceKeysOf, namesAt, type Marked, type Sorted } from './marked.js';
import { eachLeaf, nodeOf, type Leaf, type Slot } from './slots.js';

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

export function findCopies(occurrences: Occurrence[], marked: Marked[], sorted: Sorted, dataFlow: DataFlow): Copies {
  const sourcesOf = oncePer((node: string, attribute?: string) => `${node} ${attribute}`, dataFlow);
  const placed = marked.flatMap(({ slot, ...rest }) => (slot && !sorted.names.has(rest.text) ? { slot, ...rest } : []));
  const holders = new Set([MARKED_IN_CODE, ...placed.map(({ slot }) => slot.node)]);
  const result: Copies = { copies: [], secrets: [] };

  for (const value of sorted.ordinary) {
    const own = occurrences.filter((occurrence) => occurrence.value === value);
    const marks = placed.filter(({ text }) => text === value);
    const isGiven = marked.some(({ text, slot }) => text === value && !slot);
    const handedOver = own.filter(
      ({ slot, attribute, leaf }) =>
        isGiven && CONNECTION.test(slot.node) && attribute === 'outputs' && leaf.text === value,
    );
    const origins = [...marks, ...handedOver].map(({ slot }) => slot);
    const markedPaths = new Set(marks.map(({ slot, path }) => [slot.address, ...path].join(' ')));
    const staying = new Set(own.filter(({ slot }) => slot.side === 'after').map(placeOf));
    /** The instances that hold the value, and the nodes that hold it without a mark. */
    const [holding, carriers] = [new Set(origins.map(({ address }) => address)), new Set<string>()];

    const flowsInto = (node: string, attribute: string): boolean | undefined => {
      const sources = sourcesOf(node, attribute);
      if (!sources) return undefined;
      const { unknown, all, unmarked } = sources;
      return unknown || [...all].some((name) => carriers.has(name) || (unmarked.has(name) && holders.has(name)));
    };
    const isCopy = (occurrence: Occurrence): boolean => {
      const { slot, attribute, leaf, inKey } = occurrence;
      if (slot.side === 'source')
        return origins.some(({ node }) => [node, ...(sourcesOf(node)?.all ?? [])].includes(slot.node));
      if (inKey === 'instance') return callsOf(slot.node).some((node) => flowsInto(node, attribute));
      if (inKey) return flowsInto(slot.node, attribute) ?? false;
      if (handedOver.includes(occurrence) || markedPaths.has([slot.address, ...leaf.path].join(' '))) return true;
      // Code that is gone may have put it there. The state tells what a resource depended on, but not an output.
      if (slot.side === 'before' && !staying.has(placeOf(occurrence))) {
        const dependencies = dependenciesOf(own, slot.address);
        if (slot.node.startsWith('output.') ? carriers.size > 0 : dependencies.some((node) => carriers.has(node)))
          return true;
      }
      // What the code does not set is the provider's, which may have taken it from any other attribute.
      return flowsInto(slot.node, attribute) ?? holding.has(slot.address);
    };

    const copies = new Set<Occurrence>();
    for (let known = -1; known < copies.size;) {
      known = copies.size;
      for (const occurrence of own.filter((one) => !copies.has(one) && isCopy(one))) {
        copies.add(occurrence);
        if (occurrence.slot.side === 'source') continue;
        holding.add(occurrence.slot.address);
        carriers.add(occurrence.slot.node);
      }
    }
    const isUntraceable =
      origins.length === 0 ||
      [...copies].some(({ inKey, leaf, slot }) => inKey ?? isCredential(namesAt(leaf.path, slot)));
    if (isUntraceable) result.secrets.push(value);
    result.copies = result.copies.concat([...copies].filter(({ inKey }) => !inKey));
  }
  return result;
}

const placeOf = ({ slot, leaf }: Occurrence): string => [slot.address, ...leaf.path, leaf.text].join(' ');

/** The node, and each module call around it. */
function callsOf(node: string): string[] {
  const calls = [...node.matchAll(/module\.[^.]+/g)].map(({ 0: call, index }) => node.slice(0, index + call.length));
  return [node, ...calls];
}

function dependenciesOf(occurrences: Occurrence[], address: string): string[] {
  return occurrences.find(({ slot }) => slot.address === address && slot.dependsOn)?.slot.dependsOn?.map(nodeOf) ?? [];
}
