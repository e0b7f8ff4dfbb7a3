import { RemoteError } from '../failure.js';
import type { Commit } from '../repo/git-objects.js';

export interface Divergence {
  /** The newest commit that both have. */
  base: string | undefined;
  /** The commits that only the second has, newest first. */
  ahead: string[];
}

/** Each is a request. */
const MOST_COMMITS = 300;
const [FIRST, SECOND, BOTH] = [1, 2, 3];

/** Compares two commits by following their parents, newest first, until all that is left is shared. */
export async function walkCommits(read: (sha: string) => Promise<Commit>, a: string, b: string): Promise<Divergence> {
  const commits = new Map<string, Commit>();
  const sides = new Map<string, number>();
  const followed = new Set<string>();

  async function reach(sha: string, side: number): Promise<void> {
    const before = sides.get(sha) ?? 0;
    if ((before | side) === before) return;
    if (!commits.has(sha)) {
      if (commits.size >= MOST_COMMITS) {
        throw new RemoteError(
          `GitHub does not compare ${a.slice(0, 12)} with ${b.slice(0, 12)}, and they are more than ${MOST_COMMITS} commits apart. Rebase the branch.`,
          404,
        );
      }
      commits.set(sha, await read(sha));
    }
    sides.set(sha, before | side);
    if (followed.has(sha)) await follow(sha);
  }
  async function follow(sha: string): Promise<void> {
    followed.add(sha);
    for (const parent of commits.get(sha)?.parents ?? []) await reach(parent, sides.get(sha) ?? 0);
  }
  const time = (sha: string): number => commits.get(sha)?.time || 0;
  const newest = (keep: (sha: string) => boolean): string[] =>
    [...commits.keys()].filter(keep).sort((x, y) => time(y) - time(x));

  await reach(a, FIRST);
  await reach(b, SECOND);
  for (;;) {
    const open = newest((sha) => !followed.has(sha));
    if (!open[0] || open.every((sha) => sides.get(sha) === BOTH)) break;
    await follow(open[0]);
  }
  const shared = newest((sha) => sides.get(sha) === BOTH);
  const older = new Set(shared.flatMap((sha) => commits.get(sha)?.parents ?? []));
  return {
    base: [a, b].find((sha) => sides.get(sha) === BOTH) ?? shared.find((sha) => !older.has(sha)),
    ahead: newest((sha) => sides.get(sha) === SECOND),
  };
}
