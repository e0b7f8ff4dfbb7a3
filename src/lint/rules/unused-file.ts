import { folderFor } from '../../config/effective.js';
import { PREVIEWS, type ConfigFolder } from '../../config/model.js';
import { similarName } from '../../config/similar-name.js';
import type { Target } from '../../settings/settings.js';
import type { Context, Finding, Rule } from '../rule.js';
import { quoted } from '../wording.js';

export const unusedFile: Rule = {
  name: 'unused-file',
  severity: 'warning',
  summary:
    "A target has no override file or stack folder, while one that no target reads has nearly its environment's or stack's name.",
  details:
    'With a base, a new file of any name is reported when the file of a target was removed. With a key, `unknown-environment` decides instead.',
  example: `
 # .github/nullstone-gitops.yml
 targets:
   - { branch: main, stack: primary, env: production }
-# .nullstone/prod.yml
+# .nullstone/production.yml
 apps: {}`,
  *check(context) {
    if (context.inventory) return;
    for (const target of context.settings.targets) {
      yield* nearFolder(context, target);
      const folder = folderFor(context.config, target.stack);
      if (folder && !folder.overrides.has(target.env)) yield* nearFile(context, target, folder);
    }
  },
};

function* nearFolder({ config, settings }: Context, { stack }: Target): Iterable<Finding> {
  if (config.folders.some((folder) => folder.stack === stack)) return;
  for (const { stack: name, base, overrides } of config.folders) {
    const file = (base ?? [...overrides.values()][0])?.path;
    if (!file || name === undefined || settings.targets.some((other) => other.stack === name)) continue;
    const message = `No target reads this folder, and the target's stack ${quoted(stack)} has none. If it is meant for that stack, rename it to ${stack}.`;
    if (similarName(name, [stack])) yield { file, message };
  }
}

function* nearFile(
  { config, before, settings }: Context,
  { stack, env }: Target,
  folder: ConfigFolder,
): Iterable<Finding> {
  const earlier = before && folderFor(before, stack)?.overrides;
  const read = settings.targets.filter((other) => folderFor(config, other.stack) === folder).map((other) => other.env);
  for (const [name, { path: file }] of folder.overrides) {
    if (name === PREVIEWS || read.includes(name)) continue;
    const message = `No target reads this file, and the target ${stack}/${env} gets no overrides. If it is meant for that target, rename it to ${env}.yml.`;
    if (similarName(name, [env]) || (earlier?.has(env) && !earlier.has(name))) yield { file, message };
  }
}
