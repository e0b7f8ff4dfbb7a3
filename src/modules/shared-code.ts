import { posix } from 'node:path';
import type { Entry } from '../repo/repo.js';
import { unescapeGlob } from './glob.js';
import { isShared, type ModuleFolder } from './layout.js';
import type { Rewrite } from './path-text.js';
import type { Use } from './references.js';
import { applyRewrites } from './rewrite.js';
import type { Report } from './selection.js';
import { looksUpward, type Source } from './source.js';
import { absent, isAmong, isExact, usedFiles, type Finding } from './used-files.js';
import { findUses, type Uses } from './uses.js';

// Rewriting the pattern would change the names that `fileset` gives, which are often the keys of a `for_each`.
const CLIMBING_PATTERN =
  'A fileset pattern with .. cannot be packaged. Move the way up to the first argument, as in fileset("${path.module}/../policies", "*.json").';

/** What a package gains from the code and files that its module uses elsewhere in the repository. */
export interface SharedCode {
  /** By their paths in the package. */
  files: Map<string, Entry>;
  /** Content that replaces a file's own, or that no file of the repository has. */
  generated: Map<string, Buffer>;
}

export interface Surroundings {
  folder: ModuleFolder;
  toolName: string;
  /** Parses a file of the package, or other bytes in its place. */
  source: (file: string, bytes?: Buffer) => Promise<Source>;
  report: Report;
}

/** Finds the files outside the module's folder that `found` leads to, and rewrites the paths that lead there. */
export async function findSharedCode(surroundings: Surroundings, found: Uses): Promise<SharedCode> {
  const { folder, toolName, report } = surroundings;
  const files = new Map<string, Entry>();
  const writes = found.uses.filter(({ use }) => use === 'write').map(({ pattern }) => pattern);
  const moved = new Set<Use>();
  for (const use of found.uses) {
    const leaves = use.outside || isShared(use.pattern) || found.throughLinks.has(use);
    if (!leaves || use.use === 'write' || use.use === 'guess') continue;
    if (walksListing(use, found)) {
      moved.add(use);
      continue;
    }
    const used = refusalOf(folder, use, found) ?? (await usedFiles(folder, use, { toolName, writes }));
    if ('message' in used) report(use, used);
    else if (used.files.length > 0) moved.add(use);
    else if (use.use === 'read' && !isExact(use.pattern) && !isAmong(unescapeGlob(use.pattern), writes))
      report(use, unfollowed(folder, use, 'no file matches it. Correct the path, or write more of it out'));
    for (const path of 'files' in used ? used.files : []) {
      const file = await folder.resolve(path);
      if ('problem' in file) report(use, absent(folder, path, file.problem));
      else if (file.entry.kind === 'file') files.set(path, file.entry);
      else report(use, unfollowed(folder, use, `${folder.shown(path)} is a symlink to a folder. Name that folder`));
    }
  }
  // A file that the module writes and then reads stays where it is, unless one of the paths to it has to move.
  const outputs = found.uses.filter(({ pattern }) => isShared(pattern) && isAmong(unescapeGlob(pattern), writes));
  const rewritten = new Set([...moved].map(placeOfExit));
  if (outputs.some((use) => !use.exit || rewritten.has(placeOfExit(use)))) for (const use of outputs) moved.add(use);

  await reportDoubts(surroundings, found, rewritten);
  const generated = await rewrite(surroundings, found, moved);
  for (const { exit } of moved) {
    // A shell can only pass through a folder that exists, and an archive holds no empty one.
    const landing = typeof exit === 'object' && `${exit.text}/`;
    if (landing && ![...files.keys()].some((path) => path.startsWith(landing)))
      generated.set(`${landing}.keep`, Buffer.alloc(0));
  }
  return { files, generated };
}

function placeOfExit({ exit }: Use): string | undefined {
  return typeof exit === 'object' ? `${exit.start} ${exit.file}` : undefined;
}

/** Whether it reads any file of a folder that `fileset` lists, which has then chosen the files. */
function walksListing({ pattern, exit, outside }: Use, { uses }: Uses): boolean {
  if (outside || exit === 'computed') return false;
  return uses.some((other) => other.members !== undefined && `${other.pattern}/*` === pattern);
}

