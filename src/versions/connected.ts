import { effectiveConfig, scopesOf } from '../config/effective.js';
import { capabilitiesOf } from '../config/facts.js';
import type { Config } from '../config/model.js';
import { moduleOf, type InterfaceChange } from '../modules/module.js';

/** Adds the blocks that may no longer find what they read, where a module removes or changes an output. */
export function withConnected<Changed extends { module: string; interface?: InterfaceChange[] }>(
  changed: Changed,
  config: Config,
): Changed & { connected?: string[] } {
  const losesOutput = changed.interface?.some(({ kind, change }) => kind === 'output' && change !== 'added');
  return losesOutput ? { ...changed, connected: blocksConnectedTo(config, changed.module) } : changed;
}

/** The blocks that connect to a block of this module in any environment, by themselves or through a capability. */
function blocksConnectedTo(config: Config, source: string): string[] {
  const connected = scopesOf(config).flatMap((scope) => {
    const { blocks } = effectiveConfig(config, scope);
    return [...blocks.values()].filter((block) =>
      [block, ...capabilitiesOf(block)]
        .flatMap(({ connections }) => [...connections.values()])
        .some(({ value: { stack, env, block: name } }) => {
          const there = stack || env ? effectiveConfig(config, { stack: stack ?? scope.stack, env }).blocks : blocks;
          return moduleOf(there.get(name)?.module?.value ?? '') === source;
        }),
    );
  });
  return [...new Set(connected.map(({ name }) => name))].sort();
}
