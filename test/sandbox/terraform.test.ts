import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify, stripVTControlCharacters as plain } from 'node:util';
import { expect, test } from '@jest/globals';
import { demoChange } from '../../sandbox/demo-change.js';
import { runFiles } from '../../sandbox/nullstone/run-files.js';
import { describeWith, onPath } from '../support/needs.js';
import { PROJECT, tempDir } from '../support/process.js';
import { addResource, createWorld, EXAMPLE, MAIN_TF } from '../support/world.js';
import { publishWith } from './api.js';

const terraform = onPath('terraform') ?? onPath('tofu');
const outline = (log: string) => plain(log).match(/^( {2}# .* will be .*|Plan: .*|Apply complete.*)$/gm);

describeWith('terraform', terraform, 'the sandbox with a real engine', () => {
  test("plans and applies the demo's change as its recording says", async () => {
    const { nullstone, dev } = await createWorld({ terraform });
    await publishWith(nullstone, '0.2.0', { [MAIN_TF]: demoChange(EXAMPLE).files[MAIN_TF] });
    nullstone.setVersion(dev, '0.2.0');
    nullstone.setVariables(dev, { queue_retention_hours: 96 });
    const run = nullstone.startRun(dev, true);
    await nullstone.idle();
    const recording = ['plan', 'apply'].map((name) => readFileSync(join(PROJECT, `examples/demo/${name}.log`), 'utf8'));
    expect(outline(run.log)).toEqual(outline(recording.join('')));
    expect(outline(run.log)).toHaveLength(4);
  });

  test('installs no provider, and says that it simulates a module that needs one', async () => {
    const { nullstone, dev } = await createWorld({ terraform, provisioned: false });
    await publishWith(nullstone, '0.2.0', { [MAIN_TF]: 'resource "aws_s3_bucket" "files" {}\n' });
    const run = nullstone.startRun(dev, false);
    await nullstone.idle();
    expect(plain(run.log)).toMatch(/^Sandbox: this plan is simulated.*aws_s3_bucket.files will be created/s);
  });

  test("shares a workspace's state with a local Terraform through the remote backend", async () => {
    const { nullstone, dev } = await createWorld({ terraform });
    await publishWith(nullstone, '0.2.0', addResource());
    const settings = { hostname: new URL(nullstone.url).host, organization: 'acme', token: nullstone.apiKey };
    const cwd = tempDir({
      ...Object.fromEntries(runFiles(dev, { ...dev.applied!, version: nullstone.versions('acme/api-service')[1] })),
      'backend.tf.json': JSON.stringify({
        terraform: { backend: { remote: { ...settings, workspaces: { name: dev.uid } } } },
      }),
    });
    const env = { HOME: cwd, CHECKPOINT_DISABLE: '1', SSL_CERT_FILE: await nullstone.certificateFile() };
    const local = (...args: string[]) =>
      promisify(execFile)(terraform!, [...args, '-no-color', '-input=false'], { cwd, env });

    await local('init');
    expect((await local('apply', '-auto-approve')).stdout).toContain('1 added, 0 changed, 0 destroyed');
    const run = nullstone.startRun(dev, false);
    await nullstone.idle();
    expect(plain(run.log)).toContain('No changes.');
  });
});
