import { structuredPatch, type StructuredPatchHunk } from 'diff';
import { changedPaths, filesAt, mergeBase, readText } from './git-commits.js';
import type { PullState, RepositoryState } from './model.js';

export interface PullFile {
  path: string;
  id: string | undefined;
  status: 'added' | 'removed' | 'modified';
  additions: number;
  deletions: number;
  /** None for a file whose diff GitHub would not show. */
  hunks: StructuredPatchHunk[];
}

const MOST_EDITS = 1000;

/** The pull request's diff against its merge base. */
export function pullFiles({ git }: RepositoryState, pull: PullState): PullFile[] {
  const before = filesAt(git, mergeBase(git, pull.baseSha, pull.headSha));
  const after = filesAt(git, pull.headSha);
  return changedPaths(before, after).map((path) => {
    const [old, current] = [readText(git, before.get(path)?.id), readText(git, after.get(path)?.id)];
    const patch = (old + current).includes('\0')
      ? undefined
      : structuredPatch(path, path, old, current, '', '', { context: 3, maxEditLength: MOST_EDITS });
    const hunks = patch?.hunks ?? [];
    const count = (sign: string): number =>
      hunks.flatMap(({ lines }) => lines).filter((line) => line[0] === sign).length;
    return {
      path,
      id: (after.get(path) ?? before.get(path))?.id,
      status: !before.has(path) ? 'added' : after.has(path) ? 'modified' : 'removed',
      additions: count('+'),
      deletions: count('-'),
      hunks,
    };
  });
}

export function patchText(hunks: StructuredPatchHunk[]): string {
  const range = (start: number, count: number): string =>
    count === 1 ? `${start}` : `${count === 0 ? start - 1 : start},${count}`;
  return hunks
    .flatMap((hunk) => [
      `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`,
      ...hunk.lines,
    ])
    .join('\n');
}
