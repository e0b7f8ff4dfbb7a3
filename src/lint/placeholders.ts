export type Placeholder =
  /** `{{ NAME }}` */
  | { kind: 'name'; name: string }
  /** `{{ name(argument) }}` */
  | { kind: 'call'; name: string; argument: string }
  /** It starts like one of those, and its braces or parentheses do not close. */
  | { kind: 'unclosed' }
  /** Anything else between double braces, such as another tool's template. */
  | { kind: 'other' };

const NAME = /\{\{\s*([A-Za-z_]\w*)\s*\}\}/g;
const UNCLOSED = /^\s*(?:[A-Za-z_][\w.]*\s*(?:\(|\}|$)|[A-Z_][A-Z\d_]+\b)/;

/** The `{{ ... }}` parts of a value: its names, which may stand inside a call, and then the rest. */
export function placeholdersOf(value: string): Placeholder[] {
  const names = Array.from(value.matchAll(NAME), ([, name = '']): Placeholder => ({ kind: 'name', name }));
  const [, ...parts] = value.replace(NAME, '-').split(/\{\{(?!\{)/);
  return names.concat(parts.flatMap(readPart));
}

/** `rest` follows a `{{`. */
function readPart(rest: string): Placeholder[] {
  const end = rest.indexOf('}}');
  if (end < 0) return UNCLOSED.test(rest) ? [{ kind: 'unclosed' }] : [];
  const [, name, tail] = /^([A-Za-z_][\w.]*)\((.*)$/s.exec(rest.slice(0, end).trim()) ?? [];
  if (name === undefined || tail === undefined) return [{ kind: 'other' }];
  if (tail.endsWith(')')) return [{ kind: 'call', name, argument: tail.slice(0, -1).trim() }];
  return [{ kind: tail.includes(')') ? 'other' : 'unclosed' }];
}
