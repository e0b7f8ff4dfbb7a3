import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { UsageError } from '../failure.js';
import { subfolder, type Repo } from '../repo/repo.js';
import { workingTree } from '../repo/working-tree.js';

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
  const above = [start];
  for (let folder = start; dirname(folder) !== folder && !existsSync(join(folder, '.git'));) {
    above.push((folder = dirname(folder)));
  }
  const gitRoot = above.find((folder) => existsSync(join(folder, '.git')));
  const path = above.find(hasConfig) ?? gitRoot ?? start;
  const top = gitRoot ?? path;
  return { path, gitRoot, repo: subfolder(workingTree(top), posix(top, path)), dir: posix(path, start) };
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
