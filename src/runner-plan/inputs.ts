import { parseExact } from '../exact-json.js';
import type { Environment } from '../gate/environment.js';
import { readInterface } from '../modules/interface.js';
import { memoryRepo } from '../repo/memory.js';
import { NotPlanned } from './not-planned.js';
import type { Package } from './packages.js';
import { HIDDEN, type Use } from './stored-config.js';
import type { WantedConfig } from './wanted-config.js';

/** The values that Terraform gets for a config. */
export interface Inputs {
  variables: Map<string, unknown>;
  /** By the capability's `tfId`. */
  capabilities: Map<string, Map<string, unknown>>;
  /** The job's `TF_VAR_` variables that stand for hidden values. Terraform reads them itself, by the variable's type. */
  env: Record<string, string>;
  /** The variables whose value is hidden and was found nowhere, so that they have a substitute. */
  substituted: string[];
  /** Some of those are a capability's, and not the module's own. */
  substitutedInCapability?: boolean;
  sensitive: unknown[];
}

/** Nullstone fills these with an app's plain and sensitive environment. Old modules use the second name of each pair. */
const PLAIN = ['env_vars', 'service_env_vars'];
export const SECRET = ['secrets', 'service_secrets'];
const SUBSTITUTE = 'substitute-for-a-hidden-value';

/**
 * A sensitive value comes from the config, else the job's `TF_VAR_`, else the state, else it gets a substitute.
 * With `otherSubstitutes` each of those is a different one, to find out what depends on them.
 */
export async function inputsFor(
  config: WantedConfig,
  env: Environment,
  appSecrets: Map<string, string>,
  otherSubstitutes = false,
): Promise<Inputs> {
  const inputs: Inputs = { variables: new Map(), capabilities: new Map(), env: {}, substituted: [], sensitive: [] };
  const takes = (name: string): boolean => Object.hasOwn(config.package.interface.variables, name);
  const passOn = (name: string): boolean => {
    const given = env[`TF_VAR_${name}`];
    if (given === undefined) return false;
    inputs.env[`TF_VAR_${name}`] = given;
    inputs.sensitive.push(given, jsonOrText(given));
    return true;
  };

  const own = [...config.values].filter(
    ([name, value]) => !PLAIN.includes(name) && !SECRET.includes(name) && !(value === HIDDEN && passOn(name)),
  );
  inputs.variables = await valuesOf(new Map(own), config.package, env, inputs, otherSubstitutes);
  const ofModule = inputs.substituted.length;
  for (const { tfId, values, package: found } of config.capabilities) {
    inputs.capabilities.set(tfId, await valuesOf(values, found, env, inputs, otherSubstitutes));
  }
  inputs.substitutedInCapability = inputs.substituted.length > ofModule;
  // Nothing is made from the values of a capability that is being destroyed, so their substitutes change no plan.
  for (const { tfId, values, package: found } of config.leaving) {
    inputs.capabilities.set(tfId, await valuesOf(values, found, env, { ...inputs, substituted: [] }, false));
  }

  const entries = [...config.environment];
  // `{{ NAME }}` is passed on as written, because Nullstone's provider expands it inside Terraform.
  const plain = entries.filter(([, { sensitive }]) => !sensitive).map(([name, { value }]) => [name, value] as const);
  for (const name of PLAIN.filter(takes)) inputs.variables.set(name, Object.fromEntries(plain));
  const secrets = entries
    .filter(([, { sensitive }]) => sensitive)
    .map(([name, { value }]) => [name, value === HIDDEN ? appSecrets.get(name) : value] as const);
  for (const name of SECRET.filter(takes)) {
    if (entries.some(([, { value }]) => value === HIDDEN) && passOn(name)) continue;
    if (secrets.some(([, value]) => value === undefined)) inputs.substituted.push(name);
    const substitute = otherSubstitutes ? otherThan(SUBSTITUTE) : SUBSTITUTE;
    inputs.variables.set(name, Object.fromEntries(secrets.map(([key, value]) => [key, value ?? substitute])));
  }
  inputs.sensitive.push(secrets.map(([, value]) => value));
  return inputs;
}

async function valuesOf(
  values: Use['values'],
  found: Package,
  env: Environment,
  inputs: Inputs,
  otherSubstitutes: boolean,
): Promise<Map<string, unknown>> {
  const resolved = new Map<string, unknown>();
  for (const [name, stored] of values) {
    const { type = '', sensitive, default: fallback } = found.interface.variables[name] ?? {};
    const given = stored === HIDDEN ? env[`TF_VAR_${name}`] : undefined;
    const value = given === undefined ? stored : ['', 'string'].includes(type) ? given : jsonOrText(given);
    if (value !== HIDDEN) {
      resolved.set(name, value);
      if (sensitive || stored === HIDDEN) inputs.sensitive.push(value);
      continue;
    }
    inputs.substituted.push(name);
    if (otherSubstitutes) resolved.set(name, otherThan(fallback ?? substituteFor(type)));
    // The default is the best substitute: it is the true value wherever nobody has set one.
    else if (await isRequired(found, name)) resolved.set(name, substituteFor(type));
  }
  return resolved;
}

/** The registry does not tell a required variable from one whose default is null, but the module's files do. */
async function isRequired(found: Package, name: string): Promise<boolean> {
  const { required, default: fallback } = found.interface.variables[name] ?? {};
  if (required !== undefined || fallback != null) return required ?? false;
  const files = Object.fromEntries((await found.files()).map(({ path, content }) => [path, content]));
  return (await readInterface(memoryRepo(files), '')).variables[name]?.required ?? false;
}

function substituteFor(type: string): unknown {
  const empty: Record<string, unknown> = { number: 0, bool: false, list: [], set: [], tuple: [], map: {}, object: {} };
  return empty[/^(number|bool|list|set|tuple|map|object)/.exec(type)?.[0] ?? ''] ?? SUBSTITUTE;
}

function otherThan(substitute: unknown): unknown {
  if (typeof substitute === 'string') return `another-${SUBSTITUTE}`;
  if (typeof substitute === 'number') return substitute + 1;
  if (typeof substitute === 'boolean') return !substitute;
  throw new NotPlanned('A module may read any entry of a list or a map, so no second substitute shows its effect.');
}

export function jsonOrText(text: string): unknown {
  try {
    return parseExact(text);
  } catch {
    return text;
  }
}
