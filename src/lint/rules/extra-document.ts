import type { Rule } from '../rule.js';

export const extraDocument: Rule = {
  name: 'extra-document',
  severity: 'error',
  summary: 'The file has a second YAML document, which Nullstone never reads.',
  example: `
 apps:
   api:
     module: acme/service
----
 networks:
   main:
     module: acme/network`,
  *check({ config, manifests }) {
    for (const { path, text, nextDocument: at } of [...config.files, ...manifests]) {
      const isEmpty = (line: string): boolean => /^(---|\.\.\.)?\s*(#|$)/.test(line);
      if (
        !at ||
        text
          .slice(at.start)
          .split(/[\r\n]/)
          .every(isEmpty)
      )
        continue;
      const message =
        'Nullstone reads only the first YAML document, and ignores everything from here on. Join the two.';
      yield { file: path, at, message };
    }
  },
};
