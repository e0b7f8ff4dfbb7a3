import type { RepositoryName } from '../github/api.js';
import { clip } from '../plan/excerpt.js';
import { blocks, bullets, bytes, fit, fixed, list, RANK, type Printed, type Section } from './budget.js';
import { FLOW_NOUNS } from './clauses.js';
import { code, link, prose, text } from './escape.js';
import { counted, countsPhrase, HOW_TO_KEEP_SECRETS } from './phrases.js';
import type { FlowResult, ReviewResult } from './results.js';
import { configSections, isSame, SAME_CONFIG } from './sections/config.js';
import { findingsSections, fixSection, uncheckedNote } from './sections/findings.js';
import { mergeLine, settingsSections } from './sections/merge.js';
import { modulesSection } from './sections/modules.js';
import { causesSection, caveatsSection } from './sections/notes.js';
import { orphansSection } from './sections/orphans.js';
import { plansSection, type PlanMode } from './sections/plans.js';
import {
  destroysSection,
  failuresSection,
  lostSecretsSection,
  pendingSection,
  policySections,
  warningsSection,
} from './sections/problems.js';
import { releasesSection } from './sections/releases.js';
import { testsSections } from './sections/tests.js';
import { targetsSection, unchangedLine, workspaceTable } from './sections/workspaces.js';
import { effectOf, workspacesOf } from './standing.js';
import { rollbackSentences } from './target-state.js';
import { headlineOf, totalsOf, verdictOf } from './verdict.js';

export { renderConfigDiff } from './sections/config.js';

/** In bytes of UTF-8. */
export const LIMITS = { comment: 65_536, check: 65_535, jobSummary: 1024 * 1024 } as const;

export interface RenderOptions {
  /** Absent where there is none to link to. */
  repository?: RepositoryName;
  /** `summary` names resources and leaves out the plans' text. */
  plan: PlanMode;
  /** In bytes of UTF-8. */
  limit: number;
  detailsUrl?: string;
  /** The root's folder in the repository, for links to files. */
  root?: string;
  printed?: Printed;
}

export function commitLink(sha: string, { repository }: RenderOptions): string {
  return link(code(sha.slice(0, 7)), repository?.url && `${repository.url}/commit/${sha}`);
}

/** A result as Markdown for a comment, a job summary, a check or an issue, in at most `limit` bytes. */
export function renderResult(result: FlowResult, options: RenderOptions): string {
  const head = headOf(result, options);
  const body = blocks(head, fit(sectionsOf(result, options), options.limit - bytes(head) - 1, options.printed));
  return bytes(body) < options.limit
    ? `${body}\n`
    : clip(text(headlineOf(result).title), Math.floor(options.limit / 3));
}

function headOf(result: FlowResult, options: RenderOptions): string {
  const { icon, title, rest } = headlineOf(result);
  const workspaces = workspacesOf(result);
  const known = workspaces.filter((workspace) => effectOf(workspace) !== 'unknown').length;
  const totals = totalsOf(result);
  const partial = known < workspaces.length ? ` (${counted(workspaces.length - known, 'workspace')} unknown)` : '';
  const facts = [
    `Nullstone ${FLOW_NOUNS[result.flow]}` +
      (result.sha && ` of ${commitLink(result.sha, options)}`) +
      (result.flow === 'deliver' ? ` on ${code(clip(result.branch, 100))}` : ''),
    (totals.hasChanges === true || totals.destroy > 0) && `**${countsPhrase(totals)}**${partial}`,
    options.detailsUrl && link('Details', options.detailsUrl),
  ];
  const about = facts.filter(Boolean).join(' · ');
  const merging = result.flow === 'review' && mergeLine(result);
  const head = blocks(`### ${icon} ${text(title)}`, merging, rest && text(`Also: ${rest}.`), about);
  // With very long names, these lines alone can exceed the limit. The one-line verdict is clipped, so it always fits.
  return bytes(head) < options.limit ? head : blocks(`### ${icon} ${text(verdictOf(result))}`, about);
}

function sectionsOf(result: FlowResult, options: RenderOptions): Section[] {
  const workspaces = workspacesOf(result);
  const review = result.flow === 'review' ? result : undefined;
  const tests = 'tests' in result ? result.tests : undefined;
  const fileUrl = (file: string, line: number): string | undefined => {
    const path = [options.root, file]
      .filter(Boolean)
      .join('/')
      .replace(/[%#?\s]/g, encodeURIComponent);
    return options.repository?.url && `${options.repository.url}/blob/${result.sha}/${path}#L${line}`;
  };
  return [
    { ...fixed(RANK.problems, result.error ? `> **Error:** ${prose(result.error)}` : ''), reserve: options.limit / 8 },
    fixed(RANK.problems, review ? reviewNote(review) : ''),
    ...(review ? settingsSections(review) : []),
    lostSecretsSection(workspaces),
    fixed(RANK.problems, review && workspaces.some(({ lostSecrets }) => lostSecrets) ? prose(HOW_TO_KEEP_SECRETS) : ''),
    destroysSection(workspaces),
    ...policySections(workspaces, result.flow === 'review'),
    failuresSection(workspaces),
    orphansSection(result.flow === 'drift' ? result.orphans : []),
    targetsSection(result.flow === 'deliver' ? result.targets : []),
    list({
      rank: RANK.problems,
      title: 'Rollback',
      noun: 'note',
      items: rollbackSentences(result),
      show: (some) => bullets(some.map(prose)),
    }),
    workspaceTable(workspaces, options.limit),
    unchangedLine(workspaces),
    caveatsSection(workspaces),
    pendingSection(workspaces),
    causesSection(workspaces),
    ...(review?.diff ? configSections(review.diff) : []),
    modulesSection('modules' in result ? result.modules : []),
    releasesSection(result),
    ...findingsSections('diagnostics' in result ? result.diagnostics : [], fileUrl),
    uncheckedNote(review?.unchecked ?? []),
    ...fixSection(review?.fix, (sha) => commitLink(sha, options)),
    ...(tests ? testsSections(tests) : []),
    warningsSection(result.warnings),
    plansSection(workspaces, options.plan),
  ];
}

function reviewNote({ status, offline, diff, settings, modules, workspaces, error, exitCode }: ReviewResult): string {
  if (status === 'irrelevant') return 'This pull request touches no Nullstone config or module.';
  const unfinished =
    status === 'cancelled' && !error && 'Push again, or comment `/nullstone plan`, to review this commit.';
  const onlyReformats =
    status === 'reviewed' &&
    exitCode === 0 &&
    !settings &&
    diff &&
    isSame(diff) &&
    modules.length + workspaces.length === 0;
  return blocks(offline && `> ${prose(offline)}`, unfinished, onlyReformats && SAME_CONFIG);
}
