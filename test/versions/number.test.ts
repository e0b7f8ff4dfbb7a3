import { expect, test } from '@jest/globals';
import { createArchive } from '../../src/modules/archive.js';
import { newestRelease, raised } from '../../src/versions/number.js';
import { interfaceOfFiles, nextRelease } from '../../src/versions/published.js';

const variable = (name: string, ...lines: string[]) => `variable "${name}" {\n${lines.join('\n')}\n}\n`;
const typed = (type: string) => variable('a', `type = ${type}`);
const connection = (...lines: string[]) => `data "ns_connection" "db" {\nname = "db"\n${lines.join('\n')}\n}\n`;
const output = (...lines: string[]) => `output "url" {\nvalue = local.url\n${lines.join('\n')}\n}\n`;
const filesOf = (text: string) => [{ path: 'main.tf', content: Buffer.from(text), executable: false }];

/** The number after a release with the code `before`, whose manifest is as the registry gives it. */
async function numberAfter(versions: string[], before: string, after: string, { archive = true } = {}) {
  const { variables, ...rest } = await interfaceOfFiles(filesOf(before));
  const told = Object.entries(variables).map(([name, one]) => [name, { ...one, required: undefined }]);
  const manifest = { ...rest, variables: Object.fromEntries(told) };
  const registry = { downloadVersion: async () => (archive ? createArchive(filesOf(before)) : undefined) };
  const entries = versions.map((version) => ({ version, manifest }));
  return (await nextRelease(registry, 'acme/a', entries, await interfaceOfFiles(filesOf(after)))).version;
}

const NUMBERS = { major: ['2.0.0', '0.5.0'], minor: ['1.5.0', '0.5.0'], patch: ['1.4.3', '0.4.3'] };

test.each([
  ['major', 'a variable is removed', variable('a', 'default = 1'), ''],
  ['major', 'a variable is renamed', variable('a', 'default = 1'), variable('b', 'default = 1')],
  ['major', 'a variable is retyped', typed('number'), typed('string')],
  ['major', 'a list becomes a set', typed('list(string)'), typed('set(string)')],
  ['major', 'a required variable is added', '', variable('a')],
  ['major', 'a variable loses its default', variable('a', 'default = 1'), variable('a')],
  ['major', 'a variable loses its default of null', variable('a', 'default = null'), variable('a')],
  ['major', 'an object loses an attribute', typed('object({ a = bool, b = bool })'), typed('object({ a = bool })')],
  ['major', 'an object requires more', typed('object({ a = bool })'), typed('object({ a = bool, b = bool })')],
  ['major', 'an attribute becomes required', typed('object({ a = optional(bool) })'), typed('object({ a = bool })')],
  ['major', 'a type that cannot be read changes', typed('list(one)'), typed('list(other)')],
  ['major', 'a connection is removed', connection('optional = true'), ''],
  ['major', 'a required connection is added', '', connection()],
  ['major', 'a connection becomes required', connection('optional = true'), connection()],
  [
    'major',
    'a contract changes',
    connection('contract = "datastore/aws/a"'),
    connection('contract = "datastore/aws/b"'),
  ],
  ['major', 'an output is removed', output(), ''],
  ['major', 'an output is retyped', output('description = "string ||| A"'), output('description = "number ||| A"')],
  ['major', 'one thing is added and one removed', output(), variable('a', 'default = 1')],
  ['minor', 'an optional variable is added', '', variable('a', 'default = 1')],
  ['minor', 'a variable with a default of null is added', '', variable('a', 'default = null')],
  ['minor', 'a variable that Nullstone fills is added', '', variable('app_metadata')],
  [
    'minor',
    'an optional attribute is added',
    typed('object({ a = bool })'),
    typed('object({ a = bool, b = optional(bool) })'),
  ],
  ['minor', 'an optional connection is added', '', connection('optional = true')],
  [
    'minor',
    'an output gains an attribute',
    output('description = "object({ a: bool }) ||| A"'),
    output('description = "object({ a: bool, b: bool }) ||| A"'),
  ],
  ['minor', 'an output is added', '', output()],
  ['patch', 'only resources change', variable('a'), `${variable('a')}resource "terraform_data" "b" {}`],
  ['patch', 'a default of null stays', variable('a', 'default = null'), variable('a', 'default = null # still')],
  ['patch', 'a default changes', variable('a', 'default = 1'), variable('a', 'default = 2')],
  ['patch', 'a variable gets a default', variable('a'), variable('a', 'default = 1')],
  ['patch', 'a variable becomes sensitive', variable('a'), variable('a', 'sensitive = true')],
  [
    'patch',
    'attributes are reordered',
    typed('object({ a = bool, b = any })'),
    typed('object({\nb = any\na = bool\n})'),
  ],
  ['patch', 'no type becomes any', variable('a'), typed('any')],
  ['patch', 'a connection becomes optional', connection(), connection('optional = true')],
  ['patch', 'an output gets a type', output(), output('description = "string ||| A"')],
  ['patch', 'an output is described anew', output('description = "bool ||| A"'), output('description = "bool ||| B"')],
])('%s: %s', async (part, _, before, after) => {
  const numbers = await Promise.all(['1.4.2', '0.4.2'].map((latest) => numberAfter([latest], before, after)));
  expect(numbers).toEqual(NUMBERS[part]);
});

test.each([
  [[], '0.1.0'],
  [['0.0.0-1a2b3c4'], '0.1.0'],
  [['0.0.0', '0.0.0-1a2b3c4'], '0.0.1'],
  [['1.10.0', '1.9.0', '1.10.1+1a2b3c4.1767225600'], '1.10.1'],
  [['1.0.0', '2.0.0-rc.1'], '2.0.1'],
])('after the versions %j, a patch is %s', async (versions, next) => {
  expect(await numberAfter(versions, '', '')).toBe(next);
});

test('without the package, a default of null is not taken for a change', async () => {
  const [before, archive] = [variable('a', 'default = null') + output(), false];
  expect(await numberAfter(['1.0.0'], before, before, { archive })).toBe('1.0.1');
  expect(await numberAfter(['1.0.0'], before, variable('a', 'default = null'), { archive })).toBe('2.0.0');
});

test('a person may raise any part, and nobody is upgraded to a prerelease', () => {
  expect([raised('0.4.2', 'major'), raised('1.4.2', 'minor'), raised(undefined, 'minor')]).toEqual([
    '1.0.0',
    '1.5.0',
    '0.1.0',
  ]);
  const versions = ['1.2.0', '2.0.0-rc.1', '1.2.1+1a2b3c4.1', '0.0.0-1a2b3c4'].map((version) => ({ version }));
  expect(newestRelease(versions).version).toBe('1.2.0');
});
