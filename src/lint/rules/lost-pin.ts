import type { Rule } from '../rule.js';
import { quoted } from '../wording.js';

export const lostPin: Rule = {
  name: 'lost-pin',
  severity: 'warning',
  summary:
    "An override repeats `module` without `module_version`, so it gets `latest` instead of the base's pinned version.",
  example: `
 # .nullstone/config.yml
 apps:
   api:
     module: acme/service
     module_version: 1.2.0
 # .nullstone/production.yml
 apps:
   api:
-    module: acme/service
     vars:
       cpu: 1024`,
  *check({ uses }) {
    for (const { entry, below } of uses) {
      const pin = below?.moduleVersion?.value;
      if (
        !entry.module ||
        entry.moduleVersion ||
        !pin ||
        pin === 'latest' ||
        entry.module.value !== below.module?.value
      )
        continue;
      const message = `Repeating module drops the base's version ${quoted(pin)}: this environment gets latest. Remove module, or add the module_version that you mean.`;
      yield { file: entry.file, at: entry.module.key, message };
    }
  },
};
