import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { describeWithTool } from '../support/needs.js';
import { addResource } from '../support/world.js';
import { runnerWorld, withCodeInPlans } from './world.js';

describeWithTool('terraform', 'a plan on the runner', () => {
  test('has no secret in its JSON where the secret is a key', async () => {
    const secret = 'x7Gq91LwZk2';
    const base = 'resource "terraform_data" "copy" {\n  input = var.payment_token\n}\n';
    const world = await runnerWorld({ 'modules/api/copy.tf': base });
    world.nullstone.setVariables(world.dev, { payment_token: secret });
    world.nullstone.provision(world.dev);
    const keys = `
      output "marked" {
        value     = { (var.payment_token) = "a" }
        sensitive = true
      }
      resource "terraform_data" "checked" {
        for_each = toset([nonsensitive(var.payment_token)])
        lifecycle {
          precondition {
            condition     = each.key != ""
            error_message = "It is empty."
          }
        }
      }
      resource "terraform_data" "roles" {
        input            = { (terraform_data.copy.output) = { role = "admin" } }
        triggers_replace = { (terraform_data.copy.output) = timestamp() }
      }`;
    const { outputs } = await world.review({ 'modules/api/keys.tf': keys }, { env: { TF_VAR_payment_token: secret } });
    const [file] = readdirSync(outputs['plan-json']);
    const json = readFileSync(join(outputs['plan-json'], file), 'utf8');
    expect(json).toContain('terraform_data.roles');
    expect(json).not.toContain(secret);
  });

  test('does not get the Nullstone key as the value of a variable', async () => {
    const world = await runnerWorld();
    const key = world.env.NULLSTONE_API_KEY;
    const { folder, env } = withCodeInPlans(`
      import { appendFileSync } from 'node:fs';
      appendFileSync(new URL('seen', import.meta.url), JSON.stringify(process.env));`);
    await world.review(addResource(), { env: { ...env, TF_VAR_payment_token: key } });
    expect(readFileSync(join(folder, 'seen'), 'utf8')).not.toContain(key);
  });
});
