import pLimit from 'p-limit';
import type { Diagnostic, Severity } from '../diagnostic.js';
import { joinPath, type Entry } from '../repo/repo.js';
import { escapeGlob, expandGlob, parseGlob } from './glob.js';
import { PATH_PROBLEMS, type Folder } from './links.js';
import { MANIFEST_FILE, type EmbeddedModule } from './module.js';

const DEFAULT_PATTERNS = ['*.tf', '*.tf.tmpl', '.terraform.lock.hcl', 'README.md', 'CHANGELOG.md'];
const MAX_FILES = 10_000;
const MAX_BYTES = 100 * 1024 * 1024;
const LFS_POINTER = /^version https:\/\/git-lfs\.github\.com\/spec\/v1\r?\n/;

export interface PackageFile {
  /** Relative to the module's folder. */
  path: string;
  content: Buffer;
  executable: boolean;
}

type Report = (message: string, about?: { file?: string; pattern?: string; severity?: Severity }) => void;

/** The files that Nullstone's patterns, the manifest and `include` select, sorted bytewise. */
export async function readContents(
  folder: Folder,
  module: EmbeddedModule,
  include: readonly string[],
): Promise<{ files: PackageFile[]; diagnostics: Diagnostic[] }> {
  const diagnostics = [...(module.misshapen ?? [])];
  const report: Report = (message, { file = MANIFEST_FILE, pattern = '', severity = 'error' } = {}) => {
    const place = module.includePlaces?.[module.manifest.include.indexOf(pattern)] ?? { line: 1, column: 1 };
    diagnostics.push({ rule: 'module-package', severity, file: joinPath(module.dir, file), ...place, message });
  };
  const selected = await select(folder, [...module.manifest.include, ...include], report);
  const tooLarge = (limit: string): { files: PackageFile[]; diagnostics: Diagnostic[] } => {
    report(`The package would hold more than ${limit}, which is the limit. Narrow the patterns under include.`);
    return { files: [], diagnostics };
  };
  if (selected.size > MAX_FILES) return tooLarge('10,000 files');
  if ([...selected.values()].reduce((sum, { size = 0 }) => sum + size, 0) > MAX_BYTES) return tooLarge('100 MB');

  const files: PackageFile[] = [];
  let bytes = 0;
  await pLimit(8).map(selected, async ([path, { executable }]) => {
    if (bytes > MAX_BYTES) return;
    const content = await folder.read(path);
    if (!content) return report(`${path} vanished while it was being packaged. Try again.`);
    bytes += content.length;
    files.push({ path, content, executable });
  });
  if (bytes > MAX_BYTES) return tooLarge('100 MB');
  files.sort((a, b) => Buffer.compare(Buffer.from(a.path), Buffer.from(b.path)));
  for (const { path, content } of files) {
    if (content.length >= 1024 || !LFS_POINTER.test(content.toString())) continue;
    report(`${path} is a Git LFS pointer, not the file's content. Commit the file itself, outside LFS.`, {
      file: path,
    });
  }
  return { files, diagnostics };
}

async function select(folder: Folder, include: string[], report: Report): Promise<Map<string, Entry>> {
  const selected = new Map<string, Entry>();
  const folders = new Map<string, string>();
  const seen = new Set(['__backend__.tf']);
  for (const pattern of new Set([...DEFAULT_PATTERNS, ...include])) {
    const glob = parseGlob(pattern);
    if (typeof glob === 'string') {
      const problem = glob === 'outside' ? PATH_PROBLEMS.outside : 'is malformed. Close its [ or escape it with \\.';
      report(`The include pattern "${pattern}" ${problem}`, { pattern });
      continue;
    }
    const paths = await expandGlob(folder, glob);
    if (paths.length === 0 && !DEFAULT_PATTERNS.includes(pattern)) {
      report(`The include pattern "${pattern}" matches no file.`, { pattern, severity: 'warning' });
    }
    for (const path of paths) {
      if (seen.has(path) || selected.size > MAX_FILES) continue;
      seen.add(path);
      const found = await folder.resolve(path);
      if ('problem' in found) report(`${path} ${PATH_PROBLEMS[found.problem]}`, { file: path });
      else if (found.entry.kind === 'directory') folders.set(path, pattern);
      else selected.set(path, found.entry);
    }
  }
  // The official CLI fails on any folder that a pattern matches. One whose content is packaged anyway does no harm.
  for (const [path, pattern] of selected.size > MAX_FILES ? [] : folders) {
    const matched = `The pattern "${pattern}" matches the folder ${path}`;
    if ((await folder.entries(path)).every(({ name }) => seen.has(`${path}/${name}`))) {
      report(`${matched}, which the official Nullstone CLI refuses to package.`, { pattern, severity: 'warning' });
    } else {
      const advice = includeAdvice([`${escapeGlob(path)}/*`]);
      report(`${matched}, and a folder does not bring its files. Narrow the pattern, or ${advice}`, { pattern });
    }
  }
  return selected;
}

/** The end of a message that names the manifest lines to add. */
export function includeAdvice(patterns: readonly string[]): string {
  const lines = patterns.map(
    (pattern) => `\`- ${/^[a-z_.][\w./*-]*$/i.test(pattern) ? pattern : JSON.stringify(pattern)}\``,
  );
  return `add ${lines.join(', ')} under \`include:\` in ${MANIFEST_FILE}.`;
}
