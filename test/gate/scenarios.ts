// Each scenario is checked twice with one expectation: against the real tool where it is installed, and everywhere
// against the output recorded from that tool.
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect } from '@jest/globals';
import type { GateResult } from '../../src/gate/gate.js';
import { PROJECT } from '../support/process.js';

export interface Scenario {
  name: string;
  /** The programs that the gate starts. The first is the tool under test. */
  programs: string[];
  files: Record<string, string>;
  check(result: GateResult): void;
}

export function exampleFiles(folder: string, only = '') {
  const root = join(PROJECT, 'examples', folder);
  const entries = readdirSync(join(root, only), { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  const paths = entries
    .map((entry) => join(entry.parentPath, entry.name))
    .filter((path) => !path.includes('__pycache__'));
  return Object.fromEntries(paths.map((path) => [relative(root, path), readFileSync(path, 'utf8')]));
}

const API = 'modules/api';
const MANIFEST = `${API}/.nullstone/module.yml`;
export const SHOP = exampleFiles('shop');

export const testSettings = (own: object) => ({
  '.github/nullstone-gitops.yml': JSON.stringify({ tests: { modules: { 'acme/api-service': own } } }),
});
const edited = (files: Record<string, string>, path: string, from: string, to: string) => {
  if (!files[path].includes(from)) throw new Error(`${path} no longer has ${from}`);
  return { ...files, [path]: files[path].replace(from, to) };
};
const statuses = ({ modules }: GateResult) =>
  modules[0].runs.flatMap(({ cases }) => cases.map(({ name, status }) => `${status} ${name}`));
const problems = ({ modules }: GateResult) => modules[0].runs.flatMap((run) => run.problems).join('\n');
const places = ({ diagnostics }: GateResult) => diagnostics.map(({ file, line }) => `${file}:${line}`);

export const FAILING_ASSERTION = `run "counts" {
  command = plan
  assert {
    condition     = output.total_cpu == 1
    error_message = "One CPU unit was expected."
  }
}
`;

function native(engine: string): Scenario[] {
  const base = engine === 'tofu' ? edited(SHOP, MANIFEST, 'tool_name: terraform', 'tool_name: opentofu') : SHOP;
  const scenario = (name: string, files: Record<string, string>, check: Scenario['check']) => ({
    name: `${engine} ${name}`,
    programs: [engine],
    files: { ...base, ...files },
    check,
  });
  return [
    scenario('pass', exampleFiles('testing', `${API}/tests`), (result) => {
      expect(statuses(result)).toEqual([
        'pass setup',
        'pass passes_the_environment_to_the_service',
        'pass adds_up_the_cpu_of_all_replicas',
        'pass refuses_zero_replicas',
      ]);
      expect(result).toMatchObject({
        ok: true,
        passed: 4,
        failed: 0,
        modules: [{ runs: [{ tool: `${engine} test` }] }],
      });
    }),
    scenario('failed assertion', { [`${API}/tests/a.tftest.hcl`]: FAILING_ASSERTION }, (result) => {
      expect(result).toMatchObject({ ok: false, passed: 0, failed: 1 });
      expect(result.diagnostics).toEqual([
        {
          rule: 'module-test',
          severity: 'error',
          file: `${API}/tests/a.tftest.hcl`,
          line: 4,
          column: 21,
          message: 'counts: Test assertion failed: One CPU unit was expected. (output.total_cpu is 256)',
        },
      ]);
    }),
    scenario(
      'unmet expect_failures',
      {
        [`${API}/a.tftest.hcl`]:
          'run "first" {\n  command = plan\n  expect_failures = [var.replicas]\n}\nrun "second" {}\n',
      },
      (result) => {
        expect(statuses(result)).toEqual(['error first', 'skip second']);
        expect(problems(result)).toBe('These tests did not run: second.');
        expect(places(result)).toEqual([`${API}/a.tftest.hcl:3`]);
      },
    ),
    scenario('syntax error', { [`${API}/tests/a.tftest.hcl`]: 'run "a" {\n  command = = plan\n}\n' }, (result) => {
      expect(result.ok).toBe(false);
      expect(problems(result)).toContain(
        `${engine} init failed, so no test ran.\ntests/a.tftest.hcl:2: Invalid expression`,
      );
      expect(places(result)).toContain(`${API}/tests/a.tftest.hcl:2`);
    }),
    scenario(
      'invalid module',
      {
        [`${API}/tests/a.tftest.hcl`]: 'run "a" {}\n',
        [`${API}/bad.tf`]: '\noutput "x" {\n  value = var.nothing\n}\n',
      },
      (result) => {
        expect(problems(result)).toMatch(
          /validate failed.*\nbad.tf:3: Reference to undeclared input variable: An input variable/,
        );
        expect(places(result)).toEqual([`${API}/bad.tf:3`]);
      },
    ),
    scenario(
      'failed destroy',
      {
        [`${API}/tests/a.tftest.hcl`]: 'run "create" {}\n',
        [`${API}/stuck.tf`]:
          'resource "terraform_data" "stuck" {\n  provisioner "local-exec" {\n    when    = destroy\n    command = "exit 1"\n  }\n}\n',
      },
      (result) => {
        expect(statuses(result)).toEqual(['pass create']);
        expect(result.ok).toBe(false);
        expect(problems(result)).toContain('tests/a.tftest.hcl left resources behind: terraform_data.stuck.');
      },
    ),
    scenario('file without runs', { [`${API}/tests/a.tftest.hcl`]: '# To do\n' }, (result) => {
      expect(result.ok).toBe(false);
      expect(problems(result)).toMatch(/^No test ran\./);
    }),
  ];
}

const TERRATEST = {
  ...SHOP,
  ...exampleFiles('testing', `${API}/terratest`),
  ...testSettings({ tools: [{ tool: 'terratest', dir: 'terratest' }] }),
};
const MORE_GO_TESTS = `package test

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestSizes(t *testing.T) {
	for _, size := range []string{"small", "large"} {
		size := size
		t.Run(size, func(t *testing.T) {
			t.Parallel()
			assert.Equal(t, "small", size)
		})
	}
}

func TestLater(t *testing.T) { t.Skip("not today") }
`;
const TFTEST = {
  ...SHOP,
  ...exampleFiles('testing', `${API}/tftest`),
  ...testSettings({ tools: [{ tool: 'junit', command: ['pytest', 'tftest'] }] }),
};
const FEATURE = `${API}/features/logs.feature`;
const COMPLIANCE = {
  ...SHOP,
  ...exampleFiles('testing', `${API}/features`),
  ...testSettings({ tools: [{ tool: 'terraform-compliance', features: 'features' }] }),
};

export const SCENARIOS: Scenario[] = [
  ...native('terraform'),
  ...native('tofu'),
  {
    name: 'terratest mixed',
    programs: ['go'],
    files: { ...TERRATEST, [`${API}/terratest/more_test.go`]: MORE_GO_TESTS },
    check(result) {
      expect(statuses(result)).toEqual([
        'pass TestTotalCPU',
        'pass TestSizes/small',
        'fail TestSizes/large',
        'skip TestLater',
      ]);
      expect(problems(result)).toBe('These tests did not run: TestLater.');
      expect(places(result)).toEqual([`${API}/terratest/more_test.go:14`]);
      expect(result.diagnostics[0].message).toMatch(
        /^TestSizes\/large: Not equal:\nexpected: "small"\nactual {2}: "large"/,
      );
    },
  },
  {
    name: 'terratest compile error',
    programs: ['go'],
    files: { ...TERRATEST, [`${API}/terratest/api_test.go`]: 'package test\n\nvar x int = "one"\n' },
    check(result) {
      expect(result.ok).toBe(false);
      expect(problems(result)).toMatch(/The Go package .* failed[^]*api_test.go:3:13: cannot use "one"/);
    },
  },
  {
    name: 'tftest mixed',
    programs: ['pytest'],
    files: edited(TFTEST, `${API}/tftest/test_api.py`, '["memory"] == 1024', '["memory"] == 2048'),
    check(result) {
      expect(statuses(result)).toEqual([
        'pass tftest.test_api: test_total_cpu',
        'fail tftest.test_api: test_memory_is_twice_the_cpu',
      ]);
      expect(places(result)).toEqual([`${API}/tftest/test_api.py:19`]);
      expect(result.diagnostics[0].message).toBe('test_memory_is_twice_the_cpu: assert 1024 == 2048');
      expect(problems(result)).toBe('');
    },
  },
  {
    name: 'tftest no tests',
    programs: ['pytest'],
    files: { ...TFTEST, [`${API}/tftest/test_api.py`]: '' },
    check: (result) => expect(problems(result)).toMatch(/^No test ran. pytest exited with code 5/),
  },
  {
    name: 'compliance pass',
    programs: ['terraform-compliance', 'terraform'],
    files: {
      ...COMPLIANCE,
      [`${API}/backend.tf`]: 'terraform {\n  backend "http" {}\n}\n',
      [`${API}/features/other.feature`]:
        'Feature: Buckets\n  Scenario: Tagged\n    Given I have aws_s3_bucket defined\n    Then it must have tags\n',
    },
    check(result) {
      expect(statuses(result).sort()).toEqual(['pass Logs are kept for at least a week', 'skip Tagged']);
      expect(result.ok).toBe(true);
    },
  },
  {
    name: 'compliance failure',
    programs: ['terraform-compliance', 'terraform'],
    files: edited(COMPLIANCE, FEATURE, 'greater than 6', 'greater than 29'),
    check(result) {
      expect(result).toMatchObject({ ok: false, failed: 1 });
      expect(places(result)).toEqual([`${FEATURE}:8`]);
      expect(result.diagnostics[0].message).toMatch(/greater than 29\n.*14 is not more than 29/);
    },
  },
  {
    name: 'compliance syntax error',
    programs: ['terraform-compliance', 'terraform'],
    files: { ...COMPLIANCE, [FEATURE]: 'Feature: Logs\n  Given nothing at all\n' },
    check: (result) => expect(problems(result)).toMatch(/^No report was written\.[^]*No feature or no scenario/),
  },
];
