import { lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { describeWithTool } from '../support/needs.js';
import { cli, tempDir } from '../support/process.js';
import { addZipped, describeWithProviders, installingFrom, PLATFORM, PROVIDERS, TOOLS } from '../support/providers.js';

type Files = Record<string, string>;
const SETTINGS = '.github/nullstone-gitops.yml';
const moduleWith = (name: string, manifest: string, files: Files): Files => ({
  '.nullstone/config.yml': 'version: "0.1"\n',
  [`modules/${name}/.nullstone/module.yml`]: `org_name: acme\nname: ${name}\n${manifest}\n`,
  ...Object.fromEntries(Object.entries(files).map(([path, text]) => [`modules/${name}/${path}`, text])),
});
const asserting = (condition: string) =>
  `run "check" {\n  command = plan\n  assert {\n    condition = ${condition}\n    error_message = "No."\n  }\n}\n`;
const withTool = (tool: string) => ({ [SETTINGS]: `tests: { modules: { app: { tools: [${tool}] } } }\n` });
/** A mock calls no cloud. Should one ever try, it would find nothing. */
const NO_CLOUD = { AWS_EC2_METADATA_DISABLED: 'true', AWS_ENDPOINT_URL: 'http://127.0.0.1:9' };

async function firstTestOf(files: Files, env = {}) {
  const root = tempDir(files);
  expect((await cli(['test', '--init', root])).code).toBe(0);
  return cli(['test', root, '--pull-request'], { env: { ...NO_CLOUD, ...env } });
}
const passing = (count: number) => ({ code: 0, stdout: expect.stringContaining(`${count} passed, 0 failed`) });

const APP = {
  'main.tf': 'output "attached" {\n  value = local.attached\n}\n',
  'capabilities.tf': 'locals {\n  attached = [module.gone.name]\n}\n',
  'capabilities.tf.tmpl': 'locals {\n  attached = [{{ range . }}{{ .TfModuleAddr }}, {{ end }}]\n}\n',
};
const CLOUD = `variable "runtime" { type = string }
data "aws_availability_zones" "all" {}
data "aws_caller_identity" "me" {}
data "aws_subnets" "private" {}
data "aws_iam_policy_document" "trust" {}
resource "aws_subnet" "each" {
  count             = 3
  vpc_id            = "vpc-1"
  cidr_block        = "10.0.\${count.index}.0/24"
  availability_zone = data.aws_availability_zones.all.names[count.index]
}
resource "aws_iam_role" "worker" {
  assume_role_policy = data.aws_iam_policy_document.trust.json
}
resource "aws_iam_policy" "each" {
  count  = 2
  policy = data.aws_iam_policy_document.trust.json
}
resource "aws_iam_role_policy_attachment" "each" {
  count      = 2
  role       = aws_iam_role.worker.name
  policy_arn = aws_iam_policy.each[count.index].arn
}
resource "aws_sqs_queue" "failed" {
  for_each = toset(["mail"])
}
resource "aws_lambda_function" "worker" {
  function_name = "worker"
  s3_bucket     = "builds"
  s3_key        = "worker.zip"
  handler       = "worker.run"
  runtime       = var.runtime
  role          = aws_iam_role.worker.arn
  kms_key_arn   = "arn:aws:kms:us-east-1:\${data.aws_caller_identity.me.account_id}:key/1"
  dead_letter_config {
    target_arn = one([for queue in aws_sqs_queue.failed : queue.arn])
  }
}
resource "aws_sns_topic" "alarms" {
  count = 1
}
resource "aws_s3_bucket_notification" "uploads" {
  bucket = "builds"
  dynamic "topic" {
    for_each = aws_sns_topic.alarms
    content {
      topic_arn = topic.value.arn
      events    = ["s3:ObjectCreated:*"]
    }
  }
}
output "subnet" {
  value = data.aws_subnets.private.ids[0]
}
`;

for (const { program, toolName, host } of TOOLS) {
  const tool = `tool_name: ${toolName}`;

  describeWithTool(program, `a module that is tested with ${program}`, () => {
    test('has its capability template rendered, and its placeholder stays as it is', async () => {
      const root = tempDir(
        moduleWith('app', tool, { ...APP, 'tests/a.tftest.hcl': asserting('output.attached == []') }),
      );
      expect(await cli(['test', root])).toMatchObject(passing(1));
      expect(readFileSync(join(root, 'modules/app/capabilities.tf'), 'utf8')).toBe(APP['capabilities.tf']);
    });

    test.each([
      ['capability', 0],
      ['datastore', 1],
    ])('may output a secret without saying so only as a capability: %s', async (category, code) => {
      const main = `variable "token" {\n  sensitive = true\n}\nlocals {\n  agent = { key = var.token }\n}
output "secrets" { value = [{ name = "TOKEN", value = var.token }] }\noutput "sidecars" { value = [local.agent] }\n`;
      const result = await firstTestOf(moduleWith('app', `${tool}\ncategory: ${category}`, { 'main.tf': main }));
      expect([result.code, /Output refers to sensitive values/.test(result.stdout)]).toEqual([code, code === 1]);
    });
  });

  describeWithProviders(program, `a module with real providers, tested with ${program}`, () => {
    const requiring = (name: string) =>
      `terraform {\n  required_providers {\n    ${name} = { source = "hashicorp/${name}" }\n  }\n}\n`;
    /** An archive is unpacked into the cache as a download is. */
    function zippedRandom() {
      const [mirror, address] = [tempDir(), `${host}/hashicorp/random`];
      const [version] = readdirSync(join(PROVIDERS, address));
      addZipped(mirror, address, version, join(PROVIDERS, address, version, PLATFORM));
      return { env: installingFrom(mirror), path: join(address, version, PLATFORM) };
    }

    test('passes its first test, though AWS checks its zones, ARNs and runtime', async () => {
      const files = moduleWith('app', tool, { 'main.tf': requiring('aws') + CLOUD });
      expect(await firstTestOf(files, installingFrom(PROVIDERS))).toMatchObject(passing(1));
    });

    test('shares one download with three others, with a plugin cache and no lock file', async () => {
      const used = join(tempDir(), 'used');
      const note = `provisioner "local-exec" {\n command = "realpath .terraform/providers/*/*/*/*/* >> ${used}"\n}`;
      const main = `${requiring('random')}resource "random_pet" "name" {\n${note}\n}\n`;
      const files = ['a', 'b', 'c', 'd'].map((name) =>
        moduleWith(name, tool, { 'main.tf': main, 'tests/a.tftest.hcl': 'run "applies" {}\n' }),
      );
      const root = tempDir(Object.assign({ [SETTINGS]: 'tests: { concurrency: 4 }\n' }, ...files));
      const env = { ...zippedRandom().env, TF_PLUGIN_CACHE_DIR: tempDir() };
      expect(await cli(['test', root], { env })).toMatchObject(passing(4));
      const [first, ...others] = readFileSync(used, 'utf8').trim().split('\n');
      expect(others).toEqual([first, first, first]);
    });

    test('shares one download among tools that run `init` by themselves', async () => {
      const used = join(tempDir(), 'used');
      // It stands for pytest with tftest, which takes seconds to start.
      const pytest = `${program} init && realpath .terraform/providers/*/*/*/*/* >> ${used} && ${program} plan &&
        echo '<testsuite><testcase name="plans"/></testsuite>' > "$JUNIT_REPORT"`;
      const tools = [{ tool: 'junit', command: ['sh', '-c', pytest, 'pytest'] }];
      const root = tempDir({
        [SETTINGS]: JSON.stringify({ tests: { concurrency: 2, modules: { a: { tools }, b: { tools } } } }),
        ...moduleWith('a', tool, { 'main.tf': requiring('random') }),
        ...moduleWith('b', tool, { 'main.tf': requiring('random') }),
      });
      expect(await cli(['test', root], { env: zippedRandom().env })).toMatchObject(passing(2));
      const [first, ...others] = readFileSync(used, 'utf8').trim().split('\n');
      expect(others).toEqual([first]);
    });

    test('keeps providers of its own beside the state of resources that were left behind', async () => {
      const stuck = `resource "terraform_data" "stuck" {\n  provisioner "local-exec" {\n    command = "echo '\${jsonencode({ resources = [{ mode = "managed", type = "a", name = "b", instances = [{}] }] })}' > left.tfstate"\n  }\n}\n`;
      const files = { 'main.tf': requiring('random') + stuck, 'tests/a.tftest.hcl': 'run "applies" {}\n' };
      const { env, path } = zippedRandom();
      const { stdout } = await cli(['test', tempDir(moduleWith('app', tool, files))], {
        env: { ...env, TMPDIR: tempDir() },
      });
      const [, kept] = /kept as (\S+)\/left\.tfstate/.exec(stdout)!;
      expect(lstatSync(join(kept, '.terraform/providers', path)).isDirectory()).toBe(true);
    });
  });
}

describeWithTool('terraform', 'a capability template that cannot be rendered', () => {
  test('gets a warning, and the tests run with the placeholder', async () => {
    const files = {
      ...APP,
      'capabilities.tf': 'locals {\n  attached = ["placeholder"]\n}\n',
      'capabilities.tf.tmpl': '{{ template "other" }}',
      'tests/a.tftest.hcl': asserting('output.attached == ["placeholder"]'),
    };
    const result = await cli(['test', tempDir(moduleWith('app', '', files))]);
    expect(result).toMatchObject(passing(1));
    expect(result.stdout).toMatch(/capabilities\.tf\.tmpl:1:1: warning: This template cannot be rendered here/);
  });
});

test('a command judges the files as they are written', async () => {
  const root = tempDir({
    ...moduleWith('app', '', APP),
    ...withTool('{ tool: command, command: [grep, module.gone, capabilities.tf] }'),
  });
  expect(await cli(['test', root])).toMatchObject(passing(1));
});

test.each([
  ['variable', (cache: string) => ({ TF_PLUGIN_CACHE_DIR: cache }), /cache is \[\]/],
  [
    'CLI configuration',
    (cache: string) => installingFrom(cache, `plugin_cache_dir = "${cache}"\n`),
    /cache is \[.*spare\]/,
  ],
])("a tool that runs its own `init` does not get the plugin cache of the user's %s", async (_, envFor, expected) => {
  const root = tempDir({
    ...moduleWith('app', '', { 'main.tf': '' }),
    ...withTool(`{ tool: command, command: [sh, -c, 'echo "cache is [$TF_PLUGIN_CACHE_DIR]"'] }`),
  });
  expect((await cli(['test', root, '--verbose'], { env: envFor(tempDir()) })).stderr).toMatch(expected);
});
