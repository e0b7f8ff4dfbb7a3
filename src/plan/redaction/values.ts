// Where a value that starts at a given place in a line ends.
import { MASK, type Span } from './spans.js';

const QUOTE = /(\\{0,7})(["'])/y;
/** What the tools print in the place of a value. Other text in brackets is a value, however it starts. */
const PLACEHOLDER = /^\((?:(?:old |new )?sensitive|known after|write-only|ephemeral|deprecated|null\))[a-z ,-]*\)?/;
/** Unquoted text that is no secret: a literal, a mask, the start or end of a structure, or an expression. */
const NO_SECRET = new RegExp(
  [
    /^(?:null|true|false|\*+|EOT|<<[-~]?\w*|[|>][-+]?|(?:\w+\()?[[\]{}(), ]*)$/,
    /^(?:var|local|data|module)\.|^\$[{(]|^\{\{|^jsonencode\(/,
    PLACEHOLDER,
  ]
    .map((pattern) => pattern.source)
    .join('|'),
);
/** Text whose values are all in quotes: a string, a list or an object of strings, or a change to one. */
const STRINGS = /^[[{( ]*["']|^[[{][^"']*[=:, ]["']|^(?:null|true|false|[\]})]+) -> |^jsonencode\(/;
const PROGRESS = /^(?:Refreshing|Reading|Read|Creat|Modif|Destr|Still|Import|Preparing|Provisioning|Open|Clos)\w*[. ]/;
/** How the cause starts in `Cannot read api_token: <cause>`: an error's name or status, a placeholder, or one plain verdict. */
const CAUSE =
  /^(?:[A-Za-z]+:(?: |$)|[45]\d\d(?: [A-Za-z]|$)|<[a-z ]+>|[A-Za-z]+n't |(?:EOF|E(?:ACCES|NOENT|PERM)|[Dd]enied|[Ff]orbidden|[Uu]nauthorized|expired|invalid|missing|required|empty|timeout)[.,]?(?: |$))/;

export interface Value {
  /** Without its quotes or brackets. */
  span: Span;
  end: number;
}

/** The inside of the string that starts at `at`, however many times it was escaped. An unclosed one runs to the end. */
export function quotedAt(line: string, at: number): Value | undefined {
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
  if (!STRINGS.test(rest) && !PLACEHOLDER.test(rest)) {
    const value = rest.replace(/(?: -> (?:null|\(.{1,20}\)))?(?: # forces replacement)?,?$/, '');
    return NO_SECRET.test(value) || /^(?:# |EOT )/.test(value) ? [] : [[at, at + value.length]];
  }
  const spans: Span[] = [];
  for (let index = at; index < line.length; index++) {
    const quoted = line[index] === '"' || line[index] === "'" ? quotedAt(line, index) : undefined;
    if (!quoted) continue;
    spans.push(quoted.span);
    index = quoted.end - 1;
  }
  return spans;
}

/** A list or an object of strings on one line. */
export function bracketedAt(line: string, at: number): Value | undefined {
  if (!/^[[{][[{ ]*\\*"/.test(line.slice(at, at + 16))) return undefined;
  let end = at + 1;
  for (let depth = 1; end < line.length; end++) {
    if (line[end] === '[' || line[end] === '{') depth++;
    if ((line[end] === ']' || line[end] === '}') && --depth === 0) break;
  }
  return { span: [at + 1, end], end };
}

/** The text of an XML element. Without an end tag it is a placeholder in a message, such as `<token>`. */
export function elementAt(line: string, at: number): Value | undefined {
  const end = line.indexOf('<', at);
  return end > at && line[end + 1] === '/' ? { span: [at, end], end } : undefined;
}

const WORD = /[^\s"'\\]{1,512}/y;

/** An unquoted word. `assignment` is the text before it, from `name` on. */
export function bareAt(line: string, at: number, name: string, assignment: string): Value | undefined {
  WORD.lastIndex = at;
  const word = WORD.exec(line)?.[0];
  if (!word || word.replace(/^[[{](?=\[)/, '').startsWith(MASK)) return undefined;
  // In a URL's query and in `Name=a,Value=b` a value ends at the next pair.
  const value = word.replace(/[&;,][\w-]+=.*$|[,;)}\]]{1,8}$/, '');
  if (NO_SECRET.test(value) || PLACEHOLDER.test(line.slice(at, at + 40))) return undefined;
  if (name.startsWith('--') && /^(?:-|<[A-Za-z])/.test(value)) return undefined;
  if (/[: ]$/.test(assignment) && !assignment.includes('=')) {
    // After a colon or a flag, a plain word that more words follow is prose. So is the rest of an ARN.
    const prose = /^[A-Za-z]+[.,]?$/.test(word) && (line[at + word.length] === ' ' || word.endsWith('.'));
    if (prose || CAUSE.test(line.slice(at, at + 80))) return undefined;
    if (PROGRESS.test(word) || (assignment.endsWith(':') && !/["']:$/.test(assignment))) return undefined;
  }
  const end = word.length === 512 ? line.length : at + value.length;
  return { span: [at, end], end };
}
