export type Placeholder =
  /** `{{ NAME }}` */
  | { kind: 'name'; name: string }
  /** `{{ name(argument) }}` */
  | { kind: 'call'; name: string; argument: string }
  /** It starts like one of those, and its braces or parentheses do not close. */
  | { kind: 'unclosed' }
  /** Anything else between double braces, such as another tool's template. */
  | { kind: 'other' };

/** The `{{ ... }}` parts of a value, in order. */
export function placeholdersOf(value: string): Placeholder[] {
  return value
    .split(/\{\{(?!\{)/)
    .slice(1)
    .flatMap((rest): Placeholder[] => {
      const end = rest.indexOf('}}');
      if (end < 0)
        return /^\s*[A-Za-z_][\w.]*\s*(\(|\}|$)|^\s*[A-Z_][A-Z\d_]+\b/.test(rest) ? [{ kind: 'unclosed' }] : [];
      const inside = rest.slice(0, end).trim();
      if (/^[A-Za-z_]\w*$/.test(inside)) return [{ kind: 'name', name: inside }];
      const [, name, tail] = /^([A-Za-z_][\w.]*)\((.*)$/s.exec(inside) ?? [];
      if (name === undefined || tail === undefined) return [{ kind: 'other' }];
      if (tail.endsWith(')')) return [{ kind: 'call', name, argument: tail.slice(0, -1).trim() }];
      return [{ kind: tail.includes(')') ? 'other' : 'unclosed' }];
    });
}
