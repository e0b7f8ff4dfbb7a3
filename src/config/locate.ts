import { posix } from 'node:path';
import { joinPath, repositoryPath, type Entry, type Repo } from '../repo/repo.js';
import { LIMITS, oversized, readYaml, unread, type YamlFile } from './yaml.js';

const MOST_LINKS = 16;

/** Reads through symbolic links, as Nullstone's CLI does, but only those that stay inside the repository. */
export interface Locator {
  entries(dir: string): Promise<Entry[]>;
  /** Undefined when there is no such file. */
  yaml(path: string): Promise<(YamlFile & { linkTarget?: string }) | undefined>;
}

export function createLocator(root: Repo): Locator {
  const whole = root.outer?.repo ?? root;
  const listings = new Map<string, Promise<Entry[]>>();
  const list = (dir: string): Promise<Entry[]> => {
    if (!listings.has(dir)) listings.set(dir, whole.entries(dir));
    return listings.get(dir) as Promise<Entry[]>;
  };

  const locate = async (path: string): Promise<{ real: string; entry?: Entry; linked: boolean }> => {
    const pending = path.split('/');
    let real = repositoryPath(root, '');
    let entry: Entry | undefined;
    let links = 0;
    for (let part = pending.shift(); part !== undefined; part = pending.shift()) {
      if (part === '' || part === '.') continue;
      if (part === '..' && real !== '') {
        [real, entry] = [joinPath(posix.dirname(real)), undefined];
        continue;
      }
      entry = (await list(real)).find(({ name }) => name === part);
      if (!entry) break;
      if (entry.kind !== 'symlink') real = joinPath(real, part);
      else {
        const target = (await whole.read(joinPath(real, part)))?.toString() ?? '/';
        if (++links > MOST_LINKS || target.startsWith('/')) return { real, linked: true };
        pending.unshift(...target.split('/'));
      }
    }
    return { real, entry, linked: links > 0 };
  };

  return {
    async entries(dir) {
      const { real, entry } = await locate(dir);
      return entry?.kind === 'directory' ? list(real) : [];
    },
    async yaml(path) {
      const { real, entry, linked } = await locate(path);
      if (entry?.kind === 'file' && (entry.size ?? 0) > LIMITS.bytes) return oversized(path);
      const bytes = entry?.kind === 'file' ? await whole.read(real) : undefined;
      if (!linked) return bytes && readYaml(path, bytes);
      if (!bytes) {
        const message = 'This symbolic link leads to no file inside the repository. Replace it with the file.';
        return unread(path, 'yaml-syntax', message);
      }
      return { ...readYaml(path, bytes), linkTarget: posix.relative(`/${repositoryPath(root, '')}`, `/${real}`) };
    },
  };
}
