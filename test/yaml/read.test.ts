import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { stringify } from 'yaml';
import { encode } from '../../src/yaml/decode.js';
import { booleanOf, entryOf, readYaml, textOf, valueOf } from '../../src/yaml/read.js';

const read = (content: string | Uint8Array) => readYaml('f.yml', content);
const data = (content: string | Uint8Array) => {
  const { root, diagnostics } = read(content);
  expect(diagnostics).toEqual([]);
  return valueOf(root);
};
const faults = (content: string | Uint8Array) =>
  read(content).diagnostics.map(({ line, column, rule, message }) => `${line}:${column} ${rule} ${message}`);
const scalar = (spelling: string) => entryOf(read(`a: ${spelling}`).root, 'a').value;

// The expected values in this file are what go-yaml 3.0.1 gives.
describe('scalars', () => {
  test.each([
    ...['yes', 'on', '12:30', '1.2.3', '2023-02-29', '0x', '1e999', '.'].map((text) => [text, 'string', text]),
    ...['0755', '0o755', '4_93', '0x1ED', '+493'].map((text) => [text, 'int', 493]),
    ['0b11', 'int', 3],
    ['1e3', 'float', 1000],
    ['1.10', 'float', 1.1],
    ['012345678901', 'float', 12345678901],
    ['99999999999999999999', 'float', 1e20],
    ['-.inf', 'float', -Infinity],
    ['2024-02-29', 'timestamp', '2024-02-29'],
    ['2024-1-1T1:2:3Z', 'timestamp', '2024-1-1T1:2:3Z'],
    ['True', 'bool', true],
    ['~', 'null', null],
    ['"0755"', 'string', '0755'],
    ['!!str 0755', 'string', '0755'],
    ['!!int "7"', 'int', 7],
  ])('%s in vars is a %s', (text, type, value) => {
    expect(scalar(text)).toMatchObject({ type, value });
  });

  test('a string field gets the text as written, and a boolean field takes yes', () => {
    expect(['1.10', '0755', 'True', 'null', '[]'].map((text) => textOf(scalar(text)))).toEqual([
      '1.10',
      '0755',
      'True',
      '',
      undefined,
    ]);
    expect(['yes', 'Off', 'true', '"true"', '1'].map((text) => booleanOf(scalar(text)))).toEqual([
      true,
      false,
      true,
      undefined,
      undefined,
    ]);
  });
});

