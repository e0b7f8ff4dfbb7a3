import type { EffectiveCapability } from '../../config/effective.js';
import type { Rule } from '../rule.js';
import { isBlock } from '../uses.js';

export const capabilityCollision: Rule = {
  name: 'capability-collision',
  severity: 'warning',
  summary: 'An app uses one capability module twice in one namespace, so their environment variables collide.',
  example: `
 apps:
   api:
     module: acme/service
     capabilities:
       access:
         module: acme/log-shipper
       audit:
         module: acme/log-shipper
+        namespace: AUDIT`,
  *check({ uses }) {
    for (const { entry, block, label } of uses) {
      if (!isBlock(entry) || block.capabilities.length < 2) continue;
      const seen = new Map<string, EffectiveCapability>();
      for (const capability of block.capabilities) {
        if (!capability.module) continue;
        const key = `${capability.module.value} ${capability.namespace?.value ?? ''}`;
        const first = seen.get(key);
        seen.set(key, first ?? capability);
        const cause = [capability, first].find(
          (it) => it?.module?.file === entry.file || it?.namespace?.file === entry.file,
        );
        const at = cause?.sources.at(-1)?.key;
        if (!first || !at) continue;
        const message = `${label} uses ${capability.module.value} twice, so their environment variables may collide. Give one its own namespace.`;
        yield { file: entry.file, at, message };
      }
    }
  },
};
