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
  const { severity, file, line, column, endLine = line, endColumn, rule, message } = diagnostic;
  // GitHub takes columns only within one line, and counts the last one in.
  const columns = endLine === line ? { col: column, endColumn: endColumn && Math.max(column, endColumn - 1) } : {};
  const path = posix.join(root, file);
  return workflowCommand(severity, { file: path, line, ...columns, endLine: diagnostic.endLine, title: rule }, message);
}

function escape(text: string, special: RegExp): string {
  return text.replace(special, (character) => encodeURIComponent(character));
}
