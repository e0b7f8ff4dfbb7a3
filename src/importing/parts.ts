// A workspace's config as a flat list of parts, so that two can be compared and each part written on its own.
import { shortestTarget, targetOf } from '../config/connection.js';
import { identityOf } from '../config/effective.js';
import { expandedValue, print } from '../config/expanded.js';
import type { Block, Capability, ConnectionTarget } from '../config/model.js';
import { keyOf } from '../runner-plan/directory.js';
import { HIDDEN, type CapabilityUse, type Link, type Use } from '../runner-plan/stored-config.js';

/** A module at one version. */
export interface Revision {
  source: string;
  version: string;
  /** Equal for the same code: the version, or the checksum where the module is embedded. */
  identity: string;
  followsLatest: boolean;
  /** The folder of an embedded module. */
  dir?: string;
  /** The `module_version` that the files would give it. */
  pin?: string;
}

export interface CapabilityName {
  /** Its name, or else its module with the targets of its connections. */
  key: string;
  name?: string;
  label: string;
}

export type Part = { capability?: CapabilityName; name: string; text: string } & (
  | { kind: 'module'; value: Revision }
  | { kind: 'connections'; value: ConnectionTarget }
  | { kind: 'vars' | 'environment' | 'namespace' | 'classification' | 'template'; value: unknown }
);

/** By `keyOfPart`. Two parts with the same key and `text` mean the same. */
export type Parts = Map<string, Part>;

export function keyOfPart({
  capability,
  kind,
  name = '',
}: {
  capability?: { key: string };
  kind: Part['kind'];
  name?: string;
}): string {
  return JSON.stringify([capability?.key, kind, name]);
}

type Resolved<U> = U & { revision: Revision };

export interface ResolvedConfig extends Resolved<Use> {
  capabilities: (Resolved<CapabilityUse> & { known: CapabilityName })[];
  environment: Map<string, { value: unknown; sensitive: boolean }>;
  classification?: string;
  template?: string;
}

export function partsOf(config: ResolvedConfig, stack: string): Parts {
  const textOf = (value: unknown): string => (value === HIDDEN ? 'hidden' : print(expandedValue(value), 'sorted'));
  const plain = (kind: Exclude<Part['kind'], 'module' | 'connections'>, name: string, value: unknown): Part => ({
    kind,
    name,
    value,
    text: textOf(value),
  });
  const ofUse = ({ revision, links, values }: Resolved<Use>): Part[] => [
    { kind: 'module', name: '', value: revision, text: revision.identity },
    ...[...links].map(([name, link]): Part => ({
      kind: 'connections',
      name,
      value: targetOfLink(link, stack),
      text: keyOf(link.to),
    })),
    ...[...values].map(([name, value]) => plain('vars', name, value)),
  ];
  const parts = [
    ...ofUse(config),
    ...(['classification', 'template'] as const).flatMap((kind) => (config[kind] ? plain(kind, '', config[kind]) : [])),
    ...[...config.environment].map(([name, { value, sensitive }]) =>
      plain('environment', name, sensitive ? HIDDEN : value),
    ),
    ...config.capabilities.flatMap((use) =>
      [...ofUse(use), ...(use.namespace ? [plain('namespace', '', use.namespace)] : [])].map((part) => ({
        ...part,
        capability: use.known,
      })),
    ),
  ];
  return new Map(parts.map((part) => [keyOfPart(part), part]));
}

function targetOfLink({ to, namesEnv }: Link, stack: string): ConnectionTarget {
  return shortestTarget(targetOf(to.block, namesEnv ? to.env : undefined, to.stack), { stack });
}

export function capabilityName({ name, source, links }: CapabilityUse, stack: string): CapabilityName {
  const connections = new Map([...links].map(([key, link]) => [key, { value: targetOfLink(link, stack) }]));
  const key = name || identityOf({ module: { value: source }, connections }, stack);
  return { key, name: name || undefined, label: name || source };
}

/** The `key` of a capability that a file lists. */
export function keyInFile(capability: Capability, stack: string): string {
  return capability.name ?? identityOf(capability, stack);
}

/** The keys of the variables, connections and environment variables that a file's entry sets. */
export function keysIn(block: Block | undefined, stack: string): Set<string> {
  const uses = (block ? [block, ...block.capabilities] : []).map((use) => ({
    use,
    capability: use === block ? undefined : { key: keyInFile(use, stack) },
  }));
  return new Set([
    ...uses.flatMap(({ use, capability }) =>
      (['vars', 'connections'] as const).flatMap((kind) =>
        [...use[kind].keys()].map((name) => keyOfPart({ capability, kind, name })),
      ),
    ),
    ...[...(block?.environment.keys() ?? [])].map((name) => keyOfPart({ kind: 'environment', name })),
  ]);
}

/** The keys of the parts that only one of the two has, or that differ. */
export function differences(a: Parts, b: Parts): string[] {
  return [...new Set([...a.keys(), ...b.keys()])].filter((key) => a.get(key)?.text !== b.get(key)?.text);
}

const NOUNS: Record<Part['kind'], string> = {
  module: 'module',
  namespace: 'namespace',
  connections: 'connection',
  vars: 'variable',
  environment: 'environment variable',
  classification: 'data classification',
  template: 'DNS template',
};

/** Such as `the variable size of the capability cache`. It never holds a value. */
export function partPhrase({ capability, kind, name }: Part): string {
  const own = `the ${NOUNS[kind]}${name && ` ${name}`}`;
  if (!capability) return own;
  return `${kind === 'module' ? '' : `${own} of `}the capability ${capability.label}`;
}
