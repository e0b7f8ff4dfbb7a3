import { hasErrors } from '../diagnostic.js';
import { EXIT } from '../failure.js';
import type { RepositoryContext } from '../flows/context.js';
import { loadRules, rootAt } from '../flows/rules.js';
import { lint } from '../lint/lint.js';
import { createRedactor } from '../plan/redact.js';
import { fit } from '../report/budget.js';
import { LIMITS } from '../report/markdown.js';
import { counted } from '../report/phrases.js';
import { findingsSections, uncheckedNote } from '../report/sections/findings.js';
import type { Outcome } from './outcome.js';

/** Lints a commit under the default branch's rules, and writes nothing to GitHub or Nullstone. */
export async function lintCommit(
  context: RepositoryContext,
  sha: string,
  { online }: { online: boolean },
): Promise<Outcome> {
  const [settings, repo] = await Promise.all([loadRules(context), rootAt(context, sha)]);
  const linted = await lint(repo, { settings, nullstone: online ? context.nullstone?.(settings.org) : undefined });
  const redactor = createRedactor({ secrets: context.secrets, patterns: settings.redact });
  const { diagnostics, unchecked } = redactor.data({ diagnostics: linted.diagnostics, unchecked: linted.unchecked });
  const report = { sha, exitCode: hasErrors(diagnostics) ? EXIT.findings : EXIT.ok, diagnostics, unchecked };
  const others = linted.uncheckedRoots.length;
  const verdict =
    `Lint of ${sha.slice(0, 7)}: ${counted(diagnostics.length, 'finding')}.` +
    (others > 0
      ? ` Not checked: ${counted(others, 'other root')}. Each needs a job with its own working-directory.`
      : '');
  const heading = `${verdict}\n\n`;
  const sections = [...findingsSections(diagnostics, () => undefined), uncheckedNote(unchecked)];
  return {
    report,
    findings: { diagnostics, root: context.root },
    log: [
      ...diagnostics.map(({ file, line, message }) => `${file}:${line}: ${message}`),
      verdict,
      ...linted.uncheckedRoots.map((dir) => `Not checked: ${dir}`),
    ].join('\n'),
    summary: heading + fit(sections, LIMITS.jobSummary - heading.length),
  };
}
