import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import type { FileEdit } from '../diagnostic.js';

/** Finding the shortest patch takes time in the square of the lines that change. */
const MOST_CHANGED_LINES = 2000;

/** The edit as a unified diff that `git apply` takes. One that changes very many lines replaces the whole file. */
export function patchOf({ file, before, after, bytes }: FileEdit): string {
  const mark = bytes[0] === 0xef ? '\ufeff' : '';
  const [old, now] = [mark + before, mark + after];
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY, maxEditLength: MOST_CHANGED_LINES };
  const patch = createTwoFilesPatch(`a/${file}`, `b/${file}`, old, now, undefined, undefined, options);
  if (patch !== undefined) return patch;
  const [removed, added] = [side('-', old), side('+', now)];
  return `--- a/${file}\n+++ b/${file}\n@@ -1,${removed.length} +1,${added.length} @@\n${removed.join('')}${added.join('')}`;
}

function side(sign: string, text: string): string[] {
  return text
    .split(/(?<=\n)/)
    .map((line) => sign + (line.endsWith('\n') ? line : `${line}\n\\ No newline at end of file\n`));
}
