import { copyFile, mkdir, mkdtemp, realpath, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, posix } from 'node:path';
import pLimit from 'p-limit';
import { joinPath, subfolder, type Repo } from '../repo/repo.js';
import { openFolder } from './links.js';
import { isLocalArtifact } from './local-artifacts.js';

export interface Scratch {
  /** Absolute, and readable by this user alone. */
  path: string;
  remove(): Promise<void>;
}

export async function createScratch(parent = tmpdir()): Promise<Scratch> {
  const path = await realpath(await mkdtemp(join(parent, 'nullstone-gitops-')));
  return { path, remove: () => rm(path, { recursive: true, force: true, maxRetries: 3 }) };
}

/**
 * Copies the folder `dir` into `destination`, which must be new or empty, and writes nowhere else whatever the tree
 * holds. Caches, local state and backends are dropped. Gives the paths that could not be copied: submodules, and
 * symlinks that lead to nothing inside `dir`.
 */
export async function writeFolder(repo: Repo, dir: string, destination: string): Promise<string[]> {
  const source = subfolder(repo, dir);
  const folder = openFolder(source);
  const files: { path: string; executable: boolean }[] = [];
  const links: string[] = [];
  const leftOut: string[] = [];
  const dirs = [''];
  for (const parent of dirs) {
    await mkdir(join(destination, parent), { recursive: true });
    const entries = await folder.entries(parent);
    for (const entry of entries) {
      const path = joinPath(parent, entry.name);
      if (isLocalArtifact(entry.name, entries)) continue;
      if (entry.kind === 'submodule' || /^\.{0,2}$|[/\\]/.test(entry.name)) leftOut.push(path);
      else if (entry.kind === 'directory') dirs.push(path);
      else if (entry.kind === 'symlink') links.push(path);
      else files.push({ path, executable: entry.executable });
    }
  }
  const limit = pLimit(8);
  const writes = files.map(({ path, executable }) =>
    limit(async () => {
      const content = await source.read(path);
      if (content) await writeFile(join(destination, path), content, { flag: 'wx', mode: executable ? 0o755 : 0o644 });
    }),
  );
  // No write may still be under way when a caller removes the folder after a failure.
  await Promise.allSettled(writes);
  await Promise.all(writes);
  // Links come last, so nothing is written through one, and each points straight at where its chain ends.
  for (const path of links) {
    const found = await folder.resolve(path);
    if ('problem' in found) leftOut.push(path);
    else await link(destination, path, found.path, found.entry.kind === 'directory');
  }
  return leftOut;
}

/** Windows lets only administrators make symlinks. Anyone may make a junction, which other systems take for one. */
async function link(root: string, path: string, target: string, isFolder: boolean): Promise<void> {
  if (process.platform === 'win32' && !isFolder) return copyFile(join(root, target), join(root, path));
  return symlink(posix.relative(posix.dirname(`/${path}`), `/${target}`) || '.', join(root, path), 'junction');
}
