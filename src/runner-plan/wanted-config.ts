import { isDeepStrictEqual } from 'node:util';
import type { EffectiveBlock } from '../config/effective.js';
import type { Block, Capability, ModuleUse } from '../config/model.js';
import { FIRST_MADE_UP_ID, keyOf, type Address, type Directory } from './directory.js';
import { NotPlanned } from './not-planned.js';
import type { Package, Packages } from './packages.js';
import { emptyUse, HIDDEN, type BlockUse, type CapabilityUse, type Link, type Use } from './stored-config.js';

/** The config that a workspace has after a sync, with the package of each module. */
export interface WantedConfig extends Omit<BlockUse, 'capabilities' | 'attached'> {
  package: Package;
  capabilities: WantedCapability[];
  /** The capabilities that it no longer has, and whose resources the state may still hold. */
  leaving: WantedCapability[];
}

export type WantedCapability = CapabilityUse & { package: Package };

export interface Sources {
  directory: Directory;
  address: Address;
  registry: Packages;
  /** For the modules that the files name. */
  declared: Packages;
}

/**
 * Lays a block's files over its stored config, the base and then the override, as Nullstone's sync does. The files alone
 * are not enough: a value that they do not name stays, unless a module version on the way has no place for it.
 */
export async function wantedConfig(
  stored: BlockUse,
  block: EffectiveBlock | undefined,
  sources: Sources,
): Promise<WantedConfig> {
  let config = stored;
  if (block?.base) config = await layBlock(config, block.base, true, sources);
  if (block?.override) config = await layBlock(config, block.override, false, sources);
  if (!config.source) throw new NotPlanned('The workspace has no module. Give its block a `module` in config.yml.');
  const resolved = async <U extends Use>(use: U): Promise<U & { package: Package }> => {
    const found = await packageOf(use, sources);
    return { ...fitted(use, found), package: found };
  };
  const gone = stored.attached.filter(({ tfId }) => !config.capabilities.some((kept) => kept.tfId === tfId));
  const leaving = gone.map((use) =>
    // Removing a capability is the way out where the registry has lost its version.
    resolved(use).catch((error: unknown) => {
      if (error instanceof NotPlanned) return [];
      throw error;
    }),
  );
  return {
    ...(await resolved(config)),
    capabilities: (await Promise.all(config.capabilities.map(resolved))).map(findable),
    leaving: (await Promise.all(leaving)).flat().map((use, index) => findable(use, config.capabilities.length + index)),
  };
}

/**
 * Nullstone's provider finds a capability's connections by its id up to 0.7.0, and by its name since. Without them it
 * takes the app's, so a capability that the server has not numbered or named yet gets both here.
 */
function findable(use: WantedCapability, index: number): WantedCapability {
  const isNew = use.id === 0;
  return { ...use, id: isNew ? FIRST_MADE_UP_ID + index : use.id, name: use.name || (isNew ? use.tfId : '') };
}

/** A stored config, with the files' value for each hidden variable that they set. */
export function revealed(stored: BlockUse, block: EffectiveBlock): BlockUse {
  const reveal = <U extends Use>(use: U, written: ModuleUse | undefined): U => ({
    ...use,
    values: new Map(
      [...use.values].map(([name, value]) => [
        name,
        value === HIDDEN ? (written?.vars.get(name)?.value ?? value) : value,
      ]),
    ),
  });
  const capabilities = stored.capabilities.map((use) =>
    reveal(
      use,
      block.capabilities.find(({ name }) => name === use.name),
    ),
  );
  return { ...reveal(stored, block), capabilities };
}

/** Every connection of a workspace, its capabilities' included. */
export function linksOf(config: Pick<Use, 'links'> & { capabilities?: Use[] }): Link[] {
  return [config, ...(config.capabilities ?? [])].flatMap(({ links }) => [...links.values()]);
}

function packageOf({ source, constraint, declared }: Use, sources: Sources): Promise<Package> {
  return (declared ? sources.declared : sources.registry)(source, constraint);
}

