import { posix } from 'node:path';
import { findModules } from '../modules/find.js';
import { MANIFEST_FILE } from '../modules/module.js';
import { sharedPaths } from '../modules/shared-paths.js';
import { changedPaths } from '../repo/changed-paths.js';
import { joinPath, repositoryPath, type Repo } from '../repo/repo.js';

const OUR_FILE = /^(?!\.\.\/)((.*\/)?\.nullstone\/|\.github\/nullstone-gitops\.)/s;
/** A root without settings of its own follows those at the top of its repository. */
const SETTINGS = /^(\.\.\/)*\.github\/nullstone-gitops\./;

/**
 * The changed files that are config, settings, inside an embedded module, or shared code that one of those uses. They
 * are relative to the root, so a module or shared code outside it starts with `../`.
 */
export async function relevantPaths(before: Repo, after: Repo): Promise<string[]> {
  const modules = new Map<string, Promise<boolean>>();
  const isModule = async (dir: string): Promise<boolean> =>
    (await after.entries(joinPath(dir, '.nullstone'))).some(({ name }) => name === 'module.yml');
  const inModule = (path: string): Promise<boolean> => {
    const dir = path.split('/').slice(0, -1).join('/');
    const found = modules.get(dir) ?? isModule(dir).then((is) => is || (dir !== '' && inModule(dir)));
    modules.set(dir, found);
    return found;
  };
  // Both sides count, since a file that was deleted or added is in the package on one side only.
  let shared: Promise<((path: string) => boolean)[]> | undefined;
  const isShared = async (path: string): Promise<boolean> =>
    (await (shared ??= Promise.all([before, after].map(sharedIn)))).some((isUsed) => isUsed(path));
  const hasOwnSettings = async (): Promise<boolean> =>
    (await after.entries('.github')).some(({ name }) => SETTINGS.test(`.github/${name}`));
  const isOurs = async (path: string): Promise<boolean> =>
    OUR_FILE.test(path) ||
    (SETTINGS.test(path) && !(await hasOwnSettings())) ||
    (!path.startsWith('../') && (await inModule(path))) ||
    isShared(path);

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
