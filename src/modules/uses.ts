import { joinPath } from '../repo/repo.js';
import { unescapeGlob } from './glob.js';
import type { Fault } from './hcl-body.js';
import { SHARED, type ModuleFolder } from './layout.js';
import type { Folder } from './links.js';
import { usesIn, type Use } from './references.js';
import { configurationFiles, type Source } from './source.js';

/** Symlinks that lead back to their own folder can make a module call itself under ever new names. */
const MAX_MODULES = 1000;
const MAY_NAME_PATH = /\b(template)?file\w*\(|\bpath\.(module|root|cwd)\b/;

export interface Uses {
  uses: Use[];
  /** Those that go up from a module which is called through a symlink, and so lead elsewhere in a copy of it. */
  throughLinks: Set<Use>;
  /** The files, and the values with a path in them, that could not be read. `text` is that of a value. */
  unread: (Fault & { file: string; text?: string })[];
}

/** The paths of the configuration files that `toolName` loads from `dir`. */
export async function loadedFiles(folder: Folder, dir: string, toolName: string): Promise<string[]> {
  return (await configurationFiles(folder, dir))
    .filter((name) => toolName === 'opentofu' || !/\.tofu(\.json)?$/.test(name))
    .map((name) => joinPath(dir, name));
}

/** Every path that the module in `folder` and its local child modules name, and the files that could not be read. */
export async function findUses(
  folder: ModuleFolder,
  toolName: string,
  read: (file: string) => Promise<Source>,
): Promise<Uses> {
  const found: Uses = { uses: [], throughLinks: new Set(), unread: [] };
  const dirs = new Map([['', folder.home]]);
  for (const [dir, real] of dirs) {
    const sources = await Promise.all((await loadedFiles(folder, dir, toolName)).map(read));
    const bodies = new Map(sources.flatMap((source) => ('body' in source ? [[source.file, source.body]] : [])));
    for (const source of sources) {
      const faults = 'problem' in source ? [source] : source.doubts.filter(({ text }) => MAY_NAME_PATH.test(text));
      for (const fault of faults) found.unread.push({ ...fault, file: source.file });
    }
    const uses = usesIn(folder.home, dir, bodies);
    // Terraform resolves a module's folder before it follows the paths in it.
    const asResolved = real === folder.inRepository(dir) ? uses : usesIn(folder.home, joinPath(SHARED, real), bodies);
    for (const [index, use] of uses.entries()) {
      found.uses.push(use);
      const path = joinPath(unescapeGlob(use.pattern));
      const resolved = joinPath(unescapeGlob(asResolved[index]?.pattern ?? ''));
      const staysBelow = `${path}/`.startsWith(`${dir}/`);
      if (!staysBelow && folder.inRepository(path) !== folder.inRepository(resolved)) found.throughLinks.add(use);
      else if (use.use === 'module' && !use.outside && !dirs.has(path) && dirs.size < MAX_MODULES) {
        const child = await folder.resolve(path);
        if ('path' in child) dirs.set(path, child.path);
      }
    }
  }
  return found;
}
