import { beforeAll, expect, test } from '@jest/globals';
import { BASE, CONFIG, MANIFEST, PRODUCTION, REGISTRY, SETTINGS, SHOP } from '../editing/shop.js';
import { tempDir } from '../support/process.js';
import { startEditor, type Editor } from './editor.js';

let editor: Editor;
beforeAll(async () => {
  const global = {
    '.nullstone/stacks/global/config.yml': 'version: "0.1"\nnetworks:\n  hub: { module: acme/network }\n',
  };
  const root = tempDir({ ...SHOP, ...global, 'catalog.json': JSON.stringify(REGISTRY) });
  editor = await startEditor(root, { args: ['--catalog', 'catalog.json'] });
});

const complete = async (file: string, text: string) => {
  await editor.set(CONFIG, BASE);
  return (await editor.ask('completion', file, text)).items;
};
const labels = async (file: string, text: string) => (await complete(file, text)).map(({ label }) => label).join(' ');
/** The base with one more app, whose own lines are given. */
const app = (...lines: string[]) =>
  BASE.replace('apps:\n', `apps:\n  new:\n${lines.map((line) => `    ${line}\n`).join('')}`);
const service = (...lines: string[]) => app('module: acme/service', ...lines);
const VARS = 'cpu memory release public ports labels health licence';
const APPS = 'acme/api acme/function acme/service acme/site';
const NETWORKS = 'main global.global.hub';

test.each([
  [
    'an empty file',
    '‸',
    'version events domains subdomains ingresses apps datastores cluster_namespaces clusters networks blocks',
  ],
  [
    'sections that are not there yet',
    `${BASE}clu‸`,
    'events domains subdomains ingresses cluster_namespaces clusters blocks',
  ],
  [
    "a block's keys",
    BASE.replace('  gcp:\n', '  gcp:\n    mod‸\n'),
    'module_version connections vars is_shared metadata',
  ],
  ['modules of the section', app('module: ‸'), APPS],
  ['a half-typed module', app('module: acme/se‸'), APPS],
  ['a module in open quotes', app('module: "acme/‸'), APPS],
  ['a module on the next line', app('module:', '  ‸'), APPS],
  [
    'capabilities that fit the app',
    service('capabilities:', '  c:', '    module: ‸'),
    'acme/log-shipper acme/postgres-access',
  ],
  ['capabilities in a list', app('module: acme/site', 'capabilities:', '  - module: ‸'), 'acme/cdn'],
  ["a new item's keys", service('capabilities:', '  - ‸'), 'name module module_version namespace connections vars'],
  ['versions', service('module_version: ‸'), '1.2.0'],
  ['variables', service('vars:', '  ‸'), VARS],
  [
    'variables that are not set yet',
    service('vars:', '  cpu: 1', '  me‸', '  ports: []'),
    'memory release public labels health licence',
  ],
  ['variables above their module', app('vars:', '  ‸', 'module: acme/service'), VARS],
  ['variables in open braces', service('vars: { ‸'), VARS],
  ['variables in braces over several lines', service('vars: {', '  ‸', '}'), VARS],
  ['variables of a merged module', `x-a: &a { module: acme/service }\n${app('<<: *a', 'vars:', '  ‸')}`, VARS],
  ['no variable that Nullstone fills in', app('module: acme/api', 'vars:', '  ‸'), 'replicas signing'],
  ["a capability's variables", service('capabilities:', '- module: acme/log-shipper', '  vars:', '    ‸'), 'level'],
  ["an object's attributes", service('vars:', '  health:', '    ‸'), 'path interval'],
  ['a boolean', service('vars:', '  public: ‸'), 'true false'],
  ['connections', service('connections:', '  ‸'), 'network'],
  ['blocks that fit a connection', service('connections:', '  network: ‸'), NETWORKS],
  ['a target in the object form', service('connections:', '  network: { block_name: ‸ }'), 'main'],
  [
    'amid other half-typed lines',
    service('modu', 'framework: "ra', 'connections:', '  network: m‸', 'vars: {', '   x: 1').replace('gcp:', 'gcp'),
    NETWORKS,
  ],
  ['above a line that is indented wrongly', service('connections:', '  network: ‸', ' is_shared: true'), NETWORKS],
  ["an event's blocks", `${BASE}events:\n  e:\n    blocks: [api, ‸\n`, 'api db main gcp'],
  ["a list's values", `${BASE}events:\n  e:\n    statuses:\n      - fa‸\n`, 'completed failed cancelled disapproved'],
  [
    'names in a template',
    `${BASE}subdomains:\n  s:\n    dns:\n      template: "a.{{ ‸ }}"\n`,
    'NULLSTONE_ORG NULLSTONE_STACK NULLSTONE_ENV random()',
  ],
  ['nothing in a comment', service('vars: # ‸'), ''],
  ['nothing for the variables of an unknown module', app('module: x/y', 'vars:', '  ‸'), ''],
])('%s', async (_, text, expected) => {
  expect(await labels(CONFIG, text)).toBe(expected);
  expect(await labels(CONFIG, text.replaceAll('\n', '\r\n'))).toBe(expected);
});

