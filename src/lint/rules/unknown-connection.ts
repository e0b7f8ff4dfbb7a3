import type { Rule } from '../rule.js';
import { unknownEntries } from '../unknown-entries.js';

export const unknownConnection: Rule = {
  name: 'unknown-connection',
  severity: 'error',
  needs: 'interface',
  summary: 'The module has no such connection. Nullstone rejects that in a base, and drops it unseen in an override.',
  fixes: 'respells a near match',
  example: `
 datastores:
   db:
     module: acme/postgres
     connections:
-      netwrok: main
+      network: main`,
  check: (context) => unknownEntries(context, 'connection'),
};
