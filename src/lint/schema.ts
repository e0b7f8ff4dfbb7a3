import configSchema from '../../schemas/config.schema.json' with { type: 'json' };
import moduleSchema from '../../schemas/module.schema.json' with { type: 'json' };
import { booleanOf, entriesOf, follow, isNull } from '../yaml/read.js';
import type { Node, Pair, Span, ValueNode, YamlFile } from '../yaml/read.js';

/** The keywords that our schemas may use. A `title` beside a `pattern` says in words what matches. */
export interface Schema {
  $ref?: string;
  title?: string;
  description?: string;
  type?: string | string[];
  anyOf?: Schema[];
  enum?: unknown[];
  pattern?: string;
  properties?: Record<string, Schema | undefined>;
  patternProperties?: Record<string, object>;
  propertyNames?: Schema;
  additionalProperties?: boolean | Schema;
  required?: string[];
  items?: Schema;
  definitions?: Record<string, Schema | undefined>;
}

export const CONFIG_SCHEMA: Schema = configSchema;
export const MODULE_SCHEMA: Schema = moduleSchema;

/** `name` is the key concerned: for an item of a list, the list's. */
export type Fault = { file: string; at: Span; name: string; schema: Schema } & (
  | { kind: 'unknown-key'; pair: Pair; siblings: ReadonlySet<string> }
  | { kind: 'missing-key' | 'name' }
  | { kind: 'type'; expected: string[]; item: boolean; node: ValueNode }
  | { kind: 'value'; text: string }
);

const KINDS = new Map([
  ['object', 'map'],
  ['array', 'list'],
  ['string', 'string'],
  ['boolean', 'boolean'],
]);
const patterns = new Map<string, RegExp>();

/**
 * Checks a file against a schema with types as go-yaml fills them, which no JSON Schema validator does: any scalar is a
 * string, `yes` is a boolean, and null stands for an absent value everywhere.
 */
export function schemaFaults({ path: file, root }: YamlFile, top: Schema): Fault[] {
  const faults: Fault[] = [];
  const resolve = (schema: Schema): Schema => resolveSchema(schema, top);

  function check(written: Node, given: Schema, name: string, key: Span): void {
    if (isNull(written)) return;
    const node = follow(written);
    const options = (resolve(given).anyOf ?? [given]).map(resolve);
    const schema = options.find((option) => takes(option, node));
    if (!schema) {
      const expected = options.flatMap((option) => kindsOf(option).slice(0, 1));
      faults.push({ kind: 'type', file, at: written, name, schema: given, expected, item: key === written, node });
    } else if (node.kind === 'map') checkMap(node, schema, key);
    else if (node.kind === 'list') for (const item of node.items) check(item, schema.items ?? {}, name, item);
    else if (schema.enum?.includes(node.text) === false || !matches(schema.pattern, node.text)) {
      faults.push({ kind: 'value', file, at: node, name, schema, text: node.text });
    }
  }

  function checkMap(node: ValueNode, schema: Schema, key: Span): void {
    const { properties = {}, additionalProperties: others = true, propertyNames } = schema;
    if (others === true && !propertyNames) return;
    const names = resolve(propertyNames ?? {});
    const pairs = entriesOf(node);
    let siblings: Set<string> | undefined;
    for (const pair of pairs) {
      const { name, key: at } = pair;
      if (!matches(names.pattern, name)) faults.push({ kind: 'name', file, at, name, schema: names });
      const inner = Object.hasOwn(properties, name) ? properties[name] : others;
      if (typeof inner === 'object') check(pair.value, inner, name, at);
      else if (!inner && !Object.keys(schema.patternProperties ?? {}).some((pattern) => matches(pattern, name))) {
        siblings ??= new Set(pairs.map((it) => it.name));
        faults.push({ kind: 'unknown-key', file, at, name, schema, pair, siblings });
      }
    }
    for (const name of schema.required ?? []) {
      if (pairs.some((pair) => pair.name === name && !isNull(pair.value))) continue;
      faults.push({ kind: 'missing-key', file, at: key, name, schema });
    }
  }

  if (root) check(root, top, '', { ...root, end: root.start });
  return faults;
}

/** What a `$ref` leads to among the definitions of `top`, or else the schema itself. */
export function resolveSchema(schema: Schema, top: Schema): Schema {
  return schema.$ref ? (top.definitions?.[schema.$ref.slice('#/definitions/'.length)] ?? {}) : schema;
}

function takes(schema: Schema, node: ValueNode): boolean {
  const kinds = kindsOf(schema);
  if (kinds.length === 0) return true;
  if (node.kind !== 'scalar') return kinds.includes(node.kind);
  return kinds.includes('string') || (kinds.includes('boolean') && booleanOf(node) !== undefined);
}

const kinds = new WeakMap<Schema, string[]>();

function kindsOf(schema: Schema): string[] {
  let known = kinds.get(schema);
  if (!known) {
    known = schema.enum ? ['string'] : [schema.type ?? []].flat().flatMap((type) => KINDS.get(type) ?? []);
    kinds.set(schema, known);
  }
  return known;
}

function matches(pattern: string | undefined, text: string): boolean {
  if (pattern === undefined) return true;
  if (!patterns.has(pattern)) patterns.set(pattern, new RegExp(pattern));
  return patterns.get(pattern)?.test(text) === true;
}
