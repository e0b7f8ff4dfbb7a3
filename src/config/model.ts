import type { Pair, ValueNode, YamlFile } from '../yaml/read.js';

/** Each section with its modules' category, in the published order. */
export const CATEGORY_OF = {
  domains: 'domain',
  subdomains: 'subdomain',
  ingresses: 'ingress',
  apps: 'app',
  datastores: 'datastore',
  cluster_namespaces: 'cluster-namespace',
  clusters: 'cluster',
  networks: 'network',
  blocks: 'block',
} as const;

export type Section = keyof typeof CATEGORY_OF;
export const SECTIONS = Object.keys(CATEGORY_OF) as Section[];

/** The name of the override file that every preview environment reads. */
export const PREVIEWS = 'previews';

/** Where something is written. For what a merge brings in, that is at the anchor. */
export interface Written {
  file: string;
  pair: Pair;
  key: Pair['key'];
  /** The value, with an alias followed. */
  node: ValueNode;
}

export interface Field<T> extends Written {
  value: T;
}

/** A connection's target as written. `block` is `''` where it parses to nothing. */
export interface ConnectionTarget {
  stack?: string;
  env?: string;
  block: string;
}

/** What blocks and capabilities share. A field that is null or has the wrong shape is absent, as is an empty `module`. */
export interface ModuleUse {
  module?: Field<string>;
  moduleVersion?: Field<string>;
  vars: Map<string, Field<unknown>>;
  connections: Map<string, Field<ConnectionTarget>>;
}

export interface Capability extends ModuleUse {
  /** Absent for an unnamed item of a list. */
  name?: string;
  file: string;
  /** Where to point at it: its key in a map, or the item of a list. */
  key: Pair['value'];
  node: ValueNode;
  namespace?: Field<string>;
}

/** What a block holds besides capabilities. Keys that its section does not take are left out, as Nullstone does. */
export interface BlockFields extends ModuleUse {
  isShared?: Field<boolean>;
  classification?: Field<string>;
  framework?: Field<string>;
  environment: Map<string, Field<string>>;
  build?: Field<unknown>;
  /** `dns.template`, or what `dns_name` stands for. */
  template?: Field<string>;
}

export interface Block extends BlockFields, Written {
  name: string;
  section: Section;
  capabilities: Capability[];
}

export interface EventFields {
  actions?: Field<string[]>;
  statuses?: Field<string[]>;
  blocks?: Field<string[]>;
  slackChannels?: Field<string[]>;
  webhookUrl?: Field<string>;
}

export interface Event extends EventFields, Written {
  name: string;
}

/** A value of a kind that its key does not take, for which Nullstone rejects the file. */
export interface Misshapen {
  /** Such as `apps.api.environment`; empty for the whole file. */
  path: string;
  node: Pair['value'];
  expected: 'map' | 'list' | 'map or list' | 'string' | 'boolean';
}

export interface ConfigFile extends YamlFile {
  /** Absent in the root folder. */
  stack?: string;
  /** The file's name without its extension; absent for the base. */
  env?: string;
  version?: Field<string>;
  /** In the file's order. A name that is in two sections is here twice. */
  blocks: Block[];
  events: Event[];
  misshapen: Misshapen[];
}

export interface ConfigFolder {
  /** `.nullstone` or `.nullstone/stacks/<stack>`. */
  dir: string;
  stack?: string;
  base?: ConfigFile;
  /** By environment, or `previews`. */
  overrides: Map<string, ConfigFile>;
}

export interface Config {
  /** Every config file, also an `x.yaml` that the `x.yml` beside it keeps out of its folder's `base` or `overrides`. */
  files: ConfigFile[];
  /** The folders that hold a config file, the root first. */
  folders: ConfigFolder[];
}

/** Whether Nullstone can parse the file. What the model holds of any other file is only a guess. */
export function isReadable(file: ConfigFile): boolean {
  return file.diagnostics.length === 0 && file.misshapen.length === 0;
}

export function isSection(name: string): name is Section {
  return Object.hasOwn(CATEGORY_OF, name);
}

/** Why Nullstone cannot parse the file, as `path:line:column: cause` for the first cause. */
export function whyUnreadable({ path, diagnostics: [first], misshapen: [wrong] }: ConfigFile): string | undefined {
  if (first) return `${path}:${first.line}:${first.column}: ${first.message}`;
  if (!wrong) return undefined;
  const subject = wrong.path ? `\`${wrong.path}\`` : 'The file';
  return `${path}:${wrong.node.line}:${wrong.node.column}: ${subject} must be a ${wrong.expected}.`;
}
