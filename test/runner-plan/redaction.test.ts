import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { runAction } from '../support/action.js';
import { describeWithTool } from '../support/needs.js';
import { actionsInPlan, CONFIG, inPlaceOfExample, moduleFiles, ON_RUNNER, runnerWorld, SETTINGS } from './world.js';
import { edited, EXAMPLE } from '../support/world.js';

const FILE = 'modules/api/more.tf';
const data = (name: string, body: string) => `resource "terraform_data" "${name}" {\n${body}\n}\n`;
const queues = (keys: string) => data('queue', `for_each = toset(${keys})`);
const rules = (more: string) => ON_RUNNER.replace('on_merge: apply', `on_merge: apply, ${more}`);

async function reviewOf(before: string, after: string, settings = ON_RUNNER) {
  const world = await runnerWorld({ [FILE]: before, [SETTINGS]: settings });
  const review = await world.review({ [FILE]: after }, { env: { TF_VAR_payment_token: '' } });
  expect(review.rows).toMatchObject([{ status: 'planned' }]);
  const json = readFileSync(join(review.outputs['plan-json'], 'primary.dev.api.json'), 'utf8');
  const changeOf = (address: string) =>
    JSON.parse(json).resource_changes.find((resource) => resource.address === address).change;
  const everything = [json, review.comment, review.log, review.summary, JSON.stringify(review.report)].join('\n');
  return { ...review, world, json, changeOf, everything, text: review.rows[0].plan!.text };
}

