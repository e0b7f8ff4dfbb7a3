import { posix } from 'node:path';
import { jsonOf, type Body } from '../modules/hcl-body.js';
import { openFolder, type Folder } from '../modules/links.js';
import { joinPath, type Repo } from '../repo/repo.js';
import { MIN_EMBEDDED, type Environment } from './environment.js';
import { isSet, variablesOf } from './mocks/survey.js';
import { readBody, Unclassifiable } from './real-resources.js';
import { moduleFiles } from './test-files.js';

const DECLARES = /\.(?:tf|tofu)(?:\.json|test\.hcl|test\.json)?$/;
const LOADED_BY_ITSELF = /(?:^|\/)(?:terraform|.*\.auto)\.tfvars(?:\.json)?$/;

/**
 * The values that a test gets for variables that are declared `sensitive` or `ephemeral`, by the module in `dir` or by
 * a set-up module in its folder. They come from the environment and from variable files.
 */
export async function sensitiveValues(
  repo: Repo,
  dir: string,
  varFiles: readonly string[],
  env: Environment,
): Promise<string[]> {
  const folder = openFolder(repo);
  const files = await moduleFiles(repo, dir);
  const inEnvironment = Object.entries(env).filter(([name, value]) => /^TF_VAR_/i.test(name) && value);
  const given = [...varFiles, ...files.filter((file) => LOADED_BY_ITSELF.test(file))];
  if (inEnvironment.length + given.length === 0) return [];

  const isSensitive = await sensitiveNames(
    folder,
    files.filter((file) => DECLARES.test(file)).map((file) => joinPath(dir, file)),
  );
  const values = inEnvironment
    .filter(([name, value = '']) => isSensitive(name.slice('TF_VAR_'.length)) && !/^(true|false|null)$/.test(value))
    // A list or a map is given as HCL, and printed in parts.
    .flatMap(([, value = '']) => [
      value,
      ...Array.from(value.matchAll(/"([^"]{8,})"(?!\s*[=:])/g), ([, text = '']) => text),
    ]);
  for (const file of given) {
    for (const [name, expression] of (await bodyOf(folder, posix.join(dir, file)))?.attributes ?? []) {
      // Such files often hold a stand-in such as "test", which would be hidden wherever that word is printed.
      if (isSensitive(name))
        values.push(...stringsIn(jsonOf(expression)).filter(({ length }) => length >= MIN_EMBEDDED));
    }
  }
  return values;
}

/** Where a file that may declare one cannot be read, every variable counts. Windows ignores a name's case. */
async function sensitiveNames(folder: Folder, files: readonly string[]): Promise<(name: string) => boolean> {
  const names = new Set<string | undefined>();
  for (const file of files) {
    if (!/sensitive|ephemeral/.test(String(await folder.read(file)))) continue;
    const body = await bodyOf(folder, file);
    if (!body) return () => true;
    for (const block of variablesOf(body)) {
      if (isSet(block, 'sensitive') || isSet(block, 'ephemeral')) names.add(block.labels[0]?.toLowerCase());
    }
  }
  return (name) => names.has(name.toLowerCase());
}

function bodyOf(folder: Folder, file: string): Promise<Body | undefined> {
  return readBody(folder, file).catch((error: unknown) => {
    if (error instanceof Unclassifiable) return undefined;
    throw error;
  });
}

function stringsIn(value: unknown): string[] {
  if (typeof value === 'object' && value !== null) return Object.values(value).flatMap(stringsIn);
  return typeof value === 'string' || typeof value === 'number' ? [String(value)] : [];
}
