import { describe, expect, test } from '@jest/globals';
import { describeWithTool } from '../support/needs.js';
import { cli, tempDir } from '../support/process.js';
import { programs } from './recordings.js';
import { FAILING_ASSERTION, SHOP, testSettings } from './scenarios.js';

const VALUE = 'north-7f3a-south';
const running = (script: string) => testSettings({ tools: [{ tool: 'command', command: ['sh', '-c', script] }] });
const declaring = (flag: string) => `variable "licence" {\n  ${flag} = true\n}\n`;

describe("a sensitive variable's value is hidden", () => {
  test.each([
    ['in the module', { 'modules/api/licence.tf': declaring('sensitive') }, VALUE],
    ['where it is ephemeral', { 'modules/api/licence.tf': declaring('ephemeral') }, VALUE],
    ['in JSON', { 'modules/api/a.tf.json': '{ "variable": { "licence": { "sensitive": true } } }' }, VALUE],
    ['in a set-up module', { 'modules/api/tests/setup/main.tofu': declaring('sensitive') }, VALUE],
    ['where it is part of a map', { 'modules/api/licence.tf': declaring('sensitive') }, `{ code = "${VALUE}" }`],
    [
      'where it comes from a variable file',
      { 'modules/api/licence.tf': declaring('sensitive'), 'modules/api/a.auto.tfvars': `licence = ["${VALUE}"]\n` },
      '',
    ],
  ])('%s', async (_, files, TF_VAR_licence) => {
    const root = tempDir({ ...SHOP, ...files, ...running('echo "got $SAME in $TF_VAR_region"; exit 1') });
    const env = { TF_VAR_licence, SAME: VALUE, TF_VAR_region: 'eu-central-1' };
    const { stdout, stderr } = await cli(['test', root, '--verbose'], { env });
    for (const text of [stdout, stderr]) expect(text).toContain('got [redacted] in eu-central-1');
    expect(stdout + stderr).not.toContain(VALUE);
  });

  test('as is every variable, where the file that may declare it cannot be read', async () => {
    const files = { 'modules/api/licence.tf': `${declaring('sensitive')}{`, ...running('echo got $TF_VAR_a; exit 1') };
    const { stdout } = await cli(['test', tempDir({ ...SHOP, ...files })], { env: { TF_VAR_a: VALUE } });
    expect(stdout).toContain('got [redacted]');
  });
});

describe('--verbose', () => {
  test("shows a passing tool's two outputs as plain text, and leaves standard output to the result", async () => {
    const script = String.raw`printf '\033[1mall\033[0m well\ntoken = <<EOT\nabc\nEOT\n'; echo '##[error]x' >&2`;
    const root = tempDir({ ...SHOP, 'modules/api/run.sh': script, ...running('. ./run.sh') });
    const { stdout, stderr } = await cli(['test', root, '--verbose', '--format', 'json']);
    expect(JSON.parse(stdout).ok).toBe(true);
    const shown = stderr.split('\n').flatMap((line) => line.split('acme/api-service, sh | ').slice(1));
    expect(shown.sort()).toEqual(
      ['$ sh -c . ./run.sh', 'all well', 'token = <<EOT', '[redacted]', 'EOT', '##\\[error]x'].sort(),
    );
    expect((await cli(['test', root])).stderr).not.toContain('well');
  });

  test("joins a line that Go has split, and never shows a plan's JSON", async () => {
    const event = (Output: string) => `printf '%s\\n' '${JSON.stringify({ Package: 'p', Test: 'T', Output })}'`;
    const PATH = `${programs({
      go: [event(`key ${VALUE.slice(0, 8)}`), event(`${VALUE.slice(8)} used\n`)].join('\n'),
      terraform: `[ "$1" = show ] && echo '{"in":"clear"}' || echo "did $1"`,
      'terraform-compliance': '',
    })}:${process.env.PATH}`;
    const tools = [{ tool: 'terratest' }, { tool: 'terraform-compliance', features: '.' }];
    const root = tempDir({ ...SHOP, ...testSettings({ tools }) });
    const { stderr } = await cli(['test', root, '--verbose'], { env: { PATH, API_TOKEN: VALUE } });
    expect(stderr).toContain('| key [redacted] used\n');
    expect(stderr).toContain('| did plan\n');
    expect(stderr).not.toContain('clear');
  });
});

describeWithTool('terraform', '--verbose with Terraform', () => {
  test('shows its words, not its JSON', async () => {
    const root = tempDir({ ...SHOP, 'modules/api/tests/a.tftest.hcl': FAILING_ASSERTION });
    const { stderr } = await cli(['test', root, '--verbose']);
    expect(stderr).toMatch(/successfully initialized[^]*"counts"\.\.\. fail[^]*line 4\n.*\| One CPU unit was expected/);
    expect(stderr).not.toContain('@level');
  });
});
