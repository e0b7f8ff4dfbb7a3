// The places in a plan's JSON that hold the user's values.
import { isText } from '../../exact-json.js';
import type { Change, ConfigModule, ShownPlan, ShownValues, ValuesModule } from '../shown-plan.js';

export type Holder = Record<string, unknown>;

export interface Slot {
  /** Of a resource's instance, or else the same as `node`. */
  address: string;
  /** What the code calls it, such as `module.db.aws_db_instance.main`, `output.url` or `module.db.var.size`. */
  node: string;
  /** The value is `holder[key]`. */
  holder: Holder;
  key: string;
  /** The shape of the value, with `true` wherever it is sensitive. */
  marks?: unknown;
  /** `source` is a value that the code or the job gave. */
  side: 'before' | 'after' | 'source';
  /** The attribute that all of it counts as. Without one, the value is a map of attributes. */
  attribute?: string;
  /** The resources that it depended on when it was applied. */
  dependsOn?: string[];
}

/** A string or a number in a slot, at `holder[key]`. */
export interface Leaf {
  text: string;
  holder: Holder;
  key: string;
  /** The keys of the maps on the way there. */
  path: string[];
}

export const INSTANCE_KEY = /\[(?:\d+|"((?:[^"\\]|\\.)*)")\]/g;
const IDENTITIES = ['importing', 'generated_config', 'before_identity', 'after_identity'];

export const nodeOf = (address: string): string => address.replace(INSTANCE_KEY, '');

/** The node, and each module call around it. */
export function callsOf(node: string): string[] {
  const calls = [...node.matchAll(/module\.[^.]+/g)].map(({ 0: call, index }) => node.slice(0, index + call.length));
  return [node, ...calls];
}

export function slotsOf(plan: ShownPlan): Slot[] {
  const slots: Slot[] = [];
  const add = (address: string, holder: object | undefined, key: string, rest: Partial<Slot>): void => {
    if ((holder as Holder | undefined)?.[key] == null) return;
    slots.push({ address, node: nodeOf(address), holder: holder as Holder, key, side: 'source', ...rest });
  };
  const inChange = (address: string, change: Change, attribute?: string): void => {
    add(address, change, 'before', { side: 'before', marks: change.before_sensitive, attribute });
    add(address, change, 'after', { side: 'after', marks: change.after_sensitive, attribute });
    for (const key of IDENTITIES) add(address, change, key, { side: 'after', attribute: 'id' });
  };
  const inModule = (side: Slot['side'], { resources = [], child_modules: children = [] }: ValuesModule = {}): void => {
    for (const resource of resources) {
      const { address = '', sensitive_values: marks, depends_on: dependsOn } = resource;
      add(address, resource, 'values', { side, marks, dependsOn });
      add(address, resource, 'identity', { side, attribute: 'id' });
    }
    for (const child of children) inModule(side, child);
  };
  const inValues = (side: Slot['side'], { outputs = {}, root_module: root }: ShownValues = {}): void => {
    for (const [name, output] of Object.entries(outputs))
      add(`output.${name}`, output, 'value', { side, marks: output.sensitive, attribute: 'value' });
    inModule(side, root);
  };
  /** `given` holds the module's arguments, each under `key`. */
  const inConfig = (prefix: string, module: ConfigModule, given: Record<string, object>, key: string): void => {
    for (const [name, variable] of Object.entries(module.variables ?? {})) {
      add(`${prefix}var.${name}`, variable, 'default', { marks: variable.sensitive });
      add(`${prefix}var.${name}`, given[name], key, { marks: variable.sensitive });
    }
    for (const [name, { expression, sensitive }] of Object.entries(module.outputs ?? {}))
      add(`${prefix}output.${name}`, expression, 'constant_value', { marks: sensitive });
    for (const resource of module.resources ?? []) add(prefix + resource.address, resource, 'expressions', {});
    for (const [name, call] of Object.entries(module.module_calls ?? {}))
      inConfig(`${prefix}module.${name}.`, call.module ?? {}, call.expressions ?? {}, 'constant_value');
  };

  const deferred = (plan.deferred_changes ?? []).map(({ resource_change: resource }) => resource);
  for (const { address, change } of [...(plan.resource_changes ?? []), ...(plan.resource_drift ?? []), ...deferred])
    inChange(address, change);
  for (const [name, change] of Object.entries(plan.output_changes ?? {})) inChange(`output.${name}`, change, 'value');
  inValues('after', plan.planned_values);
  inValues('before', plan.prior_state?.values);
  inConfig('', plan.configuration?.root_module ?? {}, plan.variables ?? {}, 'value');
  return slots;
}

/** Visits each string and number under `holder[key]`. */
export function eachLeaf(holder: Holder, key: string, path: string[], visit: (leaf: Leaf) => void): void {
  const value = holder[key];
  if (isText(value)) return visit({ text: String(value), holder, key, path });
  if (typeof value !== 'object' || value === null) return;
  for (const inner of Object.keys(value))
    eachLeaf(value as Holder, inner, Array.isArray(value) ? path : [...path, inner], visit);
}

/** Takes the marked values out of a slot. Gives each with the keys of the maps on the way to it. */
export function takeMarked({ holder, key, marks }: Slot): { value: unknown; path: string[] }[] {
  const take = (from: Holder, at: string, mark: unknown, path: string[]): { value: unknown; path: string[] }[] => {
    const value = from[at];
    if (value == null || !mark) return [];
    if (mark !== true) {
      if (typeof value !== 'object') return [];
      return Object.entries(mark).flatMap(([inner, below]) =>
        take(value as Holder, inner, below, Array.isArray(value) ? path : [...path, inner]),
      );
    }
    if (Array.isArray(from)) (from as Holder)[at] = null;
    else delete from[at];
    return [{ value, path }];
  };
  return take(holder, key, marks, []);
}
