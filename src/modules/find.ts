import type { Diagnostic } from '../diagnostic.js';
import { joinPath, type Repo } from '../repo/repo.js';
import { ModuleError } from './error.js';
import { isCache } from './local-artifacts.js';
import { readModule } from './manifest.js';
import { MANIFEST_FILE, type EmbeddedModule } from './module.js';

export interface FoundModules {
  /** Sorted by folder. Of several with one name, only the first is here. */
  modules: EmbeddedModule[];
  /** The path of every manifest, also of those that gave no module. */
  manifests: string[];
  diagnostics: Diagnostic[];
}

export async function findModules(repo: Repo): Promise<FoundModules> {
  const found: FoundModules = { modules: [], manifests: [], diagnostics: [] };
  const owners = new Map<string, string>();
  for (const dir of (await nullstoneFolders(repo, '')).sort()) {
    if (await isInNestedCheckout(repo, dir)) continue;
    const file = joinPath(dir, MANIFEST_FILE);
    try {
      const module = await readModule(repo, dir);
      if (!module) continue;
      const owner = owners.get(module.source);
      if (owner === undefined) {
        owners.set(module.source, file);
        found.modules.push(module);
      } else {
        const message = `${owner} already names its module ${module.source}. Give one of the two another name.`;
        found.diagnostics.push({ rule: 'module-manifest', severity: 'error', file, line: 1, column: 1, message });
      }
    } catch (error) {
      if (!(error instanceof ModuleError)) throw error;
      found.diagnostics.push(...error.diagnostics);
    }
    found.manifests.push(file);
  }
  return found;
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
