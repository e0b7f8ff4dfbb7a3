import { posix } from 'node:path';
import type { Diagnostic } from '../diagnostic.js';

/** One line that a GitHub Actions runner reads as a command. No text in it can end the line or start another command. */
export function workflowCommand(
  name: string,
  properties: Record<string, string | number | undefined>,
  message: string,
): string {
  const list = Object.entries(properties)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${escape(String(value), /[%\r\n:,]/g)}`)
    .join(',');
  return `::${name}${list && ` ${list}`}::${escape(message, /[%\r\n]/g)}`;
}

/** A finding as an annotation. `root` is the root's folder in the repository, since GitHub's paths start at the top. */
export function annotation(diagnostic: Diagnostic, root = ''): string {
  const { severity, file, line, endLine, rule, message } = diagnostic;
  const { startColumn: col, endColumn } = annotatedColumns(diagnostic);
  return workflowCommand(
    severity,
    { file: posix.join(root, file), line, col, endColumn, endLine, title: rule },
    message,
  );
}

/** GitHub takes columns only for a finding on one line. Its end column is the last one inside, and ours the first after. */
export function annotatedColumns(diagnostic: Diagnostic): { startColumn?: number; endColumn?: number } {
  const { line, column, endLine = line, endColumn } = diagnostic;
  return endLine === line ? { startColumn: column, endColumn: endColumn && Math.max(column, endColumn - 1) } : {};
}

function escape(text: string, special: RegExp): string {
  return text.replace(special, (character) => encodeURIComponent(character));
}
