import type { Config, Inputs, ModuleUse, VariableSchema, Version } from './model.js';
import { invalid, kindOf } from './refusal.js';
import { findVersion } from './registry.js';
import type { Store } from './store.js';

export function emptyUse(): ModuleUse {
  return { source: '', sourceConstraint: '', sourceVersion: '', variables: {}, connections: {} };
}

export function emptyConfig(): Config {
  return { ...emptyUse(), envVariables: {}, capabilities: [] };
}

/** Configs are JSON, and unlike `structuredClone` this keeps the copy in the caller's realm under a test runner. */
export function copyOf<T>(value: T): T {
  return JSON.parse(JSON.stringify(value)) as T;
}

/** Moves to a version, keeping the values that it has a place for. */
export function useVersion(store: Store, use: ModuleUse, source: string, constraint: string): void {
  const { version, manifest } = requireVersion(store, source, constraint);
  const keeps = store.behaviour.versionChange === 'keeps';
  Object.assign(use, {
    source,
    sourceConstraint: constraint,
    sourceVersion: version,
    variables: reshape(use.variables, manifest.variables ?? {}, { value: null }, keeps),
    connections: reshape(use.connections, manifest.connections ?? {}, {}, keeps),
  });
}

function reshape(old: Record<string, object>, schemas: Record<string, object>, blank: object, keeps: boolean): object {
  const entries = new Map(keeps ? Object.entries(old).map(([name, entry]) => [name, { ...entry, unused: true }]) : []);
  for (const [name, schema] of Object.entries(schemas)) {
    entries.set(name, { ...blank, ...own(old, name), ...schema, unused: false });
  }
  return Object.fromEntries(entries);
}

export function requireVersion(store: Store, source: string, constraint: string): Version {
  const version = findVersion(store, source, constraint);
  if (!version) throw invalid('module', `${source}@${constraint} does not exist`);
  return version;
}

export function own<T>(record: Record<string, T> | null | undefined, key: string): T | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

const KINDS = new Map(
  Object.entries({ string: 'string', number: 'number', bool: 'boolean', map: 'object', object: 'object' }),
);

/** Nothing is coerced, and null fits any type. */
export function fits({ type }: VariableSchema, value: unknown): boolean {
  const outer = /^\w*/.exec(type)![0];
  const kind = ['list', 'set', 'tuple'].includes(outer) ? 'list' : KINDS.get(outer);
  return value === null || kind === undefined || kindOf(value) === kind;
}

/** Sets a variable from the text that `PUT variables` carries. One that the module lacks is skipped. */
export function setVariableText(use: ModuleUse, key: string, text: string): void {
  const variable = own(use.variables, key);
  if (!variable) return;
  let value: unknown = text;
  try {
    if (variable.type !== 'string') value = JSON.parse(text);
  } catch {
    // It stays text, which only an untyped variable takes.
  }
  if (!fits(variable, value)) throw invalid(key, `must be a ${variable.type}`);
  variable.value = value;
}

export function redacted<T extends ModuleUse>(use: T): T {
  const copy = copyOf(use) as T & Partial<Config>;
  for (const { variables } of [copy, ...(copy.capabilities ?? [])]) {
    for (const variable of Object.values(variables)) {
      Object.assign(variable, variable.sensitive ? { value: null, redacted: true } : { redacted: false });
    }
  }
  for (const variable of Object.values(copy.envVariables ?? {})) {
    if (variable.sensitive) Object.assign(variable, { value: '', redacted: true });
  }
  return copy;
}

/** What Terraform gets for a config. The platform fills `env_vars` and `secrets` from the app's environment. */
export function inputsOf(store: Store, config: Config, envName: string): Inputs {
  const environment = (sensitive: boolean): object =>
    Object.fromEntries(
      Object.entries(config.envVariables)
        .filter(([, variable]) => variable.sensitive === sensitive)
        .map(([name, { value }]) => [name, value.replace(/\{\{\s*NULLSTONE_ENV\s*\}\}/g, () => envName)]),
    );
  const versionOf = (use: ModuleUse): Version => requireVersion(store, use.source, use.sourceVersion);
  const variables = valuesOf(config);
  if (own(config.variables, 'env_vars')) variables.env_vars = environment(false);
  if (own(config.variables, 'secrets')) variables.secrets = environment(true);
  const capabilities = config.capabilities.map((use) => [use.name, contentOf(versionOf(use)), valuesOf(use)]);
  return { source: config.source, version: versionOf(config), variables, capabilities: JSON.stringify(capabilities) };
}

/** Equal for two versions with the same files. */
export function contentOf({ checksum, version }: Version): string {
  return checksum || version;
}

function valuesOf({ variables }: ModuleUse): Record<string, unknown> {
  const used = Object.entries(variables).filter(([, { unused }]) => !unused);
  const values = used.map(([name, variable]) => [name, variable.value ?? variable.default] as const);
  return Object.fromEntries(values.filter(([, value]) => value != null));
}
