// The linter counts lines and columns from 1, and the protocol from 0. Both count a line's UTF-16 code units.
import { DiagnosticSeverity, type Diagnostic, type Range, type TextEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Diagnostic as Finding, FileEdit } from '../diagnostic.js';

type Place = Pick<Finding, 'line' | 'column' | 'endLine' | 'endColumn'>;

/** Without an end the range is empty. */
export function rangeOf({ line, column, endLine = line, endColumn = column }: Place): Range {
  return { start: { line: line - 1, character: column - 1 }, end: { line: endLine - 1, character: endColumn - 1 } };
}

/** A finding that has no end is underlined to the end of its line. */
export function toDiagnostic(finding: Finding, document: TextDocument): Diagnostic {
  const range = rangeOf(finding);
  if (finding.endColumn === undefined) {
    const rest = document.getText({ start: range.start, end: { line: finding.line, character: 0 } });
    range.end.character += rest.trimEnd().length;
  }
  const severity = finding.severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
  return { range, severity, code: finding.rule, source: 'nullstone-gitops', message: finding.message };
}

/** One edit from the first line that differs to the last, so that it splits no CRLF and no surrogate pair. */
export function toTextEdit({ before, after }: FileEdit): TextEdit {
  const linesOf = (text: string): string[] => text.split(/(?<=\n|\r(?!\n))/);
  const [old, next] = [linesOf(before), linesOf(after)];
  const most = Math.min(old.length, next.length);
  let [head, tail] = [0, 0];
  while (head < most && old[head] === next[head]) head++;
  while (head + tail < most && old.at(-1 - tail) === next.at(-1 - tail)) tail++;
  const document = TextDocument.create('', '', 0, before);
  const positionOf = (line: number): Range['start'] => document.positionAt(old.slice(0, line).join('').length);
  return {
    range: { start: positionOf(head), end: positionOf(old.length - tail) },
    newText: next.slice(head, next.length - tail).join(''),
  };
}
