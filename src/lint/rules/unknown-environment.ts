import { PREVIEWS } from '../../config/model.js';
import { entryOf, follow, textOf } from '../../yaml/read.js';
import { didYouMean } from '../../did-you-mean.js';
import type { Inventory } from '../inventory.js';
import type { Context, Finding, Rule } from '../rule.js';
import { alternatives, quoted } from '../wording.js';

export const unknownEnvironment: Rule = {
  name: 'unknown-environment',
  severity: 'warning',
  needs: 'key',
  summary:
    "An override file, a stack's folder or a target of the settings is for an environment or stack that does not exist.",
  details: 'The file of a single preview environment is reported too, since those read only `previews.yml`.',
  example: `
-# .nullstone/prodution.yml
+# .nullstone/production.yml
 apps: {}`,
  *check(context) {
    if (!context.inventory) return;
    yield* inFiles(context, context.inventory);
    yield* inSettings(context, context.inventory);
  },
};

function* inFiles({ config }: Context, inventory: Inventory): Iterable<Finding> {
  for (const folder of config.folders) {
    const { stack, base, overrides } = folder;
    const first = base ?? [...overrides.values()][0];
    if (first && stack !== undefined && !inventory.stackNames.has(stack))
      yield { file: first.path, message: noStack(stack, inventory) };
    const homes = inventory.homes(folder).stacks;
    const envs = new Map(homes.flatMap((home) => [...home.envs]));
    for (const [env, { path: file }] of homes.length > 0 ? overrides : []) {
      // A near miss of these two is the finding of file-name.
      if (env === PREVIEWS || didYouMean(env, [PREVIEWS, 'config'])) continue;
      if (!envs.has(env))
        yield {
          file,
          message: `Nullstone has no environment ${quoted(env)} for this file. ${alternatives(env, envs)}`,
        };
      else if (envs.get(env)?.type === 'PreviewEnv') {
        yield {
          file,
          message: `${quoted(env)} is a preview environment, and those read only previews.yml. Move this there.`,
        };
      }
    }
  }
}

function* inSettings({ settingsFile }: Context, inventory: Inventory): Iterable<Finding> {
  const targets = follow(entryOf(settingsFile?.root, 'targets')?.value);
  if (!settingsFile || targets?.kind !== 'list') return;
  for (const target of targets.items) {
    const [stackAt, envAt] = [entryOf(target, 'stack')?.value, entryOf(target, 'env')?.value];
    const [stack, env] = [textOf(stackAt), textOf(envAt)];
    if (!stack || !env) continue;
    const envs = inventory.stacks.get(stack)?.envs;
    const file = settingsFile.path;
    if (!inventory.stackNames.has(stack)) yield { file, at: stackAt, message: noStack(stack, inventory) };
    else if (envs?.has(env) === false) {
      yield {
        file,
        at: envAt,
        message: `The stack ${quoted(stack)} has no environment ${quoted(env)}. ${alternatives(env, envs)}`,
      };
    }
  }
}

function noStack(stack: string, { stackNames }: Inventory): string {
  return `Nullstone has no stack ${quoted(stack)}. ${alternatives(stack, stackNames)}`;
}
