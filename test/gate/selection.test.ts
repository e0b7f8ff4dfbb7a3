import { expect, test } from '@jest/globals';
import type { GateRequest } from '../../src/gate/gate.js';
import { planJobs } from '../../src/gate/jobs.js';
import { findModules } from '../../src/modules/find.js';
import { memoryRepo } from '../../src/repo/memory.js';
import { renderCapabilities } from '../../src/runner-plan/preparation.js';
import { loadSettings } from '../../src/settings/load.js';
import { programs } from './recordings.js';
import { runGate } from './run-gate.js';
import { testSettings } from './scenarios.js';

const TEST = 'tests/a.tftest.hcl';
const BUCKET = 'resource "aws_s3_bucket" "b" {}\n';
const MOCK = 'mock_provider "aws" {}\n';
const APPLY = 'run "r" {}\n';
const manifest = (tool = '') => ({
  '.nullstone/module.yml': `org_name: acme\nname: api-service\ntool_name: "${tool}"\n`,
});

/** What would run for a pull request; nothing is started. */
async function plan(files: Record<string, string>, { pullRequest = true, env = {} } = {}) {
  const repo = memoryRepo({ ...manifest(), ...files });
  const request = { repo, pullRequest, settings: (await loadSettings(repo)).tests } as GateRequest;
  return planJobs(request, (await findModules(repo)).modules[0], env, renderCapabilities);
}

test.each([
  ['only plans', BUCKET, 'run "r" { command = plan }'],
  ['has no provider', 'resource "terraform_data" "a" {}\nresource "random_id" "b" {}\ndata "aws_region" "c" {}', APPLY],
  ['mocks its provider', BUCKET, MOCK + APPLY],
  ['mocks the provider of a child module', 'module "c" { source = "./child" }', MOCK + APPLY],
  ['mocks the provider of a remote module', 'module "c" { source = "acme/vpc/aws" }', MOCK + APPLY],
  [
    'passes a mock by alias',
    BUCKET,
    'mock_provider "aws" { alias = "fake" }\nrun "r" { providers = { aws = aws.fake } }',
  ],
  ['overrides the resource', BUCKET, `override_resource { target = aws_s3_bucket.b }\n${APPLY}`],
  ['applies only a harmless module', BUCKET, 'run "r" {\n module { source = "./harmless" }\n}'],
])('a pull request runs a file that %s', async (_, main, text) => {
  const files = { 'main.tf': main, 'child/main.tf': BUCKET, 'harmless/main.tf': '', [TEST]: text };
  expect(await plan(files)).toMatchObject({ jobs: [{ files: [TEST] }], leftOut: [] });
});

test.each([
  [BUCKET, `run "p" { command = plan }\n${APPLY}`, 'run "r" applies aws_s3_bucket.b with no mock for aws'],
  [`${BUCKET}resource "google_project" "p" {}`, MOCK + APPLY, 'google_project.p'],
  [BUCKET, `mock_provider "aws" { alias = "fake" }\n${APPLY}`, 'no mock for aws'],
  [BUCKET, `${MOCK}provider "aws" { alias = "real" }\nrun "r" { providers = { aws = aws.real } }`, 'no mock for aws'],
  ['resource "aws_s3_bucket" "b" { provider = aws.west }', MOCK + APPLY, 'no mock for aws.west'],
  ['resource "local_file" "b" { provider = aws.west }', APPLY, 'no mock for aws.west'],
  ['module "c" {\nsource = "./child"\nproviders = { aws = aws.west }\n}', MOCK + APPLY, 'module.c.aws_s3_bucket.b'],
  ['module "c" { source = "./own" }', MOCK + APPLY, 'module.c.aws_s3_bucket.b'],
  ['module "c" { source = "./json" }', APPLY, 'module.c.aws_vpc.v'],
  ['module "c" { source = "acme/vpc/aws" }', APPLY, 'module.c'],
  ['module "c" { source = "acme/project/google" }', MOCK + APPLY, 'no mock for google'],
  ['', 'run "r" {\n module { source = "./child" }\n}', 'aws_s3_bucket.b'],
  ['', 'run "r" {\n module { source = "acme/vpc/aws" }\n}', 'a remote module'],
])('%s tested by %s is left out', async (main, text, reason) => {
  const files = {
    'main.tf': main,
    'child/main.tf': BUCKET,
    'own/main.tf': `provider "aws" {}\n${BUCKET}`,
    'json/main.tf.json': '{ "resource": { "aws_vpc": { "v": {} } } }',
    [TEST]: text,
  };
  expect(await plan(files)).toMatchObject({
    jobs: [],
    leftOut: [{ file: TEST, reason: expect.stringContaining(reason) }],
  });
  expect((await plan(files, { pullRequest: false })).jobs).toHaveLength(1);
  expect((await plan({ ...files, ...testSettings({ real_resources: true }) })).jobs).toHaveLength(1);
});

