import { textOf } from '../../yaml/read.js';
import { capitalized } from '../../report/phrases.js';
import type { Rule } from '../rule.js';
import { changesModule, isOverride } from '../uses.js';
import { quoted } from '../wording.js';

export const missingConnection: Rule = {
  name: 'missing-connection',
  severity: 'error',
  needs: 'interface',
  summary: 'A connection that the module requires is left out, or names no block.',
  details:
    'Where an override changes the module and the new one requires more, it is a warning: the UI may have set it.',
  example: `
 datastores:
   db:
     module: acme/postgres
+    connections:
+      network: main`,
  *check({ uses, interfaces }) {
    for (const use of uses) {
      const { scope, entry, effective, label } = use;
      const known = interfaces.of(effective);
      const connections = known?.interface?.connections;
      for (const [name, { file, key, node, value }] of entry.connections) {
        const isWanted = value.env ?? value.stack ?? connections?.get(name)?.optional === false;
        // A list and a name of too many parts are findings of their own.
        if (value.block !== '' || !isWanted || node.kind === 'list' || (textOf(node) ?? '').split('.').length > 3)
          continue;
        yield {
          file,
          at: key,
          message: `The connection ${quoted(name)} names no block. Give it the block to connect to.`,
        };
      }
      if (isOverride(scope.file) && !changesModule(use)) continue;
      for (const [name, { contract, optional }] of connections ?? []) {
        if (optional || (isOverride(scope.file) ? effective : entry).connections.has(name)) continue;
        yield {
          file: entry.file,
          at: entry.key,
          severity: isOverride(scope.file) ? 'warning' : 'error',
          message: capitalized(
            `${label} lacks the connection ${quoted(name)}, which ${known?.label} requires. Under connections, point it at a block that is ${contract}.`,
          ),
        };
      }
    }
  },
};
