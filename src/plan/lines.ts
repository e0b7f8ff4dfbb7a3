import { createHash, type Hash } from 'node:crypto';
import { unwrap } from './wrappers.js';

/** Of a longer line, only the start and the end are held. */
const HEAD = 64 * 1024;
const TAIL = 256;

/* eslint-disable no-control-regex */
const CONTROL = /[\0-\x08\x0b-\x1f\x7f-\x9f\ufeff]/;
const CODES = /\x1b\[[0-?]*[ -/]*[@-~]|\x1b\][^\x07\x1b\n]*(?:\x07|\x1b\\)|\x1b\(B|[\0-\x08\x0b-\x1f\x7f-\x9f\ufeff]/g;
/* eslint-enable no-control-regex */

export interface Line {
  text: string;
  /** The Terragrunt unit that printed it. */
  unit?: string;
  /** For a line too long to hold: a digest of its middle, then its end. */
  rest?: string;
}

/** Drops colour codes and every control character but tabs and line feeds. */
export function withoutCodes(text: string): string {
  return CONTROL.test(text) ? text.replace(CODES, '') : text;
}

/** A copy that does not keep alive the chunk that `text` was sliced from, as V8's longer substrings do. */
export function detached(text: string): string {
  return text.length < 13 ? text : Buffer.from(text).toString();
}

/** Turns text that is cut at any point into whole, plain lines. A lone carriage return starts no line: values hold them. */
export function splitLines(onLine: (line: Line) => void): { write(text: string): void; end(): void } {
  let head = '';
  let tail = '';
  let middle: Hash | undefined;

  function append(piece: string): void {
    const room = HEAD - head.length;
    if (piece.length <= room) {
      head += piece;
      return;
    }
    head += piece.slice(0, room);
    tail += piece.slice(room);
    (middle ??= createHash('sha256')).update(tail.slice(0, -TAIL), 'utf16le');
    tail = tail.slice(-TAIL);
  }

  function flush(): void {
    const line: Line = unwrap(withoutCodes(head));
    if (middle) line.rest = ` ${middle.digest('hex')} ${withoutCodes(tail)}`;
    head = tail = '';
    middle = undefined;
    onLine(line);
  }

  return {
    write(text) {
      let start = 0;
      for (let end; (end = text.indexOf('\n', start)) >= 0; start = end + 1) {
        append(text.slice(start, end));
        flush();
      }
      append(text.slice(start));
    },
    end() {
      if (head) flush();
    },
  };
}
