import { didYouMean } from '../did-you-mean.js';
import { UsageError } from '../failure.js';
import { toCatalogModule, type Catalog, type CatalogModule } from '../lint/catalog.js';
import { loadInterfaces, type Interfaces, type KnownModule, type ModuleChoice } from '../lint/interfaces.js';
import { readLock } from '../lint/lock-file.js';
import { createRemote } from '../lint/remote.js';
import { listed, quoted, suggest } from '../lint/wording.js';
import { findModules, type FoundModules } from '../modules/find.js';
import { moduleOf } from '../modules/module.js';
import type { Parse } from '../modules/source.js';
import type { Nullstone } from '../nullstone/api.js';
import type { Repo } from '../repo/repo.js';

export type Origin = 'embedded' | 'registry' | 'catalog' | 'lock';

/** A module that a block could use, without its interface. */
export interface Listing extends Pick<KnownModule, 'kind' | 'embedded'> {
  /** `org/name`. */
  module: string;
  origin: Origin;
}

/** One version of a module, with all that is needed to use it. */
export type FoundModule = Listing &
  Required<Pick<KnownModule, 'kind' | 'interface'>> &
  Pick<KnownModule, 'version' | 'versions'> & {
    /** The version that was asked for, unless that is `latest`. */
    pinned?: string;
  };

/** The modules that a repository can use, from the sources that the linter reads and in its order. */
export interface Library {
  /** Sorted by name. */
  list(): Promise<Listing[]>;
  interfaces(uses: readonly ModuleChoice[]): Promise<Interfaces>;
  /** For `org/name` or `org/name@version`. Throws a `UsageError` for one that is not known. */
  find(name: string): Promise<FoundModule>;
}

export interface LibrarySources {
  catalog?: Catalog;
  nullstone?: Nullstone;
  /** Searched for when it is not given. */
  modules?: FoundModules;
  parse?: Parse;
}

export async function openLibrary(repo: Repo, sources: LibrarySources): Promise<Library> {
  const { nullstone, catalog: given = new Map() as Catalog } = sources;
  const [{ modules }, lock] = await Promise.all([
    sources.modules ?? findModules(repo, { unnamed: true }),
    readLock(repo),
  ]);
  const remote = nullstone && createRemote(nullstone);
  const catalog = new Map([...lock.catalog, ...given]);

  async function list(): Promise<Listing[]> {
    const registered = ((await nullstone?.listModules()) ?? []).map(toCatalogModule);
    const outside = (origin: Origin, found: Iterable<CatalogModule>): Listing[] =>
      [...found].map((kind) => ({ module: `${kind.orgName}/${kind.name}`, origin, kind, embedded: false }));
    const all: Listing[] = [
      ...outside('lock', lock.catalog.values()),
      ...outside('catalog', given.values()),
      ...outside('registry', registered),
      ...modules.map(({ source, manifest }): Listing => {
        return { module: source, origin: 'embedded', kind: manifest.category ? manifest : undefined, embedded: true };
      }),
    ];
    return [...new Map(all.map((listing) => [listing.module, listing])).values()].sort((a, b) =>
      a.module < b.module ? -1 : 1,
    );
  }

  const interfaces: Library['interfaces'] = (uses) =>
    loadInterfaces(uses, { repo, modules, remote, catalog, parse: sources.parse });

  async function find(name: string): Promise<FoundModule> {
    const [, module = '', version] = /^([^@]*)(?:@(.+))?$/s.exec(name) ?? [];
    const pinned = version === 'latest' ? undefined : version;
    const use = { module: { value: module }, moduleVersion: pinned === undefined ? undefined : { value: pinned } };
    const loaded = await interfaces([use]);
    const known = loaded.of(use);
    const [unreadable] = loaded.diagnostics;
    if (unreadable) throw new UsageError(`${unreadable.file}:${unreadable.line}: ${unreadable.message}`);
    if (!known?.kind && known?.embedded) throw new UsageError(`The manifest of ${module} has no category. Add one.`);
    if (!known?.kind) throw unknownModule(module || name, await list(), remote !== undefined);
    if (!known.interface) {
      const others =
        known.versions.length > 0 ? `Known versions: ${listed(known.versions)}.` : 'None of its versions is known.';
      throw new UsageError(`${module} has no known version ${quoted(pinned ?? 'latest')}. ${others}`);
    }
    const origin =
      known.version === undefined ? 'embedded' : remote ? 'registry' : given.has(moduleOf(module)) ? 'catalog' : 'lock';
    return { ...known, module, origin, pinned, kind: known.kind, interface: known.interface };
  }

  return { list, interfaces, find };
}

function unknownModule(module: string, listings: Listing[], online: boolean): UsageError {
  const names = listings.map((listing) => listing.module);
  const near = names.find((name) => name.endsWith(`/${module}`)) ?? didYouMean(module, names);
  const searched = online ? 'this repository or the registry' : 'this repository, its lock file or the catalog';
  const advice = online
    ? '`nullstone-gitops modules find` lists what there is.'
    : 'Set NULLSTONE_API_KEY to read the registry, or pass --catalog.';
  return new UsageError(`There is no module ${quoted(module)} in ${searched}. ${near ? suggest(near) : advice}`);
}
