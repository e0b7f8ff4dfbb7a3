import { posix } from 'node:path';
import type { Diagnostic } from '../diagnostic.js';
import { joinPath, type Repo } from '../repo/repo.js';
import { ModuleError } from './error.js';
import { isCache } from './local-artifacts.js';
import { readModule } from './manifest.js';
import { MANIFEST_FILE, type EmbeddedModule } from './module.js';
import { configPaths, modulesNamedBy } from './named.js';

export interface FoundModules {
  /** Sorted by folder, those under the root first. Of several with one name, only the first is here. */
  modules: EmbeddedModule[];
  /** The path of every manifest, also of those that gave no module. */
  manifests: string[];
  diagnostics: Diagnostic[];
  /** The other roots that the search came across under this one. */
  roots: string[];
}

/**
 * The modules under a root, and then those elsewhere in the repository that its config names. With `unnamed`, the others
 * there come too, for a caller that is about to write config.
 */
export async function findModules(repo: Repo, { unnamed = false } = {}): Promise<FoundModules> {
  const found: FoundModules = { modules: [], manifests: [], diagnostics: [], roots: [] };
  const dirs = await ownFolders(repo);
  for (const dir of dirs) {
    add(found, dir, await moduleAt(repo, dir));
    if (dir !== '' && (await configPaths(repo, dir)).length > 0) found.roots.push(dir);
  }
  if (!repo.outer) return found;

  const { repo: whole, path } = repo.outer;
  const inside = new Set(found.modules.map(({ source }) => source));
  const lacking = [...(await modulesNamedBy(repo))].filter((source) => !inside.has(source));
  for (const home of lacking.length > 0 || unnamed ? await ownFolders(whole) : []) {
    if (`${home}/`.startsWith(`${path}/`)) continue;
    const dir = posix.relative(`/${path}`, `/${home}`);
    const module = await moduleAt(repo, dir);
    if (module instanceof ModuleError) {
      // A broken manifest may be that of a module in use, which would then silently come from the registry.
      const words = new Set((await repo.read(joinPath(dir, MANIFEST_FILE)))?.toString().match(/\w[\w.-]*/g));
      if (lacking.some((source) => words.has(posix.basename(source)))) add(found, dir, module);
    } else if (module && (unnamed ? !inside.has(module.source) : lacking.includes(module.source))) {
      add(found, dir, { ...module, home });
    }
  }
  return found;
}

async function ownFolders(repo: Repo): Promise<string[]> {
  const own: string[] = [];
  for (const dir of (await nullstoneFolders(repo, '')).sort())
    if (!(await isInNestedCheckout(repo, dir))) own.push(dir);
  return own;
}

async function moduleAt(repo: Repo, dir: string): Promise<EmbeddedModule | ModuleError | undefined> {
  try {
    return await readModule(repo, dir);
  } catch (error) {
    if (error instanceof ModuleError) return error;
    throw error;
  }
}

function add(found: FoundModules, dir: string, module: EmbeddedModule | ModuleError | undefined): void {
  if (!module) return;
  const file = joinPath(dir, MANIFEST_FILE);
  found.manifests.push(file);
  if (module instanceof ModuleError) return void found.diagnostics.push(...module.diagnostics);
  const owner = found.modules.find(({ source }) => source === module.source);
  if (!owner) return void found.modules.push(module);
  const message = `${joinPath(owner.dir, MANIFEST_FILE)} already names its module ${module.source}. Give one of the two another name.`;
  found.diagnostics.push({ rule: 'module-manifest', severity: 'error', file, line: 1, column: 1, message });
}

/** The folders at or under `dir` that hold a `.nullstone`. */
export async function nullstoneFolders(repo: Repo, dir: string): Promise<string[]> {
  const searches = (await repo.entries(dir))
    .filter(({ name, kind }) => kind === 'directory' && !isCache(name))
    .map(async ({ name }) => (name === '.nullstone' ? [dir] : nullstoneFolders(repo, joinPath(dir, name))));
  return (await Promise.all(searches)).flat();
}

/** A clone, worktree or submodule inside a working tree is in no commit of this repository, and neither are its modules. */
async function isInNestedCheckout(repo: Repo, dir: string): Promise<boolean> {
  const parts = dir.split('/').filter(Boolean);
  for (; parts.length > 0; parts.pop()) {
    const git = joinPath(...parts, '.git');
    if ((await repo.read(git)) ?? (await repo.read(`${git}/HEAD`))) return true;
  }
  return false;
}
