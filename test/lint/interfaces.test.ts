import { describe, expect, test } from '@jest/globals';
import { LOCK_FILE, parseCatalog, renderLock } from '../../src/lint/catalog.js';
import { meetsContract, parseContract } from '../../src/lint/contract.js';
import { findCycles } from '../../src/lint/cycles.js';
import { app, brief, CATALOG, CONFIG, lintFiles, MODULES, overridden, registryModule } from './example.js';

const catalogOf = (...modules: object[]) => new Map([...CATALOG, ...parseCatalog(JSON.stringify(modules), 'catalog')]);
const found = async (files: string | Record<string, string>, catalog = CATALOG) =>
  brief((await lintFiles(files, { catalog })).diagnostics);
const NETWORK = 'networks:\n  main:\n    module: acme/network\n';

describe('types', () => {
  const OBJECT =
    'object({\n  a = number # why (not)\n  "b" : optional(list(string), [")", "}"])\n  c = optional(object({ d = bool }))\n})';
  test.each([
    ['string', '"16"', ''],
    ['string', '16', 'error'],
    ['string', '2024-01-01', 'error'],
    ['string', 'yes', ''],
    ['string', '~', ''],
    ['number', '"16"', 'error'],
    ['number', '1.50', ''],
    ['number', '0755', 'warning'],
    ['bool', 'yes', 'error'],
    ['any', '[1, a]', ''],
    ['', '{ a: 1 }', ''],
    ['list', '[1]', ''],
    ['list(new_type)', '{}', 'error'],
    ['set(string)', 'a', 'error'],
    ['list(number)', '[1, "2", ~]', ''],
    ['list(number)', '[1, two]', 'error'],
    ['list(number)', '[true]', 'error'],
    ['list(string)', '[1, true]', ''],
    ['list(string)', '[1.10]', 'error'],
    ['list(string)', '[[a]]', 'error'],
    ['map(bool)', '{ a: "true", __proto__: false }', ''],
    ['map(bool)', '{ a: 1 }', 'error'],
    ['tuple([string, number])', '[a, 1]', ''],
    ['tuple([string, number])', '[a]', 'error'],
    ['tuple([string, number])', '[1, a]', 'error'],
    [OBJECT, '{ a: 1 }', ''],
    [OBJECT, '{ a: ~, b: [x], c: { d: true } }', ''],
    [OBJECT, '{ b: [] }', 'error'],
    [OBJECT, '{ a: 1, c: {} }', 'error'],
    [OBJECT, '{ a: 1, extra: 2 }', 'warning'],
    [`${'list('.repeat(5000)}string${')'.repeat(5000)}`, '[]', ''],
  ])('case %#', async (type, value, severity) => {
    const catalog = catalogOf(registryModule('service', 'app/aws/ecs', { vars: { v: type } }));
    const { diagnostics } = await lintFiles(app(`vars: { v: ${value} }`), { catalog });
    expect([type, value, diagnostics.map((it) => it.severity).join()]).toEqual([type, value, severity]);
  });
});

test.each([
  ['*/*/*', true],
  ['datastore/aws/postgres', true],
  ['datastore/gcp/postgres:*', true],
  ['datastore:*/aws,gcp/postgres:rds', true],
  ['datastore/azure/postgres', false],
  ['datastore/aws/postgres:aurora', false],
  ['datastore:sql/aws/postgres', false],
  ['network/aws/*', false],
])('a module for two providers against the contract %s', (text, expected) => {
  const kind = {
    category: 'datastore',
    subcategory: '',
    providerTypes: ['aws', 'gcp'],
    platform: 'postgres',
    subplatform: 'rds',
  };
  expect(meetsContract(kind, parseContract(text)!)).toBe(expected);
});

test('a cycle of 50,000 nodes needs no deep stack, and separate cycles are each found', () => {
  const ring = (name: string, size: number) =>
    Array.from({ length: size }, (_, index) => [`${name}${index}`, [{ to: `${name}${(index + 1) % size}` }]] as const);
  expect(findCycles(new Map([...ring('a', 50_000), ...ring('b', 2)])).map(({ length }) => length)).toEqual([50_000, 2]);
});

