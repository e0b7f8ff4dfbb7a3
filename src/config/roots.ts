import { findModules } from '../modules/find.js';
import { subfolder, type Repo } from '../repo/repo.js';
import { loadConfig } from './load.js';
import type { Config } from './model.js';

export interface FoundRoot {
  /** From the top of the repository, which is `''`. */
  dir: string;
  repo: Repo;
  config: Config;
}

/** Every folder of the repository around `root` that has config files, sorted. */
export async function findRoots(root: Repo): Promise<FoundRoot[]> {
  const top = root.outer?.repo ?? root;
  const found = ['', ...(await findModules(top)).roots].map(async (dir) => {
    const repo = subfolder(top, dir);
    return { dir, repo, config: await loadConfig(repo) };
  });
  return (await Promise.all(found)).filter(({ config }) => config.files.length > 0);
}
