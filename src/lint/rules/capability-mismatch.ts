import { hasProvider } from '../contract.js';
import type { KnownModule } from '../interfaces.js';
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
      if (!app) continue;
      for (const capability of [...block.capabilities, ...block.unmatched]) {
        const known = interfaces.of(capability);
        // Of the two modules, the one that this file names is to blame.
        const field = [capability.module, entry.module].find((module) => module?.file === entry.file);
        const misfit = known && capabilityMisfit(known, app);
        if (!field || !misfit) continue;
        const message = `${capability.module?.value} is for ${listed(misfit.fits) || 'no'} apps, and ${label} is ${misfit.actual} (${block.module?.value}). Use a capability that fits it.`;
        yield { file: field.file, at: field.node, message };
      }
    }
  },
};

type Module = Pick<KnownModule, 'kind' | 'embedded'>;

/** Where a capability is known not to fit an app: the apps that it is for, and what this one is. */
export function capabilityMisfit(capability: Module, app: Module): { fits: string[]; actual: string } | undefined {
  const { kind } = capability;
  if (kind?.category !== 'capability' || app.kind?.category !== 'app') return undefined;
  const { providerTypes, subcategory } = app.kind;
  // A manifest that leaves a field out says nothing about it, since the registry may have it all the same.
  const isSilent = (value: string | string[], { embedded }: Module): boolean => embedded && value.length === 0;
  if (
    !hasProvider(kind, providerTypes.join(',')) &&
    !isSilent(kind.providerTypes, capability) &&
    !isSilent(providerTypes, app)
  )
    return { fits: kind.providerTypes, actual: `on ${listed(providerTypes)}` };
  if (
    !kind.appCategories.includes(subcategory) &&
    !isSilent(kind.appCategories, capability) &&
    !isSilent(subcategory, app)
  )
    return { fits: kind.appCategories, actual: `a ${subcategory} app` };
  return undefined;
}
