import type { Rule } from '../rule.js';
import { unconfirmedReferences } from '../unconfirmed.js';
import { quoted } from '../wording.js';

export const undeclaredTarget: Rule = {
  name: 'undeclared-target',
  severity: 'warning',
  summary: 'A connection or an event names a block of this stack that the files do not declare.',
  details:
    'That is fine if it comes from the UI or another repository; switch this rule off if many do. With a key, `unknown-target` decides instead.',
  example: `
 datastores:
   db:
     module: acme/postgres
     connections:
       network: main
+networks:
+  main:
+    module: acme/network`,
  *check(context) {
    for (const { scope, at, target, near } of unconfirmedReferences(context)) {
      if (near || target.stack !== undefined) continue;
      const reading = target.env === undefined ? '' : ` (the part before the dot is read as an environment)`;
      const message = `These files declare no block ${quoted(target.block)}${reading}. It has to exist in Nullstone, which lint checks when it has a key.`;
      yield { file: scope.file.path, at, message };
    }
  },
};
