import { posix } from 'node:path';
import picomatch from 'picomatch';
import type { Diagnostic, Severity } from '../diagnostic.js';
import { joinPath } from '../repo/repo.js';
import { includeAdvice } from './contents.js';
import { escapeGlob, expandGlob, parseGlob } from './glob.js';
import { PATH_PROBLEMS, type Folder } from './links.js';
import { isLocalArtifact } from './local-artifacts.js';
import type { EmbeddedModule } from './module.js';
import { referenceFinder, type Reference } from './references.js';
import { configurationFiles, parseSource } from './source.js';

type Use = Reference & { file: string };
type Finding = { message: string; severity?: Severity } | undefined;

/** Finds what the module and its local child modules use, and `packaged` lacks. */
export async function findMissingFiles(
  folder: Folder,
  module: EmbeddedModule,
  packaged: ReadonlySet<string>,
): Promise<Diagnostic[]> {
  const diagnostics: Diagnostic[] = [];
  const report = ({ file, line, column }: Pick<Use, 'file' | 'line' | 'column'>, finding: Finding): void => {
    if (!finding) return;
    const { message, severity = 'error' } = finding;
    diagnostics.push({ rule: 'module-package', severity, file: joinPath(module.dir, file), line, column, message });
  };
  const loadedFiles = async (dir: string): Promise<string[]> =>
    (await configurationFiles(folder, dir))
      .filter((name) => module.manifest.toolName === 'opentofu' || !/\.tofu(\.json)?$/.test(name))
      .map((name) => joinPath(dir, name));

  for (const file of await loadedFiles('')) {
    if (!packaged.has(file)) report({ file, line: 1, column: 1 }, lacks([file]));
  }

  const uses: Use[] = [];
  const dirs = new Set(['']);
  for (const dir of dirs) {
    const sources = await Promise.all(
      (await loadedFiles(dir)).map(async (file) => parseSource(file, await folder.read(file))),
    );
    const referencesIn = referenceFinder(
      dir,
      sources.flatMap((source) => ('body' in source ? [source.body] : [])),
    );
    for (const source of sources) {
      if ('problem' in source) {
        const message = `The files that ${source.file} uses were not checked, because ${source.problem}.`;
        report(source, { message, severity: 'warning' });
      } else for (const reference of referencesIn(source.body)) uses.push({ ...reference, file: source.file });
    }
    for (const use of uses.filter(
      ({ use, file }) => use === 'module' && sources.some((source) => source.file === file),
    )) {
      const child = unescape(use.pattern);
      const found = await folder.resolve(child);
      const files = await loadedFiles(child);
      if ('problem' in found || files.length === 0)
        report(use, absent(child, 'problem' in found ? found.problem : 'missing'));
      else {
        const missing = files.filter((file) => !packaged.has(file));
        report(
          use,
          lacks(
            missing,
            missing.map((file) => `${escapeGlob(joinPath(posix.dirname(file)))}/*${/\.\w+(\.json)?$/.exec(file)?.[0]}`),
          ),
        );
        dirs.add(found.path === '' || child.split('/').length > 32 ? '' : child);
      }
    }
  }

  const writes = uses.filter(({ use }) => use === 'write').map(({ pattern }) => parseGlob(pattern));
  const isWritten = (path: string): boolean =>
    writes.some(
      (glob) =>
        Array.isArray(glob) &&
        glob.length > 0 &&
        glob.every((part, index) => part.matches(path.split('/')[index] ?? '/')),
    );
  for (const use of uses) {
    if (use.use !== 'module' && use.use !== 'write') report(use, await check(folder, use, packaged, isWritten));
  }
  return [...new Map(diagnostics.map((one) => [`${one.file}:${one.line}:${one.message}`, one])).values()];
}

async function check(
  folder: Folder,
  { pattern, use, members }: Use,
  packaged: ReadonlySet<string>,
  isWritten: (path: string) => boolean,
): Promise<Finding> {
  const glob = parseGlob(pattern);
  const shown = unescape(pattern);
  if (typeof glob === 'string')
    return { ...absent(shown, 'outside'), severity: use === 'mention' ? 'warning' : 'error' };
  if (isWritten(shown) || (use !== 'tree' && /^[.*]$/.test(pattern))) return undefined;
  const exact = !pattern.replace(/\\./gs, '').includes('*');
  const candidates: string[] = [];
  let whole = exact;
  for (const path of exact ? [joinPath(shown)] : await expandGlob(folder, glob)) {
    const found = await folder.resolve(path);
    if ('problem' in found) {
      if (exact && (found.problem !== 'missing' || use !== 'mention')) {
        return {
          ...absent(path, found.problem),
          severity: found.problem === 'missing' && use === 'tree' ? 'warning' : 'error',
        };
      }
    } else if (found.entry.kind === 'file') candidates.push(path);
    else if (use === 'tree' || (exact && use === 'mention')) {
      const isMember = picomatch(posix.normalize(members || '**'), { dot: true });
      candidates.push(
        ...(await filesUnder(folder, path)).filter((file) => isMember(posix.relative(`/${path}`, `/${file}`))),
      );
      whole &&= use === 'tree' && (path !== '' || members !== undefined);
    }
  }
  const needed = candidates.filter((path) => !isWritten(path));
  const missing = needed.filter((path) => !packaged.has(path));
  // Where a run picks among several files and some are packaged, the author may have left the others out on purpose.
  const severity = whole || missing.length === needed.length ? 'error' : 'warning';
  const finding = lacks(missing, await patternsFor(folder, missing));
  return finding && { ...finding, severity };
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

function absent(path: string, problem: keyof typeof PATH_PROBLEMS): { message: string } {
  const reason =
    problem === 'missing' ? 'does not exist here. Commit it, or correct the path.' : PATH_PROBLEMS[problem];
  return { message: `The module uses ${path}, which ${reason}` };
}

function unescape(pattern: string): string {
  return pattern.replace(/\\(.)/gs, '$1');
}
