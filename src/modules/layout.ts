import { posix } from 'node:path';
import { joinPath, repositoryPath, type Repo } from '../repo/repo.js';
import { expandGlob, type Glob } from './glob.js';
import { openFolder, type Folder } from './links.js';

/** The folder of a package that mirrors the repository, and holds what the module uses outside its own folder. */
export const SHARED = '__shared__';

/**
 * A module's surroundings, laid out as in its package: its own files at the top, and the whole repository under
 * `SHARED`. Symlinks are followed anywhere in the repository, and `resolve` gives paths from the repository's top.
 */
export interface ModuleFolder extends Folder {
  /** The module's folder, from the repository's top. */
  home: string;
  /** Where a path of the package is, from the repository's top. */
  inRepository(path: string): string;
  /** The same from the root, as findings name files. */
  inRoot(path: string): string;
  /** The same from the module's folder, as messages name it. */
  shown(path: string): string;
}

export function openModule(root: Repo, dir: string): ModuleFolder {
  const whole = openFolder(root.outer?.repo ?? root);
  const home = repositoryPath(root, dir);
  const inRepository = (path: string): string =>
    isShared(path) ? path.slice(SHARED.length + 1) : joinPath(home, path);
  return {
    home,
    inRepository,
    inRoot: (path) => posix.relative(`/${repositoryPath(root, '')}`, `/${inRepository(path)}`),
    shown: (path) => (isShared(path) ? posix.relative(`/${home}`, `/${inRepository(path)}`) || '.' : path),
    entries: (path) => whole.entries(inRepository(path)),
    resolve: (path) => whole.resolve(inRepository(path)),
    read: (path) => whole.read(inRepository(path)),
  };
}

/** The paths of the package that match. No listing has `SHARED` in it, so no wildcard leads there. */
export function expandPattern(folder: ModuleFolder, glob: Glob): Promise<string[]> {
  return glob[0]?.text === SHARED ? expandGlob(folder, glob.slice(1), SHARED) : expandGlob(folder, glob);
}

export function isShared(path: string): boolean {
  return path === SHARED || path.startsWith(`${SHARED}/`);
}

/**
 * The path in the package that `parts` lead to from the folder `home`; undefined when they leave the repository.
 * `exit` is the index of the `..` that leaves the module's folder.
 */
export function walk(home: string, parts: readonly string[]): { path: string; exit?: number } | undefined {
  let here: string[] = [];
  let exit: number | undefined;
  for (const [index, part] of parts.entries()) {
    if (part === '' || part === '.') continue;
    if (part !== '..') here.push(part);
    else if (here.length === 0 ? home === '' : here.length === 1 && here[0] === SHARED) return undefined;
    else if (here.length > 0) here.pop();
    else [here, exit] = [[SHARED, ...home.split('/').slice(0, -1)], index];
  }
  return { path: here.join('/') || '.', exit };
}
