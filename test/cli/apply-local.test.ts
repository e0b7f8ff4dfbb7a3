import { readdirSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { describeWithTool, onPath } from '../support/needs.js';
import { tempDir } from '../support/process.js';
import { addResource, createWorld, destroyResource, EXAMPLE, MAIN_TF } from '../support/world.js';

const TOKEN = 'opensesame-4711';

async function local(files: Record<string, string>) {
  const world = await createWorld({ terraform: onPath('terraform') });
  const { nullstone, checkout, dev } = world;
  nullstone.setVariables(dev, { payment_token: TOKEN });
  nullstone.provision(dev);
  checkout.commit(files);
  const TMPDIR = tempDir();
  const variables = { TMPDIR, SSL_CERT_FILE: await nullstone.certificateFile(), TF_VAR_payment_token: TOKEN };
  async function apply(args: string[], input = '', env = {}) {
    const command = ['apply', '--local-module', 'modules/api', '--env', 'dev', ...args];
    const result = await world.cli(command, { input, env: { ...variables, ...env } });
    expect(checkout.git('status', '--porcelain', '--ignored')).toBe('');
    expect(readdirSync(TMPDIR)).toEqual([]);
    expect(nullstone.traffic.matching(/^(POST|PUT|DELETE) \/orgs/)).toEqual([]);
    expect(dev.locked).toBeFalsy();
    return result;
  }
  return { ...world, apply };
}

describeWithTool('terraform', '--local-module', () => {
  test('plans against the remote state and variables, applies on a yes, and then finds no changes', async () => {
    const { apply, dev } = await local(addResource());
    expect(await apply([], 'n\n')).toMatchObject({
      code: 130,
      stdout: expect.stringContaining('1 to add, 0 to change, 0 to'),
    });
    expect(dev.state).not.toContain('queue');
    const applied = await apply(['--var', 'cpu=512'], 'y\n');
    expect(applied).toMatchObject({ code: 0, stdout: expect.stringMatching(/Resources: 1 added, 1 changed\.\n$/) });
    expect(dev.state).toContain('queue');
    expect(await apply(['--var', 'cpu=512'])).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('No changes. The'),
    });
  });

  test('exits 1 for a failed plan, and 2 for a failed apply', async () => {
    const failing = 'resource "terraform_data" "bad" {\n  provisioner "local-exec" {\n    command = "exit 1"\n  }\n}\n';
    const { apply } = await local({ [MAIN_TF]: EXAMPLE[MAIN_TF] + failing });
    expect(await apply(['--var=replicas=0'])).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('At least one replica'),
    });
    expect(await apply(['--auto-approve'])).toMatchObject({ code: 2 });
  });

  test('applies nothing that the policy forbids', async () => {
    const { apply, dev } = await local({
      ...destroyResource(),
      '.github/nullstone-gitops.yml': 'policy: { max_destroy: 0 }',
    });
    expect(await apply(['--auto-approve'])).toMatchObject({ code: 1, stderr: expect.stringContaining('max_destroy') });
    expect(dev.state).toContain('payments');
  });

  test('refuses a redacted variable with no local value, and an app without its capabilities', async () => {
    const { apply, checkout } = await local({});
    const refused = (text: string) => ({ code: 64, stdout: '', stderr: expect.stringContaining(text) });
    expect(await apply([], '', { TF_VAR_payment_token: undefined })).toEqual(refused('Set TF_VAR_payment_token'));
    checkout.git('rm', 'modules/api/capabilities.tf.tmpl');
    checkout.commit({});
    expect(await apply([])).toEqual(refused('capabilities.tf is missing'));
    checkout.commit({ 'modules/api/capabilities.tf': '# A placeholder\n' });
    expect(await apply([])).toEqual(refused('capabilities.tf does not have'));
  });

  test('fills the old names of the environment too', async () => {
    const old =
      'variable "service_env_vars" {\n  default = {}\n}\noutput "level" {\n  value = var.service_env_vars.LOG_LEVEL\n}\n';
    const { apply } = await local({ 'modules/api/old.tf': old });
    expect((await apply([], 'n\n')).stdout).toMatch(/level += "debug"/);
  });
});
