import type { Rule } from '../rule.js';
import { isBlock } from '../uses.js';

export const duplicateCapability: Rule = {
  name: 'duplicate-capability',
  severity: 'error',
  summary: 'Two capabilities of an app are the same one to Nullstone, so the second overwrites the first.',
  details:
    'Capabilities match by name. If either has none they match by module and connections, whatever their `namespace`.',
  example: `
 apps:
   api:
     module: acme/service
     capabilities:
-      - module: acme/log-shipper
+      - name: audit
+        module: acme/log-shipper
         namespace: AUDIT
-      - module: acme/log-shipper
+      - name: access
+        module: acme/log-shipper`,
  *check({ uses }) {
    for (const { entry, block } of uses) {
      for (const { sources } of isBlock(entry) ? block.capabilities : []) {
        const [first, ...others] = sources.filter(({ file }) => file === entry.file);
        for (const { file, key, name, module } of others) {
          if (name === undefined && !module) continue;
          const shared = name !== undefined && name === first?.name ? 'name' : 'module and connections';
          const message = `This capability has the ${shared} of the one at line ${first?.key.line}, so Nullstone takes them as one. Give each its own name.`;
          yield { file, at: key, message };
        }
      }
    }
  },
};
