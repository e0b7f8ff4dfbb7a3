import type { Entry, Repo } from './repo.js';

/** A tree of regular files held in memory, keyed by path. */
export function memoryRepo(files: Record<string, string | Uint8Array>): Repo {
  const contents = new Map(Object.entries(files));
  return {
    async entries(dir) {
      const prefix = dir === '' ? '' : `${dir}/`;
      const found = new Map<string, Entry>();
      for (const path of contents.keys()) {
        if (!path.startsWith(prefix)) continue;
        const [name = '', ...rest] = path.slice(prefix.length).split('/');
        found.set(name, { name, kind: rest.length > 0 ? 'directory' : 'file', executable: false });
      }
      return [...found.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
    },
    async read(path) {
      const content = contents.get(path);
      return content === undefined ? undefined : Buffer.from(content);
    },
  };
}
