import type { Rule } from '../rule.js';
import { isOverride } from '../uses.js';

export const ignoredVersion: Rule = {
  name: 'ignored-version',
  severity: 'error',
  summary: 'An override has `module_version` without `module`, and Nullstone ignores it.',
  details: 'It is a warning where the base has that version anyway.',
  example: `
 # .nullstone/config.yml
 apps:
   api:
     module: acme/service
 # .nullstone/production.yml
 apps:
   api:
+    module: acme/service
     module_version: 1.2.0`,
  *check({ uses }) {
    for (const { scope, entry, effective } of uses) {
      if (!isOverride(scope.file) || entry.module || !entry.moduleVersion) continue;
      yield {
        file: entry.file,
        at: entry.moduleVersion.key,
        severity: entry.moduleVersion.value === effective.version ? 'warning' : 'error',
        message: `Nullstone ignores module_version in an override that has no module. Add \`module: ${effective.module?.value ?? '<org>/<name>'}\` above it.`,
      };
    }
  },
};
