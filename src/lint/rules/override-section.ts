import { canMove } from '../move-blocks.js';
import type { Rule } from '../rule.js';
import { isOverride } from '../uses.js';
import { quoted } from '../wording.js';

export const overrideSection: Rule = {
  name: 'override-section',
  severity: 'error',
  summary: 'An override has a block in another section than its base, where Nullstone does not look for it.',
  fixes: "moves it to the base's section",
  example: `
 # .nullstone/config.yml
 datastores:
   db:
     module: acme/postgres
 # .nullstone/production.yml
-blocks:
+datastores:
   db:
     vars:
       storage: 500`,
  *check({ scopes }) {
    for (const { file, blocks } of scopes) {
      for (const block of isOverride(file) ? file.blocks : []) {
        const { base, override } = blocks.get(block.name) ?? {};
        if (!base || base.section === block.section) continue;
        const move = { move: block, to: base.section };
        const message = `The base has ${quoted(block.name)} under ${base.section}, so Nullstone ignores it here. Move it to ${base.section}.`;
        yield { file: file.path, at: block.key, message, fix: !override && canMove(file, move) ? move : undefined };
      }
    }
  },
};
