import type { Rule } from '../rule.js';
import { quoted } from '../wording.js';

/** The format asks for these, but Nullstone reads a file without them. */
const TOLERATED = new Map([
  ['version', 'The file has no version. Start it with `version: "0.1"`.'],
  ['category', 'The manifest has no category, so the module cannot be registered or its uses checked. Add one.'],
]);

export const missingKey: Rule = {
  name: 'missing-key',
  severity: 'error',
  summary: 'A required key is left out.',
  details: 'A file without `version` and a manifest without `category` get a warning, since Nullstone reads both.',
  example: `
 events:
   deploys:
     actions: [app-deployed]
     targets:
-      webhook: {}
+      webhook:
+        url: https://ci.example.com/deployed`,
  *check({ faults }) {
    for (const { kind, file, at, name, schema } of faults) {
      if (kind !== 'missing-key') continue;
      const tolerated = TOLERATED.get(name);
      if (tolerated) yield { file, at, severity: 'warning', message: tolerated };
      else yield { file, at, message: `${quoted(name)} is required in ${schema.title}. Add it.` };
    }
  },
};
