// What the Action says to GitHub's runner. @actions/core passes on a workflow command that it finds in the text it is
// given, so all text from a repository or a plan is made harmless here first.
import { posix } from 'node:path';
import * as core from '@actions/core';
import type { Diagnostic } from '../diagnostic.js';
import { fit } from '../github/limits.js';
import { printableLines } from '../report/printable.js';
import { annotatedColumns } from '../report/workflow-command.js';

const ANNOTATION_BYTES = 4096;

let folded = false;

function fold(wanted: boolean): void {
  if (wanted && !folded) core.startGroup('Log of the run');
  if (folded && !wanted) core.endGroup();
  folded = wanted;
}

export function print(text: string): void {
  fold(false);
  core.info(printableLines(text));
}

/** Prints into a group, which the job's page shows folded. Any other message ends the group. */
export function printFolded(text: string): void {
  fold(true);
  core.info(printableLines(text));
}

/** Shows a message in the log and on the run's page. */
export function notify(
  level: 'error' | 'warning' | 'notice',
  message: string,
  place?: core.AnnotationProperties,
): void {
  fold(false);
  core[level](fit(printableLines(message), ANNOTATION_BYTES), place);
}

/** `root` is the root's folder in the repository. The runner keeps only the first ten of each severity. */
export function annotate(diagnostics: Diagnostic[], root: string): void {
  for (const diagnostic of diagnostics) {
    const { severity, message, rule, file, line, endLine } = diagnostic;
    notify(severity, message, {
      title: printableLines(rule),
      file: printableLines(posix.join(root, file)),
      startLine: line,
      endLine,
      ...annotatedColumns(diagnostic),
    });
  }
}

// Without the runner's files, the toolkit would print these values as commands that GitHub has withdrawn, or throw.

export function setOutputs(outputs: Record<string, string | number>): void {
  if (process.env.GITHUB_OUTPUT) for (const [name, value] of Object.entries(outputs)) core.setOutput(name, value);
}

/** Keeps a value for the post step. */
export function keepState(name: string, value: string): void {
  if (process.env.GITHUB_STATE) core.saveState(name, value);
}

export async function writeSummary(markdown: string): Promise<void> {
  if (process.env.GITHUB_STEP_SUMMARY) await core.summary.addRaw(markdown).write();
}
