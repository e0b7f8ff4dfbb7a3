import { posix } from 'node:path';
import { joinPath } from '../repo/repo.js';
import { escapeGlob } from './glob.js';
import { isShared, type ModuleFolder } from './layout.js';
import type { Folder } from './links.js';
import type { Use } from './references.js';
import { includeAdvice, type Report } from './selection.js';
import { usedFiles, type Finding } from './used-files.js';
import { loadedFiles, type Uses } from './uses.js';

/** Reports what the module and its local child modules use in the module's own folder, and `packaged` lacks. */
export async function findMissingFiles(
  folder: ModuleFolder,
  { uses, unread }: Uses,
  { toolName, packaged, report }: { toolName: string; packaged: ReadonlySet<string>; report: Report },
): Promise<void> {
  for (const file of await loadedFiles(folder, '', toolName)) {
    if (!packaged.has(file)) report({ file }, lacks([file]));
  }
  for (const source of unread) {
    const message = `The files that ${posix.basename(source.file)} uses were not checked, because ${source.problem}.`;
    report(source, { message, severity: 'warning' });
  }
  const writes = uses.filter(({ use }) => use === 'write').map(({ pattern }) => pattern);
  for (const use of uses) {
    if (use.use === 'write' || use.use === 'guess' || use.outside || isShared(use.pattern)) continue;
    const used = await usedFiles(folder, use, { toolName, writes });
    if ('message' in used) {
      report(use, used);
      continue;
    }
    const missing = used.files.filter((path) => !packaged.has(path));
    // Where a run picks among several files and some are packaged, the author may have left the others out on purpose.
    const severity = used.needsAll || missing.length === used.files.length ? 'error' : 'warning';
    if (missing.length > 0) report(use, { ...lacks(missing, await patternsFor(folder, use, missing)), severity });
  }
}

/** `dir/*` where that adds just these files, else each file by name. For a module, a pattern for each kind of file. */
async function patternsFor(folder: Folder, { use, pattern }: Use, files: readonly string[]): Promise<string[]> {
  if (use === 'module') return files.map((file) => joinPath(pattern, `*${/\.(tf|tofu)(\.json)?$/.exec(file)?.[0]}`));
  const wanted = new Set(files);
  const patterns: string[] = [];
  for (const dir of new Set(files.map((file) => joinPath(posix.dirname(file))))) {
    const paths = (await folder.entries(dir)).map(({ name }) => joinPath(dir, name));
    const own = paths.filter((path) => wanted.has(path));
    patterns.push(
      ...(own.length > 1 && own.length === paths.length ? [joinPath(escapeGlob(dir), '*')] : own.map(escapeGlob)),
    );
  }
  return patterns;
}

function lacks(files: readonly string[], patterns = files.map(escapeGlob)): Finding {
  const names = files.length > 1 ? `${files[0]} and ${files.length - 1} more` : files[0];
  return {
    message: `The module uses ${names}, which the package would lack: ${includeAdvice([...new Set(patterns)].slice(0, 20))}`,
  };
}
