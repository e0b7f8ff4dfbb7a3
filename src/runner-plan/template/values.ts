import { didYouMean } from '../../did-you-mean.js';
import { ExactNumber } from '../../exact-json.js';

/** A Go struct, or a list with methods. Any other object in a template's data is a Go map. */
export class Struct {
  constructor(
    /** Fields, and methods that take no argument, by their Go names. */
    readonly members: Record<string, unknown>,
    /** What encoding it as JSON gives, in the order of its fields. Without it, encoding is refused. */
    readonly json?: Record<string, unknown>,
    /** Makes it a list. */
    readonly items?: unknown[],
  ) {}
}

/** A value was used in a way that Go refuses. */
export class ValueError extends Error {}

/** A value was used in a way that Go may allow, and that is not implemented here. */
export class UnsupportedUse extends ValueError {}

/** The keys and items of a list or a map, the map's in Go's order. Undefined for anything else. */
export function entriesOf(value: unknown): [string | number, unknown][] | undefined {
  const items = value instanceof Struct ? value.items : value;
  if (Array.isArray(items)) return [...items.entries()];
  if (typeof items !== 'object' || items === null || items instanceof ExactNumber) return undefined;
  return Object.entries(items).sort(([a], [b]) => Buffer.compare(Buffer.from(a), Buffer.from(b)));
}

export function isTrue(value: unknown): boolean {
  const entries = entriesOf(value);
  return entries ? entries.length > 0 : Boolean(value);
}

export function fieldOf(value: unknown, name: string): unknown {
  if (value instanceof Struct) {
    if (!Object.hasOwn(value.members, name)) throw unknownField(name.slice(0, 40), Object.keys(value.members));
    const member = value.members[name];
    return typeof member === 'function' ? (member as () => unknown)() : member;
  }
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new ValueError(`the value before .${name.slice(0, 40)} has no fields`);
  }
  return Object.hasOwn(value, name) ? (value as Record<string, unknown>)[name] : undefined;
}

/** Nullstone's types have more fields than are given here, so only what looks misspelt is sure to fail there too. */
function unknownField(name: string, known: string[]): ValueError {
  const meant = didYouMean(name, known);
  return meant
    ? new ValueError(`there is no field ${name}, but there is ${meant}`)
    : new UnsupportedUse(`the field ${name} is not supported`);
}

export function printed(value: unknown): string {
  if (value == null) return '<no value>';
  if (typeof value === 'string' || typeof value === 'boolean' || value instanceof ExactNumber) return String(value);
  // Go prints a number that came from JSON with an exponent from 1e21 up and below 1e-4.
  if (typeof value === 'number' && (value === 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e21))) {
    return String(value);
  }
  throw new UnsupportedUse('printing this value without to_json is not supported');
}

/** As Go's `json.Marshal` writes it: a map's keys sorted, and the characters of HTML escaped. */
export function toJson(value: unknown): string {
  const object = (entries: [string | number, unknown][]): string =>
    `{${entries.map(([key, item]) => `${toJson(key)}:${toJson(item)}`).join(',')}}`;
  if (value instanceof Struct) {
    if (!value.json) throw new UnsupportedUse('to_json of a capability, a variable or a connection is not supported');
    return object(Object.entries(value.json));
  }
  if (value instanceof ExactNumber) return value.text;
  if (Array.isArray(value)) return `[${value.map(toJson).join(',')}]`;
  const entries = entriesOf(value);
  if (entries) return object(entries);
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value ?? null).replace(/[<>&\u2028\u2029]/g, escape);
}
