import { existsSync, writeFileSync } from 'node:fs';
import type { Diagnostic } from '../diagnostic.js';
import { EXIT, Failure, messageOf, type ExitCode } from '../failure.js';
import { createRedactor } from '../plan/redact.js';
import { prose } from '../report/escape.js';
import { leftoverStates } from './leftover-state.js';
import { annotate, notify, print, setOutputs, writeSummary } from './runner.js';
import type { StepFiles } from './step-files.js';

/** How a step ended, ready to be shown. All of it is redacted. */
export interface Outcome {
  /** What the `report` output's file holds. */
  report: { exitCode: ExitCode };
  /** Why the step fails, where no finding says so. */
  error?: string;
  /** With the root's folder in the repository. */
  findings?: { diagnostics: Diagnostic[]; root: string };
  log?: string;
  /** Markdown. */
  summary: string;
  junit?: string;
  outputs?: Record<string, string | number>;
}

const NOTHING_KNOWN = {
  version: '',
  versions: '{}',
  'has-changes': 'unknown',
  add: '',
  change: '',
  destroy: '',
  'run-url': '',
};

export function skipped(reason: string): Outcome {
  const report = { exitCode: EXIT.ok, skipped: reason };
  return { report, log: reason, summary: `${prose(reason)}\n` };
}

/** For an error that no flow reported. */
export function failed(cause: unknown, secrets: string[]): Outcome {
  const error = createRedactor({ secrets, patterns: [] }).text(messageOf(cause));
  const report = { exitCode: cause instanceof Failure ? cause.exitCode : EXIT.findings, error };
  return { report, error, summary: `❌ ${prose(error)}\n` };
}

export async function show(
  { report, error, findings, log, summary, junit, outputs }: Outcome,
  files: StepFiles,
): Promise<void> {
  // First, so that it is among the ten errors that GitHub keeps.
  if (error) notify('error', error);
  if (findings) annotate(findings.diagnostics, findings.root);
  if (log) print(log.trimEnd());
  if (junit) writeFileSync(files.junit, junit);
  writeFileSync(files.report, `${JSON.stringify(report, undefined, 2)}\n`);
  setOutputs({
    ...NOTHING_KNOWN,
    ...outputs,
    'exit-code': report.exitCode,
    report: files.report,
    junit: junit ? files.junit : '',
    'plan-json': existsSync(files.planJson) ? files.planJson : '',
    'leftover-state': (await leftoverStates(files.folder)).join('\n'),
  });
  await writeSummary(summary);
}
