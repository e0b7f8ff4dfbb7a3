import { UsageError } from '../failure.js';
import { ModuleError } from '../modules/error.js';
import { findModules } from '../modules/find.js';
import { readModule } from '../modules/manifest.js';
import { MANIFEST_FILE, type EmbeddedModule } from '../modules/module.js';
import type { Root } from './root.js';

/** The modules at or under the folder that the user named; failing that, the one that it is part of. */
export async function selectModules({ repo, dir }: Root): Promise<EmbeddedModule[]> {
  const found = await findModules(repo);
  const isUnder = (path: string): boolean => dir === '' || `${path}/`.startsWith(`${dir}/`);
  const diagnostics = found.diagnostics.filter(({ file }) => isUnder(file));
  if (diagnostics.length > 0) throw new ModuleError(diagnostics);
  const modules = found.modules.filter((module) => isUnder(module.dir));
  for (const parts = dir.split('/'); modules.length === 0; parts.pop()) {
    const module = await readModule(repo, parts.join('/'));
    if (module) modules.push(module);
    if (parts.length === 0) break;
  }
  return modules;
}

export function noModule(dir: string): UsageError {
  return new UsageError(
    `There is no module in ${dir === '.' ? 'this folder' : dir}. Name a folder that contains ${MANIFEST_FILE}.`,
  );
}
