import type { Rule } from '../rule.js';
import { isBlock } from '../uses.js';
import { nearest, suggest } from '../wording.js';

export const overrideOnlyCapability: Rule = {
  name: 'override-only-capability',
  severity: 'error',
  summary: 'An override has a capability that matches none of the base, and Nullstone drops it.',
  details:
    'Capabilities match by name. If either has none they match by module and connections, so an override cannot change those.',
  example: `
 # .nullstone/config.yml
 apps:
   api:
     module: acme/service
+    capabilities:
+      logs:
+        module: acme/log-shipper
 # .nullstone/production.yml
 apps:
   api:
     capabilities:
       logs:
         module: acme/log-shipper`,
  *check({ uses }) {
    for (const { entry, block } of uses) {
      // Without a base, the capabilities to match are the workspace's.
      if (!isBlock(entry) || !block.base) continue;
      const names = new Set(block.capabilities.flatMap(({ name }) => name ?? []));
      for (const { file, key, name } of block.unmatched) {
        const near = name === undefined ? undefined : nearest(name, names);
        const advice =
          name === undefined
            ? "Give it the base's module and connections, or name both."
            : 'Add it to the base, under the same name.';
        const message = `This capability matches none of the base, and an override cannot add one. ${near ? suggest(near) : advice}`;
        yield { file, at: key, message };
      }
    }
  },
};
