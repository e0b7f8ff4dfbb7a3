import { expect, test } from '@jest/globals';
import { referencesIn } from '../../src/modules/hcl-names.js';

test.each([
  ['aws_instance.web[var.index].arn', ['aws_instance.web.arn', 'var.index']],
  ['aws_instance.web.*.id', ['aws_instance.web.id']],
  ['aws_instance.web.0.tags["a"].b', ['aws_instance.web.tags.b']],
  ['1-var.a + -var.b * 1e5-var.c', ['var.a', 'var.b', 'var.c']],
  ['(var /* local.no */ .\n a) # local.no', ['var.a']],
  ['"local.no \\" $${local.no} ${var.a}.b %{ if var.c }(%{ endif }"', ['var.a', 'var.c']],
  ['<<-END\n  local.no ${~var.a~}\n  END', ['var.a']],
  ['max(var.a...)', ['var.a']],
  ['var.a ? [var.b] : "', ['var.a', 'var.b']],
])('%j refers to %j', (expression, names) => {
  expect(referencesIn(expression).map(({ steps }) => steps.join('.'))).toEqual(names);
});

test('a reference knows the calls and brackets around it', () => {
  const found = referencesIn('upper("(${var.a}") == provider::x::y ([var.b]) && var.c');
  expect(found.map(({ within }) => within)).toEqual([['upper', '{'], ['provider::x::y', '['], []]);
});
