import { posix } from 'node:path';
import type { Diagnostic } from '../diagnostic.js';
import { expandGlob, parseGlob } from '../modules/glob.js';
import { blocksOf } from '../modules/hcl-body.js';
import { openFolder, type Folder } from '../modules/links.js';
import { joinPath, subfolder, type Repo } from '../repo/repo.js';
import type { Cell } from './matrix.js';
import { readBody, Unclassifiable, whyTestIsReal } from './real-resources.js';
import type { SettingsOf } from './settings.js';
import { NATIVE_TEST } from './templates.js';

export const OPT_IN = 'Set tests.real_resources to run it on pull requests.';

/** Paths are relative to the module's folder. */
export interface NativeFiles {
  files: string[];
  leftOut: { file: string; reason: string }[];
  problems: string[];
  warnings: Omit<Diagnostic, 'rule' | 'severity'>[];
  /** A file could not be read. Whether that is a syntax error is for the tool to say. */
  unreadable: boolean;
}

/** Which of a module's test files are to run. `dir` is the module's folder in `repo`. */
export async function selectNativeFiles(
  repo: Repo,
  dir: string,
  settings: SettingsOf<'native'>,
  { engine, cell, realResources }: { engine: string; cell: Cell; realResources: boolean },
): Promise<NativeFiles> {
  const selection: NativeFiles = { files: [], leftOut: [], problems: [], warnings: [], unreadable: false };
  const [whole, own] = [openFolder(repo), openFolder(subfolder(repo, dir))];
  const found = await findNativeFiles(whole, dir, settings.testDirectory);
  const filtered = new Set<string>();
  for (const pattern of settings.filter ?? []) {
    const glob = parseGlob(pattern);
    const matches =
      typeof glob === 'string' ? [] : (await expandGlob(own, glob)).filter((file) => found.includes(file));
    if (matches.length === 0)
      selection.problems.push(
        `The filter ${pattern} matches no test file. It takes paths such as tests/main.tftest.hcl.`,
      );
    for (const file of matches) filtered.add(file);
  }

  const whyLeftOut = async (file: string): Promise<string | undefined> => {
    const forTofu = file.replace(/\.tftest(\.\w+)$/, '.tofutest$1');
    if (settings.filter?.length && !filtered.has(file)) return 'The filter does not match it.';
    if (engine !== 'tofu' && forTofu === file) return 'Only OpenTofu reads it, and the module uses Terraform.';
    if (engine === 'tofu' && forTofu !== file && found.includes(forTofu)) return `OpenTofu reads ${forTofu} instead.`;
    if (realResources && Object.keys(cell).length === 0) return undefined;
    try {
      const test = await readBody(whole, joinPath(dir, file));
      for (const [name, { text, line, column }] of blocksOf(test, 'variables').flatMap((block) => [
        ...block.attributes,
      ])) {
        if (!Object.hasOwn(cell, name) || text.includes(`var.${name}`) || text.includes(cell[name] ?? '')) continue;
        const message = `This value of ${name} beats the matrix's, so every cell tests the same. Remove it, or use {{${name}}}.`;
        selection.warnings.push({ file, line, column, message });
      }
      const why = realResources ? undefined : await whyTestIsReal(whole, dir, test);
      return why && `It may create real resources: ${why}. ${OPT_IN}`;
    } catch (error) {
      if (!(error instanceof Unclassifiable)) throw error;
      selection.unreadable = true;
      return realResources ? undefined : `It may create real resources, since ${error.message}.`;
    }
  };
  for (const file of found) {
    const reason = await whyLeftOut(file);
    if (reason === undefined) selection.files.push(file);
    else selection.leftOut.push({ file, reason });
  }
  return selection;
}

/** The test files in the module's own folder and directly in its test directory. */
export async function findNativeFiles(folder: Folder, dir: string, testDirectory = 'tests'): Promise<string[]> {
  const files: string[] = [];
  for (const place of new Set(['', joinPath(posix.join(testDirectory, '.'))])) {
    for (const { name, kind } of await folder.entries(joinPath(dir, place))) {
      if (kind !== 'directory' && NATIVE_TEST.test(name) && !name.startsWith('.')) files.push(joinPath(place, name));
    }
  }
  return files;
}
