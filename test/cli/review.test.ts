import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { actionsInPlan, CONFIG, DEV, ON_RUNNER, SETTINGS } from '../runner-plan/world.js';
import { describeWithTool, onPath } from '../support/needs.js';
import { cli, tempDir } from '../support/process.js';
import { addResource, createWorld, edited, EXAMPLE } from '../support/world.js';

const terraform = onPath('terraform');

describeWithTool('terraform', 'review', () => {
  test('plans an uncommitted change on this machine, and only reads from Nullstone', async () => {
    const world = await createWorld({ terraform });
    world.checkout.write({ ...addResource(), ...edited(DEV, 'debug', 'trace') });
    const [TMPDIR, plans] = [tempDir(), tempDir()];
    const { code, stdout } = await world.cli(['review', '--format=json', '--skip-tests', '--plan-json', plans], {
      env: { TMPDIR },
    });

    const report = JSON.parse(stdout);
    expect({ code, ...report }).toMatchObject({ code: 0, flow: 'review', sha: world.repo.head() });
    expect(report.workspaces).toMatchObject([
      { env: 'dev', plannedWith: 'runner' },
      { env: 'production', status: 'on-merge' },
    ]);
    expect(actionsInPlan(report.workspaces[0])).toEqual([
      'create terraform_data.queue',
      'update terraform_data.service',
    ]);
    expect([world.nullstone.traffic.matching(/^(?!GET|HEAD)/), readdirSync(TMPDIR), readdirSync(plans)]).toEqual([
      [],
      [],
      ['primary.dev.api.json'],
    ]);
  });

  test.each([true, false])('sees that an output is no longer marked `sensitive = %s`', async (before) => {
    const output = (mark: boolean) => ({
      'modules/api/mark.tf': `output "o" {\n  value = 1\n  sensitive = ${mark}\n}\n`,
    });
    const world = await createWorld({ terraform, files: output(before) });
    world.checkout.write(output(!before));
    const { stdout } = await world.cli(['review', '--env=dev', '--format=json', '--skip-tests']);
    expect(JSON.parse(stdout).workspaces).toMatchObject([{ plan: { summary: { outcome: 'changes' } } }]);
  });

  test('plans the environment that is named, for the merge with a base that has moved', async () => {
    const world = await createWorld({ terraform });
    world.checkout.git('switch', '-c', 'change');
    world.checkout.commit(addResource());
    world.repo.push('main', { 'modules/api/later.tf': 'resource "terraform_data" "later" {}\n' });
    world.checkout.git('fetch');
    const { code, stdout } = await world.cli(['review', '--env=production', '--format=markdown', '--skip-tests'], {
      env: { TF_VAR_payment_token: '' },
    });
    expect(code).toBe(0);
    expect(stdout).toMatch(/^### .*Changes 1 workspace in production[^]*Already pending[^]*terraform_data.later/);
    expect(stdout).not.toMatch(/primary\/dev|not planned/);
  });

  test('says that there is nothing to review, or that the base is unknown', async () => {
    const world = await createWorld();
    expect(await world.cli(['review'])).toMatchObject({ code: 0, stdout: expect.stringContaining('No changes') });
    expect(await world.cli(['review', '--base=absent'])).toMatchObject({
      code: 64,
      stderr: expect.stringContaining('names no commit'),
    });
  });
});

test('review reads a freeze with GITHUB_TOKEN', async () => {
  const { cli: run, checkout } = await createWorld();
  expect((await run(['freeze', '--env=dev'])).code).toBe(0);
  checkout.write(addResource());
  const { stdout, stderr } = await run(['review', '--skip-tests']);
  expect(stdout).toContain("In dev, the merge's delivery waits.");
  expect(stderr).not.toContain('Without GITHUB_TOKEN');
});

describeWithTool('terraform', 'drift with `plan_with: runner`', () => {
  test('finds a change without starting a run', async () => {
    const world = await createWorld({ terraform, files: { [SETTINGS]: ON_RUNNER } });
    world.nullstone.setVariables(world.nullstone.workspace('db', 'dev'), { postgres_version: '18' });
    const { workspaces } = JSON.parse((await world.cli(['drift', '--format=json'])).stdout);
    expect(Object.fromEntries(workspaces.map((row) => [row.block, [row.plannedWith, ...actionsInPlan(row)!]]))).toEqual(
      {
        api: ['runner'],
        db: ['runner', 'update terraform_data.this'],
        network: ['runner'],
      },
    );
    expect(world.nullstone.traffic.matching(/^(?!GET|HEAD)/)).toEqual([]);
  });
});

test('plan --publish names the values of the config that it does not send', async () => {
  const world = await createWorld();
  world.checkout.commit({
    'modules/api/workers.tf': 'variable "workers" {\n  default = 0\n}\n',
    ...edited(CONFIG, '      cpu: 256\n', '$&      workers: 2\n'),
  });
  const plan = async (...more: string[]) =>
    (await world.cli(['plan', '--publish', '--env=dev', '--skip-tests', ...more])).stderr;
  expect(await plan()).toContain('values that this command does not send: variable workers.');
  expect(await plan('--var=workers=2')).not.toContain('does not send');
});

test('init --plan-with runner sets both tools up wherever a job plans, and leaves the cloud role commented out', async () => {
  const dir = tempDir({ [CONFIG]: EXAMPLE[CONFIG] });
  expect(
    (await cli(['init', dir, '--org=acme', '--stack=primary', '--env=dev', '--plan-with=runner', '--drift'])).code,
  ).toBe(0);
  const read = (path: string) => readFileSync(join(dir, path), 'utf8');
  expect(read(SETTINGS)).toContain('\nplan_with: runner\n');
  const plans = (job: string) =>
    /# id-token: write[^]*- uses: hashicorp\/setup-terraform[^]*- uses: opentofu\/setup-opentofu[^]*# - uses: aws-actions/.test(
      read(`.github/workflows/nullstone-${job}.yml`),
    );
  expect(['review', 'commands', 'drift', 'deliver', 'apply'].map(plans)).toEqual([true, true, true, false, false]);
});
