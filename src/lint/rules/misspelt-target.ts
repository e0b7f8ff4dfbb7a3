import type { Rule } from '../rule.js';
import { unconfirmedReferences } from '../unconfirmed.js';
import { quoted, suggest } from '../wording.js';

export const misspeltTarget: Rule = {
  name: 'misspelt-target',
  severity: 'warning',
  summary: 'A connection or an event names a block that is not declared, and nearly matches one that is.',
  details: 'With a key, `unknown-target` decides instead.',
  example: `
 datastores:
   db:
     module: acme/postgres
     connections:
-      network: mian
+      network: main
 networks:
   main:
     module: acme/network`,
  *check(context) {
    for (const { scope, at, target, near } of unconfirmedReferences(context)) {
      if (near)
        yield {
          file: scope.file.path,
          at,
          message: `These files declare no block ${quoted(target.block)}. ${suggest(near)}`,
        };
    }
  },
};
