// Terraform marks what is computed from a marked value, but not what is computed from a copy that has lost its mark.
// No search finds such a value, since its text is new, so it is found by the code that makes it.
import { isKeyword } from '../../plan/redaction/ordinary.js';
import { oncePer } from '../once.js';
import { alteredBy, type Read } from './alterations.js';
import { isEmbeddable, type Occurrence } from './copies.js';
import { instanceKeysOf, structureIn, type Marked, type Sorted } from './marked.js';
import type { ModuleCode } from './module-code.js';
import { callsOf, eachLeaf, type Slot } from './slots.js';

/** What is known of a plan's sensitive values so far. */
export interface Known extends Sorted {
  marked: Marked[];
  copies: Occurrence[];
}

/** The names of a provider's attributes are like this, and a key that was made from a secret hardly ever is. */
const ATTRIBUTE_NAME = /^[a-z][a-z_]*$/;

/**
 * The texts in each attribute whose code alters a sensitive value that has no mark. `earlier` is the code of the base,
 * which made the values that the plan takes away.
 */
export function derivedValues(slots: Slot[], known: Known, code: ModuleCode, earlier?: ModuleCode): Marked[] {
  const places = placesOf(slots, known);
  const derivesIn = (of: ModuleCode | undefined): ((node: string, attribute: string) => boolean) => {
    const isSensitive = (read: Read): boolean =>
      holds(places.unmarked, read) ||
      (read.unmarked && (holds(places.marked, read) || Boolean(of?.sensitive.has(read.node))));
    return oncePer(
      (node: string, attribute: string) => `${node} ${attribute}`,
      (node, attribute) => of !== undefined && alteredBy(of, node, attribute).some(isSensitive),
    );
  };
  const [now, before] = [derivesIn(code), derivesIn(earlier)];

  const found: Marked[] = [];
  for (const slot of slots.filter(({ side }) => side !== 'source')) {
    const derives = (node: string, attribute: string): boolean =>
      now(node, attribute) || (slot.side === 'before' && before(node, attribute));
    const noteKeys = (keys: string[]): unknown => found.push(...keys.map((text) => ({ text, path: [] })));
    const note = (value: unknown, path: string[]): void =>
      eachLeaf({ value }, 'value', [], ({ text, path: keys }) => {
        noteKeys(keys.filter((key) => !ATTRIBUTE_NAME.test(key)));
        const inner = structureIn(text);
        // A plan prints the values in a string of JSON one by one, and a copy of one is found at the string's place.
        if (inner)
          eachLeaf({ inner }, 'inner', [], (leaf) => found.push({ text: leaf.text, slot, path: [...path, ...keys] }));
        else found.push({ text, slot, path: [...path, ...keys] });
      });
    const keys = instanceKeysOf(slot.address);
    if (keys.length > 0 && callsOf(slot.node).some((call) => derives(call, 'for_each'))) noteKeys(keys);
    const value = slot.holder[slot.key];
    if (slot.attribute) {
      if (derives(slot.node, slot.attribute)) note(value, []);
    } else for (const [name, part] of Object.entries(value ?? {})) if (derives(slot.node, name)) note(part, [name]);
  }
  if (found.length === 0) return found;

  // What the code or the job spells out is no secret, although it stands beside one. Neither is a secret's name.
  const given = new Set<string>();
  for (const { side, holder, key } of slots)
    if (side === 'source') eachLeaf(holder, key, [], ({ text }) => given.add(text));
  const bare = (text: string): string => text.toLowerCase().replace(/[^a-z\d]/g, '');
  const names = new Set([...known.names].map(bare));
  const isPublic = oncePer(
    String,
    (text: string) => given.has(text) || names.has(bare(text)) || code.quotes(text) || Boolean(earlier?.quotes(text)),
  );
  return found.filter(({ text }) => !isPublic(text));
}

/** By node, the paths in it. */
type Places = Map<string, string[][]>;

/** Where the plan holds sensitive values with their mark, and where without. */
function placesOf(slots: Slot[], { marked, copies, secrets, names }: Known): { marked: Places; unmarked: Places } {
  const places = { marked: new Map() as Places, unmarked: new Map() as Places };
  const add = (to: Places, { node }: Slot, path: string[]): unknown => to.get(node)?.push(path) ?? to.set(node, [path]);
  for (const { slot, path, text } of marked)
    if (slot && !names.has(text) && !isKeyword(text)) add(places.marked, slot, path);
  for (const { slot, leaf, value } of copies)
    if (slot.side !== 'source' && !isKeyword(value)) add(places.unmarked, slot, leaf.path);
  const embeddable = [...secrets].filter(isEmbeddable);
  const hasSecret = oncePer(
    String,
    (text: string) => secrets.has(text) || embeddable.some((one) => text.includes(one)),
  );
  for (const slot of secrets.size > 0 ? slots.filter(({ side }) => side !== 'source') : [])
    eachLeaf(slot.holder, slot.key, [], ({ text, path }) => hasSecret(text) && add(places.unmarked, slot, path));
  return places;
}

/** A path also has the keys that the code gives in brackets, so the attributes need only come in it in their order. */
function holds(places: Places, { node, attributes }: Read): boolean {
  const isOn = (path: string[]): boolean => {
    let at = 0;
    return attributes.every((name) => (at = path.indexOf(name, at) + 1) > 0);
  };
  return places.get(node)?.some(isOn) ?? false;
}
