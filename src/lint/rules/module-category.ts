import { CATEGORY_OF, SECTIONS } from '../../config/model.js';
import { canMove } from '../move-blocks.js';
import type { Rule } from '../rule.js';
import { isBlock } from '../uses.js';

export const moduleCategory: Rule = {
  name: 'module-category',
  severity: 'error',
  needs: 'interface',
  summary: "A block is not in the section of its module's category, or a capability's module is no capability.",
  fixes: 'moves the block, in the overrides too, unless it has keys that only its present section takes',
  example: `
-apps:
+networks:
   main:
     module: acme/network`,
  *check({ uses, interfaces }) {
    for (const { scope, entry, effective, below, label } of uses) {
      const category = interfaces.of(effective)?.kind?.category;
      const wanted = isBlock(entry) ? CATEGORY_OF[entry.section] : 'capability';
      if (!entry.module || category === undefined || category === wanted) continue;
      const { file, node: at, value } = entry.module;
      const to = SECTIONS.find((section) => CATEGORY_OF[section] === category);
      const fact = `${value} is a module of the category ${category}, not ${wanted}.`;
      if (below && below.module?.value !== value) {
        yield {
          file,
          at,
          message: `${fact} An override cannot change what kind of thing ${label} is: use another module.`,
        };
      } else if (!to) {
        const advice = category === 'capability' ? "Put it under an app's capabilities." : 'Use another module.';
        yield { file, at, message: `${fact} ${advice}` };
      } else if (isBlock(entry)) {
        const move = { move: entry, to };
        // Keys that only its present section takes suggest that the module is the mistake.
        const belongs =
          entry.environment.size + entry.capabilities.length > 0 || Boolean(entry.build ?? entry.template);
        // An override follows its base, by the repair of override-section.
        const fix = !belongs && !below && canMove(scope.file, move) ? move : undefined;
        yield { file, at, message: `${fact} Move ${label} to ${to}${belongs ? ', or correct its module' : ''}.`, fix };
      } else yield { file, at, message: `${fact} Declare it as a block under ${to}, and connect a capability to it.` };
    }
  },
};
