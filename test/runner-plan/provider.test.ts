import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { installProvider } from '../../sandbox/nullstone/terraform.js';
import { describeWith, onPath } from '../support/needs.js';
import { tempDir, writeFiles } from '../support/process.js';
import { actionsInPlan, CONFIG, DEV, inPlaceOfExample, moduleFiles, runnerWorld } from './world.js';

const provider = process.env.NULLSTONE_PROVIDER;
const [PASSWORD, API_KEY] = ['db-opensesame-4711', 'stripe-opensesame-0815'];

const USES_PROVIDER = 'terraform {\n  required_providers {\n    ns = { source = "nullstone-io/ns" }\n  }\n}\n';
const connection = (name: string, contract: string, more = '') =>
  `data "ns_connection" "${name}" {\n  name = "${name}"\n  contract = "${contract}/aws/*"\n  ${more}\n}\n`;
const follows = (name: string, value: string) =>
  `resource "terraform_data" "${name}" {\n  triggers_replace = ${value}\n}\n`;
const output = (name: string, value: string, more = '') => `output "${name}" {\n  value = ${value}\n  ${more}\n}\n`;

const VPC = `variable "cidr" {}\n${follows('vpc', 'var.cidr')}${output('cidr', 'var.cidr')}`;
const CACHE = `${connection('cache', 'datastore', 'optional = true')}resource "terraform_data" "cache" {
  count = data.ns_connection.cache.workspace_id == "" ? 0 : 1
}
`;
const WEB = [
  USES_PROVIDER,
  'variable "env_vars" {\n  default = {}\n}\nvariable "secrets" {\n  default = {}\n  sensitive = true\n}\n',
  'data "ns_workspace" "this" {}\n',
  'data "ns_app_env" "this" {\n  stack_id = data.ns_workspace.this.stack_id\n  app_id = data.ns_workspace.this.block_id\n  env_id = data.ns_workspace.this.env_id\n}\n',
  'data "ns_env" "this" {\n  stack_id = data.ns_workspace.this.stack_id\n  env_id = data.ns_workspace.this.env_id\n}\n',
  'data "ns_env_variables" "this" {\n  input_env_variables = var.env_vars\n  input_secrets = var.secrets\n}\n',
  connection('store', 'datastore'),
  connection('network', 'network', 'via = data.ns_connection.store.name'),
  follows('store', 'data.ns_connection.store.outputs'),
  follows('subnet', 'data.ns_connection.network.outputs.cidr'),
  follows('secrets', '[data.ns_env_variables.this.secrets, data.ns_env.this.name, data.ns_app_env.this.version]'),
].join('');
/** Up to 0.7.0, the provider knows a capability only by its id. */
const BY_ID = Boolean(provider) && !readFileSync(provider!).includes('capability_name');
const TEMPLATE = `{{ range . -}}
provider "ns" {
  alias           = "{{ .TfModuleName }}"
  ${BY_ID ? 'capability_id = {{ .Id }}' : 'capability_name = "{{ .Name }}"'}
}
module "{{ .TfModuleName }}" {
  source    = "{{ .Source }}/any"
  version   = "{{ .SourceVersion }}"
  providers = { ns = ns.{{ .TfModuleName }} }
}
{{ end }}`;

const BLOCKS = `version: "0.1"
apps:
  web:
    module: acme/web
    connections: { store: orders, cache: archive }
    capabilities:
      reports: { module: acme/access, connections: { store: archive } }
datastores:
  orders: { module: acme/store, connections: { network: east }, vars: { host: orders } }
  archive: { module: acme/store, connections: { network: west }, vars: { host: archive } }
networks:
  east: { module: acme/vpc, vars: { cidr: "10.1" } }
  west: { module: acme/vpc, vars: { cidr: "10.2" } }
`;
const blocks = (part: string, replacement: string) => ({ [CONFIG]: BLOCKS.replace(part, replacement) });

async function connectedWorld() {
  const mirror = tempDir();
  await installProvider(mirror, provider);
  writeFiles(mirror, {
    'cli.tfrc': `provider_installation {\n  filesystem_mirror {\n    path = "${mirror}"\n  }\n}\n`,
  });
  const env = { TF_CLI_CONFIG_FILE: join(mirror, 'cli.tfrc') };
  const store = `variable "host" {}\n${output('host', 'var.host')}${output('password', `"${PASSWORD}"`, 'sensitive = true')}`;
  const files = inPlaceOfExample({
    [CONFIG]: BLOCKS,
    ...moduleFiles('vpc', 'network', VPC),
    ...moduleFiles('store', 'datastore', USES_PROVIDER + connection('network', 'network') + store),
    ...moduleFiles(
      'access',
      'capability',
      USES_PROVIDER + connection('store', 'datastore') + follows('grant', 'data.ns_connection.store.outputs.host'),
    ),
    ...moduleFiles('web', 'app', WEB),
    'modules/web/cache.tf': CACHE,
    'modules/web/capabilities.tf.tmpl': TEMPLATE,
  });
  return Object.assign(await runnerWorld(files, { provider }, { env }), { toolEnv: env });
}

