import type { Block } from '../../config/model.js';
import type { Rule } from '../rule.js';
import { quoted } from '../wording.js';

export const duplicateBlock: Rule = {
  name: 'duplicate-block',
  severity: 'error',
  summary: 'A block name is used in two sections. Names are unique in a stack, so one of the two is lost.',
  example: `
 apps:
   orders:
     module: acme/service
 datastores:
-  orders:
+  orders-db:
     module: acme/postgres`,
  *check({ config }) {
    for (const { path, blocks } of config.files) {
      const seen = new Map<string, Block>();
      for (const block of blocks) {
        const first = seen.get(block.name);
        if (!first) seen.set(block.name, block);
        else {
          const message = `${quoted(block.name)} is already a block under ${first.section}, at line ${first.key.line}. Rename one of the two.`;
          yield { file: path, at: block.key, message };
        }
      }
    }
  },
};
