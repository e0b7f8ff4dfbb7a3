import { joinPath } from '../repo/repo.js';
import { unescapeGlob } from './glob.js';
import type { Folder } from './links.js';
import { referenceFinder, type Reference } from './references.js';
import { configurationFiles, parseSource, type Source } from './source.js';

/** A reference, with the file that holds it. */
export type Use = Reference & { file: string };

/** The paths of the configuration files that `toolName` loads from `dir`. */
export async function loadedFiles(folder: Folder, dir: string, toolName: string): Promise<string[]> {
  return (await configurationFiles(folder, dir))
    .filter((name) => toolName === 'opentofu' || !/\.tofu(\.json)?$/.test(name))
    .map((name) => joinPath(dir, name));
}

/** Every path that the module in `folder` and its local child modules name, and the files that could not be read. */
export async function findUses(
  folder: Folder,
  toolName: string,
): Promise<{ uses: Use[]; unread: Extract<Source, { problem: string }>[] }> {
  const uses: Use[] = [];
  const sources: Source[] = [];
  // By where each folder really is, so that modules which call each other, also through symlinks, are read once.
  const dirs = new Map([['', '']]);
  for (const dir of dirs.values()) {
    const files = await loadedFiles(folder, dir, toolName);
    const own = await Promise.all(files.map(async (file) => parseSource(file, await folder.read(file))));
    const parsed = own.filter((source) => 'body' in source);
    const bodies = parsed.map(({ body }) => body);
    const referencesIn = referenceFinder(dir, bodies);
    sources.push(...own);
    for (const { file, body } of parsed) {
      for (const reference of referencesIn(body)) {
        uses.push({ ...reference, file });
        const child = unescapeGlob(reference.pattern);
        const found = reference.use === 'module' && (await folder.resolve(child));
        if (found && 'path' in found && !dirs.has(found.path)) dirs.set(found.path, child);
      }
    }
  }
  return { uses, unread: sources.filter((source) => 'problem' in source) };
}
