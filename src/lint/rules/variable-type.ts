import type { Field } from '../../config/model.js';
import type { ValueNode } from '../../yaml/read.js';
import { inQuotes, isSlip, renamed, replaced } from '../fixes.js';
import type { Finding, Rule } from '../rule.js';
import type { TerraformType } from '../../modules/terraform-type.js';
import { hasKind, kindOfType, kindOfValue, mismatches, type Mismatch } from '../type-check.js';
import { changesModule } from '../uses.js';
import { typeOf } from '../values.js';
import { alternatives, listed, nearest, quoted } from '../wording.js';

export const variableType: Rule = {
  name: 'variable-type',
  severity: 'error',
  needs: 'interface',
  summary: "A value does not have its variable's type.",
  details:
    'Nullstone checks the outer kind and converts nothing, so `16` is not a string. Inside lists and objects the check is Terraform\'s, which converts `"80"` to a number, needs every attribute that is not `optional`, and drops the ones that it does not know.',
  fixes: 'adds or removes quotes, and respells an attribute',
  example: `
 apps:
   api:
     module: acme/service
     vars:
-      release: 16
+      release: "16"
       health:
         path: /up
-        intreval: 10
+        interval: 10`,
  *check({ uses, interfaces }) {
    for (const use of uses) {
      const known = interfaces.of(use.effective);
      const { file, vars, module } = use.entry;
      for (const [name, field] of changesModule(use) ? use.effective.vars : vars) {
        const variable = known?.interface?.variables.get(name);
        if (!known || !variable) continue;
        const type = typeOf(variable);
        if (field.file === file) yield* checkValue(name, field, type, known.label);
        else if ([...mismatches(field.node, type, field.key)].some(({ kind }) => kind !== 'extra')) {
          const message = `The base's value of ${quoted(name)} does not have the type that ${known.label} gives it. Set it here too.`;
          yield { file, at: module?.node, message };
        }
      }
    }
  },
};

function* checkValue(
  name: string,
  { file, key, node, pair }: Field<unknown>,
  type: TerraformType,
  module: string,
): Iterable<Finding> {
  if (hasKind(node, type)) {
    for (const mismatch of mismatches(node, type, key))
      yield { file, at: mismatch.at, ...explain(mismatch, quoted(name + mismatch.path), module) };
    return;
  }
  const repair = repairOf(node, type);
  const message = `${wrongKind(quoted(name), module, node, type)} ${repair?.advice ?? `Give it a ${kindOfType(type)}.`}`;
  yield { file, at: pair.value, message, fix: repair?.fix };
}

function explain(mismatch: Mismatch, subject: string, module: string): Omit<Finding, 'file'> {
  switch (mismatch.kind) {
    case 'kind':
      return {
        message: `${wrongKind(subject, module, mismatch.node, mismatch.type)} The plan would fail: give it one.`,
      };
    case 'length':
      return { message: `${subject} of ${module} is a tuple. Give it exactly ${mismatch.length} items.` };
    case 'missing':
      return {
        message: `${subject} of ${module} needs ${listed(mismatch.names.map(quoted))}. A value replaces the default as a whole, so add what is missing.`,
      };
    case 'extra': {
      const { pair, siblings, attributes } = mismatch;
      const near = nearest(pair.name, attributes);
      const isMisspelt = near !== undefined && isSlip(pair.name, near, attributes.keys());
      return {
        severity: isMisspelt ? 'error' : 'warning',
        message: `${subject} of ${module} has no attribute ${quoted(pair.name)}, so Terraform drops it. ${alternatives(pair.name, attributes)}`,
        fix: isMisspelt ? renamed(pair, near, siblings) : undefined,
      };
    }
  }
}

function wrongKind(subject: string, module: string, node: ValueNode, type: TerraformType): string {
  return `${subject} of ${module} takes a ${kindOfType(type)}, and YAML reads this as a ${kindOfValue(node)}.`;
}

function repairOf(node: ValueNode, { kind }: TerraformType): (Pick<Finding, 'fix'> & { advice: string }) | undefined {
  if (node.kind !== 'scalar') return undefined;
  if (kind === 'string') return { advice: 'Put it in quotes.', fix: inQuotes(node) };
  const bare = kind === 'number' ? /^-?(0|[1-9]\d{0,14})(\.\d+)?$/ : kind === 'bool' ? /^(true|false)$/ : undefined;
  if (bare?.test(node.text)) return { advice: 'Remove the quotes.', fix: replaced(node, node.text) };
  return kind === 'bool' ? { advice: 'Write true or false.' } : undefined;
}
