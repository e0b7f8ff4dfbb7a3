import { hasErrors } from '../diagnostic.js';
import type { RepositoryContext } from '../flows/context.js';
import { renderJunit } from '../report/junit.js';
import { LIMITS, renderResult } from '../report/markdown.js';
import type { FlowResult } from '../report/results.js';
import { hasFailed, workspacesOf } from '../report/standing.js';
import { renderTerminal } from '../report/terminal.js';
import { totalsOf, verdictOf } from '../report/verdict.js';
import type { Settings } from '../settings/settings.js';
import type { Outcome } from './outcome.js';

/** Without settings, nothing says that the text of plans may be shown. */
export function flowOutcome(context: RepositoryContext, result: FlowResult, settings?: Settings): Outcome {
  const { repository, detailsUrl, root } = context;
  const tests = 'tests' in result ? result.tests : undefined;
  const diagnostics = [...('diagnostics' in result ? result.diagnostics : []), ...(tests?.diagnostics ?? [])];
  const plan = settings?.comment.plan ?? 'summary';
  return {
    report: result,
    error: result.error ?? (result.exitCode !== 0 && !hasErrors(diagnostics) ? verdictOf(result) : undefined),
    findings: { diagnostics, root },
    // The error and the warnings are in the log already, as annotations.
    log: renderTerminal({ ...result, error: undefined, warnings: [] }),
    summary: renderResult(result, { repository, plan, limit: LIMITS.jobSummary, detailsUrl, root }),
    junit: tests && renderJunit(tests),
    outputs: outputsOf(result),
  };
}

function outputsOf(result: FlowResult): Outcome['outputs'] {
  const targets = result.flow === 'deliver' ? result.targets : [];
  const inRegistry = ('modules' in result ? result.modules : []).filter(
    ({ status }) => status === 'published' || status === 'existing',
  );
  const versions = new Map(inRegistry.map(({ module, version }) => [module, version]));
  for (const [module, version] of targets.flatMap((target) => Object.entries(target.versions))) {
    if (!versions.has(module)) versions.set(module, version);
  }
  const { hasChanges, ...counts } = totalsOf(result);
  const workspaces = workspacesOf(result);
  return {
    version: [...versions.values()][0] ?? '',
    versions: JSON.stringify(Object.fromEntries(versions)),
    'has-changes': `${hasChanges}`,
    ...(hasChanges !== 'unknown' && counts),
    'run-url': [...workspaces.filter(hasFailed), ...workspaces, ...targets].find(({ url }) => url)?.url ?? '',
  };
}
