import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { describeWith, describeWithTool, onPath } from '../support/needs.js';
import { cli, tempDir } from '../support/process.js';

const TEST = 'modules/app/tests/plan.tftest.hcl';
const moduleWith = (files: Record<string, string>) => ({
  '.nullstone/config.yml': 'version: "0.1"\n',
  'modules/app/.nullstone/module.yml': 'org_name: acme\nname: app\n',
  ...Object.fromEntries(Object.entries(files).map(([path, text]) => [join('modules/app', path), text])),
});
const REQUIRES = 'terraform {\n  required_providers {\n    ns = { source = "nullstone-io/ns" }\n  }\n}\n';
const connection = (name: string, more = '') =>
  `data "ns_connection" "${name}" {\n  name = "${name}"\n  contract = "*/aws/*"\n  ${more}\n}\n`;

const CONNECTED = moduleWith({
  'main.tf': `${REQUIRES}${connection('network')}${connection('db')}${connection('alerts', 'optional = true\ncount = 1')}
provider "ns" {
  alias           = "cap"
  capability_name = "cap"
}
data "ns_workspace" "this" {}
data "ns_env" "this" {
  stack_id = data.ns_workspace.this.stack_id
  env_id   = data.ns_workspace.this.env_id
}
data "ns_env_variables" "this" {
  provider            = ns.cap
  input_env_variables = { DB_PORT = "1" }
  input_secrets       = {}
}
variable "app_metadata" {
  type    = map(string)
  default = {}
}
locals {
  db      = data.ns_connection.db.outputs
  subnets = data.ns_connection.network.outputs.private_subnet_ids
}
resource "terraform_data" "app" {
  for_each = toset(local.subnets)
  input = {
    name     = "\${data.ns_workspace.this.block_ref}-\${data.ns_connection.db.name}"
    tags     = merge(data.ns_workspace.this.tags, { Subnet = each.key })
    replicas = data.ns_env.this.is_prod ? 2 : 1
    third    = local.subnets[2]
    range    = cidrsubnet(data.ns_connection.network.outputs["vpc_range"], 4, 1)
    port     = split(":", local.db.db_endpoint)[1] + local.db.offset
    user     = local.db.admin.user
    settings = jsondecode(local.db.settings_text)
    readers  = [for reader in local.db.replica : reader.host]
    days     = try(data.ns_connection.alerts[0].outputs.retention, 30) * 2
    role     = var.app_metadata["role_name"]
    db_port  = data.ns_env_variables.this.env_variables["DB_PORT"]
  }
}
module "dns" {
  source  = "../shared"
  network = data.ns_connection.network.outputs
}
output "record" {
  value = module.dns.record
}
`,
  '../shared/main.tf': `${REQUIRES}${connection('zone')}variable "network" {}
output "record" {
  value = "\${var.network.vpc_id}.\${data.ns_connection.zone.outputs.name}"
}
`,
});

describe('test --init', () => {
  test('mocks each provider, data source and output, also those of shared code', async () => {
    const root = tempDir(CONNECTED);
    expect(await cli(['test', '--init'], { cwd: root })).toMatchObject({
      code: 0,
      stdout: expect.stringContaining(`Wrote ${TEST}.`),
    });
    const text = readFileSync(join(root, TEST), 'utf8');
    expect(text.match(/(?<=target = ).*/g)).toEqual([
      ...['network', 'db', 'alerts'].map((name) => `data.ns_connection.${name}`),
      ...['ns_workspace', 'ns_env', 'ns_env_variables'].map((type) => `data.${type}.this`),
      'module.dns.data.ns_connection.zone',
    ]);
    expect(text).toContain('mock_provider "ns" {}\n\nmock_provider "ns" {\n  alias = "cap"\n}');
    expect(text).toMatch(/vpc_id += "mock-vpc-id"[^]*retention = 30[^]*role_name = "mock-role-name"/);
  });

  test.each([TEST, 'modules/app/own.tftest.hcl'])('leaves a module that has %s as it is', async (file) => {
    const root = tempDir({ ...CONNECTED, [file]: '# Mine.\n' });
    const before = readdirSync(root, { recursive: true });
    const { code, stdout } = await cli(['test', '--init', root, '--format', 'json']);
    expect([code, JSON.parse(stdout)]).toEqual([0, { modules: [{ module: 'acme/app', file, written: false }] }]);
    expect([readdirSync(root, { recursive: true }), readFileSync(join(root, file), 'utf8')]).toEqual([
      before,
      '# Mine.\n',
    ]);
  });

  test('makes up no key of a secret that the mocks do not have', async () => {
    const main = `${REQUIRES}data "ns_secret_keys" "all" {}\noutput "keys" { value = data.ns_secret_keys.all.secret_keys }\n`;
    const root = tempDir(moduleWith({ 'main.tf': main }));
    await cli(['test', '--init'], { cwd: root });
    expect(readFileSync(join(root, TEST), 'utf8')).toContain('secret_keys = []');
  });

  test('writes into the test directory', async () => {
    const root = tempDir(CONNECTED);
    await cli(['test', '--init', 'modules/app', '--test-directory', 'spec'], { cwd: root });
    expect(readdirSync(join(root, 'modules/app/spec'))).toEqual(['plan.tftest.hcl']);
  });

  test.each([
    [{ 'main.tf': 'locals {' }, [], 'main.tf could not be read'],
    [{ 'main.tf': '', tests: 'A file.' }, [], 'cannot be written'],
    [{ 'main.tf': '' }, ['--test-directory', '../..'], 'is outside acme/app'],
    [{ 'main.tf': '' }, ['--verbose'], 'cannot be used with'],
  ])('refuses %j %j', async (files, flags, message) => {
    const root = tempDir(moduleWith(files));
    const before = readdirSync(root, { recursive: true });
    const { code, stderr } = await cli(['test', '--init', ...flags], { cwd: root });
    expect([code === 0, stderr]).toEqual([false, expect.stringContaining(message)]);
    expect(readdirSync(root, { recursive: true })).toEqual(before);
  });
});

