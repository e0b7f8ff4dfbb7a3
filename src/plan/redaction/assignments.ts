import { isSecretName, pairRole, SECRET_HINT } from './names.js';
import { contentStart, MASK, type Span } from './spans.js';

/** A name and what joins it to a value, in HCL, JSON (escaped or not), YAML, a shell, a URL or a diagnostic. */
const ASSIGNMENT = /(?<![\w.-])([\w.-]+)(\\{0,7}["'])?(?:[ \t]*(=>|=(?!=)|:(?![:/]))[ \t]*|( is | ))/g;
const QUOTE = /(\\{0,7})(["'])/y;
const NO_SECRET =
  /^(?:null|true|false|\*+|EOT)$|^(?:var|local|data|module)\.|^\$?\{|^\$\(|^[([]|^<<|^[|>][-+]?$|^jsonencode\(/;
/** A whole value that only points to a secret, in Nullstone's or a shell's syntax. */
const REFERENCE = /^(?:\$?\{\{ ?[\w.]+(?:\([^{}]*\))? ?\}\}|\$\{[\w.]+\})$/;
const PROGRESS = /^(?:Refreshing|Reading|Read|Creat|Modif|Destr|Still|Import|Preparing|Provisioning|Open|Clos)\w*[. ]/;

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

/** The inside of the string that starts at `at`, however many times it was escaped. An unclosed one runs to the end. */
function quotedAt(line: string, at: number): { span: Span; end: number } | undefined {
  QUOTE.lastIndex = at;
  const [opening, escapes = '', quote] = QUOTE.exec(line) ?? [];
  if (!opening) return undefined;
  const start = at + opening.length;
  for (let index = start, slashes = 0; index < line.length; index++) {
    if (line[index] === quote && slashes % (2 * escapes.length + 2) === escapes.length) {
      return { span: [start, index - escapes.length], end: index + 1 };
    }
    slashes = line[index] === '\\' ? slashes + 1 : 0;
  }
  return { span: [start, line.length], end: line.length };
}

/** Every value from `at` to the end of the line, such as both sides of `"old" -> "new"`. */
export function valuesFrom(line: string, at: number): Span[] {
  const rest = line.slice(at).trimEnd();
  if (!/^["'([{\]})]|^(?:null|true|false)\b|^<<|^jsonencode\(/.test(rest)) {
    const value = rest.replace(/(?: -> (?:null|\(.{1,20}\)))?(?: # forces replacement)?,?$/, '');
    return NO_SECRET.test(value) || /^(?:# |EOT\b)/.test(value) ? [] : [[at, at + value.length]];
  }
  const spans: Span[] = [];
  for (let index = at; index < line.length; index++) {
    const quoted = line[index] === '"' || line[index] === "'" ? quotedAt(line, index) : undefined;
    if (!quoted) continue;
    if (!REFERENCE.test(line.slice(...quoted.span))) spans.push(quoted.span);
    index = quoted.end - 1;
  }
  return spans;
}

/** Values with a secret name anywhere in a line, and the values of name/value pairs whose name is secret. */
export function inlineSecrets(line: string): Span[] {
  if (!SECRET_HINT.test(line)) return [];
  const spans: Span[] = [];
  let half: { role: string; span: Span; end: number } | undefined;
  let hiddenTo = 0;
  for (const match of line.matchAll(ASSIGNMENT)) {
    const [text, name = '', , operator, spacer] = match;
    const at = match.index + text.length;
    if (at < hiddenTo || (spacer === ' ' && !/^--[a-z]/.test(name))) continue;
    const role = operator && pairRole(name);
    if (!role && !isSecretName(name)) continue;
    const value = quotedAt(line, at) ?? (spacer === ' is ' ? undefined : bareAt(line, at, name, text));
    if (!value) continue;
    if (!role) {
      if (!REFERENCE.test(line.slice(...value.span))) spans.push(value.span);
      hiddenTo = value.end;
      continue;
    }
    if (half && half.role !== role && !/[{}]/.test(line.slice(half.end, match.index))) {
      const [label, secret] = role === 'name' ? [value.span, half.span] : [half.span, value.span];
      if (isSecretName(line.slice(label[0], Math.min(label[1], label[0] + 256)))) spans.push(secret);
    }
    half = { role, ...value };
  }
  return spans;
}

const WORD = /[^\s"'\\]{1,512}/y;

function bareAt(line: string, at: number, name: string, assignment: string): { span: Span; end: number } | undefined {
  WORD.lastIndex = at;
  const word = WORD.exec(line)?.[0];
  if (!word || word.startsWith(MASK)) return undefined;
  // In a URL's query and in `Name=a,Value=b` a value ends at the next pair.
  const value = word.replace(/[&;,][\w-]+=.*$|[,;)}\]]{1,8}$/, '');
  if (NO_SECRET.test(value) || (name.startsWith('--') && /^[-<]/.test(value))) return undefined;
  if (/[: ]$/.test(assignment) && !assignment.includes('=')) {
    // After a colon or a flag, a plain word that more words follow is prose. So is the rest of an ARN.
    const prose = /^[A-Za-z]+[.,]?$/.test(word) && (at + word.length < line.length || word.endsWith('.'));
    if (prose || PROGRESS.test(word) || (assignment.endsWith(':') && !/["']:$/.test(assignment))) return undefined;
  }
  const end = word.length === 512 ? line.length : at + value.length;
  return { span: [at, end], end };
}