describeWithTool('terraform', 'a marked value', () => {
  test('that is ordinary hides nothing that only equals it', async () => {
    const stored = ['false', 'orders', '0.0.0.0/0', 'destroyed', '5432']
      .map((value, index) => data(`parameter_${index}`, `input = sensitive("${value}")`))
      .join('');
    const code = (on: boolean, cidr: string, keys: string) =>
      `${stored}locals {\n  queues = ${keys}\n  cidr = "${cidr}"\n}\n${queues('local.queues')}` +
      data(
        'db',
        `input = { deletion_protection = ${on}, debug = "${on}", cidr = local.cidr, port = ${on ? 1 : 5432} }`,
      );
    const { text, comment, rows, changeOf } = await reviewOf(
      code(true, '10.0.0.0/8', '["orders", "refunds"]'),
      code(false, '0.0.0.0/0', '["refunds"]'),
      `${ON_RUNNER}policy: { protect: ['terraform_data.queue["refunds"]'] }\n`,
    );

    expect(text).toMatch(/deletion_protection += true -> false/);
    expect(text).toMatch(/cidr += "10.0.0.0\/8" -> "0.0.0.0\/0"/);
    expect(text).toContain('terraform_data.queue["orders"] will be destroyed');
    expect(comment).not.toContain('[redacted]');
    expect(rows[0].violations).toEqual([]);
    expect(changeOf('terraform_data.db').after.input).toMatchObject({ debug: 'false', port: 5432 });
    // Each parameter copies its input to `output`, where it has no mark.
    for (let index = 0; index < 5; index++)
      expect(changeOf(`terraform_data.parameter_${index}`).after).toMatchObject({ output: '[redacted]' });
  });

  test('that is ordinary is hidden in a copy, beside the same text in another attribute', async () => {
    const stored =
      data('parameter', 'input = sensitive("orders")') +
      data('long', 'input = sensitive("swordfish")') +
      data('flag', 'input = sensitive("false")');
    const users =
      'locals {\n  stored = terraform_data.parameter.output\n}\n' +
      data('user', 'input = "from ${local.stored}"\ntriggers_replace = "own orders"') +
      data('encoded', 'input = base64encode(terraform_data.long.output)') +
      data('switch', 'input = [terraform_data.flag.output, false]');
    const { text, changeOf } = await reviewOf(stored, stored + users);

    expect(changeOf('terraform_data.user').after).toEqual({ input: 'from [redacted]', triggers_replace: 'own orders' });
    expect(changeOf('terraform_data.encoded').after.input).toBe('[redacted]');
    expect(changeOf('terraform_data.switch').after.input).toEqual(['[redacted]', false]);
    expect(text).toMatch(/input += "from \[redacted\]"[^]*triggers_replace = "own orders"/);
    expect(text).toMatch(/\+ "\[redacted\]",\s+\+ false,/);
  });

  test('that names a secret stays in addresses and values', async () => {
    const code = (names: string[]) =>
      `variable "kept" {\n  sensitive = true\n  default = { ${names.map((name) => `${name} = "v4lue-of-${name.length}x"`).join()} }\n}\n` +
      data('names', 'input = keys(var.kept)') +
      data('entry', 'for_each = toset(nonsensitive(keys(var.kept)))\ninput = { label = each.key }');
    const { text, rows, everything } = await reviewOf(code(['DATABASE_URL', 'SENTRY']), code(['SENTRY', 'STRIPE_KEY']));

    expect(rows[0].plan!.summary.resources.map(({ address }) => address)).toEqual(
      expect.arrayContaining(['terraform_data.entry["DATABASE_URL"]', 'terraform_data.entry["STRIPE_KEY"]']),
    );
    expect(text).toContain('label = "STRIPE_KEY"');
    expect(everything).not.toContain('v4lue');
  });

  test('is nowhere to be read, whatever its form and its way through the module', async () => {
    const letters = (pool: string, minLength: number, maxLength: number) =>
      fc.string({ unit: fc.constantFrom(...pool), minLength, maxLength, size: 'max' });
    // Each value starts with a stem of its own, which is then looked for. Half of them pass for ordinary.
    const ending = fc.oneof(
      letters('abcdefgh', 0, 5),
      letters('abcdefgh', 1, 4).map((word) => `-${word}-1`),
      letters('aB3+/=_ "\\<é', 6, 30).map((text) => `${text}Z9`),
      letters('abcdefgh', 2, 4).map((word) => ` ${word}\nsecond ${word} line`),
    );
    const holders = [
      (value: string) => `input = ${value}`,
      (value: string) => `input = { note = "is \${${value}}", plain = "shown" }`,
      (value: string) => `input = [{ deep = [${value}] }]`,
      (value: string) => `input = jsonencode({ inner = ${value} })`,
    ];
    const routes: ((id: string, copy: string) => string)[] = [
      () => '',
      (id, copy) => data(`user_${id}`, `input = ${copy}`),
      (id, copy) =>
        `locals {\n  a_${id} = [${copy}]\n  b_${id} = { x = local.a_${id} }\n}\n${data(`user_${id}`, `triggers_replace = local.b_${id}`)}`,
      (id, copy) => `output "out_${id}" {\n  value = ${copy}\n}\n`,
      (id) => `output "out_${id}" {\n  value = "is \${nonsensitive(var.${id})}"\n}\n`,
      (id, copy) => data(`user_${id}`, `for_each = { one = ${copy} }\ninput = each.value`),
      (id) => data(`user_${id}`, `for_each = toset([nonsensitive(var.${id})])`),
      (id) => data(`user_${id}`, `input = { (nonsensitive(var.${id})) = 1 }`),
      (id, copy) =>
        `module "child_${id}" {\n  source = "./child"\n  given = ${copy}\n}\n${data(`user_${id}`, `input = module.child_${id}.back`)}`,
    ];
    const fates = ['added', 'removed', 'changed', 'unused'] as const;
    const cases = fc
      .sample(fc.record({ ending, holder: fc.constantFrom(...holders) }), {
        seed: 22,
        numRuns: 3 * routes.length * fates.length,
      })
      .map((drawn, index) => ({
        ...drawn,
        id: `v${index}`,
        stem: `qz${[...String(index).padStart(3, '0')].map((digit) => 'abcdefghij'[Number(digit)]).join('')}`,
        route: routes[index % routes.length],
        fate: fates[index % fates.length],
      }))
      // The lines of a key are not looked for one by one.
      .map((one) =>
        /for_each = toset|\) = 1/.test(one.route('', '')) ? { ...one, ending: one.ending.split('\n')[0] } : one,
      );
    const code = (side: 'base' | 'head') =>
      cases
        .map(({ id, stem, ending, holder, route, fate }) => {
          const value = JSON.stringify(stem + (fate === 'changed' && side === 'head' ? 'n' : '') + ending);
          const own = `variable "${id}" {\n  sensitive = true\n  default = ${value}\n}\n${data(id, holder(`var.${id}`))}`;
          const use = route(id, `terraform_data.${id}.output`);
          if (side === 'base') return fate === 'added' ? own : own + use;
          // A value that the code itself unmarked can be traced only as long as that code is there.
          if (use.includes('nonsensitive')) return own + use;
          return fate === 'removed' ? '' : fate === 'unused' ? own : own + use;
        })
        .join('');
    const child = `variable "given" {}\n${data('inner', 'input = var.given')}output "back" {\n  value = var.given\n}\n`;
    const manifest = 'modules/api/.nullstone/module.yml';
    const world = await runnerWorld({
      [FILE]: code('base'),
      'modules/api/child/main.tf': child,
      ...edited(manifest, /$/, 'include: [child/*.tf]\n'),
    });
    const { rows, outputs, comment, log, summary, report } = await world.review({ [FILE]: code('head') });

    expect(rows).toMatchObject([{ status: 'planned' }]);
    expect(rows[0].plan!.summary.resources.length).toBeGreaterThan(cases.length / 2);
    const json = readFileSync(join(outputs['plan-json'], 'primary.dev.api.json'), 'utf8');
    expect(
      [json, comment, log, summary, JSON.stringify(report)].join('\n').match(/.{0,200}qz[a-j]{3}.{0,20}/g),
    ).toBeNull();
  });

  const SECRET = 'qzx7Gq91LwKd';
  const kept = `variable "kept" {\n  sensitive = true\n  default = "${SECRET}"\n}\n${data('kept', 'input = { word = var.kept, host = "db.internal" }')}locals {\n  stored = terraform_data.kept.output\n}\n`;
  const altered = [
    data('upper', 'input = upper(local.stored.word)'),
    data('start', 'input = { label = "spelt out", start = substr(local.stored.word, 0, 6) }'),
    data('word', 'input = jsonencode({ word = "is ${substr(nonsensitive(var.kept), 0, 3)}" })'),
    data('reversed', 'input = strrev(terraform_data.kept.output["word"])'),
    data('loop', 'input = [for one in [local.stored.word] : replace(one, "7", "-")]'),
    data('each', 'for_each = { one = local.stored.word }\ninput = substr(each.value, 0, 7)'),
    data(
      'key',
      'for_each = toset([substr(local.stored.word, 0, 8)])\ninput = { (substr(local.stored.word, 0, 9)) = 1 }',
    ),
    data('again', 'input = title(terraform_data.start.input.start)'),
    'output "start" {\n  value = substr(local.stored.word, 0, 5)\n}\n',
    data('host', 'input = upper(local.stored.host)'),
  ].join('');
  const LEAK = /.{0,80}(qzx|7Gq9|19qG).{0,20}/gi;

  test('is hidden where a copy without the mark is altered, also once that code is gone', async () => {
    const { world, pull, everything, text } = await reviewOf(kept, kept + altered);
    expect(everything.match(LEAK)).toBeNull();
    expect(text).toMatch(/"DB.INTERNAL"[^]*label = "spelt out"/);

    await world.merge(pull);
    const { rows, outputs, comment, log } = await world.review({ [FILE]: kept });
    expect(rows[0].plan!.text).toContain('"DB.INTERNAL"');
    const json = readFileSync(join(outputs['plan-json'], 'primary.dev.api.json'), 'utf8');
    expect((json + comment + log).match(LEAK)).toBeNull();
  });

  test('is hidden where a plan alters a copy and then fails', async () => {
    const late = data('late', 'input = file(terraform_data.logs.input.name)');
    const world = await runnerWorld({ [FILE]: kept });
    const { rows, comment, log, report } = await world.review({ [FILE]: kept + altered + late });
    expect([rows[0].status, log]).toEqual(['failed', expect.stringContaining('"DB.INTERNAL"')]);
    expect((comment + log + JSON.stringify(report)).match(LEAK)).toBeNull();
  });

  test('that is a long number is hidden, and another stays exact', async () => {
    const numbers =
      'variable "pin" {\n  sensitive = true\n  default = 90071992547409931\n}\n' + data('pin', 'input = var.pin');
    const { json, everything } = await reviewOf(
      numbers,
      numbers + data('exact', 'input = [9007199254740993, -0.12345678901234567891, "9007199254740993"]'),
    );
    expect(json).toContain('"input":[9007199254740993,-0.12345678901234567891,"9007199254740993"]');
    expect(everything).not.toMatch(/9007199254740993\d/);
  });
});

