import type { Rule } from '../rule.js';
import { unknownEntries } from '../unknown-entries.js';

export const unknownVariable: Rule = {
  name: 'unknown-variable',
  severity: 'error',
  needs: 'interface',
  summary: 'The module has no such variable. Nullstone rejects that in a base, and drops it unseen in an override.',
  details: 'Where an override changes the module and the new one lacks a variable that the base sets, it is a warning.',
  fixes: 'respells a near match',
  example: `
 # .nullstone/config.yml
 apps:
   api:
     module: acme/service
 # .nullstone/production.yml
 apps:
   api:
     vars:
-      memroy: 2048
+      memory: 2048`,
  check: (context) => unknownEntries(context, 'variable'),
};
