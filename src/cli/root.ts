import { readdirSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { UsageError } from '../failure.js';
import { findModules } from '../modules/find.js';
import { subfolder, type Repo } from '../repo/repo.js';
import { checkoutTop, folderInCheckout } from '../repo/working-tree.js';

export interface Root {
  /** Absolute. */
  path: string;
  repo: Repo;
  /** The folder that the user named, relative to the root. */
  dir: string;
  /** The top of the git checkout, where there is one. */
  gitRoot?: string;
}

/** The nearest folder at or above `dir` with Nullstone config, else the git root, else `dir` itself. */
export function findRoot(dir = '.'): Root {
  const start = resolve(dir);
  if (!statSync(start, { throwIfNoEntry: false })?.isDirectory()) throw new UsageError(`${dir} is not a folder.`);
  const gitRoot = checkoutTop(start);
  const above = [start];
  for (let folder = start; dirname(folder) !== folder && folder !== gitRoot;) above.push((folder = dirname(folder)));
  const path = above.find(hasConfig) ?? gitRoot ?? start;
  return { path, gitRoot, repo: folderInCheckout(path), dir: posix(path, start) };
}

/** As `findRoot`, for a command that writes a root's first files: a folder that was named and is in no root becomes one. */
export function rootToFill(dir: string | undefined): Root {
  const root = findRoot(dir);
  if (dir === undefined || hasConfig(root.path)) return root;
  return { ...root, path: resolve(dir), repo: folderInCheckout(resolve(dir)), dir: '' };
}

/** `start` if it has config, and then the roots under the folder that the user named. */
export async function rootsUnder(start: Root): Promise<Root[]> {
  const { roots } = await findModules(start.repo);
  const below = roots
    .filter((dir) => start.dir === '' || dir.startsWith(`${start.dir}/`))
    .map((dir) => ({ ...start, path: join(start.path, dir), repo: subfolder(start.repo, dir), dir: '' }));
  return hasConfig(start.path) ? [start, ...below] : below;
}

function hasConfig(folder: string): boolean {
  const config = join(folder, '.nullstone');
  if (!statSync(config, { throwIfNoEntry: false })?.isDirectory()) return false;
  return readdirSync(config).some(
    (name) => name === 'stacks' || (/\.ya?ml$/.test(name) && !/^(module|active-workspace)\.yml$/.test(name)),
  );
}

function posix(from: string, to: string): string {
  return relative(from, to).split(sep).join('/');
}
