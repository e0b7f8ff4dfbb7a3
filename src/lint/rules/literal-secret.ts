import { walk, type Span } from '../../yaml/read.js';
import type { Rule } from '../rule.js';
import { isShapedLikeSecret, whySecret } from '../secrets.js';
import { quoted } from '../wording.js';

export const literalSecret: Rule = {
  name: 'literal-secret',
  severity: 'warning',
  summary: 'A value looks like a secret written out in the file.',
  details:
    'It goes by the name, by the shape of well-known tokens, keys and URLs with a password, and by what the module marks as sensitive. No output shows the value, whether this rule is on or off.',
  example: `
 apps:
   api:
     module: acme/service
     environment:
-      DB_PASSWORD: correct-horse
+      DB_PASSWORD: "{{ secret(db-password) }}"`,
  *check({ values, config }) {
    for (const value of values) {
      const why = whySecret(value);
      if (!why) continue;
      const advice = value.place === 'vars' ? 'Set it in Nullstone instead' : 'Use "{{ secret(ref) }}" instead';
      const message = `${quoted(value.name)} ${why}, and its value is written out. ${advice}, and rotate it if it was ever pushed.`;
      yield { file: value.file, at: value.node, message };
    }
    // Anywhere else only the shape tells. A webhook's URL has no other place to go.
    const seen = new Set<unknown>(values.map(({ node }) => node));
    for (const { path: file, root, events } of config.files) {
      for (const { webhookUrl } of events) seen.add(webhookUrl?.node);
      const found: Span[] = [];
      if (root)
        walk(
          root,
          (node) => node.kind === 'scalar' && !seen.has(node) && isShapedLikeSecret(node.text) && found.push(node),
        );
      const message =
        'This looks like a token, a key or a URL with a password. Remove it, and rotate it if it was ever pushed.';
      for (const at of found) yield { file, at, message };
    }
  },
};