describe('every environment', () => {
  const connected = app('connections: { network: main }') + NETWORK;
  const logs = app('capabilities: { logs: { module: acme/log-shipper } }');
  test.each<[string, string | Record<string, string>, ...string[]]>([
    ['a valid base and override', overridden(connected, 'vars: { cpu: 2 }')],
    ['a mistyped value without a module', overridden(app(), 'vars: { cpu: two }'), 'dev.yml:4 error variable-type'],
    [
      'a misspelt connection without a module',
      overridden(connected, 'connections: { netwrk: main }'),
      'dev.yml:4 error unknown-connection',
    ],
    [
      "a capability's variable",
      overridden(logs, 'capabilities: { logs: { vars: { levl: a } } }'),
      'dev.yml:4 error unknown-variable',
    ],
    ['a fault of the base, once', overridden(app('vars: { nope: 1 }'), 'vars: { cpu: 2 }'), '5 error unknown-variable'],
    [
      "another app under the base's capability",
      overridden(logs, 'module: acme/site'),
      'dev.yml:4 error capability-mismatch',
    ],
    [
      "another module under the base's variables",
      overridden(app('vars: { cpu: 1 }'), 'module: acme/site'),
      'dev.yml:4 warning unknown-variable',
    ],
    [
      "another module of the base's target",
      { [CONFIG]: connected, '.nullstone/dev.yml': NETWORK.replace('acme/', 'acme/gcp-') },
      'dev.yml:4 error connection-contract',
    ],
    [
      "a target in another stack's folder",
      {
        '.nullstone/stacks/a/config.yml': app('connections: { network: b.dev.main }'),
        '.nullstone/stacks/b/config.yml': NETWORK.replace('acme/', 'acme/gcp-'),
      },
      'config.yml:5 error connection-contract',
    ],
    [
      'a required connection set to nothing',
      'datastores:\n  db:\n    module: acme/postgres\n    connections: { network: }\n',
      '5 error missing-connection',
    ],
    ['an optional connection set to nothing', app('connections: { network: }')],
    ['a capability as a block', 'blocks:\n  b:\n    module: acme/log-shipper\n', '4 error module-category'],
    ['a block as a capability', app('capabilities: [{ module: acme/network }]'), '5 error module-category'],
    [
      'a variable that every environment sets',
      overridden(app().replace('service', 'function'), 'vars: { handler: a }'),
    ],
    ['a prototype member as a variable', app('vars: { toString: 1 }'), '5 error unknown-variable'],
  ])('%s', async (_, files, ...expected) => {
    expect(await found(files)).toEqual(expected);
  });

  test('a capability for another provider', async () => {
    const catalog = catalogOf(registryModule('log-shipper', 'capability/gcp/logs', { appCategories: ['container'] }));
    expect(await found(logs, catalog)).toEqual(['5 error capability-mismatch']);
  });
});

describe('sources', () => {
  const embedded = {
    'm/.nullstone/module.yml': 'org_name: acme\nname: service\ncategory: app\n',
    'm/main.tf': 'variable "fresh" {\n  type = number\n  default = null\n  sensitive = true\n}\n',
  };

  test("an embedded module's files go before the catalog", async () => {
    const files = { ...embedded, [CONFIG]: app('vars:', '  fresh:', '  cpu: 1') };
    const { diagnostics, isSensitive } = await lintFiles(files, { catalog: CATALOG });
    expect(brief(diagnostics)).toEqual(['7 error unknown-variable']);
    expect([isSensitive('acme/service', 'fresh'), isSensitive('acme/service', 'cpu')]).toEqual([true, false]);
  });

  test('a pinned version of an embedded module is not judged by the files of today', async () => {
    const files = { ...embedded, [CONFIG]: app('module_version: 1.2.0', 'vars: { cpu: 1 }') };
    expect(await lintFiles(files, { catalog: CATALOG })).toMatchObject({ diagnostics: [], unchecked: [] });
    expect(await lintFiles(files)).toMatchObject({ diagnostics: [], unchecked: ['acme/service@1.2.0'] });
  });

  test('what a catalog lacks is unchecked, not missing', async () => {
    const files = `${app('module_version: 9.0.0', 'vars: { nope: 1 }')}blocks:\n  b:\n    module: other/thing\n`;
    const unchecked = ['acme/service@9.0.0', 'other/thing'];
    expect(await lintFiles(files, { catalog: CATALOG })).toMatchObject({ diagnostics: [], unchecked });
  });

  test('the lock file is read, and a catalog goes before it', async () => {
    const files = { [CONFIG]: app('vars: { fresh: 1 }'), [LOCK_FILE]: renderLock(CATALOG) };
    expect(brief((await lintFiles(files)).diagnostics)).toEqual(['5 error unknown-variable']);
    expect(
      await found(files, catalogOf(registryModule('service', 'app/aws/ecs', { vars: { fresh: 'number' } }))),
    ).toEqual([]);
  });

  test('a lock file reads back as it was but for the defaults, whatever order its modules came in', () => {
    const expected = parseCatalog(JSON.stringify(MODULES), 'the examples');
    for (const { versions } of expected.values())
      for (const { variables } of versions.values()) variables.forEach((variable) => delete variable.default);
    expect(parseCatalog(renderLock(CATALOG), 'lock')).toEqual(expected);
    expect(renderLock(new Map([...CATALOG].reverse()))).toBe(renderLock(CATALOG));
  });

  test.each(['null', '{}', '[1]', '{ "lockVersion": 2, "modules": [] }', '{'])('%s is no catalog', (text) => {
    expect(() => parseCatalog(text, 'x.json')).toThrow(/^x\.json is not /);
  });
});
