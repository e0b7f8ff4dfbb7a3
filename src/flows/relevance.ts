import { changedPaths } from '../repo/changed-paths.js';
import { joinPath, type Repo } from '../repo/repo.js';

const OUR_FILE = /(^|\/)\.nullstone\/|^\.github\/nullstone-gitops\./;

/** The changed files that are config, settings, or inside an embedded module. Reads no file and parses nothing. */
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
  const paths = await changedPaths(before, after);
  const ours = await Promise.all(paths.map(async (path) => OUR_FILE.test(path) || inModule(path)));
  return paths.filter((_, i) => ours[i]);
}

export function touchesConfig(paths: string[]): boolean {
  return paths.some((path) => OUR_FILE.test(path));
}

export function pathsIn(paths: string[], dir: string): string[] {
  return dir === ''
    ? paths
    : paths.filter((path) => path.startsWith(`${dir}/`)).map((path) => path.slice(dir.length + 1));
}
