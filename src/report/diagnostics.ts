import pc from 'picocolors';
import type { Diagnostic } from '../diagnostic.js';
import { counted } from './phrases.js';
import { printable, visible } from './printable.js';

const WIDTH = 120;

export interface FrameOptions {
  /** A line of a file with its secrets already hidden. Without it there are no frames. */
  sourceLine?(file: string, line: number): string | undefined;
  color?: boolean;
}

/** Findings for a terminal. A frame shows the finding's own line only, so that no neighbour can give a secret away. */
export function renderDiagnostics(diagnostics: readonly Diagnostic[], options: FrameOptions = {}): string {
  const colors = pc.createColors(options.color ?? false);
  return diagnostics
    .map((diagnostic) => {
      const { file, line, column, severity, message, rule } = diagnostic;
      const paint = severity === 'error' ? colors.red : colors.yellow;
      const place = colors.bold(printable(`${file}:${line}:${column}`));
      const head = `${place}: ${paint(severity)}: ${printable(message)} ${colors.dim(`[${rule}]`)}\n`;
      const source = options.sourceLine?.(file, line);
      if (!source?.trim()) return `${head}\n`;
      const { code, marker } = frame(source, diagnostic);
      const gutter = String(line).padStart(4);
      return `${head}${colors.dim(`${gutter} |`)} ${code}\n${colors.dim(`${' '.repeat(gutter.length)} |`)} ${paint(marker)}\n\n`;
    })
    .join('');
}

/** Such as `2 errors, 1 warning`. */
export function countDiagnostics(diagnostics: readonly Diagnostic[]): string {
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  return `${counted(errors, 'error')}, ${counted(diagnostics.length - errors, 'warning')}`;
}

/** The part of a line around the finding, and the carets to go under it. */
function frame(source: string, { column, endColumn = column + 1 }: Diagnostic): { code: string; marker: string } {
  const from = column > WIDTH - 20 ? column - 40 : 0;
  const [start, end, to] = [column - 1, Math.min(endColumn - 1, from + WIDTH), from + WIDTH];
  const shown = (text: string): string => text.replaceAll('\t', '→');
  const widthOf = (text: string): number => [...visible(text)].length;
  const [before, after] = [from > 0 ? '...' : '', source.length > to ? '...' : ''];
  return {
    code: printable(before + shown(source.slice(from, to)) + after).trimEnd(),
    marker:
      ' '.repeat(widthOf(before + source.slice(from, start))) +
      '^'.repeat(Math.max(1, widthOf(source.slice(start, end)))),
  };
}
