import type { Severity } from '../diagnostic.js';
import type { Entry } from '../repo/repo.js';
import { escapeGlob, parseGlob } from './glob.js';
import type { Place } from './hcl-body.js';
import { expandPattern, SHARED, walk, type ModuleFolder } from './layout.js';
import { isAbsolute, PATH_PROBLEMS } from './links.js';
import { MANIFEST_FILE, type EmbeddedModule } from './module.js';

const DEFAULT_PATTERNS = ['*.tf', '*.tf.tmpl', '.terraform.lock.hcl', 'README.md', 'CHANGELOG.md'];
export const MAX_FILES = 10_000;

/** Records a finding, by default an error, at a place in a file of the package. */
export type Report = (at: { file: string } & Partial<Place>, finding: { message: string; severity?: Severity }) => void;

/** The files that Nullstone's patterns, the manifest and `include` select, by their paths in the package. */
export async function selectFiles(
  folder: ModuleFolder,
  module: EmbeddedModule,
  include: readonly string[],
  report: Report,
): Promise<Map<string, Entry>> {
  const selected = new Map<string, Entry>();
  const folders = new Map<string, string>();
  const seen = new Set(['__backend__.tf']);
  const reportPattern = (pattern: string, message: string, severity?: Severity): void => {
    const place = module.includePlaces?.[module.manifest.include.indexOf(pattern)];
    report({ file: MANIFEST_FILE, ...place }, { message, severity });
  };
  if ((await folder.entries('')).some(({ name }) => name === SHARED)) {
    const message = `A package keeps shared code in ${SHARED}, so the module cannot have a folder of that name. Rename it.`;
    report({ file: MANIFEST_FILE }, { message });
  }
  for (const pattern of new Set([...DEFAULT_PATTERNS, ...module.manifest.include, ...include])) {
    const reached = isAbsolute(pattern) ? undefined : walk(escapeGlob(folder.home), pattern.split('/'));
    const glob = reached ? parseGlob(reached.path) : 'outside';
    if (typeof glob === 'string') {
      const problem = glob === 'outside' ? PATH_PROBLEMS.outside : 'is malformed. Close its [ or escape it with \\.';
      reportPattern(pattern, `The include pattern "${pattern}" ${problem}`);
      continue;
    }
    const paths = await expandPattern(folder, glob);
    if (paths.length === 0 && !DEFAULT_PATTERNS.includes(pattern)) {
      const advice = pattern.includes('\\') ? ' Separate its parts with /, since \\ escapes the next character.' : '';
      reportPattern(pattern, `The include pattern "${pattern}" matches no file.${advice}`, 'warning');
    }
    for (const path of paths) {
      if (seen.has(path) || selected.size > MAX_FILES) continue;
      seen.add(path);
      const found = await folder.resolve(path);
      if ('problem' in found)
        report({ file: path }, { message: `${folder.shown(path)} ${PATH_PROBLEMS[found.problem]}` });
      else if (found.entry.kind === 'directory') folders.set(path, pattern);
      else selected.set(path, found.entry);
    }
  }
  // The official CLI fails on any folder that a pattern matches. One whose content is packaged anyway does no harm.
  for (const [path, pattern] of selected.size > MAX_FILES ? [] : folders) {
    const matched = `The pattern "${pattern}" matches the folder ${folder.shown(path)}`;
    if ((await folder.entries(path)).every(({ name }) => seen.has(`${path}/${name}`))) {
      reportPattern(pattern, `${matched}, which the official Nullstone CLI refuses to package.`, 'warning');
    } else {
      const advice = includeAdvice([`${escapeGlob(folder.shown(path))}/*`]);
      reportPattern(pattern, `${matched}, and a folder does not bring its files. Narrow the pattern, or ${advice}`);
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
