import { mayHaveUnrunTests, NO_TESTS, type GateResult, type ModuleTests, type ToolRun } from '../../gate/gate.js';
import { describeCell, placeInGrid } from '../../gate/matrix.js';
import { list, nested, RANK, type Section } from '../budget.js';
import { code, fenced, prose, row } from '../escape.js';
import { number } from '../phrases.js';

const MAX_OUTPUT = 1500;
const MAX_COLUMNS = 6;
const STATES = { passed: '✅ passed', failed: '❌ failed', untested: 'not tested', skipped: 'tests skipped' };

/** Such as `3 passed, 1 failed`. A problem counts as a failure, as it does in the gate's totals. */
function tally(runs: ToolRun[]): string {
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

/** A message's first line, and below it the end of the tool's output, where tools put the cause. */
function described(message: string): string {
  const [first = '', ...rest] = message.trim().split('\n');
  const output = rest.join('\n').replace(/^\n+/, '');
  const shown = output.length > MAX_OUTPUT ? `…${output.slice(-MAX_OUTPUT).replace(/^.*\n/, '\n')}` : output;
  return prose(first) + (shown && `\n${fenced(shown)}`);
}

function failuresOf(run: ToolRun): string[] {
  const place = code([run.tool, describeCell(run.cell)].filter(Boolean).join(', '));
  const cases = run.cases
    .filter(({ status }) => status === 'fail' || status === 'error')
    .map(
      ({ name, file, message }) =>
        `${code(file ? `${file}: ${name}` : name)} (${place})${message ? `: ${described(message)}` : ''}`,
    );
  return [...run.problems.map((problem) => `${place}: ${described(problem)}`), ...cases];
}

function linesOf(tests: ModuleTests): { parent: string; line?: string }[] {
  if (tests.status === 'untested' && tests.reason === NO_TESTS) return [{ parent: `${code(tests.module)} · no tests` }];
  const counts = tally(tests.runs);
  const state = tests.status === 'passed' && counts ? `✅ ${counts}` : STATES[tests.status] + (counts && `: ${counts}`);
  const parent = `${code(tests.module)} · ${mayHaveUnrunTests(tests) ? '⚠️ ' : ''}${state}${tests.reason ? `. ${prose(tests.reason)}` : ''}`;
  const lines = [
    ...tests.runs.flatMap(failuresOf),
    ...tests.leftOut.map(({ file, reason }) => `${code(file)} did not run: ${prose(reason)}`),
  ];
  return lines.length > 0 ? lines.map((line) => ({ parent, line })) : [{ parent }];
}

/** One tool's matrix. Where the grid would be too wide, each cell gets a row. */
function gridOf(title: string, runs: ToolRun[]): Section {
  const places = runs.map((run) => ({ run, ...placeInGrid(run.cell) }));
  const wide = new Set(places.map(({ across }) => across)).size > MAX_COLUMNS;
  const cells = wide ? places.map(({ run }) => ({ run, down: describeCell(run.cell), across: 'result' })) : places;
  const columns = [...new Set(cells.map(({ across }) => across))];
  const items = [...new Set(cells.map(({ down }) => down))].map((name) => {
    const results = columns.map((column) => cells.find(({ down, across }) => down === name && across === column)?.run);
    return row([
      name && code(name),
      ...results.map((run) => (run ? `${run.passed ? '✅' : '❌'} ${tally([run])}` : '—')),
    ]);
  });
  const head = [row([title, ...columns.map(code)]), row([title, ...columns].map(() => '---'))];
  return list({ rank: RANK.context, noun: 'matrix row', items, show: (some) => [...head, ...some].join('\n') });
}

function gridsOf({ module, runs }: ModuleTests): Section[] {
  const inMatrix = runs.filter(({ cell }) => Object.keys(cell).length > 0);
  return [...new Set(inMatrix.map(({ tool }) => tool))].map((tool) =>
    gridOf(
      `${code(module)} · ${code(tool)}`,
      inMatrix.filter((run) => run.tool === tool),
    ),
  );
}

export function testsSections(tests: GateResult): Section[] {
  const modules = tests.modules.toSorted((a, b) => Number(b.status === 'failed') - Number(a.status === 'failed'));
  const rank = tests.ok ? RANK.counts : RANK.problems;
  return [
    list({ rank, title: 'Tests', noun: 'test result', items: modules.flatMap(linesOf), show: nested }),
    ...modules.flatMap(gridsOf),
  ];
}
