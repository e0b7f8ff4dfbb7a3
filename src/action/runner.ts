// What the Action says to GitHub's runner. @actions/core does the same, but loading it takes longer than most runs.
import { appendFileSync } from 'node:fs';
import { posix } from 'node:path';
import type { Diagnostic } from '../diagnostic.js';
import { fit } from '../github/limits.js';
import { printable, printableLines } from '../report/printable.js';
import { annotation, workflowCommand } from '../report/workflow-command.js';

const ANNOTATION_BYTES = 4096;

/** Prints text that the runner cannot take for a command, whoever wrote it. */
export function print(text: string): void {
  process.stdout.write(`${printableLines(text)}\n`);
}

/** Shows a message in the log and on the run's page. */
export function notify(level: 'error' | 'warning' | 'notice', message: string): void {
  issue(workflowCommand(level, {}, fit(message, ANNOTATION_BYTES)));
}

/** `root` is the root's folder in the repository. The runner keeps only the first ten of each severity. */
export function annotate(diagnostics: Diagnostic[], root: string): void {
  for (const { file, message, ...rest } of diagnostics) {
    issue(annotation({ ...rest, file: posix.join(root, file), message: fit(message, ANNOTATION_BYTES) }));
  }
}

/** Hides a secret in the rest of the job's log. */
export function mask(secret: string): void {
  process.stdout.write(`${workflowCommand('add-mask', {}, secret)}\n`);
}

export function setOutputs(outputs: Record<string, string | number>): void {
  appendValues(process.env.GITHUB_OUTPUT, outputs);
}

/** The post step reads each value from `STATE_<name>`. */
export function saveState(state: Record<string, string>): void {
  appendValues(process.env.GITHUB_STATE, state);
}

export function writeSummary(markdown: string): void {
  if (process.env.GITHUB_STEP_SUMMARY) appendFileSync(process.env.GITHUB_STEP_SUMMARY, markdown);
}

/** Only the command's own leading `::` is left for the runner to act on. */
function issue(command: string): void {
  process.stdout.write(`::${printable(command.slice(2))}\n`);
}

function appendValues(file: string | undefined, values: Record<string, string | number>): void {
  const blocks = Object.entries(values).map(([name, value]) => {
    let delimiter = 'EOF';
    while (String(value).includes(delimiter)) delimiter += '_';
    return `${name}<<${delimiter}\n${value}\n${delimiter}\n`;
  });
  if (file) appendFileSync(file, blocks.join(''));
}
