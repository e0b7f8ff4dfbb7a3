import { posix } from 'node:path';
import type { Rule } from '../rule.js';

export const duplicateFile: Rule = {
  name: 'duplicate-file',
  severity: 'error',
  summary: 'A folder has the same file as `.yml` and as `.yaml`, and Nullstone reads only one.',
  example: `
 # .nullstone/config.yml
 apps:
   api:
     module: acme/service
-# .nullstone/config.yaml
 networks:
   main:
     module: acme/network`,
  *check({ scopes }) {
    for (const { folder, file } of scopes) {
      const read = file.env === undefined ? folder.base : folder.overrides.get(file.env);
      if (!read || read === file) continue;
      yield {
        file: file.path,
        message: `${posix.basename(read.path)} is beside this file, and Nullstone reads only one of the two. Join them.`,
      };
    }
  },
};
