import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { renderTemplate } from '../../src/runner-plan/template/render.js';
import { TemplateError } from '../../src/runner-plan/template/tokens.js';
import { Struct } from '../../src/runner-plan/template/values.js';

const item = (Name: string) => new Struct({ Name, Values: { b: 2, a: '<1>', é: null, Z: [true] }, Empty: [] });
const DATA = new Struct({ First: item('one') }, undefined, [item('one'), item('two')]);
const render = (template: string) => renderTemplate(template, DATA);

test.each([
  ['{{ range . }}{{ .Name }};{{ end }}', 'one;two;'],
  ['{{ range $i, $e := . }}{{ if $i }}, {{ end }}{{ $e.Name }}{{ end }}', 'one, two'],
  ['{{ range $e := . }}{{ $e.Name }}{{ $.First.Name }} {{ end }}', 'oneone twoone '],
  ['{{ range $k, $v := .First.Values }}{{ $k }}{{ end }}', 'Zabé'],
  ['{{ range .First.Empty }}x{{ else }}none{{ end }}', 'none'],
  ['a \n{{- 1 -}}\t\n b {{-3}}', 'a1b -3'],
  ['a {{- /* a }} comment */ -}} b', 'ab'],
  ['{{ "}}" }}{{ `\\n` }}', '}}\\n'],
  ['{{ if (ne .First.Name "one") }}a{{ else if eq 1 2 1 }}b{{ else }}c{{ end }}', 'b'],
  ['{{ with .First }}{{ .Name | len }}{{ end }}', '3'],
  ['{{ $x := 1 }}{{ if true }}{{ $x := 2 }}{{ end }}{{ $x }}', '1'],
  ['{{ or 0 "" "x" .Missing }}{{ and 0 .Missing }}{{ not 0 }}', 'x0true'],
  ['{{ .First.Values | to_json }}', '{"Z":[true],"a":"\\u003c1\\u003e","b":2,"é":null}'],
  ['{{ .First.Values.a | to_json_string }}', '"\\"\\\\u003c1\\\\u003e\\""'],
  ['{{ .First.Values.absent }}', '<no value>'],
])('%s renders as Go renders it', (template, expected) => {
  expect(render(template)).toBe(expected);
});

test.each([
  ['\n\n{{ printf "%s" . }}', 'line 3: the function printf is not supported'],
  ['{{ if false }}{{ index . 0 }}{{ end }}', 'the function index'],
  ['{{ define "x" }}{{ end }}', 'the keyword define'],
  ['{{ range . }}{{ break }}{{ end }}', 'the keyword break'],
  ['{{ $x := 1 }}{{ $x = 2 }}', 'assigning with ='],
  ['{{ (.First).Name }}', 'a field after a parenthesis'],
  ['{{ .FindByName "one" }}', 'giving arguments to FindByName'],
  ['{{ .First.Other }}', 'the field Other'],
  ['{{ 1.5 }}', 'the number 1.5'],
  ['{{ .First.Values }}', 'printing this value without to_json'],
  ['{{ range . }}', 'this range has no end'],
  ['{{ end }}', 'belongs to no if'],
  ['{{ $y }}', 'the variable $y is not defined'],
  ['{{ eq 1 "1" }}', 'can be compared'],
  ['{{ .First', 'not closed'],
])('%j is refused by name', (template, message) => {
  expect(() => render(template)).toThrow(TemplateError);
  expect(() => render(template)).toThrow(message);
});

describe('any text', () => {
  test('is rendered or refused, and never crashes', () => {
    const words =
      'if else end range with . $ $x $y := , | ( ) .First .Name .Values eq ne and or not len to_json 1 "s" " ` /* */ -';
    const action = fc
      .array(fc.constantFrom(...words.split(' ')), { maxLength: 5 })
      .map((list) => `{{ ${list.join(' ')} }}`);
    const likely = fc.constantFrom(
      '{{ end }}',
      '{{ range $x, $y := $ }}',
      '{{ if . -}}',
      '{{- else }}',
      '{{ .Name }}',
      '{{',
      '}}',
    );
    const template = fc.array(fc.oneof(action, likely, likely, fc.string({ maxLength: 3 })), { maxLength: 6 });
    const outcomes = { rendered: 0, refused: 0 };
    for (const parts of fc.sample(template, { seed: 12, numRuns: 20_000 })) {
      try {
        render(parts.join(''));
        outcomes.rendered++;
      } catch (error) {
        if (!(error instanceof TemplateError)) throw new Error(parts.join(''), { cause: error });
        outcomes.refused++;
      }
    }
    expect(Math.min(outcomes.rendered, outcomes.refused)).toBeGreaterThan(1000);
  });

  test.each([
    ['nested loops', `${'{{ range $ }}'.repeat(60)}${'{{ end }}'.repeat(60)}`, 'steps, which is the limit'],
    ['repeated encoding', `{{ "\\"" ${'| to_json_string '.repeat(100)}}}`, 'steps, which is the limit'],
    ['deep blocks', '{{ if 1 }}'.repeat(50_000), 'more than 64 deep'],
    ['deep parentheses', `{{ ${'('.repeat(100_000)} }}`, 'more than 64 deep'],
    ['a huge file', ' '.repeat(1_000_001), 'larger than 1 MB'],
  ])('with %s ends at a limit', (_, template, message) => {
    expect(() => render(template)).toThrow(message);
  });

  test('takes work in proportion to its length', () => {
    const reads = (count: number) => {
      let total = 0;
      const data = new Struct({ Counted: () => ++total });
      renderTemplate('{{ $v := .Counted }}{{ if $v -}}  {{ end }}'.repeat(count), data);
      return total;
    };
    // Were any step to grow with what came before it, the larger one would also pass the limit on steps.
    expect([reads(10), reads(20_000)]).toEqual([10, 20_000]);
  });
});
