/** A template that cannot be rendered, or that uses a part of Go's templates which is not implemented here. */
export class TemplateError extends Error {
  constructor(
    problem: string,
    readonly line: number,
  ) {
    super(`line ${line}: ${problem}`);
  }
}

/** Go would render it, or may, and it is not implemented here. */
export class Unsupported extends TemplateError {}

export type Token =
  | { kind: 'literal'; value: string | number | boolean }
  /** A keyword or a function. */
  | { kind: 'word'; name: string }
  /** `.`, `.A.B`, `$x` or `$x.A`. Without a variable it starts at the dot. */
  | { kind: 'path'; variable?: string; fields: string[] }
  | { kind: '(' | ')' | '|' | ',' | ':=' };

export type Piece = { text: string } | { tokens: Token[]; line: number };

const SPACE = ' \t\r\n';
const TOKEN = /("(?:[^"\\\n]|\\.)*")|`([^`]*)`|(-?\d[\w.]*)|([a-zA-Z_]\w*)|([$.][\w.]*)|(:=|[()|,])/y;
const CLOSE = /[ \t\r\n]-\}\}|\}\}/y;

/** Cuts a template into text and actions. Comments are dropped, and trim markers have taken effect. */
export function piecesOf(template: string): Piece[] {
  const pieces: Piece[] = [];
  let [at, line, counted] = [0, 1, 0];
  const closes = (): string | undefined => {
    CLOSE.lastIndex = at;
    return CLOSE.exec(template)?.[0];
  };
  for (let open = template.indexOf('{{'); open >= 0; open = template.indexOf('{{', at)) {
    for (; counted < open; counted++) if (template[counted] === '\n') line++;
    const trimsBefore = template[open + 2] === '-' && isSpace(template[open + 3]);
    let end = open;
    while (trimsBefore && end > at && isSpace(template[end - 1])) end--;
    pieces.push({ text: template.slice(at, end) });
    at = open + (trimsBefore ? 4 : 2);

    if (template.startsWith('/*', at)) {
      const commentEnd = template.indexOf('*/', at + 2);
      at = commentEnd + 2;
      if (commentEnd < 0 || !closes()) throw new TemplateError('a comment must end with */}}', line);
    } else {
      const tokens: Token[] = [];
      for (let touching = false; !closes();) {
        if (isSpace(template[at])) [at, touching] = [at + 1, false];
        else {
          TOKEN.lastIndex = at;
          const token = tokenOf(TOKEN.exec(template), template[at], line);
          if (touching && startsOperand(token)) throw missingSpace(tokens.at(-1), token, line);
          tokens.push(token);
          [at, touching] = [TOKEN.lastIndex, token.kind === ')' || (token.kind !== '(' && startsOperand(token))];
        }
      }
      pieces.push({ tokens, line });
    }
    const close = closes() ?? '';
    at += close.length;
    while (close.includes('-') && isSpace(template[at])) at++;
  }
  pieces.push({ text: template.slice(at) });
  return pieces;
}

const isSpace = (character: string | undefined): boolean => character !== undefined && SPACE.includes(character);

const startsOperand = ({ kind }: Token): boolean => ['literal', 'word', 'path', '('].includes(kind);

function missingSpace(before: Token | undefined, after: Token, line: number): TemplateError {
  return before?.kind === ')' && after.kind === 'path'
    ? new Unsupported('a field after a parenthesis is not supported', line)
    : new TemplateError('two values need a space between them', line);
}

function tokenOf(match: RegExpExecArray | null, first: string | undefined, line: number): Token {
  if (first === undefined) throw new TemplateError('an action is not closed with }}', line);
  if (!match) {
    if (first === '"' || first === '`') throw new TemplateError('a string is not closed', line);
    const what = { '=': 'assigning with =', "'": 'a character constant', '+': 'a number with a sign' }[first];
    if (what || first > '~') throw new Unsupported(`${what ?? JSON.stringify(first)} is not supported`, line);
    throw new TemplateError(`${JSON.stringify(first)} is out of place`, line);
  }
  const [text, quoted, raw, number, word, path] = match;
  if (raw !== undefined) return { kind: 'literal', value: raw.replaceAll('\r', '') };
  if (quoted !== undefined) return { kind: 'literal', value: unquote(quoted, line) };
  if (number !== undefined) {
    if (/^(0|-?[1-9]\d{0,14})$/.test(number)) return { kind: 'literal', value: Number(number) };
    throw new Unsupported(`the number ${number.slice(0, 20)} is not supported, only whole decimal numbers are`, line);
  }
  if (word === 'true' || word === 'false') return { kind: 'literal', value: word === 'true' };
  if (word !== undefined) return { kind: 'word', name: word };
  if (path === undefined) return { kind: text as '(' };
  const [variable, ...fields] = path === '.' ? [''] : path.split('.');
  if (/^\.\d/.test(path)) throw new Unsupported(`the number ${path.slice(0, 20)} is not supported`, line);
  if (fields.some((field) => !/^[a-zA-Z_]/.test(field)))
    throw new TemplateError('a dot must be followed by a name', line);
  return { kind: 'path', variable: variable || undefined, fields };
}

function unquote(quoted: string, line: number): string {
  const escapes: Record<string, string> = { n: '\n', t: '\t', r: '\r', '"': '"', '\\': '\\' };
  return quoted.slice(1, -1).replace(/\\(.)/g, (escape, letter: string) => {
    if (escapes[letter] === undefined) throw new Unsupported(`the escape ${escape} is not supported`, line);
    return escapes[letter];
  });
}
