import { isDeepStrictEqual } from 'node:util';
import { lineEnding, spliced, type Splice } from '../config/edit.js';
import { withText } from '../config/load.js';
import type { Block, ConfigFile, Section } from '../config/model.js';
import { isNull, valueOf, walk, type Pair } from '../yaml/read.js';
import { TOP_ORDER } from '../format/style.js';

export interface Move {
  move: Block;
  to: Section;
}

/** Lines by index, the last one left out. */
type Lines = [start: number, end: number];

/** Whether both sections are written a block to a line, which is what a move can handle. */
export function canMove({ root }: ConfigFile, { move, to }: Move): boolean {
  if (root?.kind !== 'map' || root.flow) return false;
  const [from, into] = [move.section, to].map((section) => root.pairs.find(({ name }) => name === section)?.value);
  if (from?.kind !== 'map' || from.flow || from.anchor || move.key.start < from.start || move.key.start > from.end)
    return false;
  return !into || (into.kind === 'map' ? !into.flow && !into.anchor : isNull(into) && into.start === into.end);
}

/** The text with blocks in other sections, each with its comments; unchanged if a block would not be the same there. */
export function moveBlocks(file: ConfigFile, moves: readonly Move[]): string {
  if (file.root?.kind !== 'map') return file.text;
  const eol = lineEnding(file.text);
  const lines = file.text.split(/(?<=\n|\r(?!\n))/).map((line) => (/[\r\n]$/.test(line) ? line : line + eol));
  const starts = [0];
  for (const line of lines) starts.push((starts.at(-1) ?? 0) + line.length);
  const splice = ([start, end]: Lines, text = ''): Splice => ({
    start: starts[start] ?? 0,
    end: starts[end] ?? 0,
    text,
  });
  const sections = new Map(file.root.pairs.map((pair) => [pair.name, pair]));
  const gap = file.root.pairs.some((pair) => lines[linesOf(pair, lines, starts)[0] - 1]?.trim() === '') ? eol : '';
  const moved = new Set(moves.map(({ move }) => move.pair));
  const splices = moves.map(({ move }) => splice(linesOf(move.pair, lines, starts)));

  for (const to of TOP_ORDER) {
    const section = sections.get(to);
    const arriving = moves.filter((it) => it.to === to).map(({ move }) => move);
    const pairs = section?.value.kind === 'map' ? section.value.pairs : [];
    const column = pairs[0]?.key.column ?? arriving[0]?.key.column ?? 1;
    const text = arriving
      .flatMap(({ pair }) =>
        lines.slice(...linesOf(pair, lines, starts)).map((line) => shifted(line, column - pair.key.column)),
      )
      .join('');
    if (section && text) {
      const [, end] = linesOf(section, lines, starts);
      splices.push(splice([end, end], text));
    } else if (text) {
      const next = TOP_ORDER.slice(TOP_ORDER.indexOf(to)).flatMap((name) => sections.get(name) ?? [])[0];
      const last = file.root.pairs.at(-1) as Pair;
      const at =
        next && next !== file.root.pairs[0] ? linesOf(next, lines, starts)[0] : linesOf(last, lines, starts)[1];
      const head = `${' '.repeat(last.key.column - 1)}${to}:${eol}`;
      splices.push(splice([at, at], lines[at - 1]?.trim() ? gap + head + text : head + text + gap));
    } else if (section && pairs.length > 0 && pairs.every((pair) => moved.has(pair))) {
      const head = section.key.line - 1;
      const [, end] = linesOf(section, lines, starts);
      if (!lines[head]?.includes('#')) splices.push(splice([head, head + 1]));
      if (lines[end]?.trim() === '' && lines[head - 1]?.trim() === '') splices.push(splice([end, end + 1]));
    }
  }
  const text = spliced(lines.join(''), splices);
  // A section that was the last one leaves its gap behind.
  const after = text.endsWith(eol + eol) && !file.text.endsWith(eol + eol) ? text.slice(0, -eol.length) : text;
  return isDeepStrictEqual(contents(withText(file, after)), contents(file)) ? after : file.text;
}

/** A pair's lines, with the comments right above it and those indented under it. */
function linesOf({ key, value }: Pair, lines: string[], starts: number[]): Lines {
  const commentColumn = (index: number): number => /^ *#/.exec(lines[index] ?? '')?.[0].length ?? 0;
  let last = key.end;
  walk(value, (node) => ('flow' in node && !node.flow ? undefined : (last = Math.max(last, node.end))));
  let [start, end] = [key.line - 1, key.line];
  while (commentColumn(start - 1) > 0 && commentColumn(start - 1) <= key.column) start--;
  while ((starts[end] ?? Infinity) < last || commentColumn(end) > key.column) end++;
  return [start, end];
}

function shifted(line: string, by: number): string {
  if (line.trim() === '') return line;
  return by >= 0 ? ' '.repeat(by) + line : line.slice(Math.min(-by, line.search(/[^ ]/)));
}

function contents({ blocks, comments, diagnostics }: ConfigFile): unknown {
  return [
    new Map(blocks.map(({ name, node }) => [name, valueOf(node)])),
    blocks.length,
    comments.length,
    diagnostics.length,
  ];
}
