import type { Rule } from '../rule.js';
import { quoted } from '../wording.js';

export const missingTemplate: Rule = {
  name: 'missing-template',
  severity: 'warning',
  summary: 'A subdomain of the base has no `dns.template`.',
  details: "Nullstone's `iac test` rejects that, but its own published examples leave the template out.",
  example: `
 subdomains:
   www:
     module: acme/subdomain
+    dns:
+      template: "www.{{ NULLSTONE_ENV }}"`,
  *check({ config }) {
    for (const { file, key, name, section, template } of config.folders.flatMap(({ base }) => base?.blocks ?? [])) {
      if (section !== 'subdomains' || template) continue;
      const message = `The subdomain ${quoted(name)} has no dns.template, which Nullstone asks for. Add a name, or "{{ random() }}".`;
      yield { file, at: key, message };
    }
  },
};
