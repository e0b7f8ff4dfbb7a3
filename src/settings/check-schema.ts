import settingsSchema from '../../schemas/settings.schema.json' with { type: 'json' };
import { didYouMean } from '../did-you-mean.js';
import { entriesOf, follow, isNull, type Node, type Pair, type ValueNode } from '../yaml/read.js';
import type { Fault } from './check-promotion.js';

/** The keywords that the settings' schema may use. Loading a general validator would be a tenth of a run of `lint`. */
interface Schema {
  $ref?: string;
  allOf?: { if: Schema; then: Schema }[];
  type?: string | string[];
  const?: string;
  enum?: string[];
  pattern?: string;
  minimum?: number;
  minItems?: number;
  items?: Schema;
  required?: string[];
  propertyNames?: Schema;
  properties?: Record<string, Schema | boolean | undefined>;
  additionalProperties?: Schema | boolean;
}

const DEFINITIONS: Record<string, Schema | undefined> = settingsSchema.definitions;
const KINDS: Record<string, string> = {
  object: 'a map',
  array: 'a list',
  string: 'text',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
};

/** Where a settings file departs from its schema, up to `most` places. A key with no value is absent. */
export function schemaFaults(root: Node, most: number): Fault[] {
  const faults: Fault[] = [];
  for (const fault of faultsOf(root, settingsSchema, '')) if (faults.push(fault) === most) break;
  return faults;
}

/** `path` is the way to `at`, such as `targets[0].env`. */
function* faultsOf(at: Node, given: Schema, path: string): Generator<Fault> {
  const schema = given.$ref ? (DEFINITIONS[given.$ref.slice('#/definitions/'.length)] ?? {}) : given;
  const node = follow(at);
  const demand = unmetDemand(node, schema);
  if (demand) yield { at, message: `${subjectOf(path)} must ${demand}` };
  for (const { if: condition, then } of schema.allOf ?? []) {
    if (faultsOf(at, condition, path).next().done) yield* faultsOf(at, then, path);
  }
  if (node.kind === 'map') yield* faultsOfMap(at, schema, path);
  if (node.kind !== 'list' || !schema.items) return;
  for (const [index, item] of node.items.entries()) yield* faultsOf(item, schema.items, `${path}[${index}]`);
}

function* faultsOfMap(at: Node, schema: Schema, path: string): Generator<Fault> {
  const { required = [], properties = {}, additionalProperties = true, propertyNames } = schema;
  const pairs = entriesOf(at).filter(({ value }) => !isNull(value));
  for (const name of required) {
    if (!pairs.some((pair) => pair.name === name)) yield { at, message: `${subjectOf(path)} must have \`${name}\`.` };
  }
  for (const pair of pairs) {
    const { name, key, value } = pair;
    if (!matches(name, propertyNames)) {
      const rule = 'is letters, digits, _ and -, and starts with a letter or _';
      yield { at: key, message: `A name in ${subjectOf(path)} ${rule}. Rename it.` };
    }
    const inner = Object.hasOwn(properties, name) ? properties[name] : additionalProperties;
    if (!inner) yield unknownSetting(pair, Object.keys(properties), path);
    else if (inner !== true) yield* faultsOf(value, inner, path ? `${path}.${name}` : name);
  }
}

/** What the value itself must be, as the end of a sentence. Undefined when it is that. */
function unmetDemand(node: ValueNode, schema: Schema): string | undefined {
  const value = node.kind === 'scalar' ? node.value : undefined;
  const choices = schema.const === undefined ? schema.enum : [schema.const];
  if (choices && !choices.some((choice) => choice === value))
    return `be one of ${choices.join(', ')}.${hint(typeof value === 'string' ? value : '', choices)}`;

  const types = [schema.type ?? []].flat();
  const wrongType = types.length > 0 && !types.some((type) => hasType(node, type));
  const tooSmall = typeof value === 'number' && value < (schema.minimum ?? -Infinity);
  const wrongText = typeof value === 'string' && !matches(value, schema);
  const tooFew = node.kind === 'list' && node.items.length < (schema.minItems ?? 0);
  if (!(wrongType || tooSmall || wrongText || tooFew)) return undefined;

  const takesText = types.includes('string');
  if (takesText && schema.minimum === 0) return 'be seconds, or a time such as 90s, 5m or 1h30m.';
  if (wrongType) return `be ${(takesText ? ['string'] : types).map((type) => KINDS[type]).join(', or ')}.`;
  return tooSmall ? `be at least ${schema.minimum}.` : 'not be empty.';
}

function hasType(node: ValueNode, type: string): boolean {
  if (node.kind !== 'scalar') return type === (node.kind === 'map' ? 'object' : 'array');
  if (type === 'integer') return Number.isInteger(node.value);
  if (type === 'number') return Number.isFinite(node.value);
  return node.value !== null && typeof node.value === type;
}

function matches(text: string, schema: Schema | undefined): boolean {
  return schema?.pattern === undefined || new RegExp(schema.pattern).test(text);
}

function unknownSetting({ name, key }: Pair, known: string[], path: string): Fault {
  const advice = hint(name, known) || ` The settings there are ${known.join(', ')}.`;
  return { at: key, message: `${subjectOf(path)} has no setting \`${name}\`.${advice}` };
}

function subjectOf(path: string): string {
  return path ? `\`${path}\`` : 'The file';
}

function hint(word: string, candidates: string[]): string {
  const meant = didYouMean(word, candidates);
  return meant ? ` Did you mean \`${meant}\`?` : '';
}
