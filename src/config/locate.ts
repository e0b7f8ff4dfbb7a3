import { posix } from 'node:path';
import { openFolder } from '../modules/links.js';
import { repositoryPath, type Entry, type Repo } from '../repo/repo.js';
import { LIMITS, oversized, readYaml, unread, type YamlFile } from '../yaml/read.js';

/** Reads through symbolic links, as Nullstone's CLI does, but only those that stay inside the repository. */
export interface Locator {
  entries(dir: string): Promise<Entry[]>;
  /** For a path that `entries` listed. */
  yaml(path: string): Promise<YamlFile>;
}

export function createLocator(root: Repo): Locator {
  const whole = root.outer?.repo ?? root;
  const folder = openFolder(whole);
  return {
    entries: (dir) => folder.entries(repositoryPath(root, dir)),
    async yaml(path) {
      const found = await folder.resolve(repositoryPath(root, path));
      if ('problem' in found || found.entry.kind !== 'file') {
        return unread(path, 'yaml-syntax', 'This leads to no file inside the repository. Replace it with the file.');
      }
      if ((found.entry.size ?? 0) > LIMITS.bytes) return oversized(path);
      const own = posix.relative(`/${repositoryPath(root, '')}`, `/${found.path}`);
      const bytes = await (own.startsWith('../') ? whole.read(found.path) : root.read(own));
      const file = readYaml(path, bytes ?? '');
      return own === path ? file : { ...file, linkTarget: own };
    },
  };
}
