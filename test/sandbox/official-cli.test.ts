import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { describeWith, onPath } from '../support/needs.js';
import { tempDir } from '../support/process.js';
import { addResource, createWorld, edited, emptyNullstone, EXAMPLE, MODULE, type World } from '../support/world.js';

const OFFICIAL = process.env.NULLSTONE_CLI;
const WORKSPACE = ['--stack=primary', '--env=dev', '--block=api'];

function official(nullstone: World['nullstone'], cwd: string, args: string[]) {
  const env = { PATH: process.env.PATH, HOME: tempDir(), ...nullstone.variables };
  return new Promise<{ code: unknown; output: string }>((resolve) =>
    execFile(OFFICIAL!, args, { cwd, env, timeout: 60_000 }, (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? error.signal) : 0, output: stdout + stderr }),
    ),
  );
}

describeWith('NULLSTONE_CLI', OFFICIAL, 'the official CLI against the sandbox', () => {
  test('registers and publishes a module, and agrees on its checksum', async () => {
    const nullstone = await emptyNullstone();
    const cwd = join(tempDir(EXAMPLE), 'modules/api');
    expect(await official(nullstone, cwd, ['modules', 'register'])).toMatchObject({ code: 0 });
    expect(await official(nullstone, cwd, ['modules', 'publish', '--version=1.0.0'])).toMatchObject({ code: 0 });
    const again = await official(nullstone, cwd, [
      'modules',
      'publish',
      '--version=next-patch',
      '--if=checksum-changed',
    ]);

    expect(again.output).toContain('checksum matches latest published version v1.0.0');
    expect(nullstone.versions(MODULE)).toMatchObject([
      { manifest: { variables: { cpu: { type: 'number', default: 256 } } } },
    ]);
  });

  test('plans, then publishes and applies, with either answer to creating a run', async () => {
    const { nullstone, checkout, dev } = await createWorld({ terraform: onPath('terraform') });
    const cwd = join(checkout.dir, 'modules/api');
    const plan = await official(nullstone, cwd, ['plan', ...WORKSPACE, '--var=cpu=512', '--wait']);
    expect(plan).toEqual({ code: 0, output: expect.stringContaining('0 to add, 1 to change, 0 to destroy') });
    expect(nullstone.runs).toMatchObject([{ status: 'disapproved', applied: false }]);

    nullstone.behaviour.createRunAnswer = 'run';
    const sha = checkout.commit(addResource());
    const apply = await official(nullstone, cwd, ['apply', ...WORKSPACE, '--publish', '--auto-approve', '--wait']);
    expect(apply).toEqual({ code: 0, output: expect.stringContaining('Resources: 1 added, 1 changed, 0 destroyed') });
    expect(dev.applied?.version.version).toContain(`0.1.1+${sha.slice(0, 7)}`);
  });

  test('exits 2 when the apply fails', async () => {
    const { nullstone } = await createWorld();
    nullstone.script({ fail: 'apply', message: 'quota exceeded' });
    const result = await official(nullstone, tempDir(), ['apply', ...WORKSPACE, '--auto-approve', '--wait']);
    expect(result).toEqual({ code: 2, output: expect.stringContaining('apply failed: quota exceeded') });
  });

  test('tests and syncs config files', async () => {
    const { nullstone, checkout, dev } = await createWorld();
    const iac = (...args: string[]) =>
      official(nullstone, checkout.dir, ['iac', ...args, '--stack=primary', '--env=dev']);
    // Never contacted: the CLI only reads the repository's name from it.
    checkout.git('remote', 'set-url', 'origin', 'https://github.com/acme/shop.git');
    checkout.commit(edited('.nullstone/config.yml', 'cpu: 256', 'cpus: 256'));
    expect(await iac('test')).toEqual({ code: 1, output: expect.stringContaining('apps.api.vars.cpus') });

    checkout.commit(edited('.nullstone/config.yml', 'cpu: 256', 'cpu: 512'));
    const sync = await iac('sync', '--auto-apply', '--wait');
    expect(sync).toEqual({ code: 0, output: expect.stringContaining('IaC sync completed successfully') });
    expect(sync.output.match(/=> \d+ change/g)).toEqual(['=> 1 change']);
    expect(nullstone.runs.map((run) => run.workspace.block.name)).toEqual(['api']);
    expect(dev.applied?.variables).toMatchObject({ cpu: 512, replicas: 1 });

    // Nullstone's own reading of the files finds nothing left to do after the sandbox's.
    const { output } = await iac('test');
    expect(output).toContain('Detecting changes for 3 blocks');
    expect(output).not.toMatch(/=> \d+ change/);
  });
});
