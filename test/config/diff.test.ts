import { describe, expect, test } from '@jest/globals';
import { changedBlocksIn, diffConfig } from '../../src/config/diff.js';
import { configOf } from './configs.js';

const diff = async (before, after, ...more) => diffConfig(await configOf(before), await configOf(after), ...more);
const base = (app: string) => ({ 'config.yml': `apps: {a: {module: acme/app, ${app}}}` });
const fields = async (before: string, after: string, ...more) =>
  (await diff(base(before), base(after), ...more)).groups.flatMap(({ blocks }) => blocks.flatMap((it) => it.fields));
const NOTHING = { groups: [], compared: expect.any(Array), hidden: [], edges: [], unreadable: [] };

test('environments with the same change are grouped, and an override that hides it is named', async () => {
  const overrides = { 'dev.yml': 'apps: {a: {vars: {other: 1}}}', 'prod.yml': 'apps: {a: {vars: {cpu: 9}}}' };
  const [before, after] = [1, 2].map((cpu) => ({ ...base(`vars: {cpu: ${cpu}}`), ...overrides }));
  expect(await diff(before, after)).toEqual({
    ...NOTHING,
    groups: [
      {
        scopes: [{}, { env: 'dev' }],
        blocks: [{ block: 'a', change: 'changed', fields: [{ path: 'vars.cpu', before: '1', after: '2' }] }],
      },
    ],
    hidden: [{ scope: { env: 'prod' }, block: 'a', path: 'vars.cpu', file: '.nullstone/prod.yml' }],
  });
  const configs = await Promise.all([before, after].map(configOf));
  expect(['dev', 'prod'].map((env) => changedBlocksIn(...configs, { env }))).toEqual([['a'], []]);
});

test.each([
  ['vars: {m: {x: 0x10, y: a}}', 'module_version: latest, vars: {m: {y: "a", x: 16}}'],
  ['connections: {c: {block_name: db, env_name: prod}}', 'connections: {c: prod.db}'],
  ['capabilities: {y: {module: a/y}, x: {module: a/x}}', 'capabilities: [{name: x, module: a/x}, {module: a/y}]'],
  ['is_shared: false, unknown: 1', 'x-note: 2'],
])('{%s} and {%s} are the same', async (before, after) => {
  expect(await diff(base(before), base(after))).toEqual(NOTHING);
});

test.each([
  ['vars: {n: 16}', 'vars: {n: "16"}', { path: 'vars.n', before: '16', after: '"16"' }],
  ['vars: {n: 9007199254740992}', 'vars: {n: 9007199254740993}', { after: '9007199254740993' }],
  ['vars: {n: 1}', '', { path: 'vars.n', after: undefined, note: expect.stringContaining('keeps the old value') }],
  ['environment: {A: 1}', '', { path: 'environment.A', before: '1', note: undefined }],
  ['', 'module_version: 1.10', { path: 'module_version', before: 'latest', after: '1.10' }],
  ['connections: {c: x}', 'connections: {c: y}', { path: 'connections.c', after: 'y' }],
  [
    'capabilities: {db: {module: a/db}}',
    'capabilities: {db: {module: a/db, namespace: n}}',
    { path: 'capabilities.db.namespace' },
  ],
  [
    'capabilities: {db: {module: a/db, vars: {n: 1}}}',
    '',
    { path: 'capabilities.db', note: expect.stringContaining('destroys') },
  ],
  [
    'capabilities: [{module: a/db}]',
    'capabilities: {db: {module: a/db}}',
    { path: 'capabilities.db.name', after: 'db', note: expect.stringContaining('destroys and recreates') },
  ],
  [`vars: {s: ${'x'.repeat(600)}1}`, `vars: {s: ${'x'.repeat(600)}2}`, { note: expect.stringContaining('not shown') }],
])('{%.40s} to {%.40s}', async (before, after, expected) => {
  expect(await fields(before, after)).toMatchObject([expected]);
});

test('an unnamed capability with another target is a new one', async () => {
  const [before, after] = ['x', 'y'].map((to) => `capabilities: [{module: a/db, connections: {c: ${to}}}]`);
  expect((await fields(before, after)).map(({ path, note }) => [path, note])).toEqual([
    ['capabilities.(a/db to y).module', undefined],
    ['capabilities.(a/db to y).connections.c', undefined],
    ['capabilities.(a/db to x)', expect.stringContaining('replaced')],
  ]);
});

test('blocks and events come and go, and dependants are found through others', async () => {
  const rest =
    'apps: {web: {connections: {api: api}}, api: {capabilities: {c: {connections: {db: db}}}}, far: {connections: {db: prod.db}}}';
  const { groups, edges } = await diff(
    { 'config.yml': `${rest}\ndatastores: {db: {module: a/db}}` },
    { 'config.yml': `${rest}\nnetworks: {net: {module: a/net}}\nevents: {e: {actions: [app-deployed]}}` },
  );
  expect(groups[0].blocks.map(({ block, change }) => `${block} ${change}`)).toEqual([
    'db removed',
    'net added',
    'events.e added',
  ]);
  expect(edges).toEqual([
    { from: 'api', to: 'db' },
    { from: 'web', to: 'api' },
  ]);
});

test("a stack's new folder is compared with the root that it replaces", async () => {
  const { groups } = await diff(base(''), { ...base(''), 'stacks/web/config.yml': '{}' });
  expect(groups).toMatchObject([{ scopes: [{ stack: 'web' }], blocks: [{ block: 'a', change: 'removed' }] }]);
});

test('a file that cannot be read is unknown, not a removal', async () => {
  expect(await diff(base(''), base('vars: [1]'))).toEqual({ ...NOTHING, unreadable: ['.nullstone/config.yml'] });
});

describe('secrets', () => {
  const sensitive = (module: string, variable: string) => module === 'acme/app' && variable === 'seed';

  test.each([
    'vars: {db_password: VALUE}',
    'vars: {seed: [VALUE]}',
    'vars: {settings: {api_key: VALUE}}',
    'vars: {list: [{name: DB_PASSWORD, value: VALUE}]}',
    'environment: {STRIPE_KEY: VALUE}',
    'environment: {URL: "postgres://app:VALUE@db/app"}',
    'environment: {NOTE: corp-VALUE}',
    'capabilities: {c: {module: host/acme/app, vars: {seed: VALUE}}}',
  ])('a change to %s is shown without either value', async (template) => {
    const [before, after] = ['hunter1', 'hunter2'].map((value) => template.replace('VALUE', value));
    const found = await fields(before, after, sensitive, ['corp-\\w+']);
    expect(found).toMatchObject([{ note: 'The part that changes is not shown.' }]);
    expect(JSON.stringify(found)).not.toContain('hunter');
  });

  test('a reference is shown, and of a webhook only the host', async () => {
    expect(await fields('', 'environment: {DB_PASSWORD: "{{ secret(db) }}"}')).toMatchObject([
      { after: '{{ secret(db) }}' },
    ]);
    const { groups } = await diff(
      {},
      { 'config.yml': 'events: {e: {targets: {webhook: {url: "https://u:p@hooks.example/abc"}}}}' },
    );
    expect(groups[0].blocks[0].fields).toEqual([
      { path: 'targets.webhook.url', after: 'https://hooks.example/[redacted]' },
    ]);
  });
});