test('JSON test files are told apart in the same way', async () => {
  const planned = await plan({
    'main.tf': BUCKET,
    'a.tftest.json': '{ "run": { "r": { "command": "plan" } } }',
    'b.tftest.json': '{ "run": [{ "r": { "command": "plan" } }, { "s": {} }] }',
  });
  expect(planned).toMatchObject({ jobs: [{ files: ['a.tftest.json'] }], leftOut: [{ file: 'b.tftest.json' }] });
});

test('a tool whose tests cannot be read is left out where the module has real resources, unless it only plans', async () => {
  const tools = [
    { tool: 'terratest' },
    { tool: 'junit', command: ['pytest'], plan_only: true },
    { tool: 'terraform-compliance', features: 'f' },
  ];
  const planned = await plan({ 'main.tf': BUCKET, ...testSettings({ tools }) });
  expect(planned.jobs.map(({ label }) => label)).toEqual(['pytest', 'terraform-compliance']);
  expect(planned.leftOut).toEqual([{ file: 'terratest', reason: expect.stringContaining('aws_s3_bucket.b') }]);
});

test.each([
  [{}, 'untested'],
  [{ require: true }, 'failed'],
])('with every test left out and %j the module is %s, never passed', async (own, status) => {
  const result = await runGate(
    { ...manifest(), 'main.tf': BUCKET, [TEST]: APPLY, ...testSettings(own) },
    { pullRequest: true },
  );
  expect(result.modules).toMatchObject([{ status, reason: expect.stringContaining('left out') }]);
});

test.each([
  ['opentofu', ['terraform', 'tofu'], 'tofu', 'a.tofutest.hcl'],
  ['terraform', ['tofu'], 'terraform', 'a.tftest.hcl'],
  ['', ['terraform', 'tofu'], 'terraform', 'a.tftest.hcl'],
  ['', ['tofu'], 'tofu', 'a.tofutest.hcl'],
])('tool_name %j with %j installed runs %s on %s', async (tool, installed, engine, file) => {
  const env = { PATH: programs(Object.fromEntries(installed.map((name) => [name, '']))) };
  const planned = await plan({ ...manifest(tool), 'a.tftest.hcl': APPLY, 'a.tofutest.hcl': APPLY }, { env });
  expect(planned).toMatchObject({ jobs: [{ engine, files: [file] }], leftOut: [{}] });
});

test("warns where a test file's own value hides the matrix", async () => {
  const files = {
    [TEST]: 'variables {\n  cpu = 1\n  size = "{{size}}"\n}\n',
    ...testSettings({ matrix: { cpu: [256], size: ['s'] } }),
  };
  expect((await plan(files)).diagnostics).toMatchObject([{ file: TEST, line: 2, severity: 'warning' }]);
});

test('a test file in a subfolder of tests/ is named as left out', async () => {
  const { jobs, leftOut } = await plan({ 'main.tf': '', 'tests/unit/a.tftest.hcl': APPLY, 'tests/setup/main.tf': '' });
  expect(jobs).toEqual([]);
  expect(leftOut).toEqual([{ file: 'tests/unit/a.tftest.hcl', reason: expect.stringContaining('test_directory') }]);
});

const MATRIX = { matrix: { size: ['s'] } };

test.each([
  ['spec/deep/a.tftest.hcl', '', {}, 'Set test_directory to spec/deep'],
  ['spec/a.tftest.hcl.tpl', '', MATRIX, 'Set test_directory to spec'],
  ['templates/a.tftest.hcl.tpl', '', {}, 'only with a matrix'],
  ['tests/a.tftest', '', {}, 'is named *.tftest.hcl'],
  ['tests/a_tftest.hcl', '', {}, 'is named *.tftest.hcl'],
  ['tests/a.tftest.hcl.j2', '', MATRIX, 'is named *.tftest.hcl'],
  ['test/a_test.go', 'import "github.com/gruntwork-io/terratest/modules/terraform"', {}, 'tool: terratest'],
  ['test_a.py', 'import tftest', {}, 'tool: junit'],
  ['rules/a.feature', 'Given I have aws_vpc defined', {}, 'tool: terraform-compliance'],
  ['spec/a/a.tfspec', '', {}, 'tool: command'],
])('%s would not run, and is named', async (file, text, own, reason) => {
  const { jobs, leftOut } = await plan({ 'main.tf': '', [file]: text, ...testSettings(own) });
  expect([jobs, leftOut]).toEqual([[], [{ file, reason: expect.stringContaining(reason) }]]);
});

test("an application's own tests, and those of a nested module, are not named", async () => {
  const nested = { 'inner/.nullstone/module.yml': 'org_name: acme\nname: inner\n', 'inner/a.tftest.hcl': APPLY };
  expect((await plan({ ...nested, 'app/a_test.go': 'package app', 'app/test_a.py': '' })).leftOut).toEqual([]);
});

test('a template runs in the place of its namesake, which is named', async () => {
  const planned = await plan({ [TEST]: APPLY, 'templates/a.tftest.hcl.tpl': '# {{size}}', ...testSettings(MATRIX) });
  expect(String(await planned.jobs[0].repo.read(TEST))).toBe('# s');
  expect(planned.leftOut).toEqual([{ file: TEST, reason: expect.stringContaining('templates/a.tftest.hcl.tpl') }]);
});
