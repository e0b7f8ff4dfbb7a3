// Everything in a module's folder that looks like a test, so that none is passed over without a word.
import { posix } from 'node:path';
import { isCache } from '../modules/local-artifacts.js';
import { MANIFEST_FILE } from '../modules/module.js';
import { joinPath, type Repo } from '../repo/repo.js';
import type { ModuleTests } from './gate.js';
import type { ModuleTestSettings, ToolSettings } from './settings.js';
import { NATIVE_TEST, TEMPLATE_FOLDER, withoutTemplateSuffix } from './templates.js';

/** `file` is relative to the module's folder, and `kind` is the tool that would run it. */
export interface TestFile {
  file: string;
  kind: ToolSettings['tool'];
}

/** A Go or Python test may be an application's own, so it counts only if it mentions the library. */
const KINDS: { kind: TestFile['kind']; name: RegExp; mention?: string }[] = [
  { kind: 'native', name: /[._-](?:tf|tofu)tests?(?:\.(?:hcl|json|tf)(?:\.\w+)?|\.tm?pl(?:\.hcl)?)$|\.tftest$/i },
  { kind: 'terratest', name: /_test\.go$/, mention: 'gruntwork-io/terratest' },
  { kind: 'junit', name: /^test_.*\.py$|_test\.py$/, mention: 'import tftest' },
  { kind: 'terraform-compliance', name: /\.feature$/, mention: 'Given I have ' },
  { kind: 'command', name: /\.tfspec$/ },
];

/** The files of the module in `dir`, without those of a module nested in it. */
export async function moduleFiles(repo: Repo, dir: string): Promise<string[]> {
  const files: string[] = [];
  const places = [''];
  for (const place of places) {
    const entries = await repo.entries(joinPath(dir, place));
    const mayBeModule = place !== '' && entries.some(({ name }) => name === posix.dirname(MANIFEST_FILE));
    if (mayBeModule && (await repo.read(joinPath(dir, place, MANIFEST_FILE)))) continue;
    for (const { name, kind } of entries.filter(({ name }) => !isCache(name) && !name.startsWith('.'))) {
      (kind === 'directory' ? places : files).push(joinPath(place, name));
    }
  }
  return files;
}

export async function findTestFiles(repo: Repo, dir: string): Promise<TestFile[]> {
  const found: TestFile[] = [];
  for (const file of await moduleFiles(repo, dir)) {
    const { kind, mention } = KINDS.find(({ name }) => name.test(posix.basename(file))) ?? {};
    if (kind && (!mention || (await repo.read(joinPath(dir, file)))?.includes(mention))) found.push({ file, kind });
  }
  return found;
}

/** The test files that no tool of the settings reads. `seen` has the native ones that some tool does read. */
export function unreadTests(
  files: readonly TestFile[],
  seen: ReadonlySet<string>,
  { tools = [], matrix = {} }: ModuleTestSettings,
): ModuleTests['leftOut'] {
  // What a command runs is not known, so it may be any other tool's tests.
  const mayRun = (kind: string): boolean => tools.some(({ tool }) => [kind, 'command', 'junit'].includes(tool));
  return files.flatMap(({ file, kind }) => {
    if (kind === 'native') return seen.has(file) ? [] : [{ file, reason: whyUnread(file, seen, matrix) }];
    return mayRun(kind) ? [] : [{ file, reason: `No tool runs it. Add \`tool: ${kind}\` to the module's tests.` }];
  });
}

function whyUnread(file: string, seen: ReadonlySet<string>, matrix: object): string {
  const plain = withoutTemplateSuffix(file);
  if (!NATIVE_TEST.test(plain)) return 'A test is named *.tftest.hcl, and its template *.tftest.hcl.tpl or .tmpl.';
  const [folder, name] = [posix.dirname(file), posix.basename(plain)];
  const isTemplate = (other: string): boolean => withoutTemplateSuffix(other) !== other;
  const template = [...seen].find(
    (other) => isTemplate(other) && posix.basename(withoutTemplateSuffix(other)) === name,
  );
  if (template && [TEMPLATE_FOLDER, folder].includes(posix.dirname(template))) {
    return `The template ${template} runs in its place.`;
  }
  if (folder === TEMPLATE_FOLDER && plain !== file && Object.keys(matrix).length === 0) {
    return `A template in ${TEMPLATE_FOLDER}/ runs only with a matrix. Give the module one.`;
  }
  return `The tool reads only the module's folder and its test directory. Set test_directory to ${folder} to run it.`;
}
