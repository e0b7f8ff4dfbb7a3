import { expect, test } from '@jest/globals';
import { diffInterface, inspectInterface, readInterface } from '../../src/modules/interface.js';
import { memoryRepo } from '../../src/repo/memory.js';

const read = (text: string, more = {}) => readInterface(memoryRepo({ 'm/main.tf': text, ...more }), 'm');

test('reads variables and connections from the top-level *.tf files alone', async () => {
  const text = `\uFEFF# variable "commented" {}\r
variable "size" { type = number }
variable bare {
  type      = list(object({ a = string }))
  default   = null
  sensitive = true
}
variable "__proto__" { default = 1 }
locals {
  text = <<EOT
variable "quoted" {}
EOT
}
data "ns_connection" "db" {
  name     = "postgres"
  contract = "datastore/aws/postgres:*"
  optional = true
}
data "ns_connection" "any" { name = "other" }
data "ns_connection" "network" {
  name = "network"
  via  = data.ns_connection.db.name
}`;
  const ignored = 'variable "ignored" {}';
  const { variables, connections } = await read(text, {
    'm/child/a.tf': ignored,
    'm/.#a.tf': ignored,
    'm/a.tf.tmpl': ignored,
  });
  expect(Object.entries(variables)).toEqual([
    ['size', { type: 'number', default: null, sensitive: false, required: true }],
    ['bare', { type: 'list(object({ a = string }))', default: null, sensitive: true, required: false }],
    ['__proto__', { type: '', default: 1, sensitive: false, required: false }],
  ]);
  expect(connections).toEqual({
    postgres: { contract: 'datastore/aws/postgres:*', optional: true },
    other: { contract: '*/*/*', optional: false },
  });
  expect(variables.constructor).toBeUndefined();
});

test.each([
  ['1e3', 1000],
  ['-2.5', -2.5],
  ['" é😀 \\"\\u00e9\\n$${x} 1e3 # "', ' é😀 "é\n${x} 1e3 # '],
  ['<<-EOT\n    one\n      two\n    EOT', 'one\n  two\n'],
  ['{ a = [true, null], "b c" : {} }', { a: [true, null], 'b c': {} }],
  ['60 * 60', '${60 * 60}'],
])('the default %s', async (source, value) => {
  expect((await read(`variable "a" {\n  default = ${source}\n}`)).variables.a.default).toEqual(value);
});

test.each([
  ['an unclosed block', 'variable "a" {}\nvariable "b" {\n'],
  ['a merge conflict', 'variable "a" {}\n<<<<<<< HEAD\nvariable "b" {}\n=======\n>>>>>>> main\n'],
  ['an unclosed string', 'variable "a" {\n  default = "x\n}\nvariable "b" {}\n'],
  ['an attribute set twice', 'variable "a" {\n  type = string\n  type = number\n}\n'],
  ['endless nesting', `variable "a" { default = ${'['.repeat(5000)}${']'.repeat(5000)} }`],
  ['a file over the limit', `variable "a" {}\n#${'-'.repeat(6_000_000)}`],
])('%s gives no interface at all', async (_, text) => {
  await expect(read(text)).rejects.toMatchObject({ diagnostics: [{ rule: 'module-syntax', file: 'm/main.tf' }] });
});

test('a diff tells what changed for the blocks, and shows no default', async () => {
  const variable = (name: string, ...lines: string[]) => `variable "${name}" {\n${lines.join('\n')}\n}\n`;
  const before = [
    variable('gone', 'type = string'),
    variable('size', 'type = number', 'default = 1'),
    variable('token', 'default = "old-secret"'),
    variable('same', 'type = object({ a = string, b = bool })', 'default = { a = "", b = true }'),
    'data "ns_connection" "db" { name = "db" }',
  ];
  const after = [
    variable('constructor', 'type = bool', 'default = true'),
    variable('size', 'type = string'),
    variable('token', 'default = "new-secret"', 'sensitive = true'),
    variable('same', 'type = object({\na = string # why\nb = bool\n})', 'default = { b = true, a = "" }'),
    'data "ns_connection" "db" {\nname = "db"\noptional = true\n}',
  ];
  expect(diffInterface(await read(before.join('')), await read(after.join(''))).map(Object.values)).toEqual([
    ['variable', 'constructor', 'added', 'bool, optional'],
    ['variable', 'gone', 'removed', 'string, required'],
    ['variable', 'size', 'changed', 'number -> string, optional -> required'],
    ['variable', 'token', 'changed', 'now sensitive, new default'],
    ['connection', 'db', 'changed', 'required -> optional'],
  ]);
});

test('a file in UTF-16 is not taken for one that declares nothing', async () => {
  const more = { 'm/variables.tf': Buffer.from('\uFEFFvariable "size" {}', 'utf16le') };
  await expect(read('', more)).rejects.toThrow(/variables\.tf:1: .*UTF-16/);
});

test.each(['var.hosts[ * ].ip', 'var.hosts . * . ip', 'provider::aws::arn_parse("a")', '"${"}"}" # }', '/* { */ 1'])(
  '%s is read without a doubt',
  async (source) => {
    const repo = memoryRepo({ 'main.tf': `variable "a" {\n  default = ${source}\n}\nvariable "b" { default = [1] }` });
    const { declared, warnings } = await inspectInterface(repo, '');
    expect([Object.keys(declared.variables), warnings]).toEqual([['a', 'b'], []]);
  },
);

test.each([
  ['valid code that the grammar lacks', '[provider :: aws :: arn_parse("a"), var.hosts[*\n].ip]', 'was not understood'],
  ['a value over the limit', `[${'1,'.repeat(140_000)}]`, 'is larger than the limit of 256 KB'],
])('%s is a warning, and the rest of the interface is known', async (_, source, reason) => {
  const repo = memoryRepo({ 'main.tf': `variable "a" {\n  default = ${source}\n  sensitive = true\n}\n` });
  expect(await inspectInterface(repo, '')).toMatchObject({
    declared: { variables: { a: { sensitive: true, required: false } } },
    warnings: [{ severity: 'warning', line: 2, column: 13, message: expect.stringContaining(reason) }],
  });
});

test.each([
  ['variable "a" {\n  default = [1, (2]\n}', '2:17', 'the ( here is never closed'],
  ['variable "a" {\n  default = <<EOT\n  text\n}', '2:13', 'the <<EOT here is never closed'],
  ['variable "a" {\r  default = 1\r}\r', '1:1', 'its lines end in CR alone'],
  ['variable "a" {}\n}', '2:1', 'the } here closes nothing'],
  ['variable "a" {\n  default =\n}', '2:12', 'it gives "default" no value'],
  ['variable "a" {\n  default: 1\n}', '2:10', 'an = or a { is missing here'],
])('%j is an error at %s', async (text, place, reason) => {
  const [line, column] = place.split(':').map(Number);
  await expect(read(text)).rejects.toMatchObject({
    diagnostics: [{ severity: 'error', line, column, message: expect.stringContaining(reason) }],
  });
});
