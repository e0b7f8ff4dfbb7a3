import { posix } from 'node:path';
import { repositoryPath, subfolder, type Repo } from '../repo/repo.js';
import { listContents } from './contents.js';
import type { EmbeddedModule } from './module.js';

/**
 * The files outside a module's folder that its package is made from, and the symlinks on the way to them. They are
 * relative to the root, so one that lies above the root starts with `../`.
 */
export async function sharedPaths(root: Repo, module: EmbeddedModule): Promise<Set<string>> {
  const whole = root.outer?.repo ?? root;
  const paths = new Set<string>();
  const watched: Repo = { entries: (dir) => whole.entries(dir), read: (path) => (paths.add(path), whole.read(path)) };
  const { folder, files } = await listContents(subfolder(watched, repositoryPath(root, '')), module);
  for (const file of files.keys()) {
    const found = await folder.resolve(file);
    if ('path' in found) paths.add(found.path);
  }
  const outside = [...paths].filter((path) => folder.home !== '' && !path.startsWith(`${folder.home}/`));
  return new Set(outside.map((path) => posix.relative(`/${repositoryPath(root, '')}`, `/${path}`)));
}
