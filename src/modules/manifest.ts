import { booleanOf, entriesOf, follow, isNull, placeOf, readYaml, textOf, type Node } from '../yaml/read.js';
import type { Diagnostic } from '../diagnostic.js';
import { joinPath, subfolder, type Repo } from '../repo/repo.js';
import { ModuleError } from './error.js';
import { openFolder } from './links.js';
import { MANIFEST_FILE, type EmbeddedModule } from './module.js';

/** The module in `dir`; undefined without a manifest. Throws `ModuleError` when the manifest does not name one. */
export async function readModule(repo: Repo, dir: string): Promise<EmbeddedModule | undefined> {
  const bytes = await openFolder(subfolder(repo, dir)).read(MANIFEST_FILE);
  if (!bytes) return undefined;
  const yaml = readYaml(joinPath(dir, MANIFEST_FILE), bytes);
  if (yaml.diagnostics.length > 0) throw new ModuleError(yaml.diagnostics);
  const values = new Map(entriesOf(yaml.root).map(({ name, value }) => [name, value]));
  const errorAt = (key: string, message: string): Diagnostic => {
    const node = values.get(key);
    const place = node ? placeOf(yaml, node) : { file: yaml.path, line: 1, column: 1 };
    return { rule: 'module-manifest', severity: 'error', ...place, message };
  };

  const misshapen: Diagnostic[] = [];
  const field = <T>(key: string, expected: string, empty: T, read: (node: Node) => T | undefined): T => {
    const node = values.get(key);
    const value = !node || isNull(node) ? empty : read(node);
    if (value === undefined) misshapen.push(errorAt(key, `${key} must be ${expected}.`));
    return value ?? empty;
  };
  const string = (key: string): string => field(key, 'a string', '', textOf);
  const strings = (key: string): string[] =>
    field(key, 'a list of strings', [], (node) => {
      const texts = itemsOf(node)?.map(textOf);
      return texts?.every((text) => text !== undefined) ? texts : undefined;
    });

  const manifest = {
    orgName: string('org_name'),
    name: string('name'),
    friendlyName: string('friendly_name'),
    description: string('description'),
    category: string('category'),
    subcategory: string('subcategory'),
    providerTypes: strings('provider_types'),
    platform: string('platform'),
    subplatform: string('subplatform'),
    type: string('type'),
    appCategories: strings('appCategories'),
    isPublic: field('is_public', 'true or false', false, booleanOf),
    toolName: string('tool_name'),
    include: strings('include'),
    sourceUrl: string('source_url'),
  };
  // Both names become parts of the registry's URLs.
  const unnamed = Object.entries({ org_name: manifest.orgName, name: manifest.name })
    .filter(([, value]) => !/^\w[\w.-]*$/.test(value))
    .map(([key, value]) =>
      value === ''
        ? errorAt(key, `The manifest has no ${key}. Add it: blocks refer to the module as org_name/name.`)
        : errorAt(key, `${key} is ${JSON.stringify(value)}. Use only letters, digits, "-", "_" and ".".`),
    );
  if (unnamed.length > 0) throw new ModuleError(unnamed);
  const includePlaces = itemsOf(values.get('include'))?.map(({ line, column }) => ({ line, column }));
  return { source: `${manifest.orgName}/${manifest.name}`, dir, manifest, includePlaces, misshapen };
}

function itemsOf(node: Node | undefined): Node[] | undefined {
  const list = follow(node);
  return list?.kind === 'list' ? list.items.filter((item) => !isNull(item)) : undefined;
}
