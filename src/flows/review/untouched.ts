import { diffLines } from 'diff';
import type { Diagnostic } from '../../diagnostic.js';
import type { Finding } from '../../report/results.js';
import type { Change } from './change.js';

/** Comparing takes time in the square of the lines that change. Past this many, the whole file counts as changed. */
const MOST_CHANGED_LINES = 2000;

type Sides = Pick<Change, 'base' | 'head'>;

/** Marks the warnings about lines that the change leaves as they were. An error stops the review, so none is marked. */
export async function markUntouched(diagnostics: Diagnostic[], change: Sides): Promise<Finding[]> {
  const files = new Set(diagnostics.filter(({ severity }) => severity === 'warning').map(({ file }) => file));
  const read = [...files].map(async (file) => [file, await changedLines(file, change)] as const);
  const changed = new Map(await Promise.all(read));
  return diagnostics.map((finding) => {
    const { severity, file, line, endLine = line } = finding;
    const touched = changed.get(file)?.some(([first, last]) => first <= endLine && line <= last) ?? true;
    return touched || severity === 'error' ? finding : { ...finding, untouched: true };
  });
}

/** The ranges of lines that are new, or next to a deletion. Undefined where the two sides cannot be compared. */
async function changedLines(file: string, { base, head }: Sides): Promise<[first: number, last: number][] | undefined> {
  // This only decides what is folded, so a file that cannot be read is no reason to end the review.
  const [before, after] = await Promise.all([base, head].map((side) => side.read(file).catch(() => undefined)));
  if (!before || !after) return undefined;
  const options = { maxEditLength: MOST_CHANGED_LINES, stripTrailingCr: true };
  const parts = diffLines(Buffer.from(before).toString(), Buffer.from(after).toString(), options);
  let next = 1;
  return parts?.flatMap(({ added, removed, count }, index): [number, number][] => {
    if (removed) return parts[index + 1]?.added ? [] : [[next - 1, next]];
    next += count;
    return added ? [[next - count, next - 1]] : [];
  });
}
