import { posix } from 'node:path';
import type { Block } from '../../config/model.js';
import { entryOf, isNull, textOf, type Pair } from '../../yaml/read.js';
import type { Rule } from '../rule.js';
import { isBlock } from '../uses.js';

const BUILDERS = ['manual', 'nullstone', 'github-actions'];
const PATHS = [
  ['nullstone', 'docker_context'],
  ['nullstone', 'dockerfile'],
  ['nullstone', 'build_dir'],
  ['nullstone', 'publish_dir'],
  ['github-actions', 'workflow_filename'],
] as const;

export const buildSettings: Rule = {
  name: 'build-settings',
  severity: 'error',
  summary: '`build` has settings of a builder that is not in effect, or a path that leaves the repository.',
  example: `
 apps:
   api:
     module: acme/service
     build:
-      builder: github-actions
+      builder: nullstone
       nullstone:
         dockerfile: Dockerfile`,
  *check({ uses }) {
    for (const { entry, block } of uses) {
      if (!isBlock(entry) || !entry.build) continue;
      const { file } = entry;
      const inEffect = (...keys: string[]): string | undefined =>
        textOf((setting(entry, keys) ?? setting(block.base, keys))?.value);
      const builder = inEffect('builder') ?? '';
      for (const other of BUILDERS.includes(builder) ? BUILDERS.slice(1) : []) {
        const at = other === builder ? undefined : setting(entry, [other])?.key;
        if (at)
          yield {
            file,
            at,
            message: `These are settings of the ${other} builder, and the builder is ${builder}. Remove them, or change it.`,
          };
      }
      for (const [owner, name] of PATHS) {
        const at = setting(entry, [owner, name])?.value;
        const path = textOf(at);
        if (path === undefined) continue;
        const context = name === 'dockerfile' ? inEffect(owner, 'docker_context') : '.';
        // With no context in the files, the module's own default decides where a Dockerfile is.
        const leaves = context !== undefined && /^\.\.(\/|$)/.test(posix.join(context, path));
        if (path === '' || path.startsWith('/') || leaves) {
          yield { file, at, message: `${name} must be a relative path that stays inside the repository.` };
        }
      }
    }
  },
};

function setting(block: Block | undefined, keys: readonly string[]): Pair | undefined {
  const pair = keys.reduce((above, key) => entryOf(above?.value, key), block?.build?.pair);
  return isNull(pair?.value) ? undefined : pair;
}
