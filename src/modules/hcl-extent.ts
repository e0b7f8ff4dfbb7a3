// Finds where an HCL expression ends by its brackets, quotes and comments alone. A fault found here is certain.
export const NAME = String.raw`[\p{ID_Start}_][\p{ID_Continue}-]*`;
export const MAX_DEPTH = 200;

const IN_CODE = new RegExp(String.raw`[()[\]{}"\n]|(?:#|//)[^\n]*|/\*|<<-?(${NAME})\n`, 'gu');
const IN_QUOTES = /\\[^\n]|\$\$\{|%%\{|[$%]\{|["\n]/g;
const IN_HEREDOC = new RegExp(String.raw`\$\$\{|%%\{|[$%]\{|(?<=\n)[^\S\n]*(${NAME})[^\S\n]*(?=\n)`, 'gu');
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '${': '}', '%{': '}', '"': '"' };

/** The text is not HCL, or is past a limit. The message goes on after "because". */
export class HclError extends Error {
  constructor(
    message: string,
    readonly offset = 0,
  ) {
    super(message);
  }
}

interface Opening {
  token: string;
  offset: number;
  /** The word that ends a heredoc. */
  marker?: string;
}

/**
 * The offset after the expression at `start`: that of the line end, comment or `}` which follows it. `onText` gets each
 * stretch of it that is no code, which is a comment or the literal part of a string.
 */
export function endOfExpression(source: string, start: number, onText?: (from: number, to: number) => void): number {
  const open: Opening[] = [];
  for (let at = start; ;) {
    const inner = open.at(-1);
    const pattern = inner?.marker !== undefined ? IN_HEREDOC : inner?.token === '"' ? IN_QUOTES : IN_CODE;
    pattern.lastIndex = at;
    const match = pattern.exec(source);
    if (!match && !inner) return source.length;
    if (inner && (!match || (match[0] === '\n' && pattern === IN_QUOTES))) throw unclosed(inner.token, inner.offset);
    const { 0: token, 1: word, index: offset } = match as RegExpExecArray;
    const from = pattern === IN_CODE ? offset : at;
    at = offset + token.length;
    if (!inner && /^[\n#}]|^\/\//.test(token)) return offset;
    if (token === '/*') at = endOfComment(source, offset);
    else if (inner && (inner.marker === undefined ? token === CLOSERS[inner.token] : word === inner.marker)) open.pop();
    else if (Object.hasOwn(CLOSERS, token)) open.push({ token, offset });
    else if (token.startsWith('<<')) open.push({ token: token.trimEnd(), offset, marker: word });
    else if (/^[)\]}]$/.test(token)) throw inner ? unclosed(inner.token, inner.offset) : unopened(token, offset);
    if (onText) onText(from, /^(?:[$%]\{|[()[\]{}"\n])$/.test(token) ? offset : at);
    if (open.length > MAX_DEPTH) throw new HclError('it is nested too deeply', offset);
  }
}

export function endOfComment(source: string, start: number): number {
  const end = source.indexOf('*/', start + 2);
  if (end < 0) throw unclosed('/*', start);
  return end + 2;
}

export function unclosed(token: string, offset: number): HclError {
  return new HclError(`the ${token} here is never closed`, offset);
}

export function unopened(token: string, offset: number): HclError {
  return new HclError(`the ${token} here closes nothing`, offset);
}
