import { describeCycle, findCycles } from '../cycles.js';
import { placeholdersOf } from '../placeholders.js';
import type { Rule } from '../rule.js';
import { isBlock } from '../uses.js';

export const interpolationCycle: Rule = {
  name: 'interpolation-cycle',
  severity: 'error',
  summary: 'Environment values refer to each other in a circle, in the base or once an override is applied.',
  example: `
 apps:
   api:
     module: acme/service
     environment:
-      HOST: "{{ URL }}"
+      HOST: api.example.com
       URL: "https://{{ HOST }}"`,
  *check({ uses }) {
    for (const { entry, block } of uses) {
      if (!isBlock(entry) || entry.environment.size === 0) continue;
      const graph = new Map(
        [...block.environment]
          .filter(([, { value }]) => value.includes('{{'))
          .map(([name, field]) => [
            name,
            placeholdersOf(field.value).flatMap((it) => (it.kind === 'name' ? { to: it.name, field } : [])),
          ]),
      );
      for (const cycle of findCycles(graph)) {
        const own = cycle.find(({ field }) => field.file === entry.file)?.field;
        const message = `These values refer to each other, so none is filled in: ${describeCycle(cycle)}. Write one of them out.`;
        if (own) yield { file: own.file, at: own.node, message };
      }
    }
  },
};
