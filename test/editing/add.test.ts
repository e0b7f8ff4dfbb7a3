import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { SETTINGS_FILE } from '../../src/settings/settings.js';
import { startOrganization } from '../lint/organization.js';
import { CORPUS, describeWithCorpus } from '../support/needs.js';
import { cli, tempDir } from '../support/process.js';
import { BASE, CONFIG, MODULE_FILES, PRODUCTION, SHOP, VARIABLES } from './shop.js';

const VERSION = 'version: "0.1"\n';

async function add(files: Record<string, string | Buffer>, args: string, env = {}) {
  const cwd = tempDir({ ...MODULE_FILES, ...files });
  const result = await cli(['add', ...args.split(/ +(?=--)|(?<=--[\w-]+) /)], { cwd, env });
  const read = (file: string) => (existsSync(join(cwd, file)) ? readFileSync(join(cwd, file), 'utf8') : undefined);
  return { ...result, cwd, read, text: read(CONFIG) };
}

test('creates the config where there is none', async () => {
  expect(await add({}, 'acme/network')).toMatchObject({
    code: 0,
    stderr: '',
    stdout: 'Added networks.network to .nullstone/config.yml, which is new.\n',
    text: `${VERSION}\nnetworks:\n  network:\n    module: acme/network\n`,
  });
});

test('connects the one block that fits, and pins a version', async () => {
  const { stdout, text } = await add(SHOP, 'acme/postgres@1.2.0 --name orders --var storage=20 --format json');
  expect(JSON.parse(stdout)).toEqual({
    file: CONFIG,
    created: false,
    path: 'datastores.orders',
    connections: { network: 'main' },
    warnings: [],
  });
  const block =
    '  orders:\n    module: acme/postgres\n    module_version: "1.2.0"\n    connections:\n      network: main\n    vars:\n      storage: 20\n';
  expect(text).toBe(BASE.replace('\nnetworks:', `${block}\nnetworks:`));
});

test("writes each value in its variable's type", async () => {
  const args =
    'acme/service --var release=1.10 --var public=true --var ports=[80, 443] --var labels={"a b":"x: #y","on":"no"} --var cpu=null';
  expect((await add({}, args)).text).toContain(
    '    vars:\n      release: "1.10"\n      public: true\n      ports:\n        - 80\n        - 443\n      labels:\n        "a b": "x: #y"\n        "on": "no"\n      cpu: null\n',
  );
});

test('does not ask for a secret, and shows none that it is given', async () => {
  const files = { [VARIABLES]: 'variable "signing" {\n  type = string\n  sensitive = true\n}\n' };
  expect(await add(files, 'acme/api')).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('does not set "signing"'),
  });
  const given = await add(files, 'acme/api --var signing=hush-hush');
  expect(given.stderr).toContain('is sensitive in its module');
  expect(given.stdout + given.stderr).not.toContain('hush-hush');
});

test('gives a subdomain its template, and warns without one', async () => {
  expect((await add({}, 'acme/subdomain')).stderr).toContain('has no dns.template');
  const { stderr, text } = await add({}, 'acme/subdomain --dns-template {{ random() }}');
  expect([stderr, text]).toEqual(['', expect.stringContaining('    dns:\n      template: "{{ random() }}"\n')]);
});

