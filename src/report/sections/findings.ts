import { hasErrors } from '../../diagnostic.js';
import { MASK } from '../../plan/redaction/spans.js';
import { bullets, bytes, fixed, folded, list, RANK, type Section } from '../budget.js';
import { code, fenced, link, prose } from '../escape.js';
import { counted, listPhrase } from '../phrases.js';
import type { Finding, ReviewResult } from '../results.js';

const TITLE = 'Findings';

/** The findings, with those on untouched lines folded. `urlOf` gives the page of a line in a file. */
export function findingsSections(
  findings: Finding[],
  urlOf: (file: string, line: number) => string | undefined,
): Section[] {
  const line = ({ severity, file, line, message, rule }: Finding): string =>
    `${severity === 'error' ? '❌' : '⚠️'} ${link(code(`${file}:${line}`), urlOf(file, line))} ${prose(message)} (${code(rule)})`;
  const items = findings
    .filter(({ untouched }) => !untouched)
    .sort((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
  const show = (some: Finding[]): string => bullets(some.map(line));
  return [
    list({ rank: hasErrors(findings) ? RANK.problems : RANK.context, title: TITLE, noun: 'finding', items, show }),
    list({
      rank: RANK.context,
      title: items.length > 0 ? undefined : TITLE,
      noun: 'finding',
      items: findings.filter(({ untouched }) => untouched),
      show: (some) => folded(`${counted(some.length, 'finding')} on lines that this change did not touch`, show(some)),
      unfolded: Infinity,
    }),
  ];
}

export function uncheckedNote(modules: string[]): Section {
  const names = listPhrase(modules.map(code), 5);
  const note = `The linter does not know the variables and connections of ${names}, so it did not check them. Run \`nullstone-gitops lock\` and commit the file that it writes.`;
  return fixed(RANK.context, modules.length > 0 ? note : '');
}

/** Half a patch cannot be applied, so it is shown whole or not at all. */
export function fixSection(fix: ReviewResult['fix'], commit: (sha: string) => string): Section[] {
  const command = '`nullstone-gitops lint --fix && nullstone-gitops fmt`';
  const patch =
    fix?.patch &&
    folded(
      'Patch with the automatic fixes',
      `Run ${command}${fix.patch.includes(MASK) ? '. Secrets are hidden below.' : ', or apply:'}\n\n${fenced(fix.patch.replace(/\n$/, ''), 'diff')}`,
    );
  return [
    fixed(RANK.context, fix?.commit ? `The automatic fixes were pushed as ${commit(fix.commit)}.` : ''),
    {
      rank: RANK.context,
      render: (room) =>
        !patch ? '' : bytes(patch) <= room ? patch : `_Left out for size: the patch._ Run ${command}.`,
    },
  ];
}
