import { groupedBy } from '../../grouped.js';
import { FILLED_BY_PLATFORM } from '../../modules/module.js';
import { capitalized } from '../../report/phrases.js';
import type { Rule } from '../rule.js';
import { changesModule, isOverride } from '../uses.js';
import { listed, quoted } from '../wording.js';

export const unsetVariable: Rule = {
  name: 'unset-variable',
  severity: 'warning',
  needs: 'interface',
  summary: 'A variable without a default is not set, which fails only when the workspace is planned.',
  details:
    "It may be set in Nullstone's UI, and the registry shows `default = null` as no default. A variable that every override and every target's environment sets needs no value in the base.",
  example: `
 apps:
   resize:
     module: acme/function
+    vars:
+      handler: index.main`,
  *check({ uses, interfaces, settings }) {
    const overriding = groupedBy(uses, ({ below }) => below);
    for (const use of uses) {
      const {
        scope: { file, folder },
        entry,
        effective,
        label,
      } = use;
      const known = interfaces.of(effective);
      if (!known?.interface || (isOverride(file) && !changesModule(use))) continue;
      const targeted = settings.targets.filter(({ stack }) => stack === (folder.stack ?? stack)).map(({ env }) => env);
      const isSetEverywhere = (name: string): boolean => {
        const setting = overriding.get(entry)?.filter((it) => it.entry.vars.get(name)?.value != null) ?? [];
        const envs = new Set(setting.map((it) => it.scope.file.env));
        return envs.size > 0 && [...folder.overrides.keys(), ...targeted].every((env) => envs.has(env));
      };
      const names: string[] = [];
      for (const [name, { required }] of known.interface.variables) {
        if (!required || FILLED_BY_PLATFORM.has(name) || effective.vars.get(name)?.value != null) continue;
        if (!isSetEverywhere(name)) names.push(quoted(name));
      }
      if (names.length === 0) continue;
      const message = `${label} does not set ${listed(names)}, for which ${known.label} has no default. Set it under vars, unless Nullstone has a value.`;
      yield { file: entry.file, at: entry.key, message: capitalized(message) };
    }
  },
};
