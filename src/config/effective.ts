import { shortestTarget, targetText } from './connection.js';
import { isReadable, PREVIEWS } from './model.js';
import type { Block, BlockFields, Capability, Config, ConfigFile, ConfigFolder } from './model.js';
import type { ConnectionTarget, Event, EventFields, Field, ModuleUse, Section } from './model.js';

// Every value is a `Field` of the file that it came from, which is its origin.

export interface EnvScope {
  stack?: string;
  /** Absent: an environment that has no override file. */
  env?: string;
  /** A preview environment reads `previews.yml`, whatever its name. */
  preview?: boolean;
}

export interface EffectiveUse extends ModuleUse {
  /** `latest` or an exact version; absent where no file names a module. `moduleVersion` is set where it was written. */
  version?: string;
}

export interface EffectiveCapability extends EffectiveUse {
  name?: string;
  namespace?: Field<string>;
  /** The entries that made it, the base's first. */
  sources: Capability[];
}

export interface EffectiveBlock extends BlockFields, EffectiveUse {
  name: string;
  section: Section;
  capabilities: EffectiveCapability[];
  /** The override's capabilities that match none of the base's. An override cannot add one. */
  unmatched: Capability[];
  base?: Block;
  override?: Block;
}

export interface EffectiveEvent extends EventFields {
  name: string;
  base?: Event;
  override?: Event;
}

export interface EffectiveConfig {
  base?: ConfigFile;
  override?: ConfigFile;
  blocks: Map<string, EffectiveBlock>;
  events: Map<string, EffectiveEvent>;
  /** Those of the two files that Nullstone cannot parse. With any, the rest is only a guess. */
  unreadable: ConfigFile[];
}

/** A stack's own folder, else the root's. The two never merge. */
export function folderFor(config: Config, stack: string | undefined): ConfigFolder | undefined {
  const find = (name: string | undefined): ConfigFolder | undefined => config.folders.find((it) => it.stack === name);
  return find(stack) ?? find(undefined);
}

/** Every scope that the files tell apart: for each folder, its base alone and then each override. */
export function scopesOf(config: Config): EnvScope[] {
  return config.folders.flatMap(({ stack, overrides }) => [
    { stack },
    ...[...overrides.keys()].map((env) => ({ stack, env, preview: env === PREVIEWS })),
  ]);
}

export function effectiveConfig(config: Config, { stack, env, preview }: EnvScope = {}): EffectiveConfig {
  const folder = folderFor(config, stack);
  const name = preview ? PREVIEWS : env;
  return overlay(folder?.base, name === undefined ? undefined : folder?.overrides.get(name), stack);
}

/** `override` applied to `base`, as Nullstone applies them to an empty workspace of `stack`. */
export function overlay(
  base: ConfigFile | undefined,
  override: ConfigFile | undefined,
  stack?: string,
): EffectiveConfig {
  const blocks = new Map<string, EffectiveBlock>();
  const events = new Map<string, EffectiveEvent>();
  for (const block of base?.blocks ?? []) {
    if (!blocks.has(block.name)) blocks.set(block.name, overlayBlock(block, undefined, stack));
  }
  for (const block of override?.blocks ?? []) {
    const known = blocks.get(block.name);
    // Nullstone looks for an override only in the section of the block's own type.
    if (!known || known.section === block.section) blocks.set(block.name, overlayBlock(known?.base, block, stack));
  }
  for (const event of base?.events ?? []) events.set(event.name, overlayEvent(event, undefined));
  for (const event of override?.events ?? []) events.set(event.name, overlayEvent(events.get(event.name)?.base, event));
  const unreadable = [base, override].filter((file): file is ConfigFile => file !== undefined && !isReadable(file));
  return { base, override, blocks, events, unreadable };
}