/** Why a path that leaves the module's folder gets no files, whatever the repository holds. */
function refusalOf(folder: ModuleFolder, use: Use, { throughLinks }: Uses): Finding | undefined {
  const severity = use.use === 'mention' ? 'warning' : 'error';
  const path = unescapeGlob(use.pattern);
  if (throughLinks.has(use))
    return unfollowed(folder, use, "it goes up from a module that is called through a symlink. Call the link's target");
  if (use.outside) return absent(folder, path, 'outside', severity);
  if (use.exit === 'computed')
    return { ...unfollowed(folder, use, 'its way up is computed. Write it as "${path.module}/../"'), severity };
  if (use.use === 'module' || use.use === 'tree') return undefined;
  // Taking all that such a path might mean would package the other modules, or the whole repository.
  if (!holdsModule(folder, unescapeGlob(use.pattern.replace(/\/\*$/, '')))) return undefined;
  const reason =
    "it could mean any file above the module's folder. Name the file, or a folder that holds only what is needed";
  return { ...unfollowed(folder, use, reason), severity };
}

function holdsModule(folder: ModuleFolder, dir: string): boolean {
  return `/${folder.home}/`.startsWith(posix.join('/', folder.inRepository(dir), '/'));
}

function unfollowed(folder: ModuleFolder, { pattern }: Use, reason: string): Finding {
  return { message: `The path ${folder.shown(unescapeGlob(pattern))} cannot be packaged, because ${reason}.` };
}

/** Reports what may lead out of the module's folder unseen. */
async function reportDoubts({ folder, report }: Surroundings, found: Uses, rewritten: Set<unknown>): Promise<void> {
  for (const use of found.uses) {
    if (use.climbs) report(use, { message: CLIMBING_PATTERN });
    if (use.use !== 'guess' || !use.exit || rewritten.has(placeOfExit(use))) continue;
    const path = unescapeGlob(use.pattern);
    if (holdsModule(folder, path) || 'problem' in (await folder.resolve(path))) continue;
    const message = `${folder.shown(path)} is not packaged, because nothing shows that this text is a path. If it is one, write the whole path in one string that starts with \${path.root}/.`;
    report(use, { message, severity: 'warning' });
  }
  for (const source of found.unread) {
    if (!looksUpward(source.text ?? String(await folder.read(source.file)))) continue;
    const message = `A path in ${posix.basename(source.file)} may lead out of the module's folder, and cannot be followed because ${source.problem}.`;
    report(source, { message });
  }
}

/** The new content of each file with a path that has moved. The result is read again, to see that it means the same. */
async function rewrite(surroundings: Surroundings, found: Uses, moved: Set<Use>): Promise<Map<string, Buffer>> {
  const { folder, toolName, source, report } = surroundings;
  const byFile = new Map<string, Map<number, Rewrite>>();
  for (const { exit } of moved) {
    if (typeof exit === 'object')
      byFile.set(exit.file, (byFile.get(exit.file) ?? new Map<number, Rewrite>()).set(exit.start, exit));
  }
  const generated = new Map<string, Buffer>();
  for (const [file, rewrites] of byFile) {
    generated.set(file, applyRewrites((await folder.read(file)) ?? Buffer.alloc(0), [...rewrites.values()]));
  }
  if (generated.size === 0) return generated;
  const after = await findUses(folder, toolName, (file) => source(file, generated.get(file)));
  const keyOf = ({ file, line, use, pattern }: Use): string => JSON.stringify([file, line, use, pattern]);
  const kept = new Set(after.uses.map(keyOf));
  const inPackage = new Set(after.uses.filter(({ exit }) => !exit).map(keyOf));
  for (const use of found.uses) {
    if (use.use === 'guess' || use.outside || (moved.has(use) ? inPackage : kept).has(keyOf(use))) continue;
    report(
      use,
      unfollowed(folder, use, 'it would not lead to the same file once rewritten. Write it out in one string'),
    );
  }
  return generated;
}
