import type { Rule } from '../rule.js';
import { quoted, suggest } from '../wording.js';

export const invalidName: Rule = {
  name: 'invalid-name',
  severity: 'error',
  summary: 'The name of a block or of an environment variable has characters that it may not have.',
  example: `
 apps:
   api:
     module: acme/service
     environment:
-      LOG-LEVEL: info
+      LOG_LEVEL: info`,
  *check({ faults }) {
    for (const { kind, file, at, name, schema } of faults) {
      if (kind !== 'name') continue;
      const [shown = ''] = name.split('=');
      const near = [shown.replace(/\W/g, '_'), shown.toLowerCase().replace(/[^a-z0-9]/g, '-')].find((candidate) =>
        new RegExp(schema.pattern ?? '').test(candidate),
      );
      const message = `${quoted(name)} is not ${schema.title}.`;
      yield { file, at, message: `${message} ${near ? suggest(near) : 'Rename it.'}` };
    }
  },
};
