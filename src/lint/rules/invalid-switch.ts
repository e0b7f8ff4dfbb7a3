import { entriesOf, entryOf, textOf, type Span } from '../../yaml/read.js';
import { didYouMean } from '../../did-you-mean.js';
import type { Finding, Rule } from '../rule.js';
import { SWITCH_PREFIX, switchesIn } from '../switches.js';
import { quoted, suggest } from '../wording.js';

export const invalidSwitch: Rule = {
  name: 'invalid-switch',
  severity: 'warning',
  summary:
    'A comment or the settings name a rule that does not exist or cannot be switched off, or the comment is misspelt.',
  example: `
-# nullstone-gitops-disable-file key-oder
+# nullstone-gitops-disable-file key-order
 apps: {}`,
  *check({ documents, settingsFile, rules }) {
    function* checkName(file: string, at: Span, name: string): Iterable<Finding> {
      const rule = rules.find((it) => it.name === name);
      if (rule?.mandatory) yield { file, at, message: `The rule ${name} is always an error. Remove it here.` };
      if (rule) return;
      const near = didYouMean(
        name,
        rules.map((it) => it.name),
      );
      yield {
        file,
        at,
        message: `There is no rule ${quoted(name)}. ${near ? suggest(near) : 'docs/rules.md lists them.'}`,
      };
    }
    for (const document of documents) {
      for (const { at, covers, rules: names } of switchesIn(document)) {
        const message = `This comment has no effect. Write ${SWITCH_PREFIX}-line, -next-line or -file.`;
        if (covers === undefined) yield { file: document.path, at, message };
        for (const name of names) yield* checkName(document.path, at, name);
      }
    }
    for (const { name, key, value } of entriesOf(entryOf(entryOf(settingsFile?.root, 'lint')?.value, 'rules')?.value)) {
      const isMoot = textOf(value) === 'error' && rules.some((it) => it.name === name);
      if (settingsFile && !isMoot) yield* checkName(settingsFile.path, key, name);
    }
  },
};
