import { isDeepStrictEqual } from 'node:util';
import type { Field } from '../../config/model.js';
import type { Finding, Rule } from '../rule.js';
import { changesModule, isBlock } from '../uses.js';
import { quoted } from '../wording.js';

export const redundantOverride: Rule = {
  name: 'redundant-override',
  severity: 'warning',
  summary: 'An override repeats a value of the base, so a later change to the base will not reach that environment.',
  example: `
 # .nullstone/config.yml
 apps:
   api:
     module: acme/service
     vars:
       cpu: 256
 # .nullstone/production.yml
 apps:
   api:
     vars:
-      cpu: 256
       memory: 2048`,
  *check({ uses, settings }) {
    for (const use of settings.format.minimalOverrides ? uses : []) {
      const { entry, below } = use;
      if (!below || changesModule(use)) continue;
      yield* repeats(entry.vars, below.vars);
      // Where a capability has no name, its connections are what finds it.
      if (entry.name !== undefined && below.name !== undefined) yield* repeats(entry.connections, below.connections);
      if (isBlock(entry) && isBlock(below)) yield* repeats(entry.environment, below.environment);
    }
  },
};

function* repeats<T>(own: Map<string, Field<T>>, base: Map<string, Field<T>>): Iterable<Finding> {
  for (const [name, { file, key, value }] of own) {
    if (!base.has(name) || !isDeepStrictEqual(base.get(name)?.value, value)) continue;
    yield { file, at: key, message: `${quoted(name)} has this value in the base already. Remove it here.` };
  }
}
