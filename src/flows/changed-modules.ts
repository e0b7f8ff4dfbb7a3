import type { Diagnostic } from '../diagnostic.js';
import { RemoteError } from '../failure.js';
import { ModuleError } from '../modules/error.js';
import { diffInterface, readInterface } from '../modules/interface.js';
import { readModule } from '../modules/manifest.js';
import type { EmbeddedModule, InterfaceChange, ModuleInterface, ModulePackage } from '../modules/module.js';
import { moduleChecksum, packageModule } from '../modules/package.js';
import type { Repo } from '../repo/repo.js';
import { pathsIn } from './relevance.js';
import type { Change } from './review/review.js';

export interface ChangedModule {
  module: EmbeddedModule;
  /** Of its package in the base; absent where it had none. */
  baseChecksum?: string;
  /** These two are absent when it cannot be packaged. */
  pkg?: ModulePackage;
  interface?: ModuleInterface;
  /** What its interface gains and loses. */
  difference?: InterfaceChange[];
}

/** The package checksum that a module's folder has in another tree, where it holds the same module there. */
export async function checksumIn(repo: Repo, module: EmbeddedModule): Promise<string | undefined> {
  const other = await readModule(repo, module.dir).catch(unlessRemote);
  const same = other?.source === module.source && other.manifest.toolName === module.manifest.toolName;
  return same ? moduleChecksum(repo, other) : undefined;
}

/** The modules whose package differs from the base's, with what keeps any of them from being packaged. */
export async function changedModules(
  { base, head, paths }: Change,
  modules: EmbeddedModule[],
): Promise<{ changed: ChangedModule[]; diagnostics: Diagnostic[] }> {
  const diagnostics: Diagnostic[] = [];
  const changed: ChangedModule[] = [];
  for (const module of modules.filter(({ dir }) => pathsIn(paths, dir).length > 0)) {
    const [before, after] = await Promise.all([checksumIn(base, module), moduleChecksum(head, module)]);
    if (after !== undefined && before === after) continue;
    try {
      const pkg = await packageModule(head, module);
      diagnostics.push(...pkg.warnings);
      const now = await readInterface(head, module.dir);
      const then = await readInterface(base, module.dir).catch(unlessRemote);
      changed.push({ module, baseChecksum: before, pkg, interface: now, difference: then && diffInterface(then, now) });
    } catch (error) {
      if (!(error instanceof ModuleError)) throw error;
      diagnostics.push(...error.diagnostics);
      changed.push({ module, baseChecksum: before });
    }
  }
  return { changed, diagnostics };
}

/** A broken file in an older commit only means that there is nothing to compare with. */
function unlessRemote(error: unknown): undefined {
  if (error instanceof RemoteError) throw error;
  return undefined;
}
