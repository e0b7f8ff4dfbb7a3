import { faultAt, type Destination, type Inventory } from '../inventory.js';
import type { Rule } from '../rule.js';
import { lacksGlobalStack, referencesIn, scopeOfTarget, type Reference } from '../targets.js';
import { hasUnreadBase, type Scope } from '../uses.js';
import { alternatives, nearest, quoted, suggest } from '../wording.js';

export const unknownTarget: Rule = {
  name: 'unknown-target',
  severity: 'error',
  needs: 'key',
  summary: 'A connection or an event names a stack, an environment or a block that does not exist.',
  details: 'A block that the files declare need not exist yet.',
  example: `
 datastores:
   db:
     module: acme/postgres
     connections:
-      network: primary.prod.main
+      network: primary.production.main`,
  *check(context) {
    const { inventory, scopes } = context;
    if (!inventory) return;
    for (const reference of referencesIn(context)) {
      const { scope, at } = reference;
      if (lacksGlobalStack(reference) || hasUnreadBase(scope)) continue;
      const message = faultAt(inventory.destinations(reference), (destination) =>
        absence(inventory, scopes, reference, destination),
      );
      if (message) yield { file: scope.file.path, at, message };
    }
  },
};

function absence(
  inventory: Inventory,
  scopes: Scope[],
  { scope, target }: Reference,
  to: Destination,
): string | undefined {
  const stack = inventory.stacks.get(to.stack);
  if (!stack) return `Nullstone has no stack ${quoted(to.stack)}. ${alternatives(to.stack, inventory.stackNames)}`;
  if (to.env !== undefined && !stack.envs.has(to.env)) {
    return `The stack ${quoted(stack.name)} has no environment ${quoted(to.env)}. ${alternatives(to.env, stack.envs)}`;
  }
  const there = scopeOfTarget(scopes, scope, target);
  const declared = there && inventory.homes(there.folder).stacks.includes(stack) ? there.blocks : undefined;
  if (stack.blocks.has(target.block) || declared?.has(target.block)) return undefined;
  const near = (declared && nearest(target.block, declared)) ?? nearest(target.block, stack.blocks);
  const where = to.sure || target.stack !== undefined ? `the stack ${quoted(stack.name)}` : 'Nullstone';
  return `There is no block ${quoted(target.block)} in these files or in ${where}. ${near ? suggest(near) : 'Declare it, or correct the name.'}`;
}
