import { posix } from 'node:path';
import picomatch from 'picomatch';
import type { Diagnostic, Severity } from '../diagnostic.js';
import { joinPath } from '../repo/repo.js';
import { includeAdvice } from './contents.js';
import { escapeGlob, expandGlob, parseGlob, unescapeGlob } from './glob.js';
import { PATH_PROBLEMS, type Folder } from './links.js';
import { isLocalArtifact } from './local-artifacts.js';
import type { EmbeddedModule } from './module.js';
import { findUses, loadedFiles, type Use } from './uses.js';

type Finding = { message: string; severity?: Severity } | undefined;

interface Contents {
  folder: Folder;
  toolName: string;
  packaged: ReadonlySet<string>;
  /** The patterns of the paths that the module writes. */
  writes: string[];
}

/** Finds what the module and its local child modules use, and `packaged` lacks. */
export async function findMissingFiles(
  folder: Folder,
  module: EmbeddedModule,
  packaged: ReadonlySet<string>,
): Promise<Diagnostic[]> {
  const diagnostics = new Map<string, Diagnostic>();
  const report = ({ file, line, column }: Pick<Use, 'file' | 'line' | 'column'>, finding: Finding): void => {
    if (!finding) return;
    const { message, severity = 'error' } = finding;
    const place = { file: joinPath(module.dir, file), line, column };
    diagnostics.set(`${file}:${line}:${message}`, { rule: 'module-package', severity, ...place, message });
  };
  const { toolName } = module.manifest;
  for (const file of await loadedFiles(folder, '', toolName)) {
    if (!packaged.has(file)) report({ file, line: 1, column: 1 }, lacks([file]));
  }
  const { uses, unread } = await findUses(folder, toolName);
  for (const source of unread) {
    const message = `The files that ${source.file} uses were not checked, because ${source.problem}.`;
    report(source, { message, severity: 'warning' });
  }
  const writes = uses.filter(({ use }) => use === 'write').map(({ pattern }) => pattern);
  const contents = { folder, toolName, packaged, writes };
  for (const use of uses) {
    if (use.use !== 'write') report(use, await (use.use === 'module' ? checkModule : checkPath)(use, contents));
  }
  return [...diagnostics.values()];
}

async function checkModule({ pattern }: Use, { folder, toolName, packaged }: Contents): Promise<Finding> {
  const dir = unescapeGlob(pattern);
  const found = await folder.resolve(dir);
  const files = await loadedFiles(folder, dir, toolName);
  if (files.length === 0) return absent(dir, 'problem' in found ? found.problem : 'missing');
  const missing = files.filter((file) => !packaged.has(file));
  const patterns = missing.map((file) => joinPath(pattern, `*${/\.(tf|tofu)(\.json)?$/.exec(file)?.[0]}`));
  return lacks(missing, patterns);
}

async function checkPath({ pattern, use, members }: Use, { folder, packaged, writes }: Contents): Promise<Finding> {
  const glob = parseGlob(pattern);
  const shown = unescapeGlob(pattern);
  if (typeof glob === 'string') return absent(shown, 'outside', use === 'mention' ? 'warning' : 'error');
  if (use !== 'tree' && /^[.*]$/.test(pattern)) return undefined;
  const exact = isExact(pattern);
  // That the module writes some `*.zip` does not excuse the one that is there and that it reads by name.
  const outputs = exact && use !== 'tree' ? writes.filter(isExact) : writes;
  if (isAmong(shown, outputs)) return undefined;

  const isMember = picomatch(posix.normalize(members || '**'), { dot: true });
  const candidates: string[] = [];
  let needsAll = exact;
  for (const path of exact ? [joinPath(shown)] : await expandGlob(folder, glob)) {
    const found = await folder.resolve(path);
    if ('problem' in found) {
      if (!exact) continue;
      if (found.problem !== 'missing') return absent(path, found.problem);
      if (use !== 'mention' && !isAmong(path, writes))
        return absent(path, 'missing', use === 'tree' ? 'warning' : 'error');
    } else if (found.entry.kind === 'file') candidates.push(path);
    else if (use === 'tree' || (exact && use === 'mention')) {
      const files = await filesUnder(folder, path);
      candidates.push(...files.filter((file) => isMember(posix.relative(`/${path}`, `/${file}`))));
      needsAll &&= use === 'tree' && (path !== '' || members !== undefined);
    }
  }
  const needed = candidates.filter((path) => !isAmong(path, outputs));
  const missing = needed.filter((path) => !packaged.has(path));
  // Where a run picks among several files and some are packaged, the author may have left the others out on purpose.
  const severity = needsAll || missing.length === needed.length ? 'error' : 'warning';
  const finding = lacks(missing, await patternsFor(folder, missing));
  return finding && { ...finding, severity };
}

function isExact(pattern: string): boolean {
  return !pattern.replace(/\\./gs, '').includes('*');
}

/** Whether `path`, or a folder above it, matches one of the patterns. A bare `*` says too little to count. */
function isAmong(path: string, patterns: readonly string[]): boolean {
  const names = path.split('/');
  return patterns.some((pattern) => {
    const glob = !/^[.*]$/.test(pattern) && parseGlob(pattern);
    return (
      Array.isArray(glob) && glob.length <= names.length && glob.every((part, at) => part.matches(names[at] ?? ''))
    );
  });
}

async function filesUnder(folder: Folder, dir: string): Promise<string[]> {
  const files: string[] = [];
  const entries = await folder.entries(dir);
  for (const { name, kind } of entries) {
    if (isLocalArtifact(name, entries) && name !== 'node_modules') continue;
    if (kind !== 'directory') files.push(joinPath(dir, name));
    else files.push(...(await filesUnder(folder, joinPath(dir, name))));
  }
  return files;
}

/** `dir/*` where that adds just these files, else each file by name. */
async function patternsFor(folder: Folder, files: readonly string[]): Promise<string[]> {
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
  if (files.length === 0) return undefined;
  const names = files.length > 1 ? `${files[0]} and ${files.length - 1} more` : files[0];
  return {
    message: `The module uses ${names}, which the package would lack: ${includeAdvice([...new Set(patterns)].slice(0, 20))}`,
  };
}

function absent(path: string, problem: keyof typeof PATH_PROBLEMS, severity?: Severity): Finding {
  const reason =
    problem === 'missing' ? 'does not exist here. Commit it, or correct the path.' : PATH_PROBLEMS[problem];
  return { message: `The module uses ${path}, which ${reason}`, severity };
}
