import { targetText } from '../../config/connection.js';
import { replaced } from '../fixes.js';
import type { Rule } from '../rule.js';
import { lacksGlobalStack, referencesIn } from '../targets.js';
import { quoted, suggest } from '../wording.js';

export const globalTarget: Rule = {
  name: 'global-target',
  severity: 'error',
  summary:
    '`global.x` is written for `global.global.x`. Two parts are an environment and a block, not a stack and a block.',
  details: 'It is a warning where the same files declare that block.',
  fixes: 'adds the stack',
  example: `
 subdomains:
   www:
     module: acme/subdomain
     connections:
-      domain: global.acme-domain
+      domain: global.global.acme-domain
     dns:
       template: www`,
  *check(context) {
    for (const reference of referencesIn(context)) {
      const { scope, at, target, connection } = reference;
      const node = connection?.use.entry.connections.get(connection.name)?.node;
      if (!node || !lacksGlobalStack(reference)) continue;
      if (
        context.inventory
          ?.homes(scope.folder)
          .stacks.some(({ envs, blocks }) => envs.has('global') && blocks.has(target.block))
      )
        continue;
      const meant = targetText({ ...target, stack: 'global' });
      const isDeclared = scope.blocks.has(target.block);
      yield {
        file: scope.file.path,
        at,
        severity: isDeclared ? 'warning' : 'error',
        message: `Nullstone looks for ${quoted(target.block)} in an environment named global of this stack. ${suggest(meant)}`,
        fix: isDeclared || !/^[\w.-]+$/.test(meant) ? undefined : replaced(node, meant),
      };
    }
  },
};
