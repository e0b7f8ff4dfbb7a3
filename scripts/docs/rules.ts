import type { Rule } from '../../src/lint/rule.js';
import { RULES } from '../../src/lint/rules.js';
import { lintExample } from '../../test/lint/example.js';

const NEEDS = { interface: "the module's interface", key: 'an API key', base: 'a pull request, or `--base`' };

const INTRODUCTION = `# Lint rules

<!-- Generated from src/lint/rules/ by \`npm run docs\`. -->

A finding is an error when Nullstone rejects the file or surely drops what its author meant, and a warning when that is
not certain. [Linting](linting.md) explains interfaces, and how to change a rule's level or switch it off.

Each example is a diff from files that break the rule to files that pass, followed by the linter's message. A line such
as \`# .nullstone/production.yml\` starts another file; the first is \`.nullstone/config.yml\` unless it says otherwise.
The \`version: "0.1"\` line of config files is left out, and the \`acme\` modules are made up. The tests run both sides.`;

export async function pages(): Promise<Record<string, string>> {
  const rows = RULES.map(
    ({ name, severity, fixes, summary }) =>
      `| [${name}](#${name}) | ${severity} | ${fixes ? 'yes' : ''} | ${summary} |`,
  );
  const table = ['| Rule | Level | `--fix` | Finds |', '| --- | --- | --- | --- |', ...rows].join('\n');
  return { 'docs/rules.md': `${[INTRODUCTION, table, ...(await Promise.all(RULES.map(section)))].join('\n\n')}\n` };
}

async function section(rule: Rule): Promise<string> {
  const { name, summary, details, needs, fixes, mandatory, example } = rule;
  const findings = (await lintExample(rule, '-')).diagnostics.filter((diagnostic) => diagnostic.rule === name);
  const facts = [
    needs && `It needs ${NEEDS[needs]}.`,
    fixes && `\`--fix\` ${fixes}.`,
    mandatory && 'It cannot be switched off.',
  ];
  return [
    `## ${name}`,
    [summary, details, ...facts].filter(Boolean).join(' '),
    `\`\`\`diff${example}\n\`\`\``,
    `\`\`\`text\n${findings.map(({ severity, message }) => `${severity}: ${message}`).join('\n')}\n\`\`\``,
  ].join('\n\n');
}
