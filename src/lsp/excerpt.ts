import { isSection, type ConfigFile } from '../config/model.js';
import type { Reading } from './cursor.js';
import { readMarked, readMended } from './mend.js';
import type { OpenFile } from './workspace.js';

/** By offsets: the line of a section's key, and the lines of one of its blocks. */
interface Excerpt {
  heading: [start: number, end: number];
  block: [start: number, end: number];
}

/** For each file, what it held outside the block that was last typed in. */
const surroundings = new WeakMap<OpenFile, { text: string; blocks: ConfigFile['blocks'] }>();

/**
 * `readMarked` for a file of any size. While someone types in one block the rest stays the same, so the rest is read
 * once. Only that block is in the result's tree, and the places of the other blocks are not those in the document.
 */
export function readingAround(open: OpenFile, start: number, end: number): Reading {
  return (text, read) => {
    const excerpt = open.kind === 'config' ? excerptAt(text, start) : undefined;
    if (!excerpt) return readMarked(text, start, end, read);
    const { heading, block } = excerpt;
    // Spaces keep the cursor at its offset.
    const blank = (length: number): string => (length > 0 ? `${' '.repeat(length - 1)}\n` : '');
    const alone = blank(heading[0]) + text.slice(...heading) + blank(block[0] - heading[1]) + text.slice(...block);
    const file = readMarked(alone, start, end, read);

    const rest = text.slice(0, block[0]) + text.slice(block[1]);
    const blocksOf = (parsed: object): ConfigFile['blocks'] => (parsed as ConfigFile).blocks ?? [];
    let known = surroundings.get(open);
    if (known?.text !== rest)
      surroundings.set(open, (known = { text: rest, blocks: blocksOf(readMended(rest, read)) }));
    return { ...file, blocks: [...blocksOf(file), ...known.blocks] };
  };
}

/** Undefined unless the offset is under a block's name, and the block can be read without the rest of the file. */
function excerptAt(text: string, offset: number): Excerpt | undefined {
  const above = text.slice(0, offset);
  const heading = [...above.matchAll(/^(?:(\w+): *(?:#.*)?\r?\n|[^\s#])/gm)].at(-1);
  if (!heading || !isSection(heading[1] ?? '')) return undefined;
  const sectionStart = heading.index + heading[0].length;
  const indent = /^ *(?=[^\s#])/m.exec(above.slice(sectionStart))?.[0].length ?? 0;
  const isDeeper = above.startsWith(' '.repeat(indent + 1), above.lastIndexOf('\n') + 1);
  if (indent === 0 || !isDeeper) return undefined;

  const boundaries = [...text.matchAll(new RegExp(`^ {0,${indent}}[^\\s#]`, 'gm'))].map(({ index }) => index);
  const block: Excerpt['block'] = [
    boundaries.findLast((at) => at < offset) ?? 0,
    boundaries.find((at) => at > offset) ?? text.length,
  ];
  const hasAnchors = /[\s[{,][&*][\w-]/.test(text.slice(...block));
  return hasAnchors ? undefined : { heading: [heading.index, sectionStart], block };
}