describeWith('NULLSTONE_PROVIDER', provider && onPath('terraform'), "a plan with Nullstone's provider", () => {
  test.each([
    [
      'a retargeted connection, and what is reached through it',
      blocks('store: orders', 'store: archive'),
      ['replace terraform_data.store', 'replace terraform_data.subnet'],
    ],
    [
      "a capability's own connection",
      blocks('{ store: archive }', '{ store: orders }'),
      ['replace module.cap_reports.terraform_data.grant'],
    ],
    [
      'a new capability without a name',
      blocks(
        'reports: { module: acme/access, connections: { store: archive } }',
        '- { name: reports, module: acme/access, connections: { store: archive } }\n      - { module: acme/access, connections: { store: orders } }',
      ),
      ['create module.cap_access.terraform_data.grant'],
    ],
    [
      'a connection that goes with its code',
      { ...blocks(', cache: archive', ''), 'modules/web/cache.tf': null },
      ['delete terraform_data.cache[0]'],
    ],
  ])('shows %s, as the merge does', async (_, change, expected) => {
    const world = await connectedWorld();
    const { rows, pull, comment, log } = await world.review(change);
    expect(rows.map((row) => [row.block, actionsInPlan(row), row.notes])).toEqual([['web', expected, []]]);
    expect(comment + log).not.toContain(PASSWORD);
    expect(await world.merge(pull)).toEqual({ web: expected });
  });

  test('plans the blocks that read a changed output, also through `via`', async () => {
    const world = await connectedWorld();
    const { row, rows, pull } = await world.review(blocks('"10.1"', '"10.9"'));
    expect(rows.map(({ block }) => block)).toEqual(['east', 'orders', 'web']);
    expect(row('web').causes).toEqual([
      'The merge changes cidr of primary/dev/east, which it can read through a connection.',
    ]);
    expect(actionsInPlan(row('web'))).toEqual(['replace terraform_data.subnet']);
    expect((await world.merge(pull)).east).toEqual(actionsInPlan(row('east')));
  });

  test('names the blocks that could read an output which only the apply tells', async () => {
    const world = await connectedWorld();
    const change = { ...blocks('"10.1"', '"10.9"'), 'modules/vpc/id.tf': output('id', 'terraform_data.vpc.id') };
    const { row } = await world.review(change);
    expect(row('orders')).toMatchObject({
      status: 'skipped',
      reason: expect.stringContaining('id of primary/dev/east'),
    });
    expect(row('web').status).toBe('skipped');
  });

  test("takes an app's secrets from the state, and shows that a sync would remove them", async () => {
    const world = await connectedWorld();
    const web = world.nullstone.workspace('web', 'dev');
    world.nullstone.edit(web, ({ envVariables }) => (envVariables.STRIPE = { value: API_KEY, sensitive: true }));
    world.nullstone.provision(web);
    const drift = JSON.parse((await world.cli(['drift', '--format=json'], { env: world.toolEnv })).stdout);
    expect(drift.workspaces.find(({ block }) => block === 'web')).toMatchObject({
      notes: [],
      plan: { summary: { outcome: 'no-changes' } },
    });

    const { row, pull, comment, log } = await world.review({
      [DEV]: 'version: "0.1"\napps: { web: { environment: { A: b } } }\n',
    });
    expect(row('web')).toMatchObject({ alsoWithout: ['terraform_data.secrets'], notes: [] });
    expect(comment + log).not.toContain(API_KEY);
    expect(await world.merge(pull)).toEqual({ web: actionsInPlan(row('web')) });
  });

  test('--local-module reads the connections of the config that it takes the variables from, whatever the default profile', async () => {
    const world = await connectedWorld();
    const { nullstone } = world;
    nullstone.edit(nullstone.workspace('web', 'dev'), ({ connections }) => (connections.store = connections.cache));
    const HOME = tempDir({
      '.nullstone/default/config': '{"address": "http://127.0.0.1:9"}',
      '.nullstone/default/key': 'another-key',
      '.nullstone/work/config': JSON.stringify({ address: nullstone.url }),
      '.nullstone/work/key': nullstone.apiKey,
    });
    const env = { ...world.toolEnv, HOME, SSL_CERT_FILE: await nullstone.certificateFile(), TF_VAR_secrets: '{}' };
    const { code, stdout } = await world.cli(['plan', '--local-module=modules/web', '--env=dev', '--profile=work'], {
      env,
    });
    expect({ code, stdout }).toEqual({
      code: 0,
      stdout: expect.stringContaining('2 to add, 0 to change, 2 to destroy'),
    });
    expect(stdout).not.toContain(PASSWORD);
  });
});
