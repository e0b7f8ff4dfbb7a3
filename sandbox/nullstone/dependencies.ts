import type { Config, Target, Workspace } from './model.js';
import type { Store } from './store.js';

/** Where a config's connections lead, its capabilities' included. */
export function targetsOf(config: Config): Target[] {
  return [config, ...config.capabilities].flatMap(({ connections }) =>
    Object.values(connections).flatMap(({ effectiveTarget }) => effectiveTarget ?? []),
  );
}

/** The workspaces that have a module, and that this one connects to. */
export function dependenciesOf(store: Store, workspace: Workspace): Workspace[] {
  const targets = targetsOf(workspace.effective);
  return store.workspaces.filter(
    ({ block, env, effective }) =>
      effective.source && targets.some(({ blockId, envId }) => blockId === block.id && envId === env.id),
  );
}
