import { effectiveConfig, type EnvScope } from '../config/effective.js';
import type { Config } from '../config/model.js';
import { moduleOf, type Place } from './workspace/find.js';

/** A block as the repository declares it for one environment. */
export interface DeclaredBlock {
  name: string;
  /** `org/name`, as are the capabilities' modules. */
  module?: string;
  /** The exact version, where the user chose one. */
  pin?: string;
  capabilities: string[];
  /** Variables and environment entries by name, the capabilities' included. */
  values: Record<string, unknown>;
}

export function scopeOf({ stack, env }: Place): EnvScope {
  return { stack: stack.name, env: env.name, preview: env.type === 'PreviewEnv' };
}

export function declaredIn(config: Config, place: Place): DeclaredBlock[] {
  return [...effectiveConfig(config, scopeOf(place)).blocks.values()].map((block) => {
    const values = new Map<string, unknown[]>();
    for (const fields of [block.vars, block.environment, ...block.capabilities.map(({ vars }) => vars)]) {
      for (const [name, { value }] of fields) values.set(name, [...(values.get(name) ?? []), value]);
    }
    return {
      name: block.name,
      module: block.module?.value,
      pin: block.version === 'latest' ? undefined : block.version,
      capabilities: block.capabilities.flatMap(({ module }) => (module ? [module.value] : [])),
      values: Object.fromEntries(values),
    };
  });
}

/** Every module that any config file names. */
export function namedModules(config: Config): Set<string> {
  const uses = config.files.flatMap(({ blocks }) => blocks.flatMap((block) => [block, ...block.capabilities]));
  return new Set(uses.flatMap(({ module }) => (module ? [moduleOf(module.value)] : [])));
}
