import type { GateResult, ModuleTests, TestCase, ToolRun } from '../gate/gate.js';
import { describeCell } from '../gate/matrix.js';

interface Suite {
  name: string;
  cases: TestCase[];
}

const ELEMENTS = { fail: 'failure', error: 'error', skip: 'skipped' } as const;
/** XML 1.0 has no way to write these, not even as references. */
const UNWRITABLE = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

/** One JUnit report for every tool and cell. Whatever fails the gate is a failure or an error in it. */
export function renderJunit({ modules }: GateResult): string {
  const suites = modules.flatMap(suitesOf);
  const lines = suites.flatMap(({ name, cases }) => [
    `  <testsuite${attributes({ name, ...totals(cases) })}>`,
    ...cases.map((test) => `    ${renderCase(name, test)}`),
    '  </testsuite>',
  ]);
  const root = attributes({ name: 'nullstone-gitops', ...totals(suites.flatMap(({ cases }) => cases)) });
  return ['<?xml version="1.0" encoding="UTF-8"?>', `<testsuites${root}>`, ...lines, '</testsuites>', ''].join('\n');
}

function suitesOf({ module, status, reason, runs, leftOut }: ModuleTests): Suite[] {
  const notRun = leftOut.map(({ file, reason }): TestCase => ({ name: file, status: 'skip', message: reason }));
  if (runs.length === 0) notRun.push({ name: status, status: status === 'failed' ? 'error' : 'skip', message: reason });
  return [...runs.map((run) => suiteOf(module, run)), ...(notRun.length > 0 ? [{ name: module, cases: notRun }] : [])];
}

function suiteOf(module: string, { tool, cell, cases, problems }: ToolRun): Suite {
  const errors = problems.map((message, index): TestCase => ({
    name: `problem ${index + 1}`,
    status: 'error',
    message,
  }));
  return { name: [module, tool, describeCell(cell)].filter(Boolean).join(', '), cases: [...cases, ...errors] };
}

function renderCase(suite: string, { name, file, status, message = '', seconds }: TestCase): string {
  const classname = file === undefined ? suite : `${suite}: ${file}`;
  const start = `<testcase${attributes({ name, classname, file, time: seconds?.toFixed(3) })}`;
  if (status === 'pass') return `${start}/>`;
  const tag = ELEMENTS[status];
  return `${start}><${tag}${attributes({ message: message.split('\n')[0] })}>${escape(message)}</${tag}></testcase>`;
}

function totals(cases: readonly TestCase[]): Record<string, string | number> {
  const count = (wanted: TestCase['status']): number => cases.filter(({ status }) => status === wanted).length;
  const time = cases.reduce((sum, { seconds = 0 }) => sum + seconds, 0).toFixed(3);
  return { tests: cases.length, failures: count('fail'), errors: count('error'), skipped: count('skip'), time };
}

function attributes(values: Record<string, string | number | undefined>): string {
  return Object.entries(values)
    .map(([name, value]) => (value === undefined ? '' : ` ${name}="${escape(String(value))}"`))
    .join('');
}

function escape(text: string): string {
  const names: Record<string, string> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot' };
  return text.replace(UNWRITABLE, '\uFFFD').replace(/[&<>"]/g, (character) => `&${names[character]};`);
}
