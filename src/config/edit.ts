import type { FileEdit } from '../diagnostic.js';
import { encode } from '../yaml/decode.js';
import type { YamlFile } from '../yaml/read.js';

/** `text` in place of what lies between two offsets. */
export interface Splice {
  start: number;
  end: number;
  text: string;
}

/** The text with the splices made. One that overlaps an earlier one, or repeats it, is left out. */
export function spliced(text: string, splices: readonly Splice[]): string {
  const parts: string[] = [];
  let last: Splice = { start: 0, end: 0, text: '' };
  for (const splice of splices.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (splice.start < last.end || (splice.end === last.start && splice.text === last.text)) continue;
    parts.push(text.slice(last.end, splice.start), splice.text);
    last = splice;
  }
  return parts.join('') + text.slice(last.end);
}

/** New text for a file, in the file's own encoding and under its own path: a commit to a link would replace the link. */
export function fileEdit({ path, linkTarget, text, encoding }: YamlFile, after: string): FileEdit {
  return { file: linkTarget ?? path, before: text, after, bytes: encode(after, encoding) };
}

/** The file's first line ending, for lines that are added to it. */
export function lineEnding(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}
