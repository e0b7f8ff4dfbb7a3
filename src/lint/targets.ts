import type { EffectiveBlock } from '../config/effective.js';
import type { ConnectionTarget } from '../config/model.js';
import { follow, textOf, type Span } from '../yaml/read.js';
import type { Scope, Use } from './uses.js';

/** A place where a file names a block: a connection, or an item of an event's `blocks`. */
export interface Reference {
  scope: Scope;
  at: Span;
  target: ConnectionTarget;
  /** For a connection: its name, and whose it is. */
  connection?: { name: string; use: Use };
}

export function referencesIn({ scopes, uses }: { scopes: readonly Scope[]; uses: readonly Use[] }): Reference[] {
  const connections = uses.flatMap((use) =>
    [...use.entry.connections].map(([name, { node, value }]) => ({
      scope: use.scope,
      at: node,
      target: value,
      connection: { name, use },
    })),
  );
  const watched = scopes.flatMap((scope) =>
    scope.file.events
      .flatMap(({ blocks }) => (blocks?.node.kind === 'list' ? blocks.node.items : []))
      .map((item) => ({ scope, at: follow(item), target: { block: textOf(item) ?? '' } })),
  );
  return [...connections, ...watched].filter(({ target }) => target.block !== '');
}

/** The scope whose blocks a target is among, as far as the files can tell. */
export function scopeOfTarget(
  scopes: readonly Scope[],
  from: Scope,
  { stack, env }: ConnectionTarget,
): Scope | undefined {
  if (stack === undefined && env === undefined) return from;
  const inStack = (name?: string): Scope[] => scopes.filter(({ folder }) => folder.stack === name);
  let candidates = inStack(stack ?? from.folder.stack);
  // The root folder serves every stack without a folder, though hardly the global one, which holds shared blocks.
  if (candidates.length === 0)
    candidates = inStack(undefined).filter(({ stacks }) => stack !== 'global' || stacks.includes(stack));
  const name = env ?? from.file.env;
  return (
    candidates.find(({ folder, file }) => name !== undefined && folder.overrides.get(name) === file) ??
    candidates.find(({ folder, file }) => folder.base === file)
  );
}

/** The block that a target surely is. A root folder's block may share its name with one of another stack. */
export function declaredBlock(
  scopes: readonly Scope[],
  from: Scope,
  target: ConnectionTarget,
): EffectiveBlock | undefined {
  const scope = scopeOfTarget(scopes, from, target);
  const sure = target.stack === undefined || scope?.stacks.includes(target.stack);
  return sure ? scope?.blocks.get(target.block) : undefined;
}

/** `global.x`, which reads as the environment `global` of the connecting block's own stack. */
export function lacksGlobalStack({ scope, target }: Reference): boolean {
  return target.stack === undefined && target.env === 'global' && !scope.stacks.includes('global');
}
