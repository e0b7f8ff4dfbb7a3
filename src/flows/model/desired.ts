// What a commit wants each workspace to be. Nothing here reads a file or a server.
import { effectiveConfig, type EffectiveBlock, type EffectiveUse, type EnvScope } from '../../config/effective.js';
import type { Config } from '../../config/model.js';
import { moduleOf } from '../../modules/module.js';

/** An embedded module's package. It has no checksum when its files cannot be packaged. */
export interface Content {
  checksum?: string;
  toolName: string;
}

export interface Declarations {
  config: Config;
  /** The embedded modules by `org/name`, wherever their folders are. */
  contents: Map<string, Content>;
}

/** A module as a block or a capability uses it. */
export interface DesiredUse {
  /** The capability's name. The block's own module and an unnamed capability have none. */
  name?: string;
  /** Absent where only an override names the block. */
  module?: string;
  /** The exact version, where the config has one. */
  pin?: string;
  /** What an embedded module contains. Absent when the config pins a version, since the folder then does not count. */
  content?: Content;
  variables: Map<string, unknown>;
  /** The name of the block that each connection leads to. */
  connections: Map<string, string>;
}

export interface Desired {
  block: string;
  own: DesiredUse;
  capabilities: DesiredUse[];
  environment: Map<string, string>;
  /** Whether `config.yml` has the block. Only then does a sync remove what the files do not list. */
  inBase: boolean;
  /** The block with the place in the files that each value comes from. */
  declared: EffectiveBlock;
}

/** Many conditions ask about the same commit and environment, so each pair is worked out once. */
const known = new WeakMap<Declarations, Map<string, Map<string, Desired>>>();

/** What a commit wants of each block in an environment, by the block's name. */
export function blocksIn(commit: Declarations, scope: EnvScope): Map<string, Desired> {
  const byScope = known.get(commit) ?? new Map<string, Map<string, Desired>>();
  const key = JSON.stringify([scope.stack, scope.env, scope.preview]);
  const blocks = byScope.get(key) ?? new Map(readBlocks(commit, scope).map((desired) => [desired.block, desired]));
  known.set(commit, byScope.set(key, blocks));
  return blocks;
}

export const desiredIn = (commit: Declarations, scope: EnvScope): Desired[] => [...blocksIn(commit, scope).values()];

function readBlocks({ config, contents }: Declarations, scope: EnvScope): Desired[] {
  const useOf = ({ module, version, vars, connections }: EffectiveUse, name?: string): DesiredUse => {
    const pin = version === 'latest' ? undefined : version;
    return {
      name,
      module: module && moduleOf(module.value),
      pin,
      content: module && !pin ? contents.get(module.value) : undefined,
      variables: new Map([...vars].map(([key, { value }]) => [key, value])),
      connections: new Map([...connections].map(([key, { value }]) => [key, value.block])),
    };
  };
  return [...effectiveConfig(config, scope).blocks.values()].map((block) => ({
    block: block.name,
    own: useOf(block),
    capabilities: block.capabilities.map((capability) => useOf(capability, capability.name)),
    environment: new Map([...block.environment].map(([key, { value }]) => [key, value])),
    inBase: block.base !== undefined,
    declared: block,
  }));
}

export const usesOf = ({ own, capabilities }: Desired): DesiredUse[] => [own, ...capabilities];

/** The embedded modules that a block takes from the repository. */
export const embeddedIn = (desired: Desired): string[] =>
  usesOf(desired).flatMap(({ module, content }) => (content && module) || []);

/** The registry modules that a block takes from `latest`. */
export const followedBy = (desired: Desired): string[] =>
  usesOf(desired).flatMap(({ module, pin, content }) => (module && !pin && !content ? module : []));

export function sameContent(a: Content | undefined, b: Content | undefined): boolean {
  return a?.checksum === b?.checksum && a?.toolName === b?.toolName;
}

/** Every value that the files give a workspace under one name. It may be a secret. */
export const valuesOf = (desired: Desired | undefined, name: string): unknown[] =>
  desired ? [desired.environment, ...usesOf(desired).map((use) => use.variables)].map((group) => group.get(name)) : [];
