import { walk } from '../../yaml/read.js';
import { inQuotes } from '../fixes.js';
import type { Finding, Rule } from '../rule.js';

export const unquotedTemplate: Rule = {
  name: 'unquoted-template',
  severity: 'error',
  mandatory: true,
  summary: 'A value starts with `{{` and has no quotes, so YAML reads it as a map.',
  fixes: 'adds the quotes',
  example: `
 apps:
   api:
     module: acme/service
     environment:
-      STAGE: {{ NULLSTONE_ENV }}
+      STAGE: "{{ NULLSTONE_ENV }}"`,
  // The reader's own findings again, with a repair.
  check: ({ documents }) =>
    documents.flatMap(({ path: file, root, unquoted, diagnostics }) => {
      const message = diagnostics.find(({ rule }) => rule === 'unquoted-template')?.message;
      if (!root || message === undefined) return [];
      const starts = new Set(unquoted.map(({ start }) => start));
      const findings: Finding[] = [];
      walk(root, (at) => {
        if (at.kind === 'scalar' && starts.has(at.start))
          findings.push({ file, at, message, fix: inQuotes({ ...at, anchor: undefined }) });
      });
      return findings;
    }),
};
