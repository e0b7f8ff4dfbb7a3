import { shortestTarget, targetText } from '../config/connection.js';
import { expandedValue, quoted, type Expanded } from '../config/expanded.js';
import type { ConnectionTarget, Section } from '../config/model.js';
import type { CapabilityName, Part } from './parts.js';
import type { Workspace } from './workspaces.js';

/** One key to write for a block or an event. */
export interface Entry {
  /** The override that gets it. Absent for `config.yml`. */
  env?: string;
  capability?: CapabilityName;
  /** From the block, capability or event down. Empty for the capability itself. */
  path: string[];
  /** Absent to remove the key. */
  value?: Expanded;
  /** Whether a value that the file has there gives way. */
  replaces?: boolean;
}

const PATHS: Partial<Record<Part['kind'], string[]>> = {
  classification: ['metadata', 'dataclassification'],
  template: ['dns', 'template'],
  namespace: ['namespace'],
};

export function pathOf({ kind, name }: Part): string[] {
  return PATHS[kind] ?? [kind, name];
}

/** The keys that say a part, in the override of `env` or else in the base. */
export function entriesOf(part: Part, stack: string, env?: string): Entry[] {
  const entry = (path: string[], value: Expanded): Entry => ({ env, capability: part.capability, path, value });
  if (part.kind === 'module') {
    const { source, pin } = part.value;
    return [entry(['module'], quoted(source)), ...(pin ? [entry(['module_version'], quoted(pin))] : [])];
  }
  if (part.kind !== 'connections') return [entry(pathOf(part), expandedValue(part.value))];
  return [entry(pathOf(part), targetValue(targetIn(part, env), stack))];
}

/** A connection's target as the override of `env` spells it. */
export function targetIn(
  { capability, value }: Part & { kind: 'connections' },
  env: string | undefined,
): ConnectionTarget {
  // Whether the environment is spelt out is part of an unnamed capability's identity.
  return capability && !capability.name ? value : shortestTarget(value, { env });
}

function targetValue(given: ConnectionTarget, own: string): Expanded {
  // Alone, `global` reads as a stack that was mistaken for an environment.
  const target = given.env === 'global' ? { stack: own, ...given } : given;
  const { stack, env, block } = target;
  if (!(stack && !env) && !Object.values(target).join('').includes('.')) return quoted(targetText(target));
  const fields = Object.entries({ stack_name: stack, env_name: env, block_name: block });
  return new Map(fields.flatMap(([key, name]) => (name ? [[quoted(key), quoted(name)] as const] : [])));
}

/** What an override must repeat beside `changed`, for Nullstone to read those parts as they are meant. */
export function repeatedBeside(changed: Part[], { parts }: Workspace, section: Section): Part[] {
  if (changed.length === 0) return [];
  const own = changed.filter(({ capability }) => !capability).map(({ kind }) => kind);
  const unnamed = new Set(changed.flatMap(({ capability }) => (capability && !capability.name ? capability.key : [])));
  const renames = section === 'subdomains' && (own.includes('template') || own.includes('connections'));
  return [...parts.values()].filter((part) => {
    const { capability, kind } = part;
    const identifies = kind === 'module' || kind === 'connections';
    if (changed.includes(part)) return false;
    // A capability without a name is found by its module and its connections.
    if (capability) return unnamed.has(capability.key) && identifies;
    // An override that names a block clears its classification. A subdomain's name is worked out only beside its module.
    return kind === 'classification' || (renames && identifies);
  });
}
