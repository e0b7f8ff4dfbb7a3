import { entryOf, follow } from '../../yaml/read.js';
import { capitalized } from '../../report/phrases.js';
import type { Rule } from '../rule.js';
import { isOverride } from '../uses.js';

export const missingModule: Rule = {
  name: 'missing-module',
  severity: 'error',
  summary: 'A block or capability of the base has no `module`.',
  example: `
 apps:
   api:
+    module: acme/service
     vars:
       cpu: 256`,
  *check({ uses }) {
    for (const { scope, entry, label } of uses) {
      if (isOverride(scope.file) || entry.module) continue;
      // A module of the wrong shape is the finding of wrong-type.
      if ((follow(entryOf(entry.node, 'module')?.value)?.kind ?? 'scalar') !== 'scalar') continue;
      yield {
        file: entry.file,
        at: entry.key,
        message: capitalized(`${label} has no module. Add \`module: <org>/<name>\`.`),
      };
    }
  },
};
