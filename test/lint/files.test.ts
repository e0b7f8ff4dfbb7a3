import { describe, expect, test } from '@jest/globals';
import { lint } from '../../src/lint/lint.js';
import { memoryRepo } from '../../src/repo/memory.js';
import { app, brief, CONFIG, lintFiles, overridden, SETTINGS, VERSION } from './example.js';

const hook = (url: string) => `events:\n  e:\n    targets:\n      webhook: { url: ${url} }\n`;
const dns = (section: string, template: string) =>
  `${section}:\n  d:\n    module: a/b\n    dns: { template: "${template}" }\n`;
const env = (value: string) => app(`environment: { HOST: h, A: ${JSON.stringify(value)} }`);
const MANIFEST = 'm/.nullstone/module.yml';

describe('without interfaces', () => {
  test.each<[string, string | Record<string, string>]>([
    ['null everywhere', app('vars:', 'environment:', 'capabilities:', 'metadata:', 'build:', 'is_shared:')],
    [
      'scalars of any kind as text',
      app('module_version: 1.2.0', 'environment: { A: 0755, B: true, C: ~ }', 'is_shared: yes'),
    ],
    ['own keys and merges', 'x-app: &app { module: a/b, x-note: 1 }\napps:\n  api:\n    <<: *app\n'],
    ['a module with a host', 'blocks:\n  b:\n    module: registry.example.com/acme/thing\n'],
    ['a build as a version', app('module_version: 0.0.0-1a2b3c4.dirty-5d6e')],
    [
      'numbers that are what they look like',
      app('vars: { a: 1_000, b: 0x1F, c: 1.5, d: 0, e: "0755", f: yes, g: 12:30 }'),
    ],
    ['names from elsewhere', env('{{ HOST }}/{{POSTGRES_URL}}/{{ NULLSTONE_ENV }}')],
    ['calls', env('{{ k8s.fileKey(a, b) }} {{ secret(arn:aws:secretsmanager:x:1) }}')],
    ['a name inside a call', env('{{ secret(arn:aws:secretsmanager:x:{{ NULLSTONE_ENV }}/db) }}')],
    ['JSON', env('{"a":{"b":{"c":1}}}')],
    [
      'names of prototype members',
      app('vars: { __proto__: 1, constructor: 2 }', 'environment: { __proto__: "{{ toString }}" }'),
    ],
    ['a random subdomain', dns('subdomains', '{{random()}}')],
    [
      'a Dockerfile beside its context',
      app('build: { builder: nullstone, nullstone: { docker_context: api, dockerfile: ../Dockerfile } }'),
    ],
    [
      "settings of the base's builder",
      overridden(app('build: { builder: nullstone }'), 'build: { nullstone: { build_dir: web } }'),
    ],
    ['an empty second document', `${app()}---\n# nothing\n`],
    ['a webhook with a port and a user', hook('"https://ci@[::1]:8443/a%20b?q=%"')],
    ['a link to the same name in another environment', app('connections: { peer: production.api }')],
    ['a target in another stack', app('connections: { domain: global.global.main }')],
    [
      'an order that an alias needs',
      app('vars: { a: &a api }', 'connections: { b: { stack_name: s, block_name: *a } }'),
    ],
    [
      'an environment that a target calls preview',
      {
        [CONFIG]: app(),
        '.nullstone/preview.yml': 'apps: {}',
        [SETTINGS]: 'targets: [{ branch: main, stack: s, env: preview }]',
      },
    ],
  ])('nothing is found in %s', async (_, files) => {
    expect((await lintFiles(files)).diagnostics).toEqual([]);
  });

  test.each<[string, string | Record<string, string>, ...string[]]>([
    ['a key in the wrong case', app('Vars: {}'), '5 error unknown-key'],
    ['a synonym', app('variables: {}'), '5 error unknown-key'],
    ['a key with no near match', app('owner: payments'), '5 warning unknown-key'],
    ['a prototype member as a key', app('constructor: 1'), '5 warning unknown-key'],
    ["another kind's key", 'datastores:\n  db:\n    module: a/b\n    environment: {}\n', '5 error unknown-key'],
    ['a near match that holds an anchor', 'app: &app { module: a/b }\napps: { api: *app }\n', '2 warning unknown-key'],
    [
      'a slip in an anchor, once',
      'x-a: &a { module: a/b, varz: {} }\napps: { one: *a, two: *a }\n',
      '2 error unknown-key',
    ],
    ['a slip deep down', hook('"https://a", urk: b'), '5 error unknown-key'],
    ['another version', { [CONFIG]: 'version: "0.2"\n' }, '1 error invalid-value'],
    ['no version', { [CONFIG]: '{}' }, '1 warning missing-key'],
    [
      'an indented first line, after which Nullstone reads no further',
      { [CONFIG]: `  ${VERSION}${app()}` },
      '2 error yaml-syntax',
    ],
    ['a file that is a list', { [CONFIG]: '- a\n' }, '1 error wrong-type'],
    ['a word for a boolean', app('is_shared: maybe'), '5 error wrong-type'],
    ['a map for a module', 'apps:\n  api:\n    module: { name: a }\n', '4 error wrong-type'],
    ['a capability that is a string', app('capabilities: [acme/x]'), '5 error wrong-type'],
    ['an empty block', 'apps:\n  api:\n', '3 error missing-module'],
    ['a capability without a module', app('capabilities:', '  - vars: {}'), '6 error missing-module'],
    ['a block name in capitals', 'apps:\n  My_App:\n    module: a/b\n', '3 error invalid-name'],
    ['a variable name with a leading digit', app('environment: { 1A: b }'), '5 error invalid-name'],
    ['a list for a target', app('connections: { a: [] }'), '5 error wrong-type'],
    ['a target of four parts', app('connections: { a: b.c.d.e }'), '5 error invalid-value'],
    ['a target without a block', app('connections: { a: { env_name: dev } }'), '5 error missing-connection'],
    [
      'an unknown action and status',
      'events:\n  e:\n    actions: [deployed]\n    statuses: [ok]\n',
      '4 error invalid-value',
      '5 error invalid-value',
    ],
    ['a webhook without a scheme', hook('example.com/x'), '5 error invalid-value'],
    ['a webhook with a bad port', hook('"https://example.com:http/x"'), '5 error invalid-value'],
    [
      'a channel with its #',
      'events:\n  e:\n    targets: { slack: { channels: ["#ops"] } }\n',
      '4 error unknown-channel',
    ],
    ["an event's misspelt block", `events:\n  e:\n    blocks: [apii]\n${app()}`, '4 warning misspelt-target'],
    ['a version that is a branch', app('module_version: main'), '5 warning unknown-version'],
    ...['0755', '1.10', '1e3', '[{ a: 010 }]', '123456789012345678901'].map((value): [string, string, string] => [
      `the value ${value}`,
      app(`vars: { a: ${value} }`),
      '5 warning changed-value',
    ]),
    ['an account id', app('vars: { a: 012345678901 }'), '5 error changed-value'],
    ['a date', app('vars: { a: 2024-01-01 }'), '5 error changed-value'],
    ['an empty secret()', env('{{ secret() }}'), '5 error interpolation'],
    ['an unclosed call', env('{{ secret(a }}'), '5 error interpolation'],
    ['a misspelt function', env('{{ secrets(a) }}'), '5 error interpolation'],
    ["another tool's template", env('{{ .Values.host }}'), '5 warning interpolation'],
    ['a misspelt name', env('{{ HOTS }}'), '5 warning interpolation'],
    ['a value that refers to itself', env('{{ A }}'), '5 error interpolation-cycle'],
    [
      'a cycle that an override closes',
      overridden(env('{{ HOST }}'), 'environment: { HOST: "{{ A }}" }'),
      'dev.yml:4 error interpolation-cycle',
    ],
    ['a block that connects to itself', app('connections: { a: api }'), '5 error connection-cycle'],
    [
      'a cycle through a capability',
      app('capabilities: { c: { module: a/b, connections: { a: api } } }'),
      '5 warning connection-cycle',
    ],
    [
      'a connection cycle that an override closes',
      overridden(`${app()}blocks:\n  b: { module: a/b, connections: { a: api } }\n`, 'connections: { b: b }'),
      'dev.yml:4 error connection-cycle',
    ],
    ['an environment in a domain', dns('domains', '{{ NULLSTONE_ENV }}.example.com'), '5 error dns-template'],
    ['an unclosed template', dns('subdomains', 'a.{{ NULLSTONE_ENV }'), '5 error dns-template'],
    ['a path that climbs out', app('build: { nullstone: { docker_context: a/../.. } }'), '5 error build-settings'],
    [
      "a Dockerfile outside the base's context",
      overridden(app('build: { nullstone: { docker_context: . } }'), 'build: { nullstone: { dockerfile: ../D } }'),
      'dev.yml:4 error build-settings',
    ],
    [
      'one name twice in a list',
      app('capabilities:', '  - { name: a, module: a/b }', '  - { name: a, module: a/c }'),
      '7 error duplicate-capability',
    ],
    [
      'an unnamed capability with another target',
      overridden(
        app('capabilities: [{ module: a/b, connections: { x: s.e.one } }]'),
        'capabilities: [{ module: a/b, connections: { x: s.e.two } }]',
      ),
      'dev.yml:4 error override-only-capability',
    ],
    [
      "a capability's lost pin",
      overridden(
        app('capabilities: { c: { module: a/b, module_version: 1.0.0 } }'),
        'capabilities: { c: { module: a/b } }',
      ),
      'dev.yml:4 warning lost-pin',
    ],
    [
      "a capability's ignored version",
      overridden(app('capabilities: { c: { module: a/b } }'), 'capabilities: { c: { module_version: 1.0.0 } }'),
      'dev.yml:4 error ignored-version',
    ],
    ['sections out of order', `networks: {}\n${app()}`, '3 warning key-order'],
    ['only the syntax error of a base', overridden('apps: [', 'connections: { a: b }'), '2 error yaml-syntax'],
    [
      'a stack folder without a base',
      { [CONFIG]: app(), '.nullstone/stacks/web/dev.yml': 'apps: {}' },
      'dev.yml:1 warning file-name',
    ],
    [
      "a slip in a manifest's key",
      { [MANIFEST]: 'org_name: a\nname: b\ncategory: block\napp_categories: []\n' },
      'module.yml:4 error unknown-key',
    ],
    [
      "a manifest's tool",
      { [MANIFEST]: 'org_name: a\nname: b\ncategory: block\ntool_name: tofu\n' },
      'module.yml:4 error invalid-value',
    ],
    [
      'a manifest without a name, once',
      { [MANIFEST]: 'org_name: a\ncategory: block\n' },
      'module.yml:1 error module-manifest',
    ],
    [
      'an unknown rule in the settings',
      { [SETTINGS]: 'lint:\n  rules: { key-oder: off }\n' },
      'nullstone-gitops.yml:2 warning invalid-switch',
    ],
    [
      'bad settings beside a bad base',
      { [SETTINGS]: 'targets: 1\n', [CONFIG]: app('varz: 1') },
      'nullstone-gitops.yml:1 error settings',
      '5 error unknown-key',
    ],
  ])('%s is found at its line', async (_, files, ...expected) => {
    expect(brief((await lintFiles(files)).diagnostics)).toEqual(expected);
  });
});