describeWithTool('terraform', "a plan's unmarked values", () => {
  test('lose a GitHub token that holds a JSON Web Token', async () => {
    const token = ['gh', 's_4711_ey', 'JhbGciOiJub25lIn0.ey', 'Jub3RlIjoibWFkZS11cCJ9.c2lnbmVkLWJ5LW5vYm9keQ'].join('');
    const { text, everything } = await reviewOf('', data('note', `input = "clone with ${token}"`));
    expect(text).toContain('"clone with [redacted]"');
    expect(everything).not.toMatch(/s_4711|JhbGci|c2lnbmVk/);
  });

  test('keep every digit on their way from the state, and from the job to a module and to its capability', async () => {
    const serial = (name: string) =>
      `variable "${name}" {\n  type = number\n  default = 9007199254740992\n  sensitive = true\n}\n` +
      data('odd', `input = nonsensitive(var.${name} % 2 == 1)`);
    const world = await runnerWorld(
      inPlaceOfExample({
        [CONFIG]:
          'version: "0.1"\napps:\n  api:\n    module: acme/web\n    capabilities:\n      pin: { module: acme/pin }\n',
        ...moduleFiles('web', 'app', serial('own') + data('stored', 'input = 9007199254740995')),
        ...moduleFiles('pin', 'capability', `variable "app_metadata" {}\n${serial('other')}`),
        'modules/web/capabilities.tf.tmpl': EXAMPLE['modules/api/capabilities.tf.tmpl'],
      }),
    );
    const env = { TF_VAR_own: '9007199254740993', TF_VAR_other: '9007199254740993' };
    const { rows, outputs } = await world.review({ 'modules/web/note.tf': '# A note.\n' }, { env });
    expect(actionsInPlan(rows[0])).toEqual(['update module.cap_pin.terraform_data.odd', 'update terraform_data.odd']);
    const json = readFileSync(join(outputs['plan-json'], 'primary.dev.api.json'), 'utf8');
    expect(json).toContain('"output":9007199254740995');
  });

  test('are compared with the base digit for digit', async () => {
    const counter = (value: string) => data('counter', `input = ${value}`);
    const world = await runnerWorld({ [FILE]: counter('1') });
    world.repo.push('main', { [FILE]: counter('9007199254740992') });
    const { rows } = await world.review({ [FILE]: counter('9007199254740993') }, { env: { TF_VAR_payment_token: '' } });
    expect(rows[0].alteredToo).toEqual(['terraform_data.counter']);
  });
});

