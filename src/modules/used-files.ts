import { posix } from 'node:path';
import picomatch from 'picomatch';
import type { Severity } from '../diagnostic.js';
import { joinPath } from '../repo/repo.js';
import { parseGlob, unescapeGlob } from './glob.js';
import { expandPattern, isShared, type ModuleFolder } from './layout.js';
import { PATH_PROBLEMS, type Folder } from './links.js';
import { isLocalArtifact } from './local-artifacts.js';
import type { Use } from './references.js';
import { loadedFiles } from './uses.js';

export interface Finding {
  message: string;
  severity?: Severity;
}

/** The files that one use reads, or why its path leads nowhere. */
export type UsedFiles = { files: string[]; needsAll: boolean } | Finding;

/** `writes` are the patterns of the paths that the module creates, which it needs no file for. */
export async function usedFiles(
  folder: ModuleFolder,
  { pattern, use, members }: Use,
  { toolName, writes }: { toolName: string; writes: readonly string[] },
): Promise<UsedFiles> {
  const shown = unescapeGlob(pattern);
  if (use === 'module') {
    const found = await folder.resolve(shown);
    const files = await loadedFiles(folder, shown, toolName);
    if (files.length > 0) return { files, needsAll: true };
    return absent(folder, shown, 'problem' in found ? found.problem : 'missing');
  }
  const glob = parseGlob(pattern);
  const exact = isExact(pattern);
  // That the module writes some `*.zip` does not excuse the one that is there and that it reads by name.
  const outputs = exact && use !== 'tree' ? writes.filter(isExact) : writes;
  if (typeof glob === 'string' || (use !== 'tree' && /^[.*]$/.test(pattern)) || isAmong(shown, outputs))
    return { files: [], needsAll: true };

  const isMember = picomatch(posix.normalize(members || '**'), { dot: true, windows: false });
  // The part that only a run knows may hold slashes, and shared files have no `include` line that would cover them.
  const mayGoDeeper = isShared(pattern) && pattern.endsWith('/*');
  let files: string[] = [];
  let needsAll = exact;
  for (const path of exact ? [joinPath(shown)] : await expandPattern(folder, glob)) {
    const found = await folder.resolve(path);
    if ('problem' in found) {
      if (!exact) continue;
      if (found.problem !== 'missing') return absent(folder, path, found.problem);
      if (use !== 'mention' && !isAmong(path, writes))
        return absent(folder, path, 'missing', use === 'tree' ? 'warning' : 'error');
    } else if (found.entry.kind === 'file') files.push(path);
    else if (use === 'tree' || (exact && use === 'mention') || mayGoDeeper) {
      const inside = await filesUnder(folder, path);
      files = files.concat(inside.filter((file) => isMember(posix.relative(`/${path}`, `/${file}`))));
      needsAll &&= use === 'tree' && (path !== '' || members !== undefined);
    }
  }
  return { files: files.filter((path) => !isAmong(path, outputs)), needsAll };
}

export function isExact(pattern: string): boolean {
  return !pattern.replace(/\\./gs, '').includes('*');
}

/** Whether `path`, or a folder above it, matches one of the patterns. A bare `*` says too little to count. */
export function isAmong(path: string, patterns: readonly string[]): boolean {
  const names = path.split('/');
  return patterns.some((pattern) => {
    const glob = !/^[.*]$/.test(pattern) && parseGlob(pattern);
    return (
      Array.isArray(glob) && glob.length <= names.length && glob.every((part, at) => part.matches(names[at] ?? ''))
    );
  });
}

async function filesUnder(folder: Folder, top: string): Promise<string[]> {
  const files: string[] = [];
  const dirs = [top];
  for (const dir of dirs) {
    const entries = await folder.entries(dir);
    for (const { name, kind } of entries) {
      if (isLocalArtifact(name, entries) && name !== 'node_modules') continue;
      (kind === 'directory' ? dirs : files).push(joinPath(dir, name));
    }
  }
  return files;
}

export function absent(
  folder: ModuleFolder,
  path: string,
  problem: keyof typeof PATH_PROBLEMS,
  severity?: Severity,
): Finding {
  const advice = path.includes('\\')
    ? 'Separate its parts with /, which works on every system.'
    : 'Commit it, or correct the path.';
  const reason = problem === 'missing' ? `does not exist here. ${advice}` : PATH_PROBLEMS[problem];
  return { message: `The module uses ${folder.shown(path)}, which ${reason}`, severity };
}
