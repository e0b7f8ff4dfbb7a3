// What the YAML reader reports. These rules have no check of their own, so they share a file.
import type { Rule } from '../rule.js';

const reported = { severity: 'error', mandatory: true } as const;

export const encoding: Rule = {
  ...reported,
  name: 'encoding',
  summary: 'The file is in an encoding that Nullstone cannot read, or holds a control character.',
  details: 'UTF-8, with or without a byte-order mark, and UTF-16 with one are accepted.',
  example: `
-# .nullstone/config.yml, saved as Latin-1
+# .nullstone/config.yml
 # Owner: Zoë
 apps: {}`,
};

export const yamlSyntax: Rule = {
  ...reported,
  name: 'yaml-syntax',
  summary: 'The file is not YAML as Nullstone reads it.',
  example: `
 apps:
-\tapi:
+  api:
     module: acme/service`,
};

export const yamlLimit: Rule = {
  ...reported,
  name: 'yaml-limit',
  summary: 'The file is over 5 MB, nested deeper than 64 levels, or over 1,000,000 nodes after aliases.',
  example: `
-x-deep: ${'['.repeat(70)}
-  ${']'.repeat(70)}
+x-deep: []`,
};

export const emptyFile: Rule = {
  ...reported,
  name: 'empty-file',
  summary: 'The file is empty or holds only comments, which Nullstone rejects.',
  example: `
 # .nullstone/previews.yml
 # Nothing differs yet.
+version: "0.1"`,
};

export const duplicateKey: Rule = {
  ...reported,
  name: 'duplicate-key',
  summary: 'A map has the same key twice, which Nullstone rejects.',
  example: `
 apps:
   api:
     module: acme/service
     vars:
-      cpu: 256
       cpu: 512`,
};
