import { entryOf } from '../../yaml/read.js';
import type { Rule } from '../rule.js';
import { isBlock } from '../uses.js';
import { quoted } from '../wording.js';

export const clearedClassification: Rule = {
  name: 'cleared-classification',
  severity: 'warning',
  summary: "An override names a block without the base's `dataclassification`, which clears it.",
  details: 'To clear it on purpose, write `dataclassification: ""`.',
  example: `
 # .nullstone/config.yml
 datastores:
   db:
     module: acme/postgres
     metadata:
       dataclassification: restricted
 # .nullstone/production.yml
 datastores:
   db:
     vars:
       storage: 500
+    metadata:
+      dataclassification: restricted`,
  *check({ uses }) {
    for (const { entry, below, label } of uses) {
      const level = below && isBlock(below) ? below.classification?.value : undefined;
      if (!level || entryOf(entryOf(entry.node, 'metadata')?.value, 'dataclassification')) continue;
      const message = `Naming ${label} here clears its classification in this environment. Repeat metadata.dataclassification: ${quoted(level)}.`;
      yield { file: entry.file, at: entry.key, message };
    }
  },
};
