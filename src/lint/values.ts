import { entriesOf, follow, type Node, type ScalarNode } from '../yaml/read.js';
import type { Interfaces } from './interfaces.js';
import { ANY, parseType, type TerraformType } from '../modules/terraform-type.js';
import { isBlock, type Use } from './uses.js';

/** A scalar that a file hands to a module, however deep in a variable it is. */
export interface Value {
  file: string;
  node: ScalarNode;
  place: 'vars' | 'environment';
  /** The variable. */
  name: string;
  /** The nearest key above the scalar. */
  key: string;
  /** `any` where it is not known. */
  type: TerraformType;
  /** Whether the scalar is the variable's whole value. */
  whole: boolean;
  /** Whether the module marks the variable as sensitive. */
  sensitive: boolean;
}

export function valuesIn(uses: readonly Use[], interfaces: Interfaces): Value[] {
  const values: Value[] = [];
  for (const { entry, effective } of uses) {
    const { file } = entry;
    const variables = interfaces.of(effective)?.interface?.variables;
    for (const [name, field] of entry.vars) {
      const variable = variables?.get(name);
      const sensitive = variable?.sensitive ?? false;
      const visit = (written: Node, key: string, type: TerraformType): void => {
        const node = follow(written);
        if (node.kind === 'scalar') {
          values.push({ file, node, place: 'vars', name, key, type, whole: node === field.node, sensitive });
        } else if (node.kind === 'list') node.items.forEach((item, index) => visit(item, key, partOf(type, index)));
        else for (const pair of entriesOf(node)) visit(pair.value, pair.name, partOf(type, pair.name));
      };
      visit(field.node, name, variable ? typeOf(variable) : ANY);
    }
    for (const [name, { node }] of isBlock(entry) ? entry.environment : []) {
      if (node.kind !== 'scalar') continue;
      values.push({ file, node, place: 'environment', name, key: name, type: ANY, whole: true, sensitive: false });
    }
  }
  return values;
}

const types = new WeakMap<object, TerraformType>();

export function typeOf(variable: { type: string }): TerraformType {
  const type = types.get(variable) ?? parseType(variable.type);
  types.set(variable, type);
  return type;
}

/** The type of an item, by index, or of an entry, by key. */
export function partOf(type: TerraformType, part: number | string): TerraformType {
  if ('element' in type) return type.element;
  if (type.kind === 'tuple') return type.elements[Number(part)] ?? ANY;
  return (type.kind === 'object' && type.attributes.get(String(part))?.type) || ANY;
}
