import { didYouMean } from '../../did-you-mean.js';
import { UsageError } from '../../failure.js';
import type { ModuleInterface } from '../../modules/module.js';
import type { Variable, WorkspaceConfig } from '../../nullstone/model.js';
import type { BorrowedVariable, Borrowing } from '../workspace/borrow.js';

export interface Assignment {
  key: string;
  value: string;
}

/** What to set on a workspace for a run. */
export interface Wanted {
  version?: string;
  variables: Assignment[];
  /** The interface of `version`, where it is known. */
  next?: ModuleInterface;
}

type Variables = Record<string, Pick<Variable, 'type' | 'sensitive' | 'value' | 'default' | 'redacted'>>;

const variableIn = (variables: Variables = {}, name: string): Variables[string] | undefined =>
  Object.hasOwn(variables, name) ? variables[name] : undefined;

/** Whether a variable is sensitive in any of these configs or interfaces. */
export const isSecret = (name: string, ...modules: ({ variables: Variables } | undefined)[]): boolean =>
  modules.some((module) => variableIn(module?.variables, name)?.sensitive);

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

/** How to undo a version and assignments on a workspace that has the config `before`. */
export function undoingOf(before: WorkspaceConfig, wanted: Wanted): Required<Pick<Borrowing, 'variables' | 'dropped'>> {
  const variables = wanted.variables.flatMap(({ key, value }): BorrowedVariable | [] => {
    const was = variableIn(before.variables, key);
    if (!was || was.redacted) return [];
    const previous = was.value ?? was.default ?? null;
    return { key, value, previous, declared: false, ...(was.value == null && { unset: true }) };
  });
  const dropped = Object.entries(before.variables).filter(
    ([key, { value, redacted }]) =>
      wanted.next && !variableIn(wanted.next.variables, key) && value != null && !redacted,
  );
  return { variables, dropped: Object.fromEntries(dropped.map(([key, { value }]) => [key, value])) };
}
