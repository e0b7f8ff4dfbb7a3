import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from '@jest/globals';
import { standInUid } from '../../src/runner-plan/neighbours.js';
import { startAction } from '../support/action.js';
import { describeWith, describeWithTool, onPath } from '../support/needs.js';
import { PROJECT, tempDir, until } from '../support/process.js';
import { addResource, destroyResource, edited } from '../support/world.js';
import { CONFIG, DEV, runnerWorld, withCodeInPlans } from './world.js';

const VARIABLE = edited(DEV, 'replicas: 1', 'replicas: 3');

const planFolders = (temp: string) => readdirSync(temp).filter((name) => name.startsWith('nullstone-gitops-plan-'));

describeWithTool('terraform', "a module's code on the runner", () => {
  test('has neither key, cannot write, and reads only the outputs of its connections', async () => {
    const world = await runnerWorld();
    const { nullstone, github } = world;
    const paths = (block: string) => {
      const ref = nullstone.ref(nullstone.workspace(block, 'dev'));
      const workspace = `/orgs/acme/stacks/${ref.stackId}/blocks/${ref.blockId}/envs/${ref.envId}`;
      return {
        workspace,
        state: `/terraform/v2/workspaces/ws-${standInUid(ref)}/state`,
        real: `/terraform/v2/workspaces/ws-${ref.uid}/state`,
      };
    };
    const [api, db, network] = ['api', 'db', 'network'].map(paths);
    const asks = [
      `PUT ${api.workspace}/module`,
      `GET ${network.workspace}`,
      `GET ${network.state}`,
      `GET ${network.real}`,
      `GET ${db.real}`,
      `GET ${db.state}`,
    ];
    const { folder, env } = withCodeInPlans(`
      import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
      const { NULLSTONE_ADDR, NULLSTONE_API_KEY, HOME } = process.env;
      const answers = [];
      for (const [method, path] of ${JSON.stringify(asks)}.map((ask) => ask.split(' '))) {
        const answer = await fetch(NULLSTONE_ADDR + path, { method, headers: { authorization: 'Bearer ' + NULLSTONE_API_KEY } });
        answers.push(answer.ok ? await answer.json() : answer.status);
      }
      const settings = readFileSync(HOME + '/.terraform.d/credentials.tfrc.json', 'utf8');
      const seen = { answers, env: process.env, home: readdirSync(HOME), settings, mode: statSync('../..').mode & 0o777 };
      writeFileSync(new URL('seen.json', import.meta.url), JSON.stringify(seen));
      console.log(process.env);`);
    const HOME = tempDir({
      '.nullstone/default/key': nullstone.apiKey,
      '.terraform.d/credentials.tfrc.json': JSON.stringify({
        credentials: { 'api.nullstone.io': { token: nullstone.apiKey } },
      }),
      '.aws/config': '',
    });
    const secrets = {
      NULLSTONE_API_KEY: nullstone.apiKey,
      OTHER_NAME: github.tokens.actions,
      AWS_SECRET_ACCESS_KEY: 'cloud-opensesame-4711',
    };
    const { rows, log, comment } = await world.review(VARIABLE, { env: { ...env, ...secrets, HOME } });

    const text = readFileSync(join(folder, 'seen.json'), 'utf8');
    const seen = JSON.parse(text);
    expect(rows[0].status).toBe('planned');
    expect(seen).toMatchObject({
      answers: [403, 403, 403, 403, 403, {}],
      mode: 0o700,
      env: { AWS_SECRET_ACCESS_KEY: secrets.AWS_SECRET_ACCESS_KEY },
    });
    expect(seen.answers.at(-1)).toEqual({ version: 4, outputs: {} });
    expect([seen.home.includes('.aws'), seen.home.includes('.nullstone')]).toEqual([true, false]);
    for (const secret of [nullstone.apiKey, github.tokens.actions]) expect(text).not.toContain(secret);
    expect(log).toContain('AWS_SECRET_ACCESS_KEY');
    for (const secret of [...Object.values(secrets), seen.env.NULLSTONE_API_KEY])
      expect(log + comment).not.toContain(secret);
    await expect(fetch(seen.env.NULLSTONE_ADDR)).rejects.toThrow();
  });

  test('gets no secret into the comment, the log, the report or plan-json', async () => {
    const [OLD, NEW, LITERAL] = ['old-opensesame-4711', 'new-opensesame-0815', 'lit-opensesame-2342'];
    // A `terraform_data` copies its input to `output`, where Terraform no longer marks it as sensitive.
    const copies = `resource "terraform_data" "copy" {\n  input = { note = "is \${var.payment_token}", plain = "shown" }\n}
variable "salt" {\n  default = "${LITERAL}"\n  sensitive = true\n}
output "both" {\n  value = [var.payment_token, var.salt]\n  sensitive = true\n}
output "careless" {\n  value = nonsensitive(var.payment_token)\n}\n`;
    const world = await runnerWorld({ 'modules/api/copies.tf': copies });
    world.nullstone.setVariables(world.dev, { payment_token: OLD });
    world.nullstone.provision(world.dev);
    const { outputs, comment, log, summary, report } = await world.review(
      edited(CONFIG, '      cpu: 256\n', `$&      payment_token: ${NEW}\n`),
    );

    expect(readdirSync(outputs['plan-json'])).toEqual(['primary.dev.api.json']);
    const json = readFileSync(join(outputs['plan-json'], 'primary.dev.api.json'), 'utf8');
    expect(
      [json, comment, log, summary, JSON.stringify(report)].join('\n').match(/.{0,80}opensesame.{0,20}/g),
    ).toBeNull();
    expect(JSON.parse(json).resource_changes.find(({ name }) => name === 'copy')).toMatchObject({
      address: 'terraform_data.copy',
      change: { actions: ['update'], after: { input: { plain: 'shown' } } },
    });
  });

  test('is never run for a fork', async () => {
    const world = await runnerWorld();
    const { rows, outputs } = await world.review(
      {},
      {},
      world.repo.openPullRequest({ files: addResource(), fork: true }),
    );
    expect([rows.map(({ plan }) => plan), outputs['plan-json'], world.nullstone.traffic.requests]).toEqual([
      [undefined],
      '',
      [],
    ]);
  });

  test.each(['SIGINT', 'SIGKILL'] as const)('leaves no state behind after %s', async (signal) => {
    const world = await runnerWorld();
    const { folder, env } = withCodeInPlans(`
      import { writeFileSync } from 'node:fs';
      writeFileSync(new URL('pid', import.meta.url), String(process.pid));
      setTimeout(() => process.exit(1), 20_000);`);
    const RUNNER_TEMP = tempDir();
    const job = startAction(world, world.repo.openPullRequest({ files: VARIABLE }).event('opened'), {
      env: { ...env, RUNNER_TEMP },
    });
    const pid = await until(() => existsSync(join(folder, 'pid')) && Number(readFileSync(join(folder, 'pid'))));
    expect(planFolders(RUNNER_TEMP)).toHaveLength(1);
    job.child.kill(signal);
    await job.done;
    if (signal === 'SIGKILL') await job.post().finally(() => process.kill(pid));
    expect(planFolders(RUNNER_TEMP)).toEqual([]);
  });
});

