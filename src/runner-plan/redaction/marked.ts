// Sorts a plan's sensitive values by how they are to be hidden.
import { parseExact } from '../../exact-json.js';
import { isCredential, isOrdinary } from '../../plan/redaction/ordinary.js';
import { eachLeaf, INSTANCE_KEY, takeMarked, type Slot } from './slots.js';

/** A string or a number that is sensitive. */
export interface Marked {
  text: string;
  /** Absent for one that only the state, the job or a connection calls sensitive. */
  slot?: Slot;
  path: string[];
  /** It is one of the values in a marked string of JSON. */
  piece?: boolean;
}

export interface Sorted {
  /** These could be secrets, and are hidden wherever their text is. */
  secrets: Set<string>;
  /** These are hidden only where they were copied. */
  ordinary: Set<string>;
  /** The names of secrets, which are hidden only where they are marked. */
  names: Set<string>;
}

const ENV_NAME = /^[A-Z]+\d{0,2}(?:_[A-Z]+\d{0,2})*$/;
/** As people name things. A token that is the key of a map is not like this. */
const WORDY = /^[A-Za-z][A-Za-z_./-]*\d{0,2}$/;
const NULLSTONE_KEYS = /(?:^|\.)data\.ns_\w+\.[^.]+ (?:input_)?secret_keys$/;

/** Takes every marked value out of the slots. Gives those, and the `given` ones, each text by itself. */
export function takeAllMarked(slots: Slot[], given: unknown): { marked: Marked[]; keys: Set<string> } {
  const marked: Marked[] = [];
  const keys = new Set<string>();
  const note = (value: unknown, path: string[], slot?: Slot, piece?: boolean): void =>
    eachLeaf({ value }, 'value', path, (leaf) => {
      marked.push({ text: leaf.text, slot, path: leaf.path, piece });
      // The first step of a resource's path is the provider's name for an attribute, and not the key of a map.
      for (const key of leaf.path.slice(slot && !slot.attribute && slot.side !== 'source' ? 1 : 0)) keys.add(key);
      if (!piece) note(structureIn(leaf.text), leaf.path, slot, true);
    });
  for (const slot of slots) for (const { value, path } of takeMarked(slot)) note(value, path, slot);
  note(given, []);
  return { marked, keys };
}

/** What a string of JSON holds. */
export function structureIn(text: string): unknown {
  try {
    return /^[{[]/.test(text) ? parseExact(text) : undefined;
  } catch {
    return undefined;
  }
}

export function instanceKeysOf(address: string): string[] {
  return [...address.matchAll(INSTANCE_KEY)].flatMap(([, key]) => key ?? []);
}

/** What a value is called at a place: by its keys, its resource's name and instance keys, and its resource's type. */
export function namesAt(path: string[], slot?: Slot): string[] {
  if (!slot) return path;
  const [type = '', name = ''] = slot.node.split('.').slice(-2);
  const words = type.split('_').filter((word) => /^(?:password|token)$/.test(word));
  return [...path, name, ...instanceKeysOf(slot.address), ...words];
}

/** Where one text is marked in several places, the most careful judgement holds. `keys` are those of the marked maps. */
export function sortMarked(marked: Marked[], keys: Set<string>, slots: Slot[]): Sorted {
  const instances = new Set(slots.flatMap(({ address }) => instanceKeysOf(address)));
  const declared = new Set(
    marked.filter(({ slot, path }) => NULLSTONE_KEYS.test(`${slot?.node} ${path[0]}`)).map(({ text }) => text),
  );
  const isName = (text: string, names: string[]): boolean => {
    if (isCredential(names)) return false;
    if (declared.has(text) || (keys.has(text) && (WORDY.test(text) || ENV_NAME.test(text)))) return true;
    if (!ENV_NAME.test(text) || !text.includes('_')) return false;
    return instances.has(text) || names.some((name) => /(?:^|_)(?:keys|names)$/.test(name));
  };

  const sorted: Sorted = { secrets: new Set(), ordinary: new Set(), names: new Set() };
  const unclear = new Set<string>();
  for (const { text, slot, path, piece } of marked) {
    const names = namesAt(path, slot);
    if (!text.trim()) continue;
    if (isName(text, names)) sorted.names.add(text);
    else if (isOrdinary(text, names)) sorted.ordinary.add(text);
    // The redactor takes a secret's JSON apart by itself.
    else (piece ? unclear : sorted.secrets).add(text);
  }
  for (const text of [...sorted.secrets, ...unclear]) sorted.ordinary.delete(text);
  for (const text of [...sorted.secrets, ...unclear, ...sorted.ordinary]) sorted.names.delete(text);
  return sorted;
}