describe('touches no other line', () => {
  const network = 'acme/network --name m';
  const capability = 'acme/log-shipper --to api --name l';
  const app = `${VERSION}apps:\n  api:\n    module: acme/service\n`;
  // What is added stands between « and », and what it replaces between ‹ and ›.
  test.each([
    [
      'a section in the published order',
      network,
      `${VERSION}\napps: {}\n«\nnetworks:\n  m:\n    module: acme/network\n»\n# The rest.\nblocks: {}\n`,
    ],
    [
      'four spaces and CRLF',
      network,
      `${VERSION}networks:\n    a:\n        module: acme/network # ours\n        # More.\n«    m:\n        module: acme/network\n»# End.\n`.replaceAll(
        '\n',
        '\r\n',
      ),
    ],
    [
      'blocks with blank lines between them',
      network,
      `${VERSION}networks:\n  a: { module: x/y }\n\n  b: { module: x/y }\n«\n  m:\n    module: acme/network\n»`,
    ],
    ['no final line break', network, `${VERSION}networks:\n  a: { module: x/y }«\n  m:\n    module: acme/network»`],
    ['an empty section', network, `${VERSION}networks: # none yet\n«  m:\n    module: acme/network\n»blocks:\n`],
    ['an empty section in braces', network, `${VERSION}networks:‹ {}›«\n  m:\n    module: acme/network»\n`],
    ['a file of comments', network, `# Ours.\n«${VERSION}\nnetworks:\n  m:\n    module: acme/network\n»`],
    ['a byte-order mark', network, `\ufeff${VERSION}«\nnetworks:\n  m:\n    module: acme/network\n»`],
    ['a second document', network, `${VERSION}«\nnetworks:\n  m:\n    module: acme/network\n»---\nx: 1\n`],
    [
      'after a block scalar',
      capability,
      `${app}    environment:\n      A: |\n        x\n«    capabilities:\n      l:\n        module: acme/log-shipper\n»    is_shared: true\n`,
    ],
    [
      'a list of capabilities',
      capability,
      `${app}    capabilities:\n    - module: x/y\n«    - name: l\n      module: acme/log-shipper\n»`,
    ],
    [
      'an app in braces',
      capability,
      `${VERSION}apps:\n  api: { module: acme/service«, capabilities: { l: { module: acme/log-shipper } }» }\n`,
    ],
  ])('%s', async (_, args, marked) => {
    const { code, text } = await add({ [CONFIG]: marked.replace(/«[^»]*»|[‹›]/g, '') }, args);
    expect({ code, text }).toEqual({ code: 0, text: marked.replace(/‹[^›]*›|[«»]/g, '') });
  });
});

describe('refuses, and writes nothing', () => {
  const networks = (second: string) => ({
    [CONFIG]: `${VERSION}networks:\n  a: { module: acme/network }\n  b: { module: ${second} }\n`,
  });
  const shared = `${VERSION}apps:\n  api: &app\n    module: acme/service\n  worker: *app\n`;
  const merged = `${VERSION}x-app: &app\n  module: acme/service\n  capabilities: { a: { module: x/y } }\napps:\n  api:\n    <<: *app\n`;
  test.each<[string, Record<string, string>, string, number?]>([
    ['acme/netwrok', {}, 'Did you mean "acme/network"?'],
    ['network', {}, 'Did you mean "acme/network"?'],
    ['acme/network@9.0.0', {}, 'Known versions: 1.2.0.'],
    ['acme/network --name db', SHOP, '"db" is taken, at .nullstone/config.yml:19'],
    [
      'acme/network --name x',
      { ...SHOP, [PRODUCTION]: `${VERSION}blocks:\n  x: { module: a/b }\n` },
      'taken, at .nullstone/production.yml:3',
    ],
    ['acme/network --name My_Net', {}, 'is not a block name'],
    ['acme/function', {}, 'Pass --var handler=<value>.'],
    ['acme/service --var cpu=lots', {}, 'takes a number'],
    ['acme/service --var cup=1', {}, 'Did you mean "cpu"?'],
    ['acme/service --var ports=[80', {}, 'cannot be read'],
    ['acme/service --var cpu', {}, '--var takes a name and a value'],
    ['acme/service --var cpu=1 --var cpu=2', {}, 'twice'],
    ['acme/postgres', {}, 'and the config has none'],
    ['acme/postgres', networks('acme/network'), 'could be a or b. Choose with --connect network=<block>.'],
    ['acme/postgres', networks('other/network'), 'could be a or b (its module is not known)'],
    ['acme/postgres --connect network=gcp', SHOP, 'needs network/aws/vpc'],
    ['acme/postgres --connect network=', SHOP, 'names no block'],
    ['acme/log-shipper', SHOP, '--to has to name an app'],
    ['acme/log-shipper --to db', SHOP, 'has no app "db"'],
    ['acme/log-shipper --to api --name logs', SHOP, 'already has a capability "logs"'],
    ['acme/cdn --to api', SHOP, 'is for static-site apps'],
    ['acme/network --to api', SHOP, '--to is for a capability'],
    ['acme/log-shipper --to api', { [CONFIG]: shared }, 'an anchor or an alias', 1],
    ['acme/log-shipper --to worker', { [CONFIG]: shared }, 'an anchor or an alias', 1],
    ['acme/log-shipper --to api', { [CONFIG]: merged }, 'an anchor or an alias', 1],
    ['acme/network', { [CONFIG]: 'apps: [\n' }, '.nullstone/config.yml:', 1],
  ])('%s', async (args, files, message, code = 64) => {
    expect(await add(files, args)).toMatchObject({
      code,
      stdout: '',
      stderr: expect.stringContaining(message),
      text: files[CONFIG],
    });
  });
});