describeWithTool('terraform', 'a plan that the machine cannot make', () => {
  const notPlanned = (reason: RegExp) => ({
    code: 0,
    rows: [{ status: 'skipped', reason: expect.stringMatching(reason) }],
    outputs: { 'has-changes': 'unknown', 'plan-json': '' },
  });

  test('is not planned without its tool', async () => {
    const world = await runnerWorld(
      edited('modules/api/.nullstone/module.yml', 'tool_name: terraform', 'tool_name: opentofu'),
    );
    const PATH = process.env
      .PATH!.split(delimiter)
      .filter((folder) => !existsSync(join(folder, 'tofu')))
      .join(delimiter);
    expect(await world.review(VARIABLE, { env: { PATH } })).toMatchObject(
      notPlanned(/tofu, which is not on PATH.*setup-opentofu/),
    );
  });

  test('is not planned without cloud credentials', async () => {
    const { env } = withCodeInPlans(
      `console.error('\\nError: No valid credential sources found\\n'); process.exit(1);`,
    );
    expect(await (await runnerWorld()).review(VARIABLE, { env })).toMatchObject(
      notPlanned(/no valid AWS credentials.*role that can read/),
    );
  });

  test('is not planned on a state from a newer version, or one that moves meanwhile', async () => {
    const world = await runnerWorld();
    const { nullstone, dev } = world;
    await world.runByHand('api');
    const state = JSON.parse(dev.state!);
    dev.state = JSON.stringify({ ...state, terraform_version: '1.999.0' });
    expect(await world.review(VARIABLE)).toMatchObject(notPlanned(/written by version 1.999.0.*Install/));

    nullstone.traffic.before = ({ path }) => {
      if (path.endsWith('current-state-version')) dev.state = JSON.stringify({ ...state, serial: state.serial++ });
    };
    expect(await world.review(VARIABLE)).toMatchObject(notPlanned(/changed the state.*Plan it again/));
  });

  test('is not planned with a template that uses more of Go than is implemented', async () => {
    const change = { 'modules/api/capabilities.tf.tmpl': '# {{ printf "%d" 1 }}\n' };
    expect(await (await runnerWorld()).review(change)).toMatchObject(
      notPlanned(/line 1: the function printf is not supported/),
    );
  });
});

describeWith('conftest', onPath('conftest') && onPath('terraform'), 'plan-json', () => {
  test("passes or fails the manual's Conftest policy", async () => {
    const manual = readFileSync(join(PROJECT, 'docs/plans.md'), 'utf8');
    const cwd = tempDir({ 'policy/plans.rego': /```rego\n([^]*?)```/.exec(manual)![1] });
    const world = await runnerWorld();
    const check = async (change: Record<string, string>) => {
      const env = { PATH: process.env.PATH, HOME: cwd, PLANS: (await world.review(change)).outputs['plan-json'] };
      return spawnSync('sh', ['-c', /run: (conftest .*)/.exec(manual)![1]], { cwd, env, encoding: 'utf8' });
    };
    expect(await check(addResource())).toMatchObject({ status: 0, stdout: expect.stringContaining('1 passed') });
    expect(await check(destroyResource())).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('terraform_data.payments would be destroyed'),
    });
  });
});
