// Text that is being typed is rarely YAML. These functions change it until the linter's own reader takes it, and keep
// the offset of everything before the cursor.
import { readYaml, type YamlFile } from '../yaml/read.js';

/** Stands for the word at the cursor, so that there is always a key or a value there. */
const MARK = 'cursor0mark';
const MOST_DROPPED_LINES = 5;

const LINE = /[^\r\n]+/g;
const LINE_START = String.raw`^\s*(?:- +)*`;
const KEY = new RegExp(String.raw`${LINE_START}[^\s:#][^:#]*:(?= |$)`);
/** A comment, a plain item, or a key with at most a plain value. */
const ORDINARY = new RegExp(String.raw`^\s*(#.*|-( [^"'[{:]*)?)?$|${LINE_START}[\w.<-]+:( [^"'[{:]*)?$`);
const LONE_WORD = new RegExp(String.raw`${LINE_START}["']?[\w.-]*$`);
const CLOSERS = ['', '"', "'"].flatMap((quote) =>
  ['', '}', ']', '}}', ']}', '}]', '}}}'].map((brackets) => quote + brackets),
);

type Read<T> = (text: string) => T;

/** The file with `MARK` in place of the text from `start` to `end`, which is on one line. */
export function readMarked<T extends YamlFile>(text: string, start: number, end: number, read: Read<T>): T {
  const from = Math.max(...['\n', '\r'].map((ending) => text.slice(0, start).lastIndexOf(ending))) + 1;
  const rest = /^[^\r\n]*/.exec(text.slice(end))?.[0] ?? '';
  const [above, before, below] = [text.slice(0, from), text.slice(from, start), text.slice(end + rest.length)];
  const isNewKey = LONE_WORD.test(before) && !/["']/.test(before) && /^\s*(#|$)/.test(rest);
  const typed = isNewKey ? `${before}${MARK}:` : before + MARK + rest;
  const closed = [typed, ...CLOSERS.map((closer) => before + MARK + closer)].find(isYaml) ?? typed;
  // Brackets that the line leaves open may close further down, and a lone word may be an item between them.
  for (const line of new Set([closed, before + MARK + rest])) {
    const file = read(above + line + below);
    if (file.root) return file;
  }
  return withoutBadLines(sound(above) + closed + sound(below), read, start);
}

/** The file as it is, or else without the lines that keep it from being read. */
export function readMended<T extends YamlFile>(text: string, read: Read<T>): T {
  const file = read(text);
  return file.root ? file : withoutBadLines(sound(text), read);
}

function isYaml(line: string): boolean {
  return readYaml('', line.trimStart()).root !== undefined;
}

/** Spaces take the place of half-typed keys, and of values whose quotes or brackets are open. */
function sound(text: string): string {
  return text.replace(LINE, (line) => {
    if (ORDINARY.test(line) || (!LONE_WORD.test(line) && isYaml(line))) return line;
    return (KEY.exec(line)?.[0] ?? '').padEnd(line.length);
  });
}

/** Blanks each line that the reader stops at, but not the one at the offset `kept`. */
function withoutBadLines<T extends YamlFile>(text: string, read: Read<T>, kept = -1): T {
  const lines = text.split(/(?<=\n|\r(?!\n))/);
  for (let dropped = 0; ; dropped++) {
    const file = read(lines.join(''));
    const index = (file.diagnostics[0]?.line ?? 0) - 1;
    const [line = '', start] = [lines[index], lines.slice(0, index).join('').length];
    if (file.root || dropped === MOST_DROPPED_LINES || (kept >= start && kept < start + line.length)) return file;
    lines[index] = line.replace(/[^\r\n]/g, ' ');
  }
}
