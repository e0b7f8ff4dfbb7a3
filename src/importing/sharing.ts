// Splits what several environments run into a base and the smallest overrides. Nothing here reads a file or a server.
import { targetText } from '../config/connection.js';
import { groupedBy } from '../grouped.js';
import { targetIn } from './entries.js';
import { keyOfPart, type CapabilityName, type Part } from './parts.js';
import type { Workspace } from './workspaces.js';

export interface Shared {
  base: Part[];
  overrides: Map<Workspace, Part[]>;
}

/** Equal for two parts that are written alike in the override of `env`, or else in the base. */
function spelling(part: Part, env?: string): string {
  if (part.kind === 'module') return `${part.value.source}@${part.value.pin}`;
  return part.kind === 'connections' ? targetText(targetIn(part, env)) : part.text;
}

/** The workspaces by their value of a part. A group with one that can have no override comes first, then the largest. */
function groupsOf(workspaces: Workspace[], key: string): Workspace[][] {
  const weight = (group: Workspace[]): number => (group.some(({ env }) => !env.mayOverride) ? 1000 : group.length);
  const having = workspaces.filter(({ parts }) => parts.has(key));
  return [...groupedBy(having, ({ parts }) => spelling(parts.get(key)!)).values()].sort(
    (a, b) => weight(b) - weight(a),
  );
}

/**
 * The workspaces whose module goes into the base. A sync sets that module before an override's, and on the way deletes
 * the values that it has no place for. The files cannot put back what they do not hold, so it must take all of those.
 */
function leadingOf(workspaces: Workspace[], capability: CapabilityName | undefined, unwritten: string[]): Workspace[] {
  const groups = groupsOf(workspaces, keyOfPart({ capability, kind: 'module' }));
  return groups.find((group) => unwritten.every((key) => group.some(({ parts }) => parts.has(key)))) ?? groups[0]!;
}

/** Shares the parts of the block itself, or of one capability that every workspace has, as far as they may be written. */
export function share(
  workspaces: Workspace[],
  capability: CapabilityName | undefined,
  isWritten: (part: Part) => boolean,
): Shared {
  const partAt = ({ parts }: Workspace, key: string): Part | undefined => {
    const part = parts.get(key);
    return part && isWritten(part) ? part : undefined;
  };
  const keys = workspaces.flatMap(({ parts }) =>
    [...parts].flatMap(([key, part]) => (part.capability?.key === capability?.key ? key : [])),
  );
  const unwritten = keys.filter((key) =>
    workspaces.some((workspace) => workspace.parts.has(key) && !partAt(workspace, key)),
  );
  const leading = leadingOf(workspaces, capability, unwritten);
  const shared: Shared = { base: [], overrides: new Map(workspaces.map((workspace) => [workspace, []])) };
  for (const key of new Set(keys)) {
    const having = workspaces.filter((workspace) => partAt(workspace, key));
    const inBase = basePart(key, having, workspaces.length, leading);
    if (inBase) shared.base.push(inBase);
    for (const workspace of having) {
      const [part, { name, mayOverride }] = [partAt(workspace, key)!, workspace.env];
      const isSaid = inBase && spelling(inBase, name) === spelling(part, name);
      if (mayOverride && !isSaid) shared.overrides.get(workspace)!.push(part);
    }
  }
  return shared;
}

/**
 * A value goes into the base if no environment would have to take it away, and more than one has it. What only one
 * environment has would otherwise reach previews and new environments. What the base cannot do without is the exception.
 */
function basePart(key: string, having: Workspace[], count: number, leading: Workspace[]): Part | undefined {
  const sample = having[0]?.parts.get(key);
  // The base's values are checked against the base's module, so they come from a workspace that runs it.
  const group = groupsOf(having, key).find((members) => members.some((member) => leading.includes(member)));
  const part = group?.[0]?.parts.get(key);
  if (!sample || !group || !part) return undefined;
  if (part.kind === 'module' || part.kind === 'template' || leading[0]?.required.has(key))
    return inOwnEnv(part, key, having) ?? part;
  if (having.length < count) return undefined;
  // A sync deletes an environment variable that no file lists, and clears a classification.
  const hasNoOtherPlace =
    ['environment', 'classification'].includes(part.kind) && group.some(({ env }) => !env.mayOverride);
  return inOwnEnv(part, key, having) ?? (group.length > 1 || count === 1 || hasNoOtherPlace ? part : undefined);
}

/** A connection that leads to the same block in each workspace's own environment, whether or not it spells that out. */
function inOwnEnv(part: Part, key: string, workspaces: Workspace[]): Part | undefined {
  if (part.kind !== 'connections') return undefined;
  const spelt = (workspace: Workspace): string => spelling(workspace.parts.get(key)!, workspace.env.name);
  const { block } = part.value;
  return workspaces.every((workspace) => spelt(workspace) === block) ? { ...part, value: { block } } : undefined;
}
