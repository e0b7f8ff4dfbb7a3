import { EXIT } from '../failure.js';
import { isDestructive } from '../plan/summary.js';
import { counted, countsPhrase, HOW_TO_KEEP_SECRETS, otherEffects, pullRequestsPhrase } from './phrases.js';
import { resourceText } from './plan-summary.js';
import { printable } from './printable.js';
import type { FlowResult, ModuleResult, ReviewResult, TargetResult, WorkspaceResult } from './results.js';
import { mergeSentences, SETTINGS_IGNORED } from './sections/merge.js';
import { connectedPhrase, interfaceText, MODULE_STATES } from './sections/modules.js';
import { orphanLine } from './sections/orphans.js';
import { releaseLines } from './sections/releases.js';
import {
  causeOf,
  caveatsOf,
  hasFailed,
  isPendingIn,
  nameOf,
  standingOf,
  statusPhrase,
  workspacesOf,
} from './standing.js';
import { rollbackSentences, targetState } from './target-state.js';
import { renderTests } from './tests-terminal.js';
import { verdictOf } from './verdict.js';

/** Every destroyed or replaced resource is listed, and this many of the others. */
const OTHER_RESOURCES = 20;

const indented = (lines: (string | false | undefined)[]): string[] =>
  lines.flatMap((line) => (line ? [`  ${line}`] : []));

/** A result as plain text that ends with its verdict and commit, and a line break. */
export function renderTerminal(result: FlowResult): string {
  const tests = 'tests' in result ? result.tests : undefined;
  const lines = [
    ...('diagnostics' in result ? result.diagnostics : []).map(
      ({ file, line, column, severity, message, rule }) =>
        `${file}:${line}:${column}: ${severity}: ${message} [${rule}]`,
    ),
    ...(tests?.modules.length ? renderTests(tests).trimEnd().split('\n') : []),
    ...('modules' in result ? result.modules.flatMap(moduleLines) : []),
    ...(result.flow === 'deliver' ? result.targets.flatMap(targetLines) : workspacesOf(result).flatMap(workspaceLines)),
    ...releaseLines(result),
    ...rollbackSentences(result),
    ...(result.flow === 'drift' ? (result.orphans ?? []).map(orphanLine) : []),
    ...(result.flow === 'review' ? mergeLines(result) : []),
    ...result.warnings.map((warning) => `warning: ${warning}`),
    ...(result.flow === 'review' && result.offline ? [result.offline] : []),
    ...(result.flow === 'drift' && result.issueUrl ? [`Issue: ${result.issueUrl}`] : []),
    ...(result.error ? [`${result.exitCode === EXIT.interrupted ? '' : 'error: '}${result.error}`] : []),
  ];
  const verdict = verdictOf(result) + (result.sha && ` (commit ${result.sha.slice(0, 7)})`);
  return `${[...lines, ...(lines.length > 0 ? [''] : []), verdict].map(printable).join('\n')}\n`;
}

function mergeLines(review: ReviewResult): string[] {
  const { settings, status } = review;
  return [
    ...(settings?.changes ?? []).map(
      ({ path, before = '(none)', after = '(none)', note }) => `settings: ${path}: ${note ?? `${before} -> ${after}`}`,
    ),
    ...(settings?.ignored ? [`warning: ${SETTINGS_IGNORED}`] : []),
    ...(status === 'reviewed' ? mergeSentences(review, (name) => name) : []),
    ...(review.workspaces.some(({ lostSecrets }) => lostSecrets) ? [HOW_TO_KEEP_SECRETS] : []),
  ];
}

function moduleLines({ module, version, status, reason, interface: changes = [], connected }: ModuleResult): string[] {
  const outputs = connected
    ? [...changes.filter(({ kind }) => kind === 'output').map(interfaceText), connectedPhrase(connected, String)]
    : [];
  return [`${module}${version ? `@${version}` : ''}: ${MODULE_STATES[status]}`, ...indented([reason, ...outputs])];
}

function targetLines(target: TargetResult): string[] {
  const { stack, env, reason, url, workspaces, pullRequests = [] } = target;
  return [
    `${stack}/${env}: ${targetState(target).phrase}${pullRequests.length > 0 ? ` (${pullRequestsPhrase(pullRequests)})` : ''}`,
    ...indented([reason, url, ...workspaces.flatMap(workspaceLines)]),
  ];
}

function workspaceLines(workspace: WorkspaceResult): string[] {
  const name = nameOf(workspace);
  if (standingOf(workspace) === 'unchanged') return [`${name}: No changes`, ...indented(caveatsOf(workspace))];
  const summary = workspace.plan?.summary;
  const effects = summary?.outcome === 'changes' ? [countsPhrase(summary), ...otherEffects(summary)] : [];
  const isPending = isPendingIn(workspace);
  const others = summary?.resources.filter((change) => !isDestructive(change)) ?? [];
  const shown = [...(summary?.resources.filter(isDestructive) ?? []), ...others.slice(0, OTHER_RESOURCES)];
  return [
    `${name}: ${[statusPhrase(workspace), ...effects].join(', ')}`,
    ...indented([
      ...(workspace.causes ?? []),
      ...(workspace.lostSecrets ?? []).map((name) => `delete the value of ${name}`),
      ...(workspace.lostCapabilities ?? []).map((name) => `destroy the resources of the capability ${name}`),
      ...shown.map((change) => resourceText(change) + (isPending(change) ? ' (already pending)' : '')),
      others.length > OTHER_RESOURCES && `and ${counted(others.length - OTHER_RESOURCES, 'more resource')}`,
      ...(summary?.errors ?? []).map((error) => `Error: ${error.summary}`),
      ...workspace.violations.map((violation) => `policy: ${violation}`),
      hasFailed(workspace) && causeOf(workspace),
      ...caveatsOf(workspace),
      workspace.url,
    ]),
  ];
}
