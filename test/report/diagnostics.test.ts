import { expect, test } from '@jest/globals';
import { renderDiagnostics } from '../../src/report/diagnostics.js';
import { toSarif } from '../../src/report/sarif.js';
import { annotation } from '../../src/report/workflow-command.js';

const finding = { rule: 'a-rule', severity: 'error', file: 'a.yml', line: 3, column: 3, message: 'Wrong.' } as const;
const ranged = { ...finding, endLine: 3, endColumn: 6 };

test('a frame points at the range', () => {
  expect(renderDiagnostics([ranged], { sourceLine: () => '  cpu: 1' })).toBe(
    'a.yml:3:3: error: Wrong. [a-rule]\n   3 |   cpu: 1\n     |   ^^^\n\n',
  );
});

test('a frame of a long line shows the part around the finding', () => {
  const line = `${'a'.repeat(5000)}HERE${'b'.repeat(5000)}`;
  const [, code, marker] = renderDiagnostics([{ ...finding, column: 5001, endColumn: 5005 }], {
    sourceLine: () => line,
  }).split('\n');
  expect(code.length).toBeLessThan(140);
  expect(code.slice(marker.indexOf('^'), marker.length)).toBe('HERE');
});

test("users' text cannot colour the terminal or command a runner", () => {
  const text = '\u001b[2J\n::error::x ##[error]';
  const output = renderDiagnostics([{ ...finding, file: `::${text}`, message: text }], { sourceLine: () => text });
  expect(output).not.toContain('\u001b');
  expect(output).not.toMatch(/^\s*::|##\[/m);
});

test('an annotation escapes its properties and message, and has a path from the top', () => {
  expect(annotation({ ...ranged, file: 'a,b:c%\n.yml', message: '50%\r\n::error::x' }, 'infra')).toBe(
    '::error file=infra/a%2Cb%3Ac%25%0A.yml,line=3,col=3,endColumn=5,endLine=3,title=a-rule::50%25%0D%0A::error::x',
  );
  expect(annotation({ ...finding, file: '../a.yml', endLine: 4 }, 'infra')).toBe(
    '::error file=a.yml,line=3,endLine=4,title=a-rule::Wrong.',
  );
});

test('SARIF results point at their rules and at encoded paths', () => {
  const rules = [{ name: 'a-rule', severity: 'warning', summary: 'About.' }] as const;
  const [run] = toSarif(
    [
      { ...finding, rule: 'z' },
      { ...ranged, file: 'é #1.yml' },
    ],
    rules,
    'infra',
  ).runs;
  expect(run.results!.map(({ ruleIndex }) => run.tool.driver.rules![ruleIndex!])).toEqual([
    { id: 'z' },
    { id: 'a-rule', shortDescription: { text: 'About.' }, defaultConfiguration: { level: 'warning' } },
  ]);
  expect(run.results![1].locations![0].physicalLocation).toMatchObject({
    artifactLocation: { uri: 'infra/%C3%A9%20%231.yml' },
    region: { startLine: 3, startColumn: 3, endLine: 3, endColumn: 6 },
  });
});

test('a brace in a SARIF message is no placeholder', () => {
  expect(toSarif([{ ...finding, message: 'a {0}' }], []).runs[0].results![0].message).toEqual({ text: 'a {{0}}' });
});