/** Drops what the module has no place for. */
function fitted<U extends Use>(use: U, { interface: { variables, connections } }: Package): U {
  const values = [...use.values].filter(([name]) => Object.hasOwn(variables, name));
  const links = [...use.links]
    .filter(([name]) => Object.hasOwn(connections, name))
    .map(([name, link]) => [name, { ...link, ...connections[name] }] as const);
  return { ...use, values: new Map(values), links: new Map(links) };
}

async function layBlock(config: BlockUse, block: Block, isBase: boolean, sources: Sources): Promise<BlockUse> {
  const laid = { ...(await layUse(config, block, sources, true)), classification: block.classification?.value };
  if (block.section !== 'apps') return laid;
  // The base replaces the whole environment, secrets from the dashboard included. Entries from files are never sensitive.
  const entries = [...block.environment].map(([name, { value }]) => [name, { value, sensitive: false }] as const);
  const environment = new Map([...(isBase ? [] : config.environment), ...entries]);
  return {
    ...laid,
    environment,
    capabilities: await layCapabilities(config.capabilities, block.capabilities, isBase, sources),
  };
}

async function layCapabilities(
  stored: CapabilityUse[],
  entries: Capability[],
  isBase: boolean,
  sources: Sources,
): Promise<CapabilityUse[]> {
  const written = await Promise.all(
    entries.map(async (entry) => ({ entry, links: await writtenLinks(entry, sources) })),
  );
  const matches = (known: CapabilityUse, { entry, links }: (typeof written)[number]): boolean =>
    known.name && entry.name
      ? known.name === entry.name
      : known.source === entry.module?.value && sameTargets(known.links, links);
  // Only the base adds and removes capabilities.
  const capabilities = stored.filter((known) => !isBase || written.some((each) => matches(known, each)));
  for (const each of written) {
    const { entry } = each;
    let index = capabilities.findIndex((known) => matches(known, each));
    if (index < 0 && !isBase) continue;
    if (index < 0) index = capabilities.push(newCapability(entry, [...stored, ...capabilities])) - 1;
    const laid = await layUse(capabilities[index] as CapabilityUse, entry, sources, false);
    capabilities[index] = { ...laid, namespace: entry.namespace?.value ?? laid.namespace };
  }
  return capabilities;
}

/** Nullstone's clients do not show what the server calls an unnamed capability, so it is named after its module. */
function newCapability({ name = '', module }: Capability, others: CapabilityUse[]): CapabilityUse {
  const stem = name || (module?.value.split('/').at(-1) ?? '');
  let tfId = stem;
  for (let count = 2; !name && others.some((other) => other.tfId === tfId); count++) tfId = `${stem}-${count}`;
  return { ...emptyUse(), id: 0, name, tfId, namespace: '' };
}

function sameTargets(a: Map<string, Link>, b: Map<string, Link>): boolean {
  const identity = (links: Map<string, Link>): string[] =>
    [...links].map(([name, { to, namesEnv }]) => `${name} ${keyOf(namesEnv ? to : { ...to, envId: 0 })}`).sort();
  return isDeepStrictEqual(identity(a), identity(b));
}

async function layUse<U extends Use>(use: U, entry: ModuleUse, sources: Sources, isBlock: boolean): Promise<U> {
  // A version counts only beside a module.
  const named = entry.module && {
    source: entry.module.value,
    constraint: entry.moduleVersion?.value || 'latest',
    declared: true,
  };
  const next = { ...use, ...named };
  if (!next.source) return next;
  const found = await packageOf(next, sources);
  const values = new Map(next.values);
  for (const [name, { value }] of entry.vars) {
    // Nullstone leaves a block's variable unset when it is given its default, so it follows a later default.
    const staysUnset =
      isBlock && !values.has(name) && isDeepStrictEqual(value, found.interface.variables[name]?.default);
    if (value == null) values.delete(name);
    else if (!staysUnset) values.set(name, value);
  }
  return fitted({ ...next, values, links: new Map([...next.links, ...(await writtenLinks(entry, sources))]) }, found);
}

async function writtenLinks({ connections }: ModuleUse, { directory, address }: Sources): Promise<Map<string, Link>> {
  const links = new Map<string, Link>();
  for (const [name, { value }] of connections) {
    links.set(name, { to: await directory.written(value, address), namesEnv: value.env !== undefined });
  }
  return links;
}
