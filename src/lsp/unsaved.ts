import { memoryRepo } from '../repo/memory.js';
import type { Repo } from '../repo/repo.js';

/** The tree with some files replaced or added. `texts` is asked at each read, and gives their text by path. */
export function withUnsaved(repo: Repo, texts: () => Record<string, string>): Repo {
  return {
    async entries(dir) {
      const [saved, unsaved] = await Promise.all([repo.entries(dir), memoryRepo(texts()).entries(dir)]);
      if (unsaved.length === 0) return saved;
      const byName = new Map([...saved, ...unsaved].map((entry) => [entry.name, entry]));
      return [...byName.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
    },
    read: async (path) => (await memoryRepo(texts()).read(path)) ?? repo.read(path),
  };
}
