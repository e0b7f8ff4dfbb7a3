import { diffArrays } from 'diff';
import { joinPath, subfolder, type Entry, type Repo } from './repo.js';

/** The tree that merging two branches would give. It is worked out as it is read. */
export interface MergedTree {
  repo: Repo;
  /** The paths read so far that the two sides changed in ways that do not merge. They read as `head` has them. */
  conflicts: Set<string>;
}

type Sides<T> = Record<'base' | 'tip' | 'head', T>;

/** Past this many changed lines a file counts as a conflict, because comparing them takes quadratic time. */
const MAX_EDITS = 5000;

/** Merges `head` into `tip`, which both come from `base`. Unlike git, it follows no renames and takes them for conflicts. */
export function mergedTree(roots: Sides<Repo>): MergedTree {
  const [base, tip, head] = [roots.base, roots.tip, roots.head].map((root) => root.outer?.repo ?? root) as [
    Repo,
    Repo,
    Repo,
  ];
  const conflicts = new Set<string>();
  const all = async <T>(read: (repo: Repo) => Promise<T>): Promise<Sides<T>> => {
    const [before, theirs, ours] = await Promise.all([read(base), read(tip), read(head)]);
    return { base: before, tip: theirs, head: ours };
  };

  async function read(path: string): Promise<Buffer | undefined> {
    const sides = await all((repo) => repo.read(path));
    const side = decidingSide(sides, (a, b) => (a && b ? a.equals(b) : a === b));
    if (side) return sides[side];
    const merged = mergedText(sides);
    if (!merged) conflicts.add(path);
    return merged ?? sides.head;
  }

  async function entryAt(path: string, sides: Sides<Entry | undefined>): Promise<Entry | undefined> {
    const side = decidingSide(sides, (a, b) =>
      a && b ? a.id !== undefined && a.id === b.id && a.executable === b.executable : a === b,
    );
    if (side) return sides[side];
    const { name, kind } = (sides.head ?? sides.tip) as Entry;
    if (sides.head && sides.tip) {
      if (sides.tip.kind !== kind) conflicts.add(path);
      const executable = sides[sides.head.executable === sides.base?.executable ? 'tip' : 'head']?.executable ?? false;
      return { name, kind, executable };
    }
    // One side removed it. That stands only if the other has neither changed it nor added to it.
    if (kind !== 'directory') await read(path);
    else if ((await entries(path)).length > 0) conflicts.add(path);
    return conflicts.has(path) ? sides.head : undefined;
  }

  async function entries(dir: string): Promise<Entry[]> {
    const sides = await all(async (repo) => new Map((await repo.entries(dir)).map((entry) => [entry.name, entry])));
    const names = [...new Set([...sides.tip.keys(), ...sides.head.keys()])].sort();
    const merged = names.map((name) =>
      entryAt(joinPath(dir, name), {
        base: sides.base.get(name),
        tip: sides.tip.get(name),
        head: sides.head.get(name),
      }),
    );
    return (await Promise.all(merged)).filter((entry) => entry !== undefined);
  }

  return { repo: subfolder({ entries, read }, roots.head.outer?.path ?? ''), conflicts };
}

/** The side that alone says what the merge has. Undefined where both changed it, each in its own way. */
function decidingSide<T>({ base, tip, head }: Sides<T>, same: (a: T, b: T) => boolean): 'tip' | 'head' | undefined {
  if (same(tip, base) || same(tip, head)) return 'head';
  return same(head, base) ? 'tip' : undefined;
}

/** The lines from `start` up to `end` of the base are replaced by `lines`. */
interface Edit {
  start: number;
  end: number;
  lines: string[];
}

/** Undefined for a conflict: as in git, where edits of the two sides differ and overlap or touch. */
function mergedText({ base, tip, head }: Sides<Buffer | undefined>): Buffer | undefined {
  if (!base || !tip || !head || [base, tip, head].some((content) => content.includes(0))) return undefined;
  const linesOf = (content: Buffer): string[] => content.toString('latin1').match(/[^\n]*\n|[^\n]+/g) ?? [];
  const lines = linesOf(base);
  const [theirs, ours] = [editsOf(lines, linesOf(tip)), editsOf(lines, linesOf(head))];
  if (!theirs || !ours) return undefined;
  let [text, previous]: [string, Edit | undefined] = ['', undefined];
  for (const edit of [...theirs, ...ours].sort((a, b) => a.start - b.start)) {
    if (previous && edit.start <= previous.end) {
      if (JSON.stringify(edit) !== JSON.stringify(previous)) return undefined;
    } else text += lines.slice(previous?.end ?? 0, edit.start).join('') + edit.lines.join('');
    previous = edit;
  }
  return Buffer.from(text + lines.slice(previous?.end ?? 0).join(''), 'latin1');
}

function editsOf(before: string[], after: string[]): Edit[] | undefined {
  const edits: Edit[] = [];
  let at = 0;
  const parts = diffArrays(before, after, { maxEditLength: MAX_EDITS });
  for (const { added, removed, value } of parts ?? []) {
    if (added || removed) {
      if (edits.at(-1)?.end !== at) edits.push({ start: at, end: at, lines: [] });
      const edit = edits.at(-1) as Edit;
      if (added) edit.lines = edit.lines.concat(value);
      else edit.end += value.length;
    }
    if (!added) at += value.length;
  }
  return parts && edits;
}
