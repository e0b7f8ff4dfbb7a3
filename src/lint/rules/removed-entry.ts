import { effectiveConfig, type EffectiveUse } from '../../config/effective.js';
import type { Rule } from '../rule.js';
import { listed, quoted } from '../wording.js';

export const removedEntry: Rule = {
  name: 'removed-entry',
  severity: 'warning',
  needs: 'base',
  summary:
    'A `vars` or `connections` entry was deleted. Its workspace keeps the old value, and a revert does not undo that.',
  example: `
 # .nullstone/config.yml, before the change
 apps:
   api:
     module: acme/service
     vars:
       cpu: 1024
 # .nullstone/config.yml
 apps:
   api:
     module: acme/service
+    vars:
+      cpu: 256`,
  *check({ before, scopes, interfaces }) {
    for (const { folder, file, blocks } of before ? scopes : []) {
      const old = before && effectiveConfig(before, { stack: folder.stack, env: file.env });
      const oldFile = (file.env === undefined ? old?.base : old?.override)?.path;
      for (const [name, block] of blocks) {
        const was = old?.blocks.get(name);
        const pairs: [EffectiveUse | undefined, EffectiveUse][] = [[was, block]];
        const named = new Map(was?.capabilities.map((it) => [it.name, it]));
        for (const it of block.capabilities) if (it.name) pairs.push([named.get(it.name), it]);
        const gone = pairs.flatMap(([then, now]) => {
          const known = interfaces.of(now)?.interface;
          return (['vars', 'connections'] as const).flatMap((place) =>
            [...(then?.[place] ?? [])]
              .filter(([key, field]) => field.file === oldFile && !now[place].has(key))
              // What the module no longer has goes away with it.
              .filter(([key]) => (place === 'vars' ? known?.variables : known?.connections)?.has(key) !== false)
              .map(([key]) => `${place}.${key}`),
          );
        });
        if (gone.length === 0) continue;
        const at = (file.env === undefined ? block.base : block.override)?.key;
        const message = `${quoted(name)} no longer sets ${listed(gone)}, but its workspace keeps the old value. To change it, set the value that you want.`;
        yield { file: file.path, at, message };
      }
    }
  },
};
