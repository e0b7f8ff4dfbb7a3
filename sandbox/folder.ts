import { existsSync, readdirSync, readFileSync, readlinkSync, realpathSync, statSync, type Dirent } from 'node:fs';
import { join, sep } from 'node:path';
import type { Changes } from './github/git-commits.js';

const LOCAL =
  /^(\.git|\.terraform|\.venv|node_modules|__pycache__|\.pytest_cache|__backend__\.tf|.*\.tfstate(\.backup)?)$/;

/** A folder's files by relative path, without what tools leave in a checkout. A link to one of them reads as it. */
export function readFolder(root: string, wanted = /./): Record<string, Buffer> {
  const inside = join(realpathSync(root), sep);
  const isReadable = (file: string): boolean =>
    existsSync(file) && realpathSync(file).startsWith(inside) && statSync(file).isFile();
  const paths = [...leaves(root).keys()].filter((path) => wanted.test(path) && isReadable(join(root, path)));
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(root, path))]));
}

/** The folder's symlinks and executable files, which a commit records as such. */
export function specialFiles(root: string): Changes {
  return Object.fromEntries(
    [...leaves(root)].flatMap(([path, entry]): [string, Changes[string]][] => {
      const file = join(root, path);
      if (entry.isSymbolicLink()) return [[path, { symlink: readlinkSync(file) }]];
      return entry.isFile() && statSync(file).mode & 0o100 ? [[path, { executable: readFileSync(file) }]] : [];
    }),
  );
}

function leaves(root: string, dir = '', found = new Map<string, Dirent>()): Map<string, Dirent> {
  for (const entry of readdirSync(join(root, dir), { withFileTypes: true })) {
    if (LOCAL.test(entry.name)) continue;
    const path = dir ? `${dir}/${entry.name}` : entry.name;
    if (entry.isDirectory()) leaves(root, path, found);
    else found.set(path, entry);
  }
  return found;
}
