import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import type { GateResult, ModuleTests } from '../../src/gate/gate.js';
import { readJunitReport } from '../../src/gate/tools/junit-report.js';
import { renderJunit } from '../../src/report/junit.js';
import { renderTests } from '../../src/report/tests-terminal.js';

const resultOf = (...modules: ModuleTests[]): GateResult => ({
  ok: false,
  passed: 0,
  failed: 1,
  modules,
  diagnostics: [],
});
const failing = (text: string): ModuleTests => ({
  module: 'acme/api',
  status: 'failed',
  runs: [
    {
      tool: 'sh',
      cell: { a: text },
      passed: false,
      cases: [{ name: text, status: 'fail', message: `<${text}>` }],
      problems: [text],
    },
  ],
  leftOut: [{ file: text, reason: text }],
});

test('problems and missing tests are errors in the report, and what did not run is skipped', () => {
  const none = { runs: [], leftOut: [] };
  const xml = renderJunit(
    resultOf(
      failing('x'),
      { ...none, module: 'a/b', status: 'untested' },
      { ...none, module: 'a/c', status: 'failed' },
    ),
  );
  expect(xml).toContain('<testsuites name="nullstone-gitops" tests="5" failures="1" errors="2" skipped="2"');
  expect(readJunitReport(xml)?.map(({ status }) => status)).toEqual(['fail', 'error', 'skip', 'skip', 'error']);
});

test("a test's text stays text in the report and in the terminal", () => {
  const pieces = fc.constantFrom(
    '<a>',
    '</failure>',
    '"',
    '&amp;',
    '&',
    ']]>',
    '<![CDATA[',
    '\n::error::',
    '\x1b[2J',
    '\0',
    'é😀',
    '\ud800',
  );
  fc.assert(
    fc.property(fc.string({ unit: pieces }), (text) => {
      const [{ trace }, ...others] = readJunitReport(renderJunit(resultOf(failing(text)))) ?? [];
      const writable = ['\x1b', '\0', '\ud800'].reduce((rest, character) => rest.replaceAll(character, '\uFFFD'), text);
      expect([trace, others.length]).toEqual([`<${writable}>`, 2]);
      const shown = renderTests(resultOf(failing(text)));
      expect([shown.includes('\x1b'), /^\s*::/m.test(shown)]).toEqual([false, false]);
    }),
    { seed: 1 },
  );
});

test('a suite that counts failures and names none is not a pass', () => {
  const cases = readJunitReport('<testsuites><testsuite errors="1"><testcase name="a"/></testsuite></testsuites>');
  expect(cases?.map(({ status }) => status)).toEqual(['pass', 'error']);
});
