import { joinPath, type Entry, type Repo } from './repo.js';

/** Every file that differs between two trees. Folders with equal ids are not opened, and no list is cut short. */
export async function changedPaths(before: Repo, after: Repo, dir = ''): Promise<string[]> {
  const byName = async (repo: Repo): Promise<Map<string, Entry>> =>
    new Map((await repo.entries(dir)).map((entry) => [entry.name, entry]));
  const [old, now] = await Promise.all([byName(before), byName(after)]);
  const found = await Promise.all(
    [...new Set([...old.keys(), ...now.keys()])].map(async (name) => {
      const [a, b, path] = [old.get(name), now.get(name), joinPath(dir, name)];
      if (a?.id !== undefined && a.id === b?.id && a.kind === b.kind) return [];
      if (a?.kind === 'directory' || b?.kind === 'directory') {
        const replaced = a && b && a.kind !== b.kind ? [path] : [];
        return [...replaced, ...(await changedPaths(before, after, path))];
      }
      if (!a || !b || (a.id !== undefined && b.id !== undefined) || a.kind !== b.kind) return [path];
      const [x, y] = await Promise.all([before.read(path), after.read(path)]);
      return x && y && x.equals(y) ? [] : [path];
    }),
  );
  return found.flat().sort();
}
