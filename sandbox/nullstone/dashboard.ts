import type { Capability, Config, Environment, ModuleUse } from './model.js';
import { found, invalid } from './refusal.js';
import { findModule } from './registry.js';
import type { Store } from './store.js';
import { connect, freeId } from './sync.js';
import { classify, emptyUse, fits, own, setDnsTemplate, useVersion } from './workspace-config.js';

/** What a person can set on a block and on a capability alike. A null clears the entry. */
export interface UseEdit {
  module?: string;
  version?: string;
  vars?: Record<string, unknown>;
  /** Each target is `block`, `env.block` or `stack.env.block`. */
  connections?: Record<string, string | null>;
}

export interface CapabilityEdit extends UseEdit {
  namespace?: string;
  /** Stores it without a name, as older capabilities are. Its key is then only its address in the state. */
  unnamed?: boolean;
}

export interface DashboardEdit extends UseEdit {
  environment?: Record<string, string | null>;
  /** Environment variables that are sensitive, and so cannot be read back. */
  secrets?: Record<string, string | null>;
  capabilities?: Record<string, CapabilityEdit | null>;
  classification?: string;
  dnsTemplate?: string;
}

/** Makes a person's edit in a workspace's config. Unlike a sync, it leaves alone whatever it does not name. */
export function editConfig(store: Store, env: Environment, config: Config, edit: DashboardEdit): void {
  editUse(store, env, config, edit);
  if (edit.classification !== undefined) classify(config, edit.classification);
  if (edit.dnsTemplate) setDnsTemplate(config, findModule(store, config.source)?.category, edit.dnsTemplate);
  for (const [entries, sensitive] of [
    [edit.environment, false],
    [edit.secrets, true],
  ] as const) {
    const variables = new Map(Object.entries(config.envVariables));
    for (const [name, value] of Object.entries(entries ?? {})) {
      if (value === null) variables.delete(name);
      else variables.set(name, { value, sensitive });
    }
    config.envVariables = Object.fromEntries(variables);
  }
  for (const [key, wanted] of Object.entries(edit.capabilities ?? {})) {
    const known = config.capabilities.find(({ name, tfId }) => (name || tfId) === key);
    if (wanted === null) {
      config.capabilities = config.capabilities.filter((other) => other !== known);
      continue;
    }
    const capability = known ?? attach(config, key, wanted);
    editUse(store, env, capability, wanted);
    capability.namespace = wanted.namespace ?? capability.namespace;
  }
}

function attach(config: Config, key: string, { module, unnamed }: CapabilityEdit): Capability {
  if (!module) throw invalid(`capability ${key}`, 'needs a module');
  const tfId = freeId({ name: key }, new Set(config.capabilities.map((other) => other.tfId)));
  const capability = { ...emptyUse(), name: unnamed ? '' : key, tfId, namespace: '' };
  config.capabilities.push(capability);
  return capability;
}

function editUse(store: Store, env: Environment, use: ModuleUse, edit: UseEdit): void {
  if (edit.module || edit.version) useVersion(store, use, edit.module ?? use.source, edit.version ?? 'latest');
  for (const [name, value] of Object.entries(edit.vars ?? {})) {
    const variable = found(own(use.variables, name), `variable ${name}`);
    if (!fits(variable, value)) throw invalid(name, `must be a ${variable.type}`);
    variable.value = value;
  }
  for (const [name, target] of Object.entries(edit.connections ?? {})) {
    const connection = found(own(use.connections, name), `connection ${name}`);
    if (target === null) {
      Object.assign(connection, { desiredTarget: undefined, effectiveTarget: undefined });
      continue;
    }
    const [block = '', envName, stack] = target.split('.').reverse();
    if (!connect(store, env, connection, { block, env: envName || undefined, stack }))
      found(undefined, `block ${target}`);
  }
}
