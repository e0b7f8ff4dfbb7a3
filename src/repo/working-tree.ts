import { existsSync, lstatSync, readdirSync, readFileSync, readlinkSync, type Dirent, type Stats } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { subfolder, type Entry, type Repo } from './repo.js';

/** The files on disk under `root`. Reads are synchronous, which is faster for the many small files of a repository. */
export function workingTree(root: string): Repo {
  const locate = (path: string): { file: string; stats: Stats } | undefined => {
    let file = root;
    let stats = lstatSync(`${root}/.`, { throwIfNoEntry: false });
    for (const part of path.split('/').filter(Boolean)) {
      if (part === '..' || !stats?.isDirectory()) return undefined;
      file += sep + part;
      stats = lstatSync(file, { throwIfNoEntry: false });
    }
    return stats && { file, stats };
  };
  return {
    async entries(dir) {
      const found = locate(dir);
      if (!found?.stats.isDirectory()) return [];
      return readdirSync(found.file, { withFileTypes: true })
        .filter((child) => child.name !== '.git' && (child.isFile() || child.isDirectory() || child.isSymbolicLink()))
        .map((child) => toEntry(found.file, child))
        .sort((a, b) => (a.name < b.name ? -1 : 1));
    },
    async read(path) {
      const found = locate(path);
      if (found?.stats.isSymbolicLink()) return Buffer.from(readlinkSync(found.file).replaceAll(sep, '/'));
      return found?.stats.isFile() ? readFileSync(found.file) : undefined;
    },
  };
}

/** The top of the git checkout that the absolute path `folder` is in. */
export function checkoutTop(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder;
  return dirname(folder) === folder ? undefined : checkoutTop(dirname(folder));
}

/** The files under `folder`, with the rest of its git checkout around them, where shared code may be. */
export function folderInCheckout(folder: string): Repo {
  const top = checkoutTop(resolve(folder)) ?? folder;
  return subfolder(workingTree(top), relative(top, folder).replaceAll(sep, '/'));
}

function toEntry(dir: string, child: Dirent): Entry {
  const { name } = child;
  if (!child.isFile()) return { name, kind: child.isDirectory() ? 'directory' : 'symlink', executable: false };
  // A search for modules lists every folder and asks for neither field, so the stat is put off.
  let stats: Stats | undefined;
  const stat = (): Stats => (stats ??= lstatSync(join(dir, name)));
  return {
    name,
    kind: 'file',
    get executable() {
      return (stat().mode & 0o100) !== 0;
    },
    get size() {
      return stat().size;
    },
  };
}
