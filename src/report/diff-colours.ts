import { excerpt, type KeptLine } from '../plan/excerpt.js';
import { LogParser, type ParsedLine } from '../plan/parser.js';
import { fenced } from './escape.js';
import { bytes } from './budget.js';

/** GitHub colours a line by its first character: `+` green, `-` red, `!` amber and `#` grey. */
const MARKS: Record<string, string> = { '+': '+', '-': '-', '~': '!' };
const OTHER_LINES = 40;

/** The lines of a log that a reviewer needs, with each change mark moved to where GitHub looks for it. */
export function diffLines(log: string, { readable }: { readable: boolean }): KeptLine[] {
  const parser = new LogParser();
  const all = log
    .trimEnd()
    .split('\n')
    .map((text) => {
      const parsed = parser.read(text);
      const gap = text.startsWith('… ');
      return { kind: gap ? ('outline' as const) : parsed.kind, text: coloured(text.trimEnd(), parsed) };
    });
  // Where the plan could not be read, the end of the log is the best clue as to why.
  const from = readable && all.some(({ kind }) => kind !== 'other') ? all.length : all.length - OTHER_LINES;
  return all
    .filter(({ kind }, index) => kind !== 'other' || index >= from)
    .filter(({ text }, index, lines) => text.trim() || (lines[index - 1]?.text.trim() && index < lines.length - 1))
    .map((line, index) => ({ ...line, index }));
}

function coloured(text: string, { kind, symbol = '', at = 0 }: ParsedLine): string {
  const mark = MARKS[symbol];
  if (mark) return `${mark}${text.slice(0, at)}${text.slice(at + 1)}`;
  // A replacement is red, whichever half of it comes first.
  if (symbol === '-/+') return text;
  if (symbol === '+/-') return `- ${text}`;
  if ((kind === 'plan' || kind === 'destroy') && /^ {1,2}# /.test(text)) return text.trimStart();
  if (kind === 'error' && /^(│ )?Error: /.test(text)) return `- ${text.replace('│ ', '')}`;
  const plain = kind === 'error' || kind === 'warning' ? text.replace(/^│/, ' ') : text;
  return /^[-+!#<>@*=\d]/.test(plain) ? ` ${plain}` : plain;
}

/** A code block of at most `room` bytes, or nothing if no useful part fits. */
export function diffBlock(lines: KeptLine[], room: number): string {
  // The fence and the escapes add to the text, so it may take a few tries.
  for (let size = room - 12; size >= 100 && lines.length > 0;) {
    const block = fenced(excerpt(lines, lines.length, size).text, 'diff');
    if (bytes(block) <= room) return block;
    size = Math.floor((size * room) / bytes(block)) - 16;
  }
  return '';
}
