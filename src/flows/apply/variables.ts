import { isDeepStrictEqual } from 'node:util';
import { didYouMean } from '../../did-you-mean.js';
import { UsageError } from '../../failure.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { Variable, WorkspaceConfig, WorkspaceRef } from '../../nullstone/model.js';
import { isAssigned, textOf } from '../workspace/borrow.js';

export interface Assignment {
  key: string;
  value: string;
}

type Variables = Record<string, Pick<Variable, 'type' | 'sensitive' | 'value' | 'default' | 'redacted'>>;

export function variableIn<T>(variables: Record<string, T> | undefined, name: string): T | undefined {
  return variables && Object.hasOwn(variables, name) ? variables[name] : undefined;
}

/**
 * The assignments that were meant, the last for each name. The official CLI splits `--var a=1,b=2` at the comma; here
 * only a comma before the name of a variable splits, so that a list or a map can be a value.
 */
export function checkedAssignments(given: Assignment[], declared: Variables): Assignment[] {
  const values = new Map<string, string>();
  for (const { key, value } of given) {
    if (!variableIn(declared, key)) {
      const near = didYouMean(key, Object.keys(declared));
      const next = near ? `Did you mean ${near}?` : `It has: ${Object.keys(declared).join(', ') || 'none'}.`;
      throw new UsageError(`The module has no variable ${JSON.stringify(key)}. ${next}`);
    }
    let name = key;
    for (const [index, piece] of value.split(',').entries()) {
      const next = index > 0 && !/^\s*[[{]/.test(values.get(name) ?? '') ? /^([\w-]+)=/.exec(piece)?.[1] : undefined;
      if (next && variableIn(declared, next)) values.set((name = next), piece.slice(next.length + 1));
      else values.set(name, index === 0 ? piece : `${values.get(name)},${piece}`);
    }
  }
  return [...values].map(([key, value]) => ({ key, value }));
}

export interface Restoration {
  before: WorkspaceConfig;
  /** The config just after the assignments, where it could be read. */
  staged?: WorkspaceConfig;
  assigned: Assignment[];
  /** Variables that the version which was tried does not have. */
  dropped: string[];
}

/** Puts back each variable that is still as we left it. Gives the names of those that cannot be. */
export async function restoreVariables(
  nullstone: Nullstone,
  workspace: WorkspaceRef,
  { before, staged, assigned, dropped }: Restoration,
): Promise<string[]> {
  if (assigned.length + dropped.length === 0) return [];
  const [now, changes] = await Promise.all([nullstone.config(workspace, 'effective'), nullstone.changes(workspace)]);
  const values: Assignment[] = [];
  const lost: string[] = [];
  for (const key of new Set([...assigned.map((each) => each.key), ...dropped])) {
    const [was, is] = [variableIn(before.variables, key), variableIn(now?.variables, key)];
    if (!was || !is) continue;
    const text = assigned.find((each) => each.key === key)?.value;
    const ours =
      text === undefined
        ? is.value == null || isDeepStrictEqual(is.value, is.default)
        : isAssigned(is.value, text) ||
          (staged && isDeepStrictEqual(is.value, variableIn(staged.variables, key)?.value));
    if (was.redacted) lost.push(key);
    if (was.redacted || !ours || isDeepStrictEqual(is.value, was.value)) continue;
    // No route unsets a variable, but a change that no run has taken up can be withdrawn.
    const change = changes.unapplied.find((each) => each.changeType === 'variable' && each.identifier === key);
    if (was.value == null && change) await nullstone.deleteChange(workspace, change.id);
    else if ((was.value ?? was.default) == null) lost.push(key);
    else values.push({ key, value: textOf(was.value ?? was.default) });
  }
  if (values.length > 0) await nullstone.setVariables(workspace, values);
  return lost;
}