describe('structure', () => {
  test.each([
    ['a: [\nb,\nc]', { a: ['b', 'c'] }],
    ['a:\n  b: {\n x: 1}', { a: { b: { x: 1 } } }],
    ['a: "x\ny"#c', { a: 'x y' }],
    ['a:\n- b: 1\n  c:\n  - 2\nd:\te', { a: [{ b: 1, c: [2] }], d: 'e' }],
    ['a: >-\n  x\n  y\n\n   z\nb: |+\n  k\n\n', { a: 'x y\n\n z', b: 'k\n\n' }],
    ['? a\n: [b: c]', { a: [{ b: 'c' }] }],
    [
      'a: &a {x: {p: 1}, y: 1}\nb: {x: {q: 2}, <<: [*a, {y: 2, z: 3}]}',
      { a: { x: { p: 1 }, y: 1 }, b: { x: { q: 2 }, y: 1, z: 3 } },
    ],
    ['"<<": 1', { '<<': 1 }],
  ])('%j', (text, expected) => {
    expect(data(text)).toEqual(expected);
  });

  test('whatever the yaml package writes, in any style, reads back as it was', () => {
    const text = fc.string({ unit: fc.constantFrom(...'ab :#-\'"\n\\é{}[],&*!|>%'), maxLength: 30 });
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof({ maxDepth: 3 }, text, fc.nat(), fc.array(tie('tree')), fc.dictionary(text, tie('tree'))),
    }));
    const options = fc.record({
      collectionStyle: fc.constantFrom('block', 'flow'),
      defaultStringType: fc.constantFrom('QUOTE_DOUBLE', 'QUOTE_SINGLE'),
      indent: fc.constantFrom(2, 4),
    });
    fc.assert(
      fc.property(tree, options, (value, style) => {
        expect(data(stringify({ value }, style))).toEqual({ value });
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  test('keys such as __proto__ are data', () => {
    expect(JSON.stringify(data('__proto__: {admin: true}\nconstructor: 1'))).toBe(
      '{"__proto__":{"admin":true},"constructor":1}',
    );
    expect({}.admin).toBeUndefined();
  });

  test('nodes, comments and a second document have their places', () => {
    const { root, text, comments, nextDocument } = read('a: "# no" # yes\r\nb:\r\n  - &x [1]\r\n---\r\nc: 1');
    const [item] = entryOf(root, 'b').value.items;
    expect([item.line, item.column, text.slice(item.start, item.end)]).toEqual([3, 8, '[1]']);
    expect(comments.map(({ start, end }) => text.slice(start, end))).toEqual(['# yes']);
    expect(nextDocument).toMatchObject({ line: 5 });
  });

  test('duplicate keys and unquoted templates are errors that leave the rest readable', () => {
    const text = 'a: {{ X }}.acme.com # c\nb: { c: {{ k8s.field(v1, x) }}, d: 1 }\na: 2';
    expect(faults(text).map((fault) => fault.split(' ', 2).join(' '))).toEqual([
      '1:4 unquoted-template',
      '2:9 unquoted-template',
      '3:1 duplicate-key',
    ]);
    expect(valueOf(read(text).root)).toEqual({ a: '{{ X }}.acme.com', b: { c: '{{ k8s.field(v1, x) }}', d: 1 } });
  });
});

describe('encodings', () => {
  const clean = 'a: café 🙂\nb: |\n  x\n  y\nc: 1\n';
  test.each([
    ...['utf-8-bom', 'utf-16le', 'utf-16be'].map((encoding) => [encoding, encode(clean, encoding)]),
    ['CRLF', clean.replaceAll('\n', '\r\n')],
    ['a leading ---', `---\n${clean}`],
    ['trailing spaces', clean.replace(/([|1🙂])\n/gu, '$1  \n')],
    ['no final newline', clean.trimEnd()],
  ])('%s reads as the clean file does, and encodes back', (_, content) => {
    expect(data(content)).toEqual(data(clean));
    expect(encode(read(content).text, read(content).encoding)).toEqual(Buffer.from(content));
  });
});

test.each([
  [Buffer.from('a: 1\n# caf\xe9', 'latin1'), /^2:6 encoding .*Latin-1.*Save it as UTF-8/],
  [Buffer.from('a: 1', 'utf16le'), /encoding .*UTF-16 without a byte-order mark/],
  ['a: \x1b[0m', /^1:4 encoding .*U\+001B/],
  ['', /empty-file The file is empty,/],
  ['# later\n', /empty-file .*apart from comments/],
  ['a:\n\tb: 1', /^2:1 yaml-syntax A tab/],
  ['a: 1\n\tb: 1', /^2:1 yaml-syntax A tab/],
  ['a:\n  -\tb', /^2:4 yaml-syntax A tab/],
  ['a: "x\nb: 1', /^1:4 .*never closed/],
  ['a: [1\n', /^1:4 .*never closed/],
  ['a: "C:\\dir"', /^1:7 .*backslash/],
  ['a: b: c', /^1:5 .*Put it in quotes/],
  ['a: 1\nb:2', /^2:1 .*Add the colon/],
  ['a: 1\n  b: 2', /^2:4 .*continues the value of line 1/],
  ['a:\n    b: 1\n  c: 2', /^3:3 .*indentation/],
  // go-yaml would stop reading at line 2 without a word.
  [' a: 1\nb: 2', /^2:1 .*indentation/],
  ['a: *.acme.com', /^1:4 .*put it in quotes/],
  ['a: *b', /^1:4 .*no anchor before it/],
  ['a: &a [*a]', /^1:8 .*inside the value/],
  ['```yaml\na: 1\n```', /^1:1 .*code fence/],
  ['a:\u00a01\n\nb: 2', /^1:3 .*non-breaking/],
  ['a: 1\nb:\n\u00a0 c: 1\n  d: 1', /^3:1 .*non-breaking/],
  ['a: 1\n&x # b: 2\nc: 3', /^2:4 .*has no value/],
  ['<<: 1', /^1:1 .*merges a map/],
  ['a: 1\n<<<<<<< HEAD\nb: 1', /^2:1 .*conflict marker/],
])('%j gets a message that names the cause', (content, expected) => {
  expect(faults(content)).toEqual([expect.stringMatching(expected)]);
});

describe('limits', () => {
  const nested = (depth: number, inner = '') => '['.repeat(depth) + inner + ']'.repeat(depth);
  const bomb = (level: (alias: string) => string) =>
    Array.from({ length: 30 }, (_, n) => `a${n}: &a${n} ${n === 0 ? '{x: 1}' : level(`*a${n - 1}`)}`).join('\n');

  test.each([
    ['size', `#${'x'.repeat(5 * 1024 * 1024)}`, '5 MB'],
    ['depth in brackets', nested(100_000), '64 levels'],
    ['depth by indentation', '- '.repeat(65), '64 levels'],
    ['depth through an alias', `- &a ${nested(40)}\n- ${nested(24, '*a')}`, '64 levels'],
    ['an alias bomb', bomb((alias) => `[${alias}, ${alias}, ${alias}]`), '1,000,000 nodes'],
    ['a merge bomb', bomb((alias) => `{<<: [${alias}, ${alias}, ${alias}]}`), '1,000,000 nodes'],
    ['one long text, many times', `- &a ${'x'.repeat(100_000)}\n${'- *a\n'.repeat(600)}`, '50 MB'],
  ])('%s is refused by name', (_, text, limit) => {
    expect(faults(text)).toEqual([expect.stringMatching(`yaml-limit .*${limit}`)]);
  });

  test('what is exactly at a limit is read', () => {
    expect(faults(nested(64))).toEqual([]);
    const nodes = (extra: number) => `[&a [${'1,'.repeat(999)}], ${'*a,'.repeat(998)}${'1,'.repeat(999 + extra)}]`;
    expect([faults(nodes(0)).length, faults(nodes(1)).length]).toEqual([0, 1]);
  });
});
