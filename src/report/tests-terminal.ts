import type { Diagnostic } from '../diagnostic.js';
import type { GateResult, ModuleTests, ToolRun } from '../gate/gate.js';
import { describeCell, placeInGrid } from '../gate/matrix.js';
import { columns } from './columns.js';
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

function gridLines(runs: ToolRun[]): string[] {
  const rows = new Map<string, Map<string, string>>();
  for (const { cell, passed } of runs) {
    const { down: row, across: column } = placeInGrid(cell);
    rows.set(row, (rows.get(row) ?? new Map<string, string>()).set(column, passed ? 'pass' : 'FAIL'));
  }
  const across = [...new Set([...rows.values()].flatMap((row) => [...row.keys()]))];
  const table = [
    ['', ...across],
    ...[...rows].map(([name, row]) => [name, ...across.map((column) => row.get(column) ?? '-')]),
  ];
  // With one name in the matrix, the only row has no name.
  return columns(rows.has('') ? table.map((cells) => cells.slice(1)) : table);
}

function indent(lines: readonly string[], width = 2): string[] {
  return lines.map((line) => (line === '' ? line : ' '.repeat(width) + line));
}
