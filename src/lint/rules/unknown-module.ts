import type { Rule } from '../rule.js';
import { nearest, quoted, suggest } from '../wording.js';

export const unknownModule: Rule = {
  name: 'unknown-module',
  severity: 'error',
  needs: 'key',
  summary: 'A module is neither in this repository nor in the registry.',
  details: 'Without a key, a name that nearly matches an embedded module gets a warning.',
  example: `
 apps:
   api:
-    module: acme/servcie
+    module: acme/service`,
  *check({ uses, interfaces }) {
    for (const { entry, effective } of uses) {
      const known = interfaces.of(effective);
      if (!entry.module || !known || known.kind || known.embedded) continue;
      const { file, node: at, value } = entry.module;
      if (known.missing === 'module') {
        const near = nearest(value, interfaces.names);
        const advice = near ? suggest(near) : 'Check its name, and that it is public or yours.';
        yield { file, at, message: `The registry has no module ${quoted(value)}. ${advice}` };
      } else {
        const near = nearest(value, interfaces.embedded);
        if (near)
          yield {
            file,
            at,
            severity: 'warning',
            message: `${quoted(value)} is not a module of this repository. ${suggest(near)}`,
          };
      }
    }
  },
};
