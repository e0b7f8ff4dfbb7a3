import type { Entry, Repo } from '../repo/repo.js';

const MAX_LINKS = 40;

/** Where a path leads: `path` has no symlink in it. */
export type Resolved = { path: string; entry: Entry } | { problem: 'missing' | 'outside' | 'loop' | 'submodule' };

/** A folder of a repository in which symlinks can be followed, but never out of it. */
export interface Folder {
  entries(dir: string): Promise<Entry[]>;
  resolve(path: string): Promise<Resolved>;
  /** The content of the file that `path` leads to. */
  read(path: string): Promise<Buffer | undefined>;
}

export function openFolder(repo: Repo): Folder {
  const listings = new Map<string, Promise<Map<string, Entry>>>();
  const list = (dir: string): Promise<Map<string, Entry>> => {
    const listing = listings.get(dir) ?? repo.entries(dir).then((all) => new Map(all.map((one) => [one.name, one])));
    listings.set(dir, listing);
    return listing;
  };

  async function resolve(path: string): Promise<Resolved> {
    const pending = path.split('/').reverse();
    const passed: Entry[] = [];
    const here = (...more: string[]): string => [...passed.map(({ name }) => name), ...more].join('/');
    for (let links = 0, part = pending.pop(); part !== undefined; part = pending.pop()) {
      const kind = passed.at(-1)?.kind ?? 'directory';
      if (kind !== 'directory') return { problem: kind === 'submodule' ? kind : 'missing' };
      if (part === '' || part === '.') continue;
      if (part === '..') {
        if (!passed.pop()) return { problem: 'outside' };
        continue;
      }
      const entry = (await list(here())).get(part);
      if (!entry) return { problem: 'missing' };
      if (entry.kind !== 'symlink') {
        passed.push(entry);
        continue;
      }
      if (++links > MAX_LINKS) return { problem: 'loop' };
      const target = (await repo.read(here(part)))?.toString() ?? '';
      if (isAbsolute(target)) return { problem: 'outside' };
      pending.push(...target.split('/').reverse());
    }
    const entry = passed.at(-1) ?? { name: '', kind: 'directory', executable: false };
    return entry.kind === 'submodule' ? { problem: 'submodule' } : { path: here(), entry };
  }

  return {
    resolve,
    async entries(dir) {
      const found = await resolve(dir);
      return 'path' in found && found.entry.kind === 'directory' ? [...(await list(found.path)).values()] : [];
    },
    async read(path) {
      const found = await resolve(path);
      return 'path' in found && found.entry.kind === 'file' ? repo.read(found.path) : undefined;
    },
  };
}

/** On any platform, since a repository is read on all of them. */
export function isAbsolute(path: string): boolean {
  return /^(\/|\\\\|[A-Za-z]:[\\/])/.test(path);
}

/** The end of a sentence about a path that leads nowhere usable. */
export const PATH_PROBLEMS = {
  missing: 'is a symlink to nothing. Remove it, or add its target.',
  outside:
    'leads out of the repository, and a package holds only files of the repository. Copy it into the repository.',
  loop: 'is a symlink that leads back to itself. Remove it.',
  submodule: "is in a git submodule, whose files are not part of this commit. Copy them into the module's folder.",
} as const;
