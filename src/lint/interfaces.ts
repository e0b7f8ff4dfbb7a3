import type { Diagnostic } from '../diagnostic.js';
import { ModuleError } from '../modules/error.js';
import { inspectInterface } from '../modules/interface.js';
import type { EmbeddedModule } from '../modules/module.js';
import type { Parse } from '../modules/source.js';
import type { Repo } from '../repo/repo.js';
import { toInterface, type Catalog, type CatalogModule, type Interface } from './catalog.js';
import { hasKnownKind } from './categories.js';
import type { ModuleKind } from './contract.js';
import type { Remote } from './remote.js';

/** The part of a block or capability that says which version of which module it uses. */
export interface ModuleChoice {
  module?: { value: string };
  moduleVersion?: { value: string };
}

/** What is known about one version of a module. */
export interface KnownModule {
  /** How messages name it, with where its interface came from if that may be out of date. */
  label: string;
  embedded: boolean;
  /** Absent where the module is unknown, or its manifest names no valid category. */
  kind?: ModuleKind & { appCategories: string[]; description: string };
  /** The registry's version that `interface` is of. */
  version?: string;
  interface?: Interface;
  /** For an embedded module, where `previews` asks for it: what the registry's `latest` is. */
  latest?: { version: string; interface: Interface };
  /** What Nullstone says that it does not have. */
  missing?: 'module' | 'version';
  versions: string[];
}

export interface Interfaces {
  /** Undefined where the use names no well-formed module. */
  of(use: ModuleChoice): KnownModule | undefined;
  /** The modules whose variables and connections are not known, sorted. */
  unchecked: string[];
  /** Every module name that is known to exist. */
  names: Set<string>;
  embedded: ReadonlyMap<string, EmbeddedModule>;
  /** Whether any version in use of the module marks the variable as sensitive. */
  isSensitive: (module: string, variable: string) => boolean;
  diagnostics: Diagnostic[];
}

export interface Sources {
  repo: Repo;
  modules: readonly EmbeddedModule[];
  remote?: Remote;
  catalog: Catalog;
  parse?: Parse;
  /** Whether there are previews, which run an embedded module's `latest` and not its files. */
  previews?: boolean;
}

/** A module's `org/name`. Nullstone looks a module up without its host. */
export function registryName(source: string): string | undefined {
  return /^(?:[^/\s]+\/)?([^/\s]+\/[^/\s]+)$/.exec(source)?.[1];
}

export async function latestOf({ latest, versions }: CatalogModule): Promise<string | undefined> {
  return latest ?? (await import('../modules/version.js')).latestVersion([...versions.keys()]);
}

/** Finds each use's module: in the repository, else in Nullstone, else in the catalog. All lookups run at once. */
export async function loadInterfaces(uses: readonly ModuleChoice[], sources: Sources): Promise<Interfaces> {
  const { repo, remote, catalog } = sources;
  const embedded = new Map(sources.modules.map((module) => [module.source, module]));
  const diagnostics: Diagnostic[] = [];
  const names = new Set([...embedded.keys(), ...catalog.keys()]);

  async function fromFiles({ source, dir, manifest }: EmbeddedModule): Promise<KnownModule> {
    const known = { label: source, embedded: true, kind: hasKnownKind(manifest) ? manifest : undefined, versions: [] };
    try {
      const { declared, warnings } = await inspectInterface(repo, dir, sources.parse);
      diagnostics.push(...warnings);
      return { ...known, interface: toInterface(declared) };
    } catch (error) {
      if (!(error instanceof ModuleError)) throw error;
      diagnostics.push(...error.diagnostics);
      return known;
    }
  }

  async function publishedLatest(name: string): Promise<KnownModule['latest']> {
    const module = sources.previews ? await remote?.module(name) : undefined;
    const version = module && (await latestOf(module));
    const found = module?.versions.get(version ?? '');
    return version && found ? { version, interface: found } : undefined;
  }

  async function find(source: string, name: string, constraint: string): Promise<KnownModule> {
    const own = embedded.get(source);
    // A pinned version is the registry's content, whatever the folder holds now.
    if (own && constraint === 'latest') return { ...(await fromFiles(own)), latest: await publishedLatest(name) };
    const module = remote ? await remote.module(name) : catalog.get(name);
    if (module) names.add(name);
    const version = module && constraint === 'latest' ? await latestOf(module) : constraint;
    // Whether the server takes `v1.2.0` for `1.2.0` is not known, so that is no error.
    const found = module?.versions.get(version ?? '') ?? module?.versions.get(version?.replace(/^v/, '') ?? '');
    return {
      label: `${source}${found ? `@${version}` : ''}${remote || !module ? '' : ' (as in the catalog)'}`,
      embedded: own !== undefined,
      kind: module ?? (own && hasKnownKind(own.manifest) ? own.manifest : undefined),
      version: found && version,
      interface: found,
      missing: remote && !found ? (module || own ? 'version' : 'module') : undefined,
      versions: [...(module?.versions.keys() ?? [])],
    };
  }

  const lookups = new Map<string, Promise<[string, KnownModule]>>();
  for (const use of uses) {
    const [{ module }, key, version] = [use, keyOf(use), constraintOf(use)];
    if (!module || lookups.has(key)) continue;
    const name = registryName(module.value);
    if (name)
      lookups.set(
        key,
        find(module.value, name, version).then((found) => [key, found]),
      );
  }
  const known = new Map(await Promise.all(lookups.values()));
  const unchecked = [...known].filter(([, module]) => !module.interface && !module.missing).map(([key]) => key);
  const sensitive = new Set<string>();
  for (const [key, module] of known) {
    for (const [name, variable] of module.interface?.variables ?? []) {
      if (variable.sensitive) sensitive.add(`${registryName(key.replace(/@.*/s, ''))} ${name}`);
    }
  }
  return {
    of: (use) => known.get(keyOf(use)),
    isSensitive: (module, variable) => sensitive.has(`${registryName(module)} ${variable}`),
    unchecked: unchecked.sort(),
    names,
    embedded,
    diagnostics,
  };
}

export function constraintOf({ moduleVersion }: ModuleChoice): string {
  return moduleVersion?.value || 'latest';
}

function keyOf(use: ModuleChoice): string {
  const [source = '', constraint] = [use.module?.value, constraintOf(use)];
  return constraint === 'latest' ? source : `${source}@${constraint}`;
}
