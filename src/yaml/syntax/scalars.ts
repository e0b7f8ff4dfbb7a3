import { isBreak, isGap, isSpace, type Cursor } from './cursor.js';

// Each reader starts on a scalar's first character, gives its content, and leaves `tokenEnd` after its last.

const ESCAPES = new Map(
  Object.entries({
    ...{ '0': '\0', a: '\x07', b: '\b', t: '\t', '\t': '\t', n: '\n', v: '\v', f: '\f', r: '\r', e: '\x1b' },
    ...{ ' ': ' ', '"': '"', "'": "'", '\\': '\\', N: '\u0085', _: '\u00a0', L: '\u2028', P: '\u2029' },
  }),
);
const HEX_DIGITS = new Map(Object.entries({ x: 2, u: 4, U: 8 }));

/** `indent` is that of the enclosing block: a deeper line continues the scalar. */
export function plainScalar(cursor: Cursor, indent: number, inFlow: boolean): string {
  let content = '';
  for (let gap = ''; ;) {
    const start = cursor.offset;
    for (let char = cursor.peek(); !isGap(char); char = cursor.peek()) {
      if ((char === ':' && isGap(cursor.peek(1))) || (inFlow && ',?[]{}'.includes(char))) break;
      cursor.offset++;
    }
    if (cursor.offset === start) return content;
    content += gap + cursor.text.slice(start, cursor.offset);
    cursor.take(0);
    if (!isGap(cursor.peek())) return content;
    gap = foldGap(cursor, indent);
    if (cursor.peek() === '#' || cursor.atDocumentEnd || (!inFlow && cursor.indent <= indent)) return content;
  }
}

export function quotedScalar(cursor: Cursor): string {
  const opening = cursor.here(1);
  const quote = cursor.peek();
  const parts: string[] = [];
  cursor.take();
  for (;;) {
    const char = cursor.peek();
    if (cursor.atDocumentEnd) cursor.fail(`This quote is never closed. Add the closing ${quote}.`, opening);
    if (char === "'" && quote === "'" && cursor.peek(1) === "'") {
      parts.push("'");
      cursor.take(2);
    } else if (char === quote) {
      cursor.take();
      return parts.join('');
    } else if (char === '\\' && quote === '"') parts.push(escape(cursor));
    else if (isGap(char)) parts.push(foldGap(cursor, -1));
    else {
      const start = cursor.offset;
      do cursor.offset++;
      while (!isGap(cursor.peek()) && cursor.peek() !== quote && cursor.peek() !== '\\');
      parts.push(cursor.text.slice(start, cursor.offset));
    }
  }
}

export function blockScalar(cursor: Cursor, parentIndent: number): string {
  const [header = '', style, digit = '', chomp = '', lateDigit = ''] =
    /^([|>])(?:([1-9])?([-+])?)((?<![1-9][-+]?)[1-9])?/.exec(cursor.text.slice(cursor.offset, cursor.offset + 3)) ?? [];
  cursor.take(header.length);
  cursor.skipSpaces();
  cursor.skipComment();
  if (!isGap(cursor.peek()))
    cursor.fail(`Text after ${style} starts on the next line. Move it there, or quote the value.`);
  if (isBreak(cursor.peek())) cursor.takeBreak();

  let indent = digit || lateDigit ? Math.max(parentIndent, 0) + Number(digit || lateDigit) : 0;
  let deepest = 0;
  const emptyLines = (): string => {
    for (let breaks = ''; ; breaks += cursor.takeBreak()) {
      while ((indent === 0 || cursor.indent < indent) && cursor.peek() === ' ') cursor.offset++;
      if ((indent === 0 || cursor.indent < indent) && cursor.peek() === '\t') cursor.failOnTab();
      deepest = Math.max(deepest, cursor.indent);
      if (!isBreak(cursor.peek())) return breaks;
      // Under `+` the empty lines at the end are content.
      if (chomp === '+') cursor.take(0);
    }
  };
  let [content, lineBreak, wasIndented, empty] = ['', '', false, emptyLines()];
  indent ||= Math.max(deepest, parentIndent + 1, 1);
  while (cursor.indent === indent && cursor.peek() !== '') {
    const indented = isSpace(cursor.peek());
    const folds = style === '>' && lineBreak === '\n' && !indented && !wasIndented;
    const start = cursor.offset;
    cursor.skipLine();
    cursor.take(0);
    content += (folds ? empty || ' ' : lineBreak + empty) + cursor.text.slice(start, cursor.offset);
    lineBreak = isBreak(cursor.peek()) ? cursor.takeBreak() : '';
    [wasIndented, empty] = [indented, emptyLines()];
  }
  return content + (chomp === '-' ? '' : lineBreak) + (chomp === '+' ? empty : '');
}

/** Moves past white space inside a scalar. One line break reads as a space, and each further one as itself. */
function foldGap(cursor: Cursor, indent: number): string {
  const start = cursor.offset;
  cursor.skipSpaces();
  if (!isBreak(cursor.peek())) return cursor.text.slice(start, cursor.offset);
  const first = cursor.takeBreak();
  const rest = furtherBreaks(cursor, indent);
  return first === '\n' ? rest || ' ' : first + rest;
}

function furtherBreaks(cursor: Cursor, indent: number): string {
  let breaks = '';
  for (let char = cursor.peek(); char !== '' && isGap(char); char = cursor.peek()) {
    if (char === '\t' && cursor.indent <= indent) cursor.failOnTab();
    if (isBreak(char)) breaks += cursor.takeBreak();
    else cursor.offset++;
  }
  return breaks;
}

function escape(cursor: Cursor): string {
  const letter = cursor.peek(1);
  if (isBreak(letter)) {
    cursor.take();
    cursor.takeBreak();
    return furtherBreaks(cursor, -1);
  }
  const length = HEX_DIGITS.get(letter) ?? 0;
  const digits = cursor.text.slice(cursor.offset + 2, cursor.offset + 2 + length);
  const code = digits.length === length && /^[\da-f]+$/i.test(digits) ? parseInt(digits, 16) : Infinity;
  const isCharacter = code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  const char = isCharacter ? String.fromCodePoint(code) : ESCAPES.get(letter);
  if (char === undefined) {
    cursor.fail('This backslash starts no valid escape. Write it twice, or use single quotes.', cursor.here(2));
  }
  cursor.take(2 + length);
  return char;
}
