import { PREVIEWS } from '../../config/model.js';
import { didYouMean } from '../../did-you-mean.js';
import type { Rule } from '../rule.js';
import { quoted, suggest } from '../wording.js';

const MISPLACED = new Map([
  ['module', 'A manifest is read only as module.yml, in the .nullstone folder of its module.'],
  ['nullstone-gitops', 'Move the settings to .github/nullstone-gitops.yml.'],
]);

export const fileName: Rule = {
  name: 'file-name',
  severity: 'warning',
  summary:
    "A file's name nearly matches `previews` or `config`, so it is read as the overrides of an environment of that name.",
  details:
    "With a key it is an error, unless that environment exists. A stack's folder without `config.yml` is reported too: it replaces the root folder, base included.",
  example: `
-# .nullstone/preview.yml
+# .nullstone/previews.yml
 apps: {}`,
  *check({ config, settings, inventory }) {
    const root = config.folders.find(({ stack }) => stack === undefined);
    for (const folder of config.folders) {
      const homes = inventory?.homes(folder).stacks ?? [];
      for (const [env, { path: file }] of folder.overrides) {
        if (homes.some(({ envs }) => envs.has(env)) || settings.targets.some((target) => target.env === env)) continue;
        const near = didYouMean(env, [PREVIEWS, 'config']);
        const advice = near ? suggest(`${near}.yml`) : MISPLACED.get(env);
        const message = `Nullstone reads this file only for an environment named ${quoted(env)}. ${advice}`;
        if (advice) yield { file, message, severity: homes.length > 0 && near ? 'error' : 'warning' };
      }
      const [first] = folder.overrides.values();
      if (folder !== root && root?.base && !folder.base && first) {
        const message = `This folder replaces the root's for its stack, so ${root.base.path} does not apply there. Give it a config.yml.`;
        yield { file: first.path, message };
      }
    }
  },
};
