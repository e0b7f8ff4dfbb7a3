import type { Config, Inputs, ModuleUse, VariableSchema, Version } from './model.js';
import { invalid, kindOf } from './refusal.js';
import { findModule, findVersion } from './registry.js';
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

/** An empty level leaves the workspace unclassified. */
export function classify(config: Config, dataClassification: string | undefined): void {
  if (dataClassification) config.metadata = { dataClassification };
  else delete config.metadata;
}

/** Only a domain and a subdomain have a name of their own. */
export function setDnsTemplate(config: Config, category: string | undefined, template: string): void {
  if (category === 'domain') config.extra = { domain: { domainNameTemplate: template } };
  if (category === 'subdomain') config.extra = { subdomain: { subdomainNameTemplate: template } };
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

/** What Terraform gets for a config. The platform passes on the app's environment as written, under its old names too. */
export function inputsOf(store: Store, config: Config): Inputs {
  const environment = (sensitive: boolean): object =>
    Object.fromEntries(
      Object.entries(config.envVariables)
        .filter(([, variable]) => variable.sensitive === sensitive)
        .map(([name, { value }]) => [name, value]),
    );
  const versionOf = (use: ModuleUse): Version => requireVersion(store, use.source, use.sourceVersion);
  const variables = valuesOf(config);
  for (const name of ['env_vars', 'service_env_vars', 'secrets', 'service_secrets']) {
    if (own(config.variables, name)) variables[name] = environment(name.endsWith('secrets'));
  }
  const copy = copyOf(config);
  const attached = copy.capabilities.map((capability) => ({
    capability,
    module: findModule(store, capability.source)!,
    version: versionOf(capability),
  }));
  const capabilities = JSON.stringify(
    config.capabilities.map((use) => [
      use.name,
      use.namespace,
      contentOf(versionOf(use)),
      valuesOf(use),
      Object.values(use.connections).flatMap(({ effectiveTarget }) => effectiveTarget ?? []),
    ]),
  );
  return { source: config.source, version: versionOf(config), variables, capabilities, attached, config: copy };
}

/** Equal for two versions with the same files. A made-up version stays the same when it gains a variable. */
export function contentOf({ checksum, version, madeUp }: Version): string {
  return (!madeUp && checksum) || version;
}

function valuesOf({ variables }: ModuleUse): Record<string, unknown> {
  const used = Object.entries(variables).filter(([, { unused }]) => !unused);
  const values = used.map(([name, variable]) => [name, variable.value ?? variable.default] as const);
  return Object.fromEntries(values.filter(([, value]) => value != null));
}
