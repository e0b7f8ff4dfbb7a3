import { conceals } from './judge.js';
import { pairRole, SECRET_HINT, suspicionOf, suspicionOfLabel } from './names.js';
import { contentStart, type Span } from './spans.js';
import { bareAt, bracketedAt, elementAt, quotedAt, type Value } from './values.js';

/** A name and what joins it to a value, in HCL, JSON (escaped or not), YAML, XML, a shell, a URL or a diagnostic. */
const ASSIGNMENT = /(?<![\w.-])([\w.-]+)(\\{0,7}["'])?(?:[ \t]*(=>|=(?!=)|:(?![:/]))[ \t]*|( is |, ?|>| ))/g;

export interface Entry {
  /** The column of the key. */
  column: number;
  key: string;
  /** The column of the value. */
  valueAt: number;
  /** Whether it is written with a colon, as in YAML and JSON. */
  colon: boolean;
}

/** The `key = value` or `key: value` that a line starts with. */
export function entryOf(line: string): Entry | undefined {
  const column = contentStart(line);
  const match = /^(?:"([^"]{1,256})"|([\w./-]+))[ \t]*(=(?!=)|:(?= |$|["'[{]))[ \t]*/.exec(line.slice(column));
  if (!match) return undefined;
  const valueAt = column + match[0].length;
  const colon = match[3] === ':';
  // `aws_secret.token: Creating...` is the tool's progress, and `a.token: some words` is a message.
  if (colon && match[2]?.includes('.') && /^[A-Za-z]+(?: |\.\.\.)/.test(line.slice(valueAt))) return undefined;
  return { column, key: match[1] ?? match[2] ?? '', valueAt, colon };
}

/**
 * Values with a secret name anywhere in a line, and the values of name/value pairs whose name is secret.
 * The name of `judged`, the entry that the line starts with, is left to whoever knows what is around it.
 */
export function inlineSecrets(line: string, judged?: Entry): Span[] {
  if (!SECRET_HINT.test(line)) return [];
  const spans: Span[] = [];
  let half: (Value & { role: string }) | undefined;
  let hiddenTo = 0;
  for (const match of line.matchAll(ASSIGNMENT)) {
    const [text, name = '', , operator, spacer] = match;
    const at = match.index + text.length;
    const tag = spacer === '>' && line[match.index - 1] === '<';
    if (at < hiddenTo || !(operator ?? (tag || spacer === ' is ' || /^--[a-z]/.test(name)))) continue;
    const role = operator && pairRole(name);
    const suspicion = at === judged?.valueAt && line[at] === '"' ? undefined : suspicionOf(name);
    if (!role && !suspicion) continue;
    const bare = operator !== undefined || spacer === ' ';
    const value = tag
      ? elementAt(line, at)
      : (quotedAt(line, at) ??
        (role ? undefined : bracketedAt(line, at)) ??
        (bare ? bareAt(line, at, name, text) : undefined));
    if (!value) continue;
    if (!role) {
      if (!conceals(suspicion, line.slice(...value.span))) continue;
      spans.push(value.span);
      hiddenTo = value.end;
      continue;
    }
    if (half && half.role !== role && !/[{}]/.test(line.slice(half.end, match.index))) {
      const [label, secret] = role === 'name' ? [value.span, half.span] : [half.span, value.span];
      if (conceals(suspicionOfLabel(line.slice(...label)), line.slice(...secret))) spans.push(secret);
    }
    half = { role, ...value };
  }
  return spans;
}
