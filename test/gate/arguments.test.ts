import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { describeWith, describeWithTool, onPath } from '../support/needs.js';
import { cli, tempDir } from '../support/process.js';
import { programs } from './recordings.js';
import { exampleFiles, SHOP, testSettings } from './scenarios.js';

const PLANS = 'run "plans" {\n  command = plan\n}\n';

/** The command lines that the gate starts, with stand-ins for the tools. */
async function commandsFor(files: Record<string, string>, env = {}) {
  const log = join(tempDir({ log: '' }), 'log');
  const script = `printf '%s\\n' "\${0##*/} $*" >>${log}`;
  const PATH = `${programs({ terraform: script, terraspec: script, tflint: script })}:${process.env.PATH}`;
  await cli(['test', tempDir({ ...SHOP, ...files })], { env: { PATH, TMPDIR: tempDir(), ...env } });
  return readFileSync(log, 'utf8').trimEnd().split('\n');
}

test("init and validate get the variable files, and the matrix's values that the module declares", async () => {
  const settings = testSettings({ tools: [{ tool: 'native', var_files: ['a.tfvars'] }], matrix: { cpu: [1], N: [2] } });
  expect(await commandsFor({ ...settings, 'modules/api/a.tftest.hcl': PLANS })).toEqual([
    'terraform init -var-file=a.tfvars -var=cpu=1 -no-color -backend=false -input=false',
    'terraform validate -var-file=a.tfvars -var=cpu=1 -no-color',
    'terraform test -json -filter=a.tftest.hcl -var-file=a.tfvars -var=cpu=1 -var=N=2',
  ]);
});

test('on Windows a filter has backslashes', async () => {
  const preload = join(
    tempDir({ 'a.cjs': "Object.defineProperty(process, 'platform', { value: 'win32' });" }),
    'a.cjs',
  );
  const commands = await commandsFor(
    { 'modules/api/tests/a.tftest.hcl': PLANS },
    { NODE_OPTIONS: `--require ${preload}` },
  );
  expect(commands.at(-1)).toBe('terraform test -json -filter=tests\\a.tftest.hcl');
});

test.each([
  [{ command: ['terraspec'] }, ['terraform init', 'terraspec']],
  [{ command: ['terraspec'], init: false }, ['terraspec']],
  [{ command: ['tflint'] }, ['tflint']],
  [{ command: ['tflint'], init: true }, ['terraform init', 'tflint']],
])('%j runs %j', async (tool, expected) => {
  const commands = await commandsFor(testSettings({ tools: [{ tool: 'command', ...tool }] }));
  expect(commands.map((line) => line.replace(/ -.*| $/, ''))).toEqual(expected);
});

describeWithTool('terraform', 'Terraform', () => {
  test('runs the templates in templates/ for each cell, and points at them', async () => {
    const template = `run "fits" {\n  command = plan\n  assert {\n    condition = var.cpu < {{LIMIT}}\n    error_message = "No."\n  }\n}\n`;
    const file = 'modules/api/templates/limit.tftest.hcl.tpl';
    const root = tempDir({ ...SHOP, ...testSettings({ matrix: { LIMIT: [1, 9000] } }), [file]: template });
    expect(JSON.parse((await cli(['test', root, '--format', 'json'])).stdout)).toMatchObject({
      passed: 1,
      failed: 1,
      modules: [{ leftOut: [] }],
      diagnostics: [{ file, line: 4 }],
    });
  });
});

const takesVariableSources =
  onPath('terraform') && /v1\.(1[5-9]|[2-9]\d)/.test(String(execFileSync('terraform', ['version'], { stdio: 'pipe' })));

describeWith('terraform-1.15', takesVariableSources, "a variable in a module's source", () => {
  test('gets its value from a variable file', async () => {
    const compliance = onPath('terraform-compliance') ? [{ tool: 'terraform-compliance', features: 'features' }] : [];
    const tools = [{ tool: 'native' }, ...compliance].map((tool) => ({ ...tool, var_files: ['a.tfvars'] }));
    const root = tempDir({
      ...SHOP,
      ...exampleFiles('testing', 'modules/api/features'),
      ...testSettings({ tools }),
      'modules/api/part.tf':
        'variable "part" {\n  type = string\n  const = true\n}\nmodule "part" {\n  source = "./${var.part}"\n}\n',
      'modules/api/small/main.tf': '',
      'modules/api/a.tfvars': 'part = "small"\n',
      'modules/api/a.tftest.hcl': PLANS,
    });
    expect((await cli(['test', root])).stdout).toContain(`${tools.length} passed, 0 failed`);
  });
});

describeWith('terraform-compliance', onPath('terraform') && onPath('terraform-compliance'), 'features', () => {
  test('are cloned from git', async () => {
    const rules = tempDir(exampleFiles('testing/modules/api/features'));
    const git = (...args: string[]) =>
      execFileSync('git', ['-c', 'user.name=a', '-c', 'user.email=a@b.test', ...args], { cwd: rules });
    git('init', '--quiet', '--initial-branch=master');
    git('add', '.');
    git('commit', '--quiet', '--message=Rules');
    const url = 'https://127.0.0.1:9/rules.git';
    const env = { GIT_CONFIG_COUNT: '1', GIT_CONFIG_KEY_0: `url.file://${rules}.insteadOf`, GIT_CONFIG_VALUE_0: url };
    const root = tempDir({
      ...SHOP,
      ...testSettings({ tools: [{ tool: 'terraform-compliance', features: `git:${url}` }] }),
    });
    expect((await cli(['test', root], { env })).stdout).toContain('1 passed, 0 failed');
  });
});
