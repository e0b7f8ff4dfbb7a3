import { existsSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { readFolder } from '../../sandbox/folder.js';
import type { SeededRoot } from '../../sandbox/nullstone/seed.js';
import { UsageError } from '../failure.js';
import { findModules } from '../modules/find.js';
import { loadSettings, readSettings } from '../settings/load.js';
import { SETTINGS_FILE } from '../settings/settings.js';
import { findRoot, rootsUnder } from './root.js';

/** What the sandbox copies from a working tree. */
export interface Rehearsed {
  /** The folder that becomes the top of the sandbox's repository. */
  path: string;
  files: Record<string, Buffer>;
  roots: SeededRoot[];
  org?: string;
  /** Those that the targets follow. */
  branches: string[];
}

/** The roots at or under `dir`. Only their common folder is copied, unless one of them uses a module outside it. */
export async function toRehearse(dir: string): Promise<Rehearsed> {
  const start = findRoot(dir);
  const under = await rootsUnder(start);
  if (under.length === 0 && !existsSync(join(start.path, '.nullstone'))) {
    throw new UsageError(`${dir} has no .nullstone folder. Name a repository that has one, or none for the example.`);
  }
  const roots = await Promise.all(
    (under.length > 0 ? under : [start]).map(async ({ path, repo }) => ({
      path,
      settings: await loadSettings(repo),
      modules: (await findModules(repo)).modules,
    })),
  );
  const usesOuter = roots.some(({ modules }) => modules.some(({ home }) => home !== undefined));
  const path = (usesOuter && start.gitRoot) || start.path;
  const { file } = await readSettings(start.repo);
  // The settings may be at the top of the repository around what is copied.
  const outer: Record<string, Buffer> =
    path === start.path && file?.path.startsWith('../') ? { [SETTINGS_FILE]: readFileSync(join(path, file.path)) } : {};
  return {
    path,
    files: { ...readFolder(path), ...outer },
    roots: roots.map((root) => ({
      dir: relative(path, root.path).split(sep).join('/'),
      targets: root.settings.targets.length > 0 ? root.settings.targets : undefined,
    })),
    org: roots.map(({ settings, modules }) => settings.org ?? modules[0]?.manifest.orgName).find(Boolean),
    branches: [...new Set(roots.flatMap(({ settings }) => settings.targets.map(({ branch }) => branch)))],
  };
}
