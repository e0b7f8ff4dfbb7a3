import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { standInUid } from '../../src/runner-plan/neighbours.js';
import { describeWithTool, onPath } from '../support/needs.js';
import { describeWithProviders, installingFrom, PROVIDERS } from '../support/providers.js';
import { addResource, destroyResource, edited, EXAMPLE } from '../support/world.js';
import {
  actionsInPlan,
  CONFIG,
  inPlaceOfExample,
  moduleFiles,
  ON_RUNNER,
  runnerWorld,
  SETTINGS,
  withCodeInPlans,
} from './world.js';

const ON_TOFU = edited('modules/api/.nullstone/module.yml', 'tool_name: terraform', 'tool_name: opentofu');
const resource = (name: string, body: string) => ({
  [`modules/api/${name}.tf`]: `resource "terraform_data" "${name}" {\n  ${body}\n}\n`,
});

const hiddenVariable = (name: string) => `variable "${name}" {\n  default = ""\n  sensitive = true\n}\n`;
const LATE =
  'lifecycle {\n precondition {\n condition = terraform_data.logs.input.name == ""\n error_message = "No."\n }\n }';

describeWithTool('terraform', 'what a change is blamed for', () => {
  test('is not a replacement that the base makes with any value of a hidden variable', async () => {
    const world = await runnerWorld(resource('stamp', 'triggers_replace = timestamp()'));
    const { rows, comment } = await world.review(addResource());
    expect(rows).toMatchObject([{ status: 'planned', alsoWithout: ['terraform_data.stamp'], notes: [] }]);
    expect(comment).toContain('1 already pending');
    expect(comment).not.toContain('payment_token');
  });

  test.each([
    ['a value', 'triggers_replace = nonsensitive(sha256(var.hidden))'],
    ['a count', 'count = nonsensitive(var.hidden == "opensesame-4711") ? 1 : 0'],
  ])('stays in doubt where the hidden variable decides %s', async (_, body) => {
    const variable = hiddenVariable('hidden');
    const world = await runnerWorld({ ...resource('follower', body), 'modules/api/hidden.tf': variable });
    world.nullstone.setVariables(world.dev, { hidden: 'opensesame-4711' });
    world.nullstone.provision(world.dev);
    const { rows } = await world.review(addResource());
    expect(rows).toMatchObject([{ inexact: true, notes: [expect.stringContaining('TF_VAR_hidden')] }]);
  });

  test.each([
    ['its code', (body) => resource('db', body.replace('var.external', 'true'))],
    ['a value', () => edited(CONFIG, '      cpu: 256\n', '$&      external: true\n')],
  ])('is in doubt where %s makes a hidden variable matter for the first time', async (_, change) => {
    const body = 'count = var.external && nonsensitive(var.hidden != "") ? 0 : 1';
    const variables = `${hiddenVariable('hidden')}variable "external" {\n  default = false\n}\n`;
    const world = await runnerWorld({ ...resource('db', body), 'modules/api/hidden.tf': variables });
    world.nullstone.setVariables(world.dev, { hidden: 'opensesame-4711' });
    world.nullstone.provision(world.dev);
    const { rows, outputs, comment, pull } = await world.review(change(body));
    expect(rows).toMatchObject([{ inexact: true, notes: [expect.stringContaining('TF_VAR_hidden')] }]);
    expect([outputs['has-changes'], comment.includes('✅ No changes')]).toEqual(['unknown', false]);
    expect(await world.merge(pull)).toEqual({ api: ['delete terraform_data.db[0]'] });
  });

  test.each([
    ['without another plan where the code shows that', 'input = var.hidden', 2],
    ['after more plans where the code does not show that', 'input = [var.hidden, basename(path.module)]', 4],
  ])('is exact %s it touches nothing that depends on the hidden variables', async (_, body, plans) => {
    const world = await runnerWorld({ ...resource('user', body), 'modules/api/hidden.tf': hiddenVariable('hidden') });
    const { folder, env } = withCodeInPlans(
      `(await import('node:fs')).appendFileSync(new URL('plans', import.meta.url), '.');`,
    );
    expect((await world.review(addResource(), { env })).rows).toMatchObject([{ status: 'planned', notes: [] }]);
    expect(readFileSync(join(folder, 'plans'), 'utf8')).toHaveLength(plans);
  });

  test('is in doubt where it takes a sensitive value out of the files', async () => {
    const world = await runnerWorld(edited(CONFIG, '      cpu: 256\n', '$&      payment_token: k8Jw2Qp9Zx\n'));
    expect((await world.review({ [CONFIG]: EXAMPLE[CONFIG] })).rows).toMatchObject([{ inexact: true }]);
  });

  test('is an error whose quoted code reads like a fault of the job', async () => {
    const change = resource('alarm', 'input = "$.errorCode = AccessDenied && $.app = ${var.replikas}"');
    expect(await (await runnerWorld()).review(change)).toMatchObject({ code: 1, rows: [{ status: 'failed' }] });
  });

  test('is a destroy behind an error of the base, and one more instance of that error', async () => {
    const guards = (keys: string) => resource('guard', `for_each = toset([${keys}])\n${LATE}`);
    const world = await runnerWorld();
    world.repo.push('main', guards('"a"'));
    const { rows } = await world.review(destroyResource());
    expect(rows).toMatchObject([{ status: 'skipped', reason: expect.stringContaining('`terraform_data.payments`') }]);
    expect((await world.review(guards('"a", "b"'))).rows).toMatchObject([{ status: 'failed' }]);
  });

  test('is not an error that the base has too, but is one that it adds', async () => {
    const world = await runnerWorld();
    const broken = resource('mounted', 'input = file("${path.module}/${terraform_data.logs.input.name}.pem")');
    world.repo.push('main', broken);
    const moved = Object.fromEntries(Object.entries(broken).map(([path, text]) => [path, `\n\n${text}`]));
    const same = await world.review({ ...addResource(), ...moved });
    expect(same).toMatchObject({
      code: 0,
      rows: [
        { status: 'skipped', reason: expect.stringMatching(/same way without this change.*Invalid function argument/) },
      ],
      outputs: { 'has-changes': 'unknown', destroy: '' },
    });
    expect(same.comment).not.toMatch(/Plan failed|No changes|0 to destroy|push a fix/i);

    const worse = await world.review(resource('typo', 'input = var.replikas'));
    expect(worse).toMatchObject({ code: 1, rows: [{ status: 'failed' }] });
  });

  const TEMPLATE = 'modules/api/capabilities.tf.tmpl';
  test.each([
    ['a template without its end', edited(TEMPLATE, '{{ end -}}', ''), /this range has no end/],
    ['a misspelt field of a template', edited(TEMPLATE, '.SourceVersion', '.SourceVerison'), /there is SourceVersion/],
    [
      'a version that no tool has',
      { 'modules/api/versions.tf': 'terraform {\n  required_version = ">= 99"\n}\n' },
      /Correct `required_version`/,
    ],
  ])('is %s, unless the base has that too', async (_, change, cause) => {
    const world = await runnerWorld();
    expect(await world.review(change)).toMatchObject({
      code: 1,
      rows: [{ status: 'failed' }],
      comment: expect.stringMatching(cause),
    });
    world.repo.push('main', change);
    expect(await world.review(addResource())).toMatchObject({ code: 0, rows: [{ status: 'skipped' }] });
  });

  test('is not a template that only Nullstone can render', async () => {
    const change = edited(TEMPLATE, '.SourceVersion', 'printf "%s" .SourceVersion');
    expect(await (await runnerWorld()).review(change)).toMatchObject({
      code: 0,
      rows: [{ status: 'skipped', reason: expect.stringMatching(/printf is not supported.*plan_with: nullstone/) }],
    });
  });

  test('is a forbidden destroy behind an error of the base', async () => {
    const world = await runnerWorld({ [SETTINGS]: `${ON_RUNNER}policy: { protect: [terraform_data.payments] }\n` });
    world.repo.push('main', resource('guard', LATE));
    const { code, rows, comment } = await world.review(destroyResource());
    expect([code, rows[0].violations]).toEqual([1, [expect.stringMatching(/payments` would be destroyed.*protected/)]]);
    expect(comment).toContain('⛔');
    expect(await world.review(addResource())).toMatchObject({ code: 0, rows: [{ status: 'skipped', violations: [] }] });
  });

  test('has no counts where its plan failed half way', async () => {
    const { rows, comment } = await (await runnerWorld()).review({ ...addResource(), ...resource('late', LATE) });
    expect(rows).toMatchObject([{ status: 'failed', plan: { summary: { add: null, destroy: null } } }]);
    expect(comment.replace(/```[^]*```/, '')).not.toContain('0 to destroy');
  });

  test.each([
    [
      'Failed to download module\n\nfatal: could not read Username for https://git.example.com',
      /Git may not read.*insteadOf/,
    ],
    [
      'Error accessing remote module registry\n\nerror looking up module versions: 401 Unauthorized',
      /private registry.*TF_TOKEN_/,
    ],
    ['No credentials\n\nACTIONS_ID_TOKEN_REQUEST_URL is not set', /id-token` permission.*runner.pass_env/],
  ])('is not what the job lacks: %j', async (error, remedy) => {
    const { env } = withCodeInPlans(`console.error(${JSON.stringify(`\nError: ${error}\n`)}); process.exit(1);`);
    expect(await (await runnerWorld()).review(addResource(), { env })).toMatchObject({
      code: 0,
      rows: [{ status: 'skipped', reason: expect.stringMatching(remedy) }],
      outputs: { 'has-changes': 'unknown' },
    });
  });
});

describeWithTool('terraform', 'a connection to another environment', () => {
  const STORE =
    'output "host" {\n  value = "db.internal"\n}\noutput "password" {\n  value = "opensesame-4711"\n  sensitive = true\n}\n';
  const blocks = (target: string) => ({
    [CONFIG]: `version: "0.1"\napps:\n  web:\n    module: acme/web\n    capabilities:
      db: { module: nullstone/access, connections: { store: ${target} } }\ndatastores:\n  db: { module: acme/store }\n`,
  });

  test.each([
    ['is new', 'db', ['host'], [expect.stringMatching(/not exact.*sensitive password of primary\/production\/db/)]],
    ['the base has', 'production.db', ['host', 'password'], []],
  ])('that %s shows the outputs that it may', async (_, before, visible, notes) => {
    const files = {
      ...blocks(before),
      ...moduleFiles('store', 'datastore', STORE),
      ...moduleFiles('web', 'app', 'locals {}\n'),
    };
    const world = await runnerWorld(inPlaceOfExample(files));
    const uid = standInUid(world.nullstone.ref(world.nullstone.workspace('db', 'production')));
    const { folder, env } = withCodeInPlans(`
      import { existsSync, writeFileSync } from 'node:fs';
      const { NULLSTONE_ADDR, NULLSTONE_API_KEY } = process.env;
      const answer = await fetch(NULLSTONE_ADDR + '/terraform/v2/workspaces/ws-${uid}/state', { headers: { authorization: 'Bearer ' + NULLSTONE_API_KEY } });
      if (existsSync('new.tf')) writeFileSync(new URL('seen.json', import.meta.url), await answer.text());`);
    const change = { ...blocks('production.db'), 'modules/web/new.tf': 'resource "terraform_data" "new" {}\n' };
    const { row } = await world.review(change, { env });

    expect(Object.keys(JSON.parse(readFileSync(join(folder, 'seen.json'), 'utf8')).outputs)).toEqual(visible);
    expect(row('web').notes).toEqual(notes);
  });
});

describeWithProviders('tofu', 'a plan with OpenTofu', () => {
  test('of an ephemeral resource has only the real changes', async () => {
    const world = await runnerWorld(
      ON_TOFU,
      { terraform: onPath('tofu'), mirror: PROVIDERS },
      { env: installingFrom(PROVIDERS) },
    );
    const change = { 'modules/api/once.tf': 'ephemeral "random_password" "once" {\n  length = 16\n}\n' };
    const alone = await world.review(change);
    expect(alone.rows).toMatchObject([{ status: 'planned', plan: { summary: { outcome: 'no-changes' } } }]);
    const { rows, outputs } = await world.review({ ...change, ...addResource() });
    expect([rows.map(actionsInPlan), outputs['has-changes']]).toEqual([[['create terraform_data.queue']], 'true']);
  });

  test('takes a state from a newer Terraform, and none from a newer OpenTofu', async () => {
    const id = { 'modules/api/id.tf': 'resource "random_id" "this" {\n  byte_length = 4\n}\n' };
    const world = await runnerWorld(id, { mirror: PROVIDERS }, { env: installingFrom(PROVIDERS) });
    await world.runByHand('api');
    world.dev.state = JSON.stringify({ ...JSON.parse(world.dev.state!), terraform_version: '1.99.0' });
    const change = { ...ON_TOFU, ...addResource() };
    expect((await world.review(change)).rows.map(actionsInPlan)).toEqual([['create terraform_data.queue']]);

    world.dev.state = world.dev.state.replaceAll('registry.terraform.io', 'registry.opentofu.org');
    expect((await world.review(change)).rows).toMatchObject([
      { status: 'skipped', reason: expect.stringContaining('Install 1.99.0') },
    ]);
  });
});
