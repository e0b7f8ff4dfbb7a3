import { posix } from 'node:path';
import { findModules } from '../modules/find.js';
import { MANIFEST_FILE } from '../modules/module.js';
import { sharedPaths } from '../modules/shared-paths.js';
import { changedPaths } from '../repo/changed-paths.js';
import { once, oncePer } from '../runner-plan/once.js';
import { joinPath, repositoryPath, type Repo } from '../repo/repo.js';

const OUR_FILE = /^(?!\.\.\/)((.*\/)?\.nullstone\/|\.github\/nullstone-gitops\.)/s;
/** A root without settings of its own follows those at the top of its repository. */
const SETTINGS = /^(\.\.\/)*\.github\/nullstone-gitops\./;

const parentOf = (path: string): string => path.split('/').slice(0, -1).join('/');

/**
 * The changed files that are config, settings, inside an embedded module, or shared code that one of those uses. They
 * are relative to the root, so a module or shared code outside it starts with `../`.
 */
export async function relevantPaths(before: Repo, after: Repo): Promise<string[]> {
  const isInModule: (dir: string) => Promise<boolean> = oncePer(String, async (dir: string) => {
    const isModule = (await after.entries(joinPath(dir, '.nullstone'))).some(({ name }) => name === 'module.yml');
    return isModule || (dir !== '' && isInModule(parentOf(dir)));
  });
  // Both sides count, since a file that was deleted or added is in the package on one side only.
  const shared = once(() => Promise.all([before, after].map(sharedIn)));
  const hasOwnSettings = async (): Promise<boolean> =>
    (await after.entries('.github')).some(({ name }) => SETTINGS.test(`.github/${name}`));
  const isOurs = async (path: string): Promise<boolean> =>
    OUR_FILE.test(path) ||
    (SETTINGS.test(path) && !(await hasOwnSettings())) ||
    (!path.startsWith('../') && (await isInModule(parentOf(path)))) ||
    (await shared()).some((isUsed) => isUsed(path));

  const changed = await changedPaths(before.outer?.repo ?? before, after.outer?.repo ?? after);
  const paths = changed.map((path) => posix.relative(`/${repositoryPath(after, '')}`, `/${path}`));
  const ours = await Promise.all(paths.map(isOurs));
  return paths.filter((_, i) => ours[i]);
}

/** Tells whether a path is shared code of one of the root's modules, or in a module that it uses from outside. */
async function sharedIn(root: Repo): Promise<(path: string) => boolean> {
  const { modules } = await findModules(root);
  const each = await Promise.all(modules.map((module) => sharedPaths(root, module)));
  const shared = new Set(each.flatMap((paths) => [...paths]));
  return (path) => shared.has(path) || modules.some(({ dir, home }) => home && path.startsWith(`${dir}/`));
}

export function touchesConfig(paths: string[]): boolean {
  return touchesSettings(paths) || paths.some((path) => OUR_FILE.test(path) || path.endsWith(`/${MANIFEST_FILE}`));
}

export function touchesSettings(paths: string[]): boolean {
  return paths.some((path) => SETTINGS.test(path));
}

export function pathsIn(paths: string[], dir: string): string[] {
  return dir === ''
    ? paths.filter((path) => !path.startsWith('../'))
    : paths.filter((path) => path.startsWith(`${dir}/`)).map((path) => path.slice(dir.length + 1));
}
