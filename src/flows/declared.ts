import { moduleOf } from '../modules/module.js';
import { effectiveConfig, type EnvScope } from '../config/effective.js';
import type { Config } from '../config/model.js';
import type { IsSensitive } from '../config/secrets.js';
import { textsIn } from '../texts-in.js';
import { type Place } from './workspace/find.js';

/** A block as the repository declares it for one environment. */
export interface DeclaredBlock {
  name: string;
  /** `org/name`, as are the capabilities' modules. */
  module?: string;
  /** The exact version, where the user chose one. */
  pin?: string;
  capabilities: string[];
  connections: string[];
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
      connections: [...block.connections.keys()],
      values: Object.fromEntries(values),
    };
  });
}

/** The values that the config gives to sensitive variables, including those that no workspace has yet. */
export function declaredSecrets(config: Config, place: Place, isSensitive: IsSensitive): string[] {
  return [...effectiveConfig(config, scopeOf(place)).blocks.values()]
    .flatMap((block) => [block, ...block.capabilities])
    .flatMap(({ module, vars }) => [...vars].filter(([name]) => module && isSensitive(moduleOf(module.value), name)))
    .flatMap(([, { value }]) => textsIn(value));
}

/** Every module that any config file names. */
export function namedModules(config: Config): Set<string> {
  const uses = config.files.flatMap(({ blocks }) => blocks.flatMap((block) => [block, ...block.capabilities]));
  return new Set(uses.flatMap(({ module }) => (module ? [moduleOf(module.value)] : [])));
}
