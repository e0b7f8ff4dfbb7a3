import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { readJunitReport } from '../../src/gate/tools/junit-report.js';
import { describeWithTool } from '../support/needs.js';
import { cli, start, tempDir, until } from '../support/process.js';
import { testScenarios } from './real-tool.js';
import { runGate } from './run-gate.js';
import { FAILING_ASSERTION, SHOP, testSettings } from './scenarios.js';

const assertion = (condition: string, setup = 'command = plan') =>
  `run "check" {\n  ${setup}\n  assert {\n    condition     = ${condition}\n    error_message = "Not so."\n  }\n}\n`;

describeWithTool('terraform', 'Terraform', () => {
  testScenarios('terraform');

  test('a 3 by 3 matrix in which one cell fails runs every cell, and leaves no trace', async () => {
    const root = tempDir({
      ...SHOP,
      ...testSettings({ matrix: { replicas: [1, 2, 3], LIMIT: [600, 800, 1000] } }),
      'modules/api/tests/limit.tftest.hcl.tmpl': assertion('output.total_cpu < {{LIMIT}}'),
    });
    const [before, TMPDIR, junit] = [
      readdirSync(root, { recursive: true }),
      tempDir(),
      join(tempDir(), 'out/junit.xml'),
    ];
    const { code, stdout } = await cli(['test', '--junit', junit], { cwd: root, env: { TMPDIR } });
    expect(stdout).toBe(`acme/api-service: failed
  terraform test
                LIMIT=600  LIMIT=800  LIMIT=1000
    replicas=1  pass       pass       pass
    replicas=2  pass       pass       pass
    replicas=3  FAIL       pass       pass

    replicas=3, LIMIT=600
      FAIL  check (modules/api/tests/limit.tftest.hcl.tmpl)
            Test assertion failed: Not so. (output.total_cpu is 768)

modules/api/tests/limit.tftest.hcl.tmpl:4:21: error: [replicas=3, LIMIT=600] check: Test assertion failed: Not so. (output.total_cpu is 768)

8 passed, 1 failed
`);
    expect(code).toBe(1);
    const failures = readJunitReport(readFileSync(junit, 'utf8'))?.map(
      ({ status, group }) => status !== 'pass' && group,
    );
    expect(failures).toHaveLength(9);
    expect(failures?.filter(Boolean)).toEqual([expect.stringContaining('replicas=3, LIMIT=600')]);
    expect(readdirSync(root, { recursive: true })).toEqual(before);
    expect(readdirSync(TMPDIR)).toEqual([]);
  });

  test('passes on the filter, the test directory and variable files, and finds a sibling folder', async () => {
    const root = tempDir({
      ...SHOP,
      'shared/main.tf': 'variable "cpu" {}\noutput "cpu" {\n  value = var.cpu\n}\n',
      'big.tfvars': 'cpu = 4096\n',
      'modules/api/spec/a.tftest.hcl': assertion('output.cpu == 4096', 'module {\n    source = "../../shared"\n  }'),
      'modules/api/spec/b.tftest.hcl': FAILING_ASSERTION,
    });
    const flags = ['--test-directory', 'spec', '--filter', 'spec/a*', '--var-file', 'big.tfvars', '--format', 'json'];
    const { code, stdout } = await cli(['test', 'modules/api', ...flags], { cwd: root });
    expect(JSON.parse(stdout)).toMatchObject({
      passed: 1,
      failed: 0,
      modules: [{ leftOut: [{ file: 'modules/api/spec/b.tftest.hcl', reason: 'The filter does not match it.' }] }],
    });
    expect(code).toBe(0);
  });

  test('a syntax error fails a pull request too, though it hides what the file would create', async () => {
    const result = await runGate({ ...SHOP, 'modules/api/tests/a.tftest.hcl': 'run "a" {\n' }, { pullRequest: true });
    expect(result).toMatchObject({ ok: false, diagnostics: [{ file: 'modules/api/tests/a.tftest.hcl', line: 1 }] });
  });

  test('Ctrl-C in the middle of an apply still destroys, however often it is pressed', async () => {
    const marks = tempDir();
    const root = tempDir({
      ...SHOP,
      'modules/api/tests/a.tftest.hcl': 'run "create" {}\nrun "again" {}\n',
      'modules/api/slow.tf': `resource "terraform_data" "slow" {
  provisioner "local-exec" {
    command = "trap '' INT; touch ${marks}/creating; until [ -e ${marks}/go ]; do sleep 0.05; done"
  }
  provisioner "local-exec" {
    when    = destroy
    command = "touch ${marks}/destroyed"
  }
}
`,
    });
    const { child, output, done } = start('cli.js', ['test', root]);
    await until(() => existsSync(`${marks}/creating`));
    child.kill('SIGINT');
    await until(() => output.stderr.includes('waiting for its teardown'));
    child.kill('SIGINT');
    await until(() => output.stderr.includes('Still waiting'));
    writeFileSync(`${marks}/go`, '');
    expect(await done).toMatchObject({ code: 130, stdout: expect.stringContaining('It was interrupted.') });
    expect(existsSync(`${marks}/destroyed`)).toBe(true);
  });
});
