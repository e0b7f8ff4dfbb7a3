import type { Diagnostic } from '../diagnostic.js';
import type { GateResult, ModuleTests, ToolRun } from '../gate/gate.js';
import { describeCell } from '../gate/matrix.js';
import { printable } from './printable.js';

const MARKS = { pass: 'pass ', fail: 'FAIL ', error: 'ERROR', skip: 'skip ' } as const;

/** The gate's result as lines for a terminal, ending with the totals. */
export function renderTests({ modules, diagnostics, passed, failed }: GateResult): string {
  const sections = [
    ...modules.map(moduleLines),
    diagnostics.map(diagnosticLine),
    [`${passed} passed, ${failed} failed`],
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.map(printable).join('\n')}\n`)
    .join('\n');
}

/** In the form that editors and terminals turn into a link. */
export function diagnosticLine({ file, line, column, severity, message }: Diagnostic): string {
  return `${file}:${line}:${column}: ${severity}: ${message.replace(/\s*\n\s*/g, ' ')}`;
}

function moduleLines({ module, status, reason, runs, leftOut }: ModuleTests): string[] {
  const tools = [...new Set(runs.map(({ tool }) => tool))];
  return [
    `${module}: ${status}${reason ? `. ${reason}` : ''}`,
    ...indent(
      tools.flatMap((name) =>
        toolLines(
          name,
          runs.filter(({ tool }) => tool === name),
        ),
      ),
    ),
    ...indent(leftOut.map(({ file, reason }) => `left out ${file}: ${reason}`)),
  ];
}

/** With a matrix, the grid stands for the cells that passed. */
function toolLines(tool: string, runs: ToolRun[]): string[] {
  if (runs.every(({ cell }) => Object.keys(cell).length === 0)) return [tool, ...indent(runs.flatMap(runLines))];
  const failures = runs
    .filter(({ passed }) => !passed)
    .flatMap((run) => ['', describeCell(run.cell), ...indent(runLines(run))]);
  return [tool, ...indent([...gridLines(runs), ...failures])];
}

function runLines({ cases, problems }: ToolRun): string[] {
  const item = (mark: string, [first, ...rest]: string[]): string[] => [
    `${mark} ${first}`,
    ...indent(rest, mark.length + 1),
  ];
  return [
    ...cases.flatMap(({ name, file, status, message }) =>
      item(MARKS[status], [file ? `${name} (${file})` : name, ...(message?.split('\n') ?? [])]),
    ),
    ...problems.flatMap((problem) => item(MARKS.error, problem.split('\n'))),
  ];
}

/** The matrix's last name runs across, and the combinations of the others run down. */
function gridLines(runs: ToolRun[]): string[] {
  const rows = new Map<string, Map<string, string>>();
  for (const { cell, passed } of runs) {
    const entries = Object.entries(cell);
    const column = describeCell(Object.fromEntries(entries.splice(-1)));
    const row = describeCell(Object.fromEntries(entries));
    rows.set(row, (rows.get(row) ?? new Map<string, string>()).set(column, passed ? 'pass' : 'FAIL'));
  }
  const columns = [...new Set([...rows.values()].flatMap((row) => [...row.keys()]))];
  const table = [
    ['', ...columns],
    ...[...rows].map(([name, row]) => [name, ...columns.map((column) => row.get(column) ?? '-')]),
  ];
  const width = (index: number): number => Math.max(...table.map((row) => row[index]?.length ?? 0));
  return table.map((row) =>
    row
      .map((text, index) => text.padEnd(width(index) && width(index) + 2))
      .join('')
      .trimEnd(),
  );
}

function indent(lines: readonly string[], width = 2): string[] {
  return lines.map((line) => (line === '' ? line : ' '.repeat(width) + line));
}
