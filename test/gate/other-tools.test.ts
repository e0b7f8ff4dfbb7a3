import { spawnSync } from 'node:child_process';
import { expect, test } from '@jest/globals';
import { describeWith, describeWithTool, onPath } from '../support/needs.js';
import { cli, tempDir } from '../support/process.js';
import { testScenarios } from './real-tool.js';
import { testSettings } from './scenarios.js';

const terraform = onPath('terraform');
const hasTftest = spawnSync('pytest', ['-p', 'tftest', '--markers'], { cwd: tempDir() }).status === 0;

describeWithTool('tofu', 'OpenTofu', () => testScenarios('tofu'));
describeWith('tftest', terraform && hasTftest, 'tftest', () => testScenarios('pytest'));
describeWith('terraform-compliance', terraform && onPath('terraform-compliance'), 'terraform-compliance', () =>
  testScenarios('terraform-compliance'),
);

describeWith('terraspec', terraform && onPath('terraspec'), 'terraspec', () => {
  test.each([
    ['api-jobs', 0],
    ['web-jobs', 1],
  ])("the manual's command, expecting %s of a child module, exits %d", async (name, code) => {
    const root = tempDir({
      '.nullstone/module.yml': 'org_name: acme\nname: api-service\n',
      ...testSettings({ tools: [{ tool: 'command', command: ['terraspec', '--spec', 'spec'], plan_only: true }] }),
      'main.tf': 'module "names" { source = "./names" }\noutput "queue_name" { value = module.names.queue }\n',
      'names/main.tf': 'output "queue" { value = "api-jobs" }\n',
      'spec/default/names.tfspec': `assert "output" "queue_name" {\n  value = "${name}"\n}\n`,
    });
    const result = await cli(['test', root, '--verbose']);
    expect(result).toMatchObject({ code, stderr: expect.stringMatching(/output\.queue_name . api-jobs/) });
  });
});

describeWithTool('tflint', 'tflint', () => {
  test.each([
    ['"${var.name}"', 1],
    ['var.name', 0],
  ])("the manual's command, on the value %s, exits %d", async (value, code) => {
    const root = tempDir({
      '.nullstone/module.yml': 'org_name: acme\nname: api-service\n',
      ...testSettings({ tools: [{ tool: 'command', command: ['tflint'], plan_only: true }] }),
      'main.tf': `terraform {\n  required_version = ">= 1.6"\n}\nvariable "name" {\n  type = string\n}\noutput "name" {\n  value = ${value}\n}\n`,
    });
    const result = await cli(['test', root]);
    expect([result.code, result.stdout.includes('terraform_deprecated_interpolation')]).toEqual([code, code === 1]);
  });
});
