import { isUtf8 } from 'node:buffer';
import type { Span } from './nodes.js';
import { Unreadable } from './syntax/cursor.js';

export type Encoding = 'utf-8' | 'utf-8-bom' | 'utf-16le' | 'utf-16be';

// Everything outside YAML's printable set, and halves of surrogate pairs.
const FORBIDDEN = /[^\t\n\r\x20-\x7e\x85\xa0-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

/** The text without its byte-order mark, and with its line endings. Throws `Unreadable` for what go-yaml refuses. */
export function decode(content: Uint8Array): { text: string; encoding: Encoding } {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  const mark = bytes.toString('hex', 0, 4);
  if (mark === 'fffe0000' || mark === '0000feff') refuse('', 0, 'The file is UTF-32, which Nullstone cannot read.');
  if (mark.startsWith('fffe') || mark.startsWith('feff')) {
    if (bytes.length % 2 === 1) refuse('', 0, 'The file is UTF-16 that ends in half a character.');
    const encoding = mark.startsWith('fffe') ? 'utf-16le' : 'utf-16be';
    return checked((encoding === 'utf-16le' ? bytes : Buffer.from(bytes).swap16()).toString('utf16le', 2), encoding);
  }
  if (/^(00..00..|..00..00)$/.test(mark)) {
    refuse('', 0, 'The file looks like UTF-16 without a byte-order mark, which Nullstone cannot read.');
  }
  const encoding = mark.startsWith('efbbbf') ? 'utf-8-bom' : 'utf-8';
  const text = bytes.toString('utf8', encoding === 'utf-8' ? 0 : 3);
  if (!isUtf8(bytes)) {
    const cause = 'The file is not valid UTF-8 here: Nullstone cannot read Latin-1 or any other legacy encoding.';
    refuse(text, text.indexOf('\ufffd'), cause);
  }
  return checked(text, encoding);
}

export function encode(text: string, encoding: Encoding): Buffer {
  if (encoding === 'utf-8') return Buffer.from(text);
  const bytes = Buffer.from(`\ufeff${text}`, encoding === 'utf-8-bom' ? 'utf8' : 'utf16le');
  return encoding === 'utf-16be' ? bytes.swap16() : bytes;
}

/** The line and column of an offset. It reads the text up to there. */
export function spanAt(text: string, offset: number): Span {
  let [line, lineStart] = [1, 0];
  for (let at = 0; at < offset; at++) {
    if (text[at] !== '\n' && (text[at] !== '\r' || text[at + 1] === '\n')) continue;
    line++;
    lineStart = at + 1;
  }
  return { start: offset, end: offset, line, column: offset - lineStart + 1 };
}

function checked(text: string, encoding: Encoding): { text: string; encoding: Encoding } {
  const at = text.search(FORBIDDEN);
  if (at < 0) return { text, encoding };
  const code = text.charCodeAt(at).toString(16).toUpperCase().padStart(4, '0');
  throw new Unreadable('encoding', spanAt(text, at), `YAML does not allow the control character U+${code}. Remove it.`);
}

function refuse(text: string, offset: number, cause: string): never {
  throw new Unreadable('encoding', spanAt(text, offset), `${cause} Save it as UTF-8.`);
}
