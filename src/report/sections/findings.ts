import { hasErrors, type Diagnostic } from '../../diagnostic.js';
import { MASK } from '../../plan/redaction/spans.js';
import { bullets, bytes, fixed, folded, list, RANK, type Section } from '../budget.js';
import { code, fenced, link, prose } from '../escape.js';
import { listed } from '../phrases.js';
import type { ReviewResult } from '../results.js';

/** `urlOf` gives the page of a line in a file. */
export function findingsSection(
  diagnostics: Diagnostic[],
  urlOf: (file: string, line: number) => string | undefined,
): Section {
  const items = diagnostics.toSorted((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
  const finding = ({ severity, file, line, message, rule }: Diagnostic): string =>
    `${severity === 'error' ? '❌' : '⚠️'} ${link(code(`${file}:${line}`), urlOf(file, line))} ${prose(message)} (${code(rule)})`;
  return list({
    rank: hasErrors(diagnostics) ? RANK.problems : RANK.context,
    title: 'Findings',
    noun: 'finding',
    items,
    show: (some) => bullets(some.map(finding)),
  });
}

export function uncheckedNote(modules: string[]): Section {
  const names = listed(modules.map(code), 5);
  const note = `Variables and connections were not checked against ${names}: the linter had no interface. \`nullstone-gitops lock\` records them.`;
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
