import type { GateResult, ModuleTests, ToolRun } from '../../gate/gate.js';
import { clip } from '../../plan/excerpt.js';
import { list, nested, RANK, type Section } from '../budget.js';
import { code, prose, row, text } from '../escape.js';
import { number } from '../phrases.js';

const MAX_MESSAGE = 400;
const STATES = { passed: '✅ passed', failed: '❌ failed', untested: '⚠️ not tested', skipped: '⚠️ tests skipped' };

const cellName = ({ cell }: ToolRun): string =>
  Object.entries(cell)
    .map(([name, value]) => `${name}=${value}`)
    .join(', ');

/** Such as `3 passed, 1 failed`. A problem counts as a failure, as it does in the gate's totals. */
export function tally(runs: ToolRun[]): string {
  const cases = runs.flatMap((run) => run.cases);
  const count = (...statuses: string[]): number => cases.filter(({ status }) => statuses.includes(status)).length;
  const counts: [number, string][] = [
    [count('pass'), 'passed'],
    [count('fail', 'error') + runs.flatMap((run) => run.problems).length, 'failed'],
    [count('skip'), 'skipped'],
  ];
  return counts
    .filter(([total]) => total > 0)
    .map(([total, word]) => `${number(total)} ${word}`)
    .join(', ');
}

function failuresOf(run: ToolRun): string[] {
  const place = code([run.tool, cellName(run)].filter(Boolean).join(', '));
  const cases = run.cases
    .filter(({ status }) => status === 'fail' || status === 'error')
    .map(
      ({ name, file, message }) =>
        `${code(file ? `${file}: ${name}` : name)} (${place})${message ? `: ${text(clip(message, MAX_MESSAGE))}` : ''}`,
    );
  return [...run.problems.map((problem) => `${place}: ${prose(problem)}`), ...cases];
}

function linesOf(tests: ModuleTests): { parent: string; line?: string }[] {
  const counts = tally(tests.runs);
  const state = tests.status === 'passed' && counts ? `✅ ${counts}` : STATES[tests.status] + (counts && `: ${counts}`);
  const parent = `${code(tests.module)} · ${state}${tests.reason ? `. ${prose(tests.reason)}` : ''}`;
  const lines = [
    ...tests.runs.flatMap(failuresOf),
    ...tests.leftOut.map(({ file, reason }) => `${code(file)} did not run: ${prose(reason)}`),
  ];
  return lines.length > 0 ? lines.map((line) => ({ parent, line })) : [{ parent }];
}

/** A row for each cell of a module's matrix, and a column for each tool. */
function gridOf({ module, runs }: ModuleTests): Section {
  const tools = [...new Set(runs.map(({ tool }) => tool))];
  const cells = [...new Set(runs.map(cellName))];
  const result = (cell: string, tool: string): string => {
    const matching = runs.filter((run) => run.tool === tool && cellName(run) === cell);
    return matching.length === 0 ? '—' : `${matching.every((run) => run.passed) ? '✅' : '❌'} ${tally(matching)}`;
  };
  const head = [row([code(module), ...tools.map(code)]), row([module, ...tools].map(() => '---'))];
  const items = cells.some(Boolean)
    ? cells.map((cell) => row([cell ? code(cell) : 'no matrix', ...tools.map((tool) => result(cell, tool))]))
    : [];
  return list({ rank: RANK.context, noun: 'matrix cell', items, show: (some) => [...head, ...some].join('\n') });
}

export function testsSections(tests: GateResult): Section[] {
  const modules = tests.modules.toSorted((a, b) => Number(b.status === 'failed') - Number(a.status === 'failed'));
  const rank = tests.ok ? RANK.counts : RANK.problems;
  return [
    list({ rank, title: 'Tests', noun: 'test result', items: modules.flatMap(linesOf), show: nested }),
    ...modules.map(gridOf),
  ];
}