async function expectFirstTestPasses(root: string, env = {}) {
  expect((await cli(['test', '--init', root])).code).toBe(0);
  expect(await cli(['test', root, '--pull-request'], { env })).toMatchObject({
    stdout: expect.stringContaining('1 passed, 0 failed'),
    code: 0,
  });
  expect(spawnSync('terraform', ['fmt', '-check', join(root, TEST)]).status).toBe(0);
}

describeWithTool('terraform', 'a first test', () => {
  test('gives each required variable a value of its type', async () => {
    const main = `variable "zones" { type = set(string) }
variable "sizes" { type = map(number) }
variable "pair" { type = tuple([string, bool]) }
variable "anything" {}
variable "rules" { type = list(object({ port = number, cidr = string, note = optional(string) })) }
variable "tier" {
  type = string
  validation {
    condition     = contains(["small", "large"], var.tier)
    error_message = "No such tier."
  }
}
output "all" {
  value = [var.sizes["for"] + 1, cidrhost(var.rules[0].cidr, 1), var.anything.a[1], var.zones, var.pair]
}
`;
    await expectFirstTestPasses(tempDir(moduleWith({ 'main.tf': main })));
  });
});

const { NULLSTONE_PROVIDER } = process.env;

describeWith('NULLSTONE_PROVIDER', NULLSTONE_PROVIDER && onPath('terraform'), "with Nullstone's provider", () => {
  test("the first test of a module that reads connections' outputs passes", () =>
    expectFirstTestPasses(tempDir(CONNECTED), { NULLSTONE_PROVIDER }));

  test('the first test of an app that stores each of its secrets passes', () => {
    const main = `${REQUIRES}data "ns_env_variables" "all" {\n  input_env_variables = {}\n  input_secrets = {}\n}
data "ns_secret_keys" "all" {\n  input_env_variables = {}\n  input_secret_keys = []\n}
resource "terraform_data" "stored" {
  for_each = data.ns_secret_keys.all.secret_keys
  input    = data.ns_env_variables.all.secrets[each.key]
}
`;
    return expectFirstTestPasses(tempDir(moduleWith({ 'main.tf': main })), { NULLSTONE_PROVIDER });
  });

  test('a bare mock gets the outputs that the module needs, and keeps those that the test gives', async () => {
    const asserting = (condition: string, more = '') =>
      `run "check" {\n  command = plan\n  ${more}\n  assert {\n    condition = ${condition}\n    error_message = "No."\n  }\n}`;
    const override = 'override_data {\n target = data.ns_connection.db\n values = { outputs = { host = "own" } }\n}\n';
    const mockData = 'mock_data "ns_connection" {\n defaults = { outputs = { host = "own" } }\n}\n';
    const root = tempDir(
      moduleWith({
        'main.tf': `${REQUIRES}${connection('db')}${connection('logs')}
output "host" { value = data.ns_connection.db.outputs.host }
output "days" { value = try(data.ns_connection.logs.outputs.kept, "") }
`,
        'tests/bare.tftest.hcl': `mock_provider "ns" {}\n${asserting('output.host != "" && output.days == ""')}`,
        'tests/file.tftest.hcl': `mock_provider "ns" {}\n${override}${asserting('output.host == "own"')}`,
        'tests/run.tftest.hcl': `mock_provider "ns" {}\n${asserting('output.host == "own"', override)}`,
        'tests/type.tftest.hcl': `mock_provider "ns" {\n${mockData}}\n${asserting('output.host == "own"')}`,
      }),
    );
    expect((await cli(['test', root], { env: { NULLSTONE_PROVIDER } })).stdout).toContain('4 passed, 0 failed');
  });
});
