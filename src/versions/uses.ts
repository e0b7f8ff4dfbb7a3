// Where a config takes a module from the registry.
import {
  effectiveConfig,
  scopesOf,
  type EffectiveBlock,
  type EffectiveUse,
  type EnvScope,
} from '../config/effective.js';
import { capabilitiesOf } from '../config/facts.js';
import type { Block, Capability, Config } from '../config/model.js';
import { didYouMean } from '../did-you-mean.js';
import { UsageError } from '../failure.js';
import { listed, quoted, suggest } from '../lint/wording.js';
import { moduleOf } from '../modules/module.js';

/** A block or a capability, as one environment has it. */
export interface RegistryUse {
  scope: EnvScope;
  block: EffectiveBlock;
  /** The block itself, or one of its capabilities. */
  effective: EffectiveUse & { name?: string; sources?: Capability[] };
  /** `db`, or `api.postgres` for a capability. One without a name goes by its module's. */
  label: string;
  /** `org/name`. */
  module: string;
  /** The entry that names the module, beside which `module_version` counts. */
  entry: Block | Capability;
  /** Absent where it follows `latest`. */
  pin?: string;
}

/** A use in an environment that exists in Nullstone. */
export interface RunningUse extends RegistryUse {
  scope: EnvScope & { stack: string; env: string };
  /** The version of its last completed apply. Absent where it is not launched, or ran another module. */
  runs?: string;
}

export const isCapability = ({ block, effective }: RegistryUse): boolean => effective !== block;

/** An embedded module comes from the registry only where the config pins it. */
export function registryUses(config: Config, embedded: ReadonlySet<string>, scope: EnvScope): RegistryUse[] {
  return [...effectiveConfig(config, scope).blocks.values()].flatMap((block) =>
    [block, ...capabilitiesOf(block)].flatMap((effective): RegistryUse[] => {
      const entries = 'sources' in effective ? effective.sources : [block.base, block.override];
      const entry = entries.find((one) => one?.module && one.module === effective.module);
      const pin = effective.version === 'latest' ? undefined : effective.version;
      if (!entry?.module || (!pin && embedded.has(entry.module.value))) return [];
      const module = moduleOf(entry.module.value);
      const label = effective === block ? block.name : `${block.name}.${effective.name ?? module.split('/').at(-1)}`;
      return [{ scope, block, effective, label, module, entry, pin }];
    }),
  );
}

/** One use for each entry of the files that names a registry module. */
export function writtenUses(config: Config, embedded: ReadonlySet<string>): RegistryUse[] {
  const uses = scopesOf(config).flatMap((scope) => registryUses(config, embedded, scope));
  return [...new Map(uses.map((use) => [use.entry, use])).values()];
}

/**
 * Tells the uses that these modules, blocks or capabilities stand for. A block stands for its capabilities too, unless
 * `ownOnly` is set and it has a registry module itself. No name stands for all.
 */
export function selection(names: string[], among: RegistryUse[], ownOnly = false): (use: RegistryUse) => boolean {
  const tests = names.map((name) => {
    const isOwn = (use: RegistryUse): boolean => use.module === moduleOf(name) || use.label === name;
    const test = (use: RegistryUse): boolean => isOwn(use) || use.block.name === name;
    if (among.some(test)) return ownOnly && among.some(isOwn) ? isOwn : test;
    const known = new Set(among.flatMap(({ module, label }) => [module, label]));
    const near = didYouMean(name, known);
    const advice = near ? suggest(near) : known.size > 0 ? `Name one of ${listed([...known].sort(), 'or')}.` : '';
    const problem = `${quoted(name)} is neither a registry module of the config nor a block that uses one.`;
    throw new UsageError(`${problem} ${advice}`.trim());
  });
  return (use) => tests.length === 0 || tests.some((test) => test(use));
}
