import { hasProvider } from '../contract.js';
import type { Rule } from '../rule.js';
import { isBlock } from '../uses.js';
import { listed } from '../wording.js';

export const capabilityMismatch: Rule = {
  name: 'capability-mismatch',
  severity: 'error',
  needs: 'interface',
  summary: "A capability is for another provider than its app, or not for the app's subcategory.",
  example: `
 apps:
   api:
-    module: acme/site
+    module: acme/service
     capabilities:
       logs:
         module: acme/log-shipper`,
  *check({ uses, interfaces }) {
    for (const { entry, block, label } of uses) {
      const app = isBlock(entry) ? interfaces.of(block) : undefined;
      if (app?.kind?.category !== 'app') continue;
      const { providerTypes, subcategory } = app.kind;
      for (const capability of [...block.capabilities, ...block.unmatched]) {
        const known = interfaces.of(capability);
        // Of the two modules, the one that this file names is to blame.
        const field = [capability.module, entry.module].find((module) => module?.file === entry.file);
        if (known?.kind?.category !== 'capability' || !field) continue;
        const { kind } = known;
        // A manifest that leaves a field out says nothing about it, since the registry may have it all the same.
        const isSilent = (value: string | string[], { embedded }: { embedded: boolean }): boolean =>
          embedded && value.length === 0;
        const report = (fits: string[], actual: string): { file: string; at: typeof field.node; message: string } => ({
          file: field.file,
          at: field.node,
          message: `${capability.module?.value} is for ${listed(fits) || 'no'} apps, and ${label} is ${actual} (${block.module?.value}). Use a capability that fits it.`,
        });
        if (
          !hasProvider(kind, providerTypes.join(',')) &&
          !isSilent(kind.providerTypes, known) &&
          !isSilent(providerTypes, app)
        ) {
          yield report(kind.providerTypes, `on ${listed(providerTypes)}`);
        } else if (
          !kind.appCategories.includes(subcategory) &&
          !isSilent(kind.appCategories, known) &&
          !isSilent(subcategory, app)
        ) {
          yield report(kind.appCategories, `a ${subcategory} app`);
        }
      }
    }
  },
};
