import { contentChecksum } from './archive.js';
import type { Declared, IacFile } from './iac-files.js';
import { madeUpFiles } from './made-up-files.js';
import type { Module, Version } from './model.js';
import { kindOf } from './refusal.js';
import { addModule, findModule } from './registry.js';
import type { Store } from './store.js';

/** What a repository's own modules expect of the modules around them. */
export interface Expectations {
  /** The `org/name` of each embedded module. These are published by the repository, never made up. */
  embedded: Set<string>;
  /** The contract that an embedded module gives to a connection of that name. */
  contracts: Map<string, string>;
  /** The outputs that embedded modules read from their connections. */
  outputs: string[];
  providerTypes?: string[];
  /** A kind of app that the embedded capabilities fit. */
  appCategory?: string;
}

const FIRST_VERSION = '1.0.0';
const APP_CATEGORIES = ['container', 'serverless', 'static-site', 'server'];
const TYPES: Record<string, string> = {
  string: 'string',
  number: 'number',
  boolean: 'bool',
  list: 'list(any)',
  object: 'map(any)',
};

export function usesIn(files: IacFile[]): Declared[] {
  return files.flatMap(({ blocks }) => blocks.flatMap((block) => [block, ...block.capabilities]));
}

/**
 * Makes up each module that the files name and the registry lacks, so that the files fit it. A module that was made up
 * earlier gains the versions, variables and connections that the files now ask for.
 */
export function makeUpModules(store: Store, config: IacFile[], expected: Expectations): void {
  const uses = usesIn(config);
  for (const [source, naming] of groupedByModule(uses)) {
    if (expected.embedded.has(source)) continue;
    const { category } = naming[0]!;
    const names = new Set(naming.map(({ name }) => name));
    const [name = '', orgName = ''] = source.split('/').reverse();
    const module =
      findModule(store, source) ??
      addModule(store, { orgName, name, category, madeUp: true, ...kindFor(category, names, uses, expected) });
    if (!module.madeUp) continue;

    // An override names no module, but its variables are the module's too.
    const overrides = uses.filter((use) => !use.module && use.category === category && names.has(use.name));
    const manifest = manifestFor(module, [...naming, ...overrides], expected);
    for (const version of new Set([FIRST_VERSION, ...naming.map((use) => use.version.replace(/^v/, ''))])) {
      if (version === 'latest' || module.versions.some((known) => known.version === version)) continue;
      module.versions.push({ version, toolName: '', checksum: '', manifest, madeUp: true });
    }
    // In place, because what was applied refers to these records.
    for (const version of module.versions.filter(({ madeUp }) => madeUp)) {
      version.manifest = manifest;
      version.files = madeUpFiles(category, version);
      version.checksum = contentChecksum(version.files);
    }
  }
}

function groupedByModule(uses: Declared[]): Map<string, Declared[]> {
  const groups = new Map<string, Declared[]>();
  for (const use of uses) {
    if (use.module && !groups.get(use.module)?.push(use)) groups.set(use.module, [use]);
  }
  return groups;
}

/** A module meets the contract of a connection that leads to one of its blocks. */
function kindFor(category: string, blocks: Set<string>, uses: Declared[], expected: Expectations): Partial<Module> {
  const contract = uses
    .flatMap(({ connections }) => Object.entries(connections))
    .flatMap(([name, { block }]) => (blocks.has(block) && expected.contracts.get(name)) || [])
    .sort((a, b) => b.length - a.length)[0];
  const [kind = '', provider = '', platforms = ''] = (contract ?? '').replaceAll('*', '').split('/');
  const [platform = '', subplatform = ''] = platforms.split(':');
  return {
    subcategory: kind.split(':')[1] || (category === 'app' ? (expected.appCategory ?? 'container') : ''),
    providerTypes: provider ? provider.split(',') : (expected.providerTypes ?? ['aws']),
    platform,
    subplatform,
    appCategories: category === 'capability' ? APP_CATEGORIES : [],
  };
}

function manifestFor(module: Module, uses: Declared[], expected: Expectations): Version['manifest'] {
  const earlier = module.versions.find(({ madeUp }) => madeUp)?.manifest;
  const variables = new Map(Object.entries(earlier?.variables ?? {}));
  const connections = new Map(Object.entries(earlier?.connections ?? {}));
  const filled = { app: ['env_vars', 'secrets'], capability: ['app_metadata'] }[module.category] ?? [];
  for (const name of filled) variables.set(name, { type: 'any', default: null, sensitive: name === 'secrets' });
  for (const use of uses) {
    for (const [name, value] of Object.entries(use.vars)) {
      const type = TYPES[kindOf(value)] ?? 'any';
      const agrees = (variables.get(name)?.type ?? type) === type;
      variables.set(name, { type: agrees ? type : 'any', default: null, sensitive: false });
    }
    for (const name of Object.keys(use.connections)) {
      // Nullstone's provider refuses a contract that is all stars.
      const contract =
        expected.contracts.get(name) ?? connections.get(name)?.contract ?? `*/${module.providerTypes[0]}/*`;
      connections.set(name, { contract, optional: true });
    }
  }
  return {
    variables: Object.fromEntries(variables),
    connections: Object.fromEntries(connections),
    outputs: { ...earlier?.outputs, ...Object.fromEntries(expected.outputs.map((name) => [name, {}])) },
  };
}