test('an error that the config already had does not stop it', async () => {
  const broken = BASE.replace('replicas: 2', 'replicas: two');
  expect(await add({ ...SHOP, [CONFIG]: broken }, 'acme/subdomain --dns-template www')).toMatchObject({
    code: 0,
    stderr: '',
  });
});

test('takes --stack where there are several, and never starts a folder for one', async () => {
  const [one, two] = ['primary', 'global'].map((stack) => `.nullstone/stacks/${stack}/config.yml`);
  const stacks = { [one]: VERSION, [two]: VERSION };
  expect((await add(stacks, 'acme/network')).stderr).toContain('Pass --stack with one of: global, primary.');
  const { read } = await add(stacks, 'acme/network --stack primary');
  expect([read(one), read(two), read(CONFIG)]).toEqual([expect.stringContaining('networks:'), VERSION, undefined]);
  expect((await add({ ...stacks, [CONFIG]: VERSION }, 'acme/network --stack primry')).stderr).toContain(
    'Did you mean "primary"?',
  );
  const served = await add({ ...stacks, [CONFIG]: VERSION }, 'acme/network --stack other');
  expect(served.text).toContain('networks:');
  expect(readdirSync(join(served.cwd, '.nullstone/stacks'))).toEqual(['global', 'primary']);
});

test("refuses a misspelling of a target's stack", async () => {
  const settings = 'targets:\n  - { branch: main, stack: primary, env: dev }\n';
  const { stderr, text } = await add({ [CONFIG]: VERSION, [SETTINGS_FILE]: settings }, 'acme/network --stack primry');
  expect([stderr, text]).toEqual([expect.stringContaining('Did you mean "primary"?'), VERSION]);
});

test('with a key it reads the registry, checks a target outside the repository, and changes nothing there', async () => {
  const { sandbox } = await startOrganization();
  const env = { NULLSTONE_ADDR: sandbox.url, NULLSTONE_API_KEY: sandbox.apiKey, NULLSTONE_ORG: 'acme' };
  expect(await add({}, 'acme/domain', env)).toMatchObject({ code: 0, text: expect.stringContaining('domains:') });
  expect((await add({}, 'acme/postgres --connect network=shared-vpc --stack primary', env)).code).toBe(0);
  expect(await add({}, 'acme/postgres --connect network=nope --stack primary', env)).toMatchObject({
    code: 64,
    text: undefined,
  });
  expect(new Set(sandbox.traffic.requests.map(({ method }) => method))).toEqual(new Set(['GET']));
});

describeWithCorpus("Nullstone's public modules", () => {
  test('a whole stack, built from an empty folder, passes lint --strict and fmt --check', async () => {
    const cwd = tempDir();
    const catalog = ['--catalog', join(CORPUS, 'registry')];
    for (const args of [
      'aws-network --name network',
      'aws-fargate --name cluster',
      'aws-fargate-namespace --name namespace',
      'aws-rds-postgres --name db --var postgres_version=17',
      'aws-fargate-service --name api',
      'aws-postgres-access --to api --name postgres',
      'aws-fargate-nginx-sidecar --to api',
    ]) {
      expect(await cli(['add', ...`nullstone/${args}`.split(' '), ...catalog], { cwd })).toMatchObject({
        code: 0,
        stderr: '',
      });
    }
    expect(await cli(['lint', '--strict', ...catalog], { cwd })).toMatchObject({
      code: 0,
      stdout: 'Checked 1 file: no problems.\n',
    });
    expect(await cli(['fmt', '--check'], { cwd })).toMatchObject({ code: 0, stdout: '1 file already formatted.\n' });
    expect(
      readFileSync(join(cwd, CONFIG), 'utf8').match(/^\w+(?=:\n)|(?<=^ {6,})\S+: (network|cluster|namespace|db)$/gm),
    ).toEqual([
      ...['apps', 'cluster-namespace: namespace', 'postgres: db', 'datastores', 'network: network'],
      ...['cluster_namespaces', 'cluster: cluster', 'clusters', 'network: network', 'networks'],
    ]);
  });
});
