import type { Rule } from '../rule.js';
import { quoted } from '../wording.js';

export const maskedSecret: Rule = {
  name: 'masked-secret',
  severity: 'error',
  summary: "A value is the mask that Nullstone's export writes for a secret. A sync would set the secret to it.",
  example: `
 apps:
   api:
     module: acme/service
     environment:
-      API_TOKEN: ••••••••••
+      API_TOKEN: "{{ secret(api-token) }}"`,
  *check({ values }) {
    for (const { file, node, name, place } of values) {
      if (!/^•{4,}$/.test(node.text)) continue;
      const advice = place === 'vars' ? 'Remove it, and the workspace keeps its value.' : 'Use "{{ secret(ref) }}".';
      yield {
        file,
        at: node,
        message: `${quoted(name)} is set to the mask of a secret, which Nullstone takes as the real value. ${advice}`,
      };
    }
  },
};
