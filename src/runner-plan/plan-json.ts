import { isText, stringifyExact, type ExactNumber } from '../exact-json.js';
import { MASK, type Redactor } from '../plan/redact.js';
import { oncePer } from './once.js';
import type { ShownPlan } from './shown-plan.js';

type Holder = Record<string | number, unknown>;

/** The keys under which the user's own values are, as opposed to the format's addresses, types and actions. */
const USER_DATA = new Set([
  'before',
  'after',
  'values',
  'value',
  'constant_value',
  'default',
  'before_identity',
  'after_identity',
  'identity',
  'importing',
  'generated_config',
  'index',
  'instance_key',
  'message',
  'description',
  'source',
]);
/** The keys under which the format repeats the keys of the user's values, as in a type or in the marks of a value. */
const SHAPES = new Set([
  'type',
  'sensitive_values',
  'before_sensitive',
  'after_sensitive',
  'after_unknown',
  'replace_paths',
  'attribute',
]);
/** A value under one of these keys goes by the `name` beside it, or by its parent's key. */
const UNNAMED = new Set(['value', 'constant_value', 'default']);

/** Hides secrets in an address's instance keys. The rest of it is the module's code, and a policy has to match it. */
export function redactKeys(address: string, redactor: Redactor): string {
  return address.replace(/(?<=\[")(?:[^"\\]|\\.)*(?="\])/g, (key) => redactor.text(key));
}

/**
 * The plan as JSON, after `hideSensitive`. Terraform loses the mark when a provider copies a value, as from a
 * connection's outputs, so what is left goes through the redactor as a log's lines do.
 */
export function redactedJson(plan: ShownPlan, redactor: Redactor): string {
  const text = oncePer(String, (value: string) => redactor.text(value));
  // A secret is also known by the name that it is assigned to.
  const assigned = (name: string, value: string | number | ExactNumber): unknown => {
    const line = `${JSON.stringify(name)} = ${typeof value === 'string' ? JSON.stringify(value) : String(value)}`;
    const hidden = text(String(value));
    if (hidden !== String(value)) return hidden;
    return text(line) === line ? value : MASK;
  };
  const shape = (value: unknown): unknown => {
    if (typeof value === 'string') return text(value);
    if (Array.isArray(value)) return value.map(shape);
    if (typeof value !== 'object' || value === null || isText(value)) return value;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [text(key), shape(item)]));
  };
  const copy = (value: unknown, name: string, isData: boolean): unknown => {
    if (isText(value)) {
      if (isData) return assigned(name, value);
      return typeof value === 'string' ? redactKeys(value, redactor) : value;
    }
    if (Array.isArray(value)) return value.map((item) => copy(item, name, isData));
    if (typeof value !== 'object' || value === null) return value;
    const { name: pairName } = value as Holder;
    const entries = Object.entries(value).map(([key, item]) => {
      // The state's `values` is a tree of modules, not a resource's attributes.
      const startsData = USER_DATA.has(key) && !(name === 'prior_state' && key === 'values');
      const itemName = !UNNAMED.has(key) ? key : typeof pairName === 'string' ? pairName : name;
      const shown: unknown = SHAPES.has(key) && typeof item === 'object' ? shape(item) : item;
      return [isData ? text(key) : key, copy(shown, itemName, isData || startsData)] as const;
    });
    return Object.fromEntries(entries);
  };
  return stringifyExact(copy(plan, '', false));
}
