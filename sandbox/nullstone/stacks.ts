import { randomUUID } from 'node:crypto';
import type { Block, Environment, Stack, Workspace } from './model.js';
import type { Store } from './store.js';
import { emptyConfig } from './workspace-config.js';

export function addStack(store: Store, orgName: string, name: string): Stack {
  const stack = { id: store.nextId(), orgName, name, providerType: 'aws' };
  store.orgs.add(orgName);
  store.stacks.push(stack);
  return stack;
}

export type EnvironmentSeed = Partial<Omit<Environment, 'id' | 'stack' | 'name'>>;

/** Every block of the stack gets a workspace there, not yet provisioned. */
export function addEnv(store: Store, stack: Stack, name: string, seed: EnvironmentSeed = {}): Environment {
  const env: Environment = {
    type: name === 'global' ? 'GlobalEnv' : 'PipelineEnv',
    isProd: /^prod(uction)?$/.test(name),
    manualSyncDisabled: false,
    gitopsBranches: [],
    gitopsEvents: [],
    events: [],
    ...seed,
    id: store.nextId(),
    stack,
    name,
  };
  store.envs.push(env);
  for (const block of store.blocks) if (block.stack === stack) addWorkspace(store, block, env);
  return env;
}

export function addBlock(store: Store, stack: Stack, name: string, type: string): Block {
  const block = { id: store.nextId(), stack, name, type, isShared: false, owningRepo: '' };
  store.blocks.push(block);
  for (const env of store.envs) if (env.stack === stack) addWorkspace(store, block, env);
  return block;
}

function addWorkspace(store: Store, block: Block, env: Environment): void {
  store.workspaces.push({
    uid: randomUUID(),
    block,
    env,
    effective: emptyConfig(),
    latest: emptyConfig(),
    serial: 0,
    isEnabled: true,
    latestUpdateAt: null,
    changeIds: new Map(),
    versionHistory: [],
    locked: false,
  });
}

export function stackNamed(store: Store, orgName: string, name: string): Stack | undefined {
  return store.stacks.find((stack) => stack.orgName === orgName && stack.name === name);
}

/** The environment or block of that name in a stack. */
export function named<T extends Block | Environment>(list: T[], stack: Stack | undefined, name: string): T | undefined {
  return list.find((item) => item.stack === stack && item.name === name);
}

export function workspaceOf(store: Store, block: Block, env: Environment): Workspace {
  return store.workspaces.find((workspace) => workspace.block === block && workspace.env === env)!;
}