/** One of the two must be given. */
export function overlayBlock(base: Block | undefined, override: Block | undefined, stack?: string): EffectiveBlock {
  const last = (override ?? base) as Block;
  const capabilities: EffectiveCapability[] = [];
  const unmatched: Capability[] = [];
  const match = capabilityMatcher(
    capabilities,
    [...(base?.capabilities ?? []), ...(override?.capabilities ?? [])],
    stack,
  );
  for (const block of [base, override]) {
    for (const capability of block?.capabilities ?? []) {
      const index = match(capability, block === base);
      if (index !== undefined) capabilities[index] = overlayCapability(capabilities[index], capability);
      else unmatched.push(capability);
    }
  }
  return {
    name: last.name,
    section: last.section,
    ...overlayUse(base && overlayUse(undefined, base), override),
    isShared: last.isShared ?? base?.isShared,
    // Whichever file names the block last sets this, also to nothing.
    classification: last.classification,
    framework: last.framework ?? base?.framework,
    environment: joined(base?.environment, override?.environment),
    build: last.build ?? base?.build,
    template: last.template ?? base?.template,
    capabilities,
    unmatched,
    base,
    override,
  };
}

/** What tells capabilities apart where one of them has no name. An environment that is spelt out counts as another. */
export function identityOf(
  { module, connections }: { module?: { value: string }; connections: Map<string, { value: ConnectionTarget }> },
  stack?: string,
): string {
  const targets = [...connections].map(([name, { value }]) => [name, targetText(shortestTarget(value, { stack }))]);
  return JSON.stringify([module?.value, targets.sort()]);
}

/** Finds the first of `known` that an entry matches; an entry that `adds` gets the next free place instead of none. */
function capabilityMatcher(
  known: EffectiveCapability[],
  entries: Capability[],
  stack: string | undefined,
): (entry: Capability, adds: boolean) => number | undefined {
  const anyUnnamed = entries.some(({ name }) => name === undefined);
  const places = new Map<string, number>();
  return (entry, adds) => {
    const identity = anyUnnamed ? identityOf(entry, stack) : '';
    const keys = entry.name === undefined ? [`any ${identity}`] : [`named ${entry.name}`, `unnamed ${identity}`];
    const first = Math.min(...keys.map((key) => places.get(key) ?? Infinity));
    if (first < Infinity) return first;
    if (!adds) return undefined;
    places.set(entry.name === undefined ? `unnamed ${identity}` : `named ${entry.name}`, known.length);
    if (!places.has(`any ${identity}`)) places.set(`any ${identity}`, known.length);
    return known.length;
  };
}

export function overlayCapability(below: EffectiveCapability | undefined, entry: Capability): EffectiveCapability {
  const sources = below?.sources ?? [];
  sources.push(entry);
  const name = below ? below.name : entry.name;
  return { name, ...overlayUse(below, entry), namespace: entry.namespace ?? below?.namespace, sources };
}

function overlayUse(below: EffectiveUse | undefined, entry: ModuleUse | undefined): EffectiveUse {
  // A version counts only beside a module, and a module without one means `latest`, whatever was below.
  const { module, moduleVersion } = entry?.module ? entry : (below ?? {});
  return {
    module,
    moduleVersion,
    version: module && (moduleVersion?.value || 'latest'),
    vars: joined(below?.vars, entry?.vars),
    connections: joined(below?.connections, entry?.connections),
  };
}

function overlayEvent(base: Event | undefined, override: Event | undefined): EffectiveEvent {
  const last = (override ?? base) as Event;
  return {
    name: last.name,
    actions: last.actions ?? base?.actions,
    statuses: last.statuses ?? base?.statuses,
    // An empty list of blocks does not replace the base's, though an empty list of actions does.
    blocks: last.blocks?.value.length ? last.blocks : base?.blocks,
    slackChannels: last.slackChannels,
    webhookUrl: last.webhookUrl,
    base,
    override,
  };
}

function joined<T>(below: Map<string, T> | undefined, above: Map<string, T> | undefined): Map<string, T> {
  if (!below?.size || !above?.size) return (above?.size ? above : below) ?? new Map<string, T>();
  return new Map([...below, ...above]);
}
