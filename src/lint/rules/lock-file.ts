import type { Rule } from '../rule.js';

export const lockFile: Rule = {
  name: 'lock-file',
  severity: 'warning',
  summary: 'The lock file cannot be read, so its modules go unchecked.',
  example: `
 # .github/nullstone-gitops.lock.json
-<<<<<<< HEAD
 { "lockVersion": 1, "modules": [] }`,
};
