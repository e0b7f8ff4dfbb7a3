import { MASK, type Redactor } from '../plan/redact.js';
import { oncePer } from './once.js';
import type { Change, ConfigModule, ShownPlan, ShownValues, ValuesModule } from './shown-plan.js';

type Holder = Record<string | number, unknown>;

/** The keys under which the user's own values are, as opposed to the format's addresses, types and actions. */
const USER_DATA = new Set([
  ...[
    'before',
    'after',
    'values',
    'value',
    'constant_value',
    'default',
    'before_identity',
    'after_identity',
    'identity',
  ],
  ...['importing', 'generated_config', 'index', 'message', 'description', 'source'],
]);
/** A value under one of these keys goes by the `name` beside it, or by its parent's key. */
const UNNAMED = new Set(['value', 'constant_value', 'default']);

/** Takes every value that the plan marks as sensitive out of it, and gives those values. */
export function removeSensitive(plan: ShownPlan): unknown[] {
  const removed: unknown[] = [];
  const remove = (holder: object | undefined, key: string | number, marks: unknown): void => {
    const value = (holder as Holder | undefined)?.[key];
    if (value == null || !marks) return;
    if (marks !== true) {
      if (typeof value === 'object') for (const [inner, mark] of Object.entries(marks)) remove(value, inner, mark);
      return;
    }
    removed.push(value);
    if (Array.isArray(holder)) (holder as unknown as Holder)[key] = null;
    else delete (holder as Holder)[key];
  };
  const inChange = (change: Change): void => {
    remove(change, 'before', change.before_sensitive);
    remove(change, 'after', change.after_sensitive);
  };
  const inModule = ({ resources = [], child_modules: children = [] }: ValuesModule = {}): void => {
    for (const resource of resources) remove(resource, 'values', resource.sensitive_values);
    children.forEach((child) => inModule(child));
  };
  const inValues = ({ outputs = {}, root_module: root }: ShownValues = {}): void => {
    for (const output of Object.values(outputs)) remove(output, 'value', output.sensitive);
    inModule(root);
  };
  /** `given` holds the module's arguments, each under `key`. */
  const inConfig = (module: ConfigModule = {}, given: Record<string, object> = {}, key: string): void => {
    for (const [name, variable] of Object.entries(module.variables ?? {})) {
      remove(variable, 'default', variable.sensitive);
      remove(given[name], key, variable.sensitive);
    }
    for (const output of Object.values(module.outputs ?? {}))
      remove(output.expression, 'constant_value', output.sensitive);
    for (const call of Object.values(module.module_calls ?? {}))
      inConfig(call.module, call.expressions, 'constant_value');
  };

  const deferred = (plan.deferred_changes ?? []).map(({ resource_change: resource }) => resource);
  for (const { change } of [...(plan.resource_changes ?? []), ...(plan.resource_drift ?? []), ...deferred])
    inChange(change);
  Object.values(plan.output_changes ?? {}).forEach(inChange);
  inValues(plan.planned_values);
  inValues(plan.prior_state?.values);
  inConfig(plan.configuration?.root_module, plan.variables, 'value');
  return removed;
}

/** Hides secrets in an address's instance keys. The rest of it is the module's code, and a policy has to match it. */
export function redactKeys(address: string, redactor: Redactor): string {
  return address.replace(/(?<=\[")(?:[^"\\]|\\.)*(?="\])/g, (key) => redactor.text(key));
}

/**
 * The plan as JSON, after `removeSensitive`. Terraform loses the mark when a provider copies a value, as from a
 * connection's outputs, so what is left goes through the redactor as a log's lines do.
 */
export function redactedJson(plan: ShownPlan, redactor: Redactor): string {
  const text = oncePer(String, (value: string) => redactor.text(value));
  // A secret is also known by the name that it is assigned to.
  const assigned = (name: string, value: string | number): string | number => {
    const line = `${JSON.stringify(name)} = ${JSON.stringify(value)}`;
    const hidden = text(String(value));
    if (hidden !== String(value)) return hidden;
    return text(line) === line ? value : MASK;
  };
  const copy = (value: unknown, name: string, isData: boolean): unknown => {
    if (typeof value === 'string' || typeof value === 'number') {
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
      return [isData ? text(key) : key, copy(item, itemName, isData || startsData)] as const;
    });
    return Object.fromEntries(entries);
  };
  return JSON.stringify(copy(plan, '', false));
}