describeWithTool('terraform', 'an address with a secret in it', () => {
  const [FIRST, SECOND] = ['k3y-0f-f1rst-7781', 'k3y-0f-s3cond-9912'];
  const keyed = (...keys: string[]) =>
    data('kept', `input = sensitive(["${FIRST}", "${SECOND}"])`) + queues(JSON.stringify(keys));

  test.each([
    [FIRST, 0],
    [SECOND.slice(0, 10) + '*', 1],
  ])('is matched by `protect` as it really is: %s', async (key, count) => {
    const policy = `${ON_RUNNER}policy: { protect: ['terraform_data.queue["${key}"]'] }\n`;
    const { rows, everything } = await reviewOf(keyed(FIRST, SECOND), keyed(FIRST), policy);
    expect(rows[0].plan!.summary.resources).toMatchObject([{ address: 'terraform_data.queue["[redacted]"]' }]);
    expect(rows[0].violations).toHaveLength(count);
    expect(everything).not.toContain(SECOND);
  });

  test('counts as shown for `reviewed_plan`, and another that reads the same does not', async () => {
    const settings = `${rules('require: { reviewed_plan: destroys }')}redact: ['k3y-[\\w-]+']\n`;
    const { world, pull, comment } = await reviewOf(
      queues(`["${FIRST}", "${SECOND}", "x"]`),
      queues(`["${FIRST}", "x"]`),
      settings,
    );
    // A plain hash of the address would let a reader test guesses at the secret.
    expect(comment).toMatch(/nullstone-gitops-shown:v1 [\w-]{24} /);
    expect(await world.merge(pull)).toEqual({ api: [`delete terraform_data.queue["${SECOND}"]`] });

    const other = await reviewOf(queues(`["${FIRST}", "${SECOND}", "x"]`), queues(`["${FIRST}", "x"]`), settings);
    other.world.repo.push('main', { 'modules/api/more_override.tf': queues('["x"]') });
    const push = other.pull.merge('squash').events.find(({ name }) => name === 'push')!;
    const { report } = await runAction(other.world, push);
    expect(report.targets[0].workspaces[0].unreviewed).toEqual(['destroy terraform_data.queue["[redacted]"]']);
  });
});
