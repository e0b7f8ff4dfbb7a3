import { moduleOf } from '../modules/module.js';
import { effectiveConfig, type EnvScope } from '../config/effective.js';
import type { Config } from '../config/model.js';
import type { IsSensitive } from '../config/secrets.js';
import { textsIn } from '../texts-in.js';
import { type Place } from './workspace/find.js';

export function scopeOf({ stack, env }: Place): EnvScope {
  return { stack: stack.name, env: env.name, preview: env.type === 'PreviewEnv' };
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
