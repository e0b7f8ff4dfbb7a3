import type { Rule } from '../rule.js';

export const settings: Rule = {
  name: 'settings',
  severity: 'error',
  mandatory: true,
  summary: 'The settings file is invalid.',
  details: 'The other files are then checked with the default settings.',
  example: `
 # .github/nullstone-gitops.yml
 targets:
   - branch: main
     stack: primary
     env: dev
-    on_merge: aply
+    on_merge: apply`,
};
