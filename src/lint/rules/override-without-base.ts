import type { Rule } from '../rule.js';
import { hasUnreadBase, isOverride } from '../uses.js';
import { nearest, quoted, suggest } from '../wording.js';

export const overrideWithoutBase: Rule = {
  name: 'override-without-base',
  severity: 'warning',
  summary: 'An override names a block that its base does not declare.',
  details:
    'It applies only if Nullstone has that block from elsewhere. With a key that is checked, and a name that exists nowhere and nearly matches one of the base is an error.',
  example: `
 # .nullstone/config.yml
 apps:
   orders:
     module: acme/service
 # .nullstone/production.yml
 apps:
-  order:
+  orders:
     vars:
       cpu: 1024`,
  *check({ scopes, inventory }) {
    for (const scope of scopes) {
      const { file, folder, blocks } = scope;
      if (!isOverride(file) || hasUnreadBase(scope)) continue;
      const declared = new Set(folder.base?.blocks.map(({ name }) => name));
      const homes = inventory?.homes(folder).stacks ?? [];
      for (const { name, key } of file.blocks) {
        if (blocks.get(name)?.base || homes.some((stack) => stack.blocks.has(name))) continue;
        const near = nearest(name, declared);
        const fact =
          homes.length > 0
            ? 'and Nullstone has no such block'
            : 'so this applies only if Nullstone has it from elsewhere';
        const message = `The base does not declare ${quoted(name)}, ${fact}. ${near ? suggest(near) : 'Declare it in config.yml.'}`;
        yield { file: file.path, at: key, message, severity: homes.length > 0 && near ? 'error' : 'warning' };
      }
    }
  },
};