test.each(['"{{ ‸ }}"', '"🚀 {{ HOST }}/{{PO‸', '{{ ‸', 'a {{ ‸}}', '|\n        {{ ‸'])(
  'names inside %s',
  async (value) => {
    const text = service(
      'environment:',
      '  HOST: a',
      `  URL: ${value}`,
      'capabilities:',
      '  db: { module: acme/postgres-access }',
    );
    expect(await labels(CONFIG, text)).toMatch(/^HOST POSTGRES_URL NULLSTONE_STACK .* secret k8s\.field /);
  },
);

test('a block that was added to a file that does not parse is offered at once', async () => {
  const text = service('fram', 'connections:', '  network: ‸');
  expect(await labels(CONFIG, text)).toBe(NETWORKS);
  const { items } = await editor.ask('completion', CONFIG, `${text}  spare: { module: acme/network }\n`);
  expect(items.map(({ label }) => label)).toContain('spare');
});

test.each([
  [PRODUCTION, 'networks:\n  main: {}\n  ‸', /^gcp$/],
  [PRODUCTION, 'apps:\n  api:\n    vars:\n      ‸', /^replicas signing$/],
  [PRODUCTION, 'apps:\n  api:\n    environment:\n      ‸', /^GREETING$/],
  [PRODUCTION, 'apps:\n  api:\n    capabilities:\n      ‸', /^logs$/],
  [PRODUCTION, 'apps:\n  api:\n    capabilities:\n      logs:\n        connections:\n          store: ‸', /^db$/],
  [SETTINGS, 'targets:\n  - branch: main\n    ‸', /^stack env on_merge /],
  [SETTINGS, 'targets:\n  - on_merge: ‸', /^publish plan apply$/],
  [SETTINGS, 'lint:\n  rules:\n    ‸', /\bunknown-key\b/],
  [SETTINGS, 'tests:\n  modules:\n    a/b:\n      tools:\n        - tool: terratest\n          ‸', /^dir args /],
  [MANIFEST, 'name: api\norg_name: acme\ncategory: ‸', /^app capability /],
])('%s: %j', async (file, text, expected) => {
  expect(await labels(file, text)).toMatch(expected);
  await editor.close(file);
});

test.each([
  [service('vars:', '  c‸'), 'cpu', '  cpu: \n'],
  [service('vars:', '  c‸x: 1'), 'cpu', '  cpu: 1\n'],
  [app('module: acme/s‸it # ours'), 'acme/service', 'module: acme/service # ours\n'],
  [service('environment:', '  A: "x.{{ NULL‸ }}"'), 'NULLSTONE_ENV', 'A: "x.{{ NULLSTONE_ENV }}"\n'],
  ['version: ‸\n', '0.1', 'version: "0.1"\n'],
  ['version: "‸"\n', '0.1', 'version: "0.1"\n'],
])('an item replaces the word at the cursor: %#', async (text, label, expected) => {
  const item = (await complete(CONFIG, text)).find((it) => it.label === label);
  expect(editor.applied(CONFIG, [item.textEdit])).toContain(expected);
});

test("a variable's item describes it, but not a secret's default", async () => {
  const items = await complete(CONFIG, app('module: acme/api', 'vars:', '  ‸'));
  expect(items[0]).toMatchObject({ detail: 'number, default 1', documentation: 'How many copies run.' });
  expect(JSON.stringify(items)).not.toContain('default-hush');
});
