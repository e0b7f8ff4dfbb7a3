import type { Context } from './rule.js';
import { lacksGlobalStack, referencesIn, scopeOfTarget, type Reference } from './targets.js';
import { hasUnreadBase } from './uses.js';
import { nearest } from './wording.js';

/** References to blocks that the files could declare and do not, where Nullstone cannot be asked either. */
export function* unconfirmedReferences(context: Context): Iterable<Reference & { near?: string }> {
  for (const reference of referencesIn(context)) {
    const { scope, target } = reference;
    if (lacksGlobalStack(reference) || context.inventory?.homes(scope.folder).stacks.length) continue;
    const there = scopeOfTarget(context.scopes, scope, target);
    if (!there || hasUnreadBase(there) || there.blocks.has(target.block)) continue;
    const near = nearest(target.block, there.blocks);
    // A block does not connect to itself, however alike the names are.
    yield { ...reference, near: near === reference.connection?.use.block.name ? undefined : near };
  }
}
