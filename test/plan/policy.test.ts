import { describe, expect, test } from '@jest/globals';
import { samePlan } from '../../src/plan/compare.js';
import { checkPolicy } from '../../src/plan/policy.js';
import { createRedactor } from '../../src/plan/redact.js';
import { boxed, NO_CHANGES, planText, read, type Block } from './logs.js';

const summaryOf = (...blocks: Block[]) => read(planText(blocks)).summary;

describe('checkPolicy', () => {
  test.each([
    ['aws_db_instance.*', 'aws_db_instance.main', true],
    ['aws_db_instance.*', 'module.a["x.y"].module.b[0].aws_db_instance.main["k"]', true],
    ['aws_db_instance.main', 'module.a.aws_db_instance.main[2]', true],
    ['aws_db_instance.main[2]', 'aws_db_instance.main[2]', true],
    ['aws_db_instance.main["a*"]', 'aws_db_instance.main["a]b"]', true],
    ['module.db', 'module.db["eu"].aws_db_instance.main', true],
    ['module.db.*', 'module.app.module.db[0].aws_db_instance.main', true],
    ['module.db["eu"].*', 'module.db["eu"].aws_db_instance.main', true],
    ['module.a.module.b["x"].t.n', 'module.a[0].module.b["x"].t.n[1]', true],
    ['*', 'a_b.c', true],
    ['aws_db_instance.main[2]', 'aws_db_instance.main[21]', false],
    ['aws_db_instance.main', 'aws_db_instance.main2', false],
    ['aws_db_instance.*', 'aws_db_instance_role.main', false],
    ['aws_db_instance.*', 'my_aws_db_instance.main', false],
    ['aws_db_instance.*', 'a_b.c["module.x.aws_db_instance.main"]', false],
    ['module.db["eu"].*', 'module.db["us"].aws_db_instance.main', false],
  ])('%s covers %s: %s', (pattern, address, covered) => {
    expect(checkPolicy(summaryOf({ action: 'delete', address }), { protect: [pattern] })).toHaveLength(Number(covered));
  });

  test('destroys, replacements and deposed objects count, and nothing else', () => {
    const summary = summaryOf(
      { action: 'create', address: 'db.a' },
      { action: 'update', address: 'db.b' },
      { action: 'replace', address: 'db.c' },
      { action: 'delete', address: 'db.d (deposed object 12ab)' },
    );
    expect(checkPolicy(summary, { protect: [], maxDestroy: 2 })).toEqual([]);
    expect(checkPolicy(summary, { protect: ['db.*'], maxDestroy: 1 })).toEqual([
      'The plan destroys 2 resources, and max_destroy is 1.',
      '`db.c` would be replaced, and is protected by `db.*`.',
      'A deposed object of `db.d` would be destroyed, and is protected by `db.*`.',
    ]);
  });

  test('moving a protected resource in the plan that destroys it does not free it', () => {
    const summary = summaryOf({ action: 'delete', address: 'db.other', remarks: ['moved from db.main'] });
    expect(checkPolicy(summary, { protect: ['db.main'] })).toHaveLength(1);
  });

  test('a redacted address still matches what it could be', () => {
    const { summary } = read(planText([{ action: 'delete', address: 'aws_db_instance.orders' }]), {
      redactor: createRedactor({ secrets: ['orders'] }),
    });
    const violations = (pattern: string) => checkPolicy(summary, { protect: [pattern] }).length;
    expect(summary.resources[0].address).toBe('aws_db_instance.[redacted]');
    expect(['aws_db_instance.orders', '*.orders', 'aws_db_*', 'aws_s3_bucket.*'].map(violations)).toEqual([1, 1, 1, 0]);
  });

  test('a plan that cannot be checked breaks any policy, and none breaks no policy', () => {
    const whole = summaryOf({ action: 'create', address: 'a_b.c' });
    const partial = [
      { ...whole, deferred: ['a_b.d'] },
      { ...whole, unlisted: { resources: 1, destructive: 1 } },
    ];
    for (const summary of [read('').summary, read('Error: no').summary, undefined, ...partial]) {
      expect(checkPolicy(summary, { protect: ['x.y'] })).toEqual([expect.stringContaining('cannot be checked')]);
      expect(checkPolicy(summary, undefined)).toEqual([]);
    }
    expect(checkPolicy(read(NO_CHANGES).summary, { protect: ['*'], maxDestroy: 0 })).toEqual([]);
  });
});

describe('samePlan (dflook 404)', () => {
  const log = (...body: string[]) => planText([{ action: 'update', address: 'a_b.c', body }]);
  const PLAN = log('~ size = 1 -> 2', '  # (3 unchanged attributes hidden)');
  const stored = (text: string) => JSON.parse(JSON.stringify(read(text)));

  test('a plan equals the plan part of a later apply, however that is rendered', () => {
    const later = [
      'Initializing...\na_b.c: Refreshing state... [id=1]\n',
      'Note: Objects have changed outside of Terraform\n\n  # a_b.x has changed\n  ~ resource "a_b" "x" {\n      ~ a = 1 -> 2\n    }\n',
      log('\x1b[33m~\x1b[0m size     = 1 -> 2  ', '', '  # (4 unchanged attributes hidden)'),
      boxed('Warning: Deprecated'),
      'a_b.c: Modifying... [id=1]\n\nApply complete! Resources: 0 added, 1 changed, 0 destroyed.\n\nOutputs:\n\na = 1\n',
    ]
      .join('')
      .replaceAll('\n', '\r\n');
    expect([samePlan(read(PLAN), read(later)), samePlan(stored(PLAN), read(later))]).toEqual([true, true]);
    expect(samePlan(read(NO_CHANGES), read(`init\n${NO_CHANGES}`))).toBe(true);
  });

  test.each([
    ['a value', PLAN, PLAN.replace('-> 2', '-> 3')],
    ['an address', PLAN, PLAN.replace('a_b.c', 'a_b.c[0]')],
    ['an output', PLAN, `${PLAN}\nChanges to Outputs:\n  + a = 1\n`],
    ['spaces in a string', log('+ a = "x = y"'), log('+ a = "x  = y"')],
    ['spaces in a heredoc', log('+ a = <<-EOT', '      x = y', '  EOT'), log('+ a = <<-EOT', '      x  = y', '  EOT')],
    [
      'the middle of a long value',
      log(`+ a = "${'x'.repeat(99_000)}1${'x'.repeat(999)}"`),
      log(`+ a = "${'x'.repeat(99_000)}2${'x'.repeat(999)}"`),
    ],
    ['the outcome', PLAN, NO_CHANGES],
    ['nothing, when both are unknown', '', ''],
    ['nothing, when both failed', 'Error: no', 'Error: no'],
  ])('plans that differ in %s are not the same', (_, a, b) => {
    expect([samePlan(read(a), read(b)), samePlan(stored(a), stored(b))]).toEqual([false, false]);
  });

  test('a redacted value is compared too', () => {
    expect(samePlan(read(log('+ password = "one"')), read(log('+ password = "two"')))).toBe(false);
  });
});
