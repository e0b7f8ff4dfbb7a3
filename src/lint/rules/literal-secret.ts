import type { Rule } from '../rule.js';
import { whySecret } from '../secrets.js';
import { quoted } from '../wording.js';

export const literalSecret: Rule = {
  name: 'literal-secret',
  severity: 'warning',
  summary: 'A variable or an environment value looks like a secret written out in the file.',
  details:
    'It goes by the name, by the shape of well-known tokens, keys and URLs with a password, and by what the module marks as sensitive. No output shows the value, whether this rule is on or off.',
  example: `
 apps:
   api:
     module: acme/service
     environment:
-      DB_PASSWORD: correct-horse
+      DB_PASSWORD: "{{ secret(db-password) }}"`,
  *check({ values }) {
    for (const value of values) {
      const why = whySecret(value);
      if (!why) continue;
      const advice = value.place === 'vars' ? 'Set it in Nullstone instead' : 'Use "{{ secret(ref) }}" instead';
      const message = `${quoted(value.name)} ${why}, and its value is written out. ${advice}, and rotate it if it was ever pushed.`;
      yield { file: value.file, at: value.node, message };
    }
  },
};