describe('the way that a file is saved', () => {
  const clean = `${VERSION}${app('varz: {}', 'environment:', '  A: {{ B }}')}`;
  const utf16 = Buffer.from(`\ufeff${clean}`, 'utf16le');
  const found = async (bytes: string | Buffer, path = CONFIG, extraLines = 0) =>
    (await lint(memoryRepo({ [path]: bytes }))).diagnostics.map((it) => [it.line - extraLines, it.column, it.message]);

  test.each<[string, string | Buffer, string?, number?]>([
    ['a byte-order mark', `\ufeff${clean}`],
    ['UTF-16LE', utf16],
    ['UTF-16BE', Buffer.from(utf16).swap16()],
    ['CRLF', clean.replaceAll('\n', '\r\n')],
    ['.yaml', clean, '.nullstone/config.yaml'],
    ['an unquoted version', clean.replace('"0.1"', '0.1')],
    ['a leading ---', `---\n${clean}`, CONFIG, 1],
    ['trailing spaces', clean.replaceAll('\n', '  \n')],
    ['no final newline', clean.trimEnd()],
  ])("%s gives the clean file's result", async (_, ...saved) => {
    expect(await found(clean)).toHaveLength(2);
    expect(await found(...saved)).toEqual(await found(clean));
  });

  test.each([
    [Buffer.from(`${VERSION}# é\n`, 'latin1'), /Latin-1/],
    ['apps:\n\tapi: {}\n', /tab/],
    ['', /empty/],
  ])('a file that cannot be read names the cause: %#', async (bytes, cause) => {
    expect(await found(bytes)).toEqual([[expect.any(Number), expect.any(Number), expect.stringMatching(cause)]]);
  });
});
