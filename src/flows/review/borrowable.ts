// Which changes a plan by Nullstone can show. It sets them on the workspace, so each must be one that it can put back.
import { isDeepStrictEqual } from 'node:util';
import type { Difference } from '../../config/diff-fields.js';
import type { ModuleInterface } from '../../modules/module.js';
import type { Variable, WorkspaceConfig } from '../../nullstone/model.js';
import { listPhrase } from '../../report/phrases.js';
import type { DesiredChange } from '../model/changes.js';
import { textOf, type BorrowedVariable } from '../workspace/borrow.js';

export const USE_RUNNER = 'Set `plan_with: runner` to plan it.';

/** What each key of a block is called, where a plan by Nullstone cannot set it. */
const UNSETTABLE = new Map([
  ['module', 'another module'],
  ['connections', 'a connection'],
  ['environment', 'an environment variable'],
  ['dns', 'a DNS name'],
  ['metadata', 'a data classification'],
]);

/** Why Nullstone cannot plan a change, as far as the files tell. A part of a change is never planned alone. */
export function whyNotBorrowable(
  { before, after, modules }: DesiredChange,
  differences: Difference[],
): string | undefined {
  if (!before || !after) return `Nullstone cannot plan a block before it exists. ${USE_RUNNER}`;
  const parts = new Set([
    ...differences.flatMap(({ before: was, after: is = was }) =>
      is?.capability !== undefined ? `the capability ${is.capability}` : (UNSETTABLE.get(is?.path[0] ?? '') ?? []),
    ),
    ...modules.filter((source) => source !== after.own.module).map((source) => `the capability module ${source}`),
    // The build of its code is published only when the pull request changes that code.
    ...(before.own.pin && after.own.content && !modules.includes(after.own.module ?? '')
      ? ['a return to the embedded module']
      : []),
  ]);
  return parts.size > 0
    ? `The change includes ${listPhrase([...parts], 5)}, which cannot be set for one run in Nullstone. ${USE_RUNNER}`
    : undefined;
}

/** The variables to set for a plan, or why one of them could not be put back exactly. */
export function variablesToBorrow(
  { before, after }: DesiredChange,
  config: WorkspaceConfig,
  next: ModuleInterface | undefined,
): BorrowedVariable[] | string {
  const borrowed: BorrowedVariable[] = [];
  const [stored, schemas] = [new Map(Object.entries(config.variables)), new Map(Object.entries(next?.variables ?? {}))];
  for (const [key, value] of after?.own.variables ?? []) {
    const now = stored.get(key);
    const schema: Variable | undefined = next ? schemas.get(key) : now;
    if (now && before?.own.variables.has(key) && isDeepStrictEqual(before.own.variables.get(key), value)) continue;
    const refusal = (why: string): string => `The variable ${key} ${why}. ${USE_RUNNER}`;
    if (!schema) return refusal("is not in the workspace's version of the module");
    if (schema.sensitive || now?.sensitive)
      return refusal('is sensitive, so its value could not be put back after a run');
    if (isDeepStrictEqual(now?.value ?? schema.default ?? null, value) || (value == null && now?.value == null))
      continue;
    if (value == null) return refusal('becomes unset, which the API cannot do');
    if (now && now.value == null)
      return refusal('has no value in the workspace, and the API could not unset it again after a run');
    if (isAmbiguous(schema, value) || (now && isAmbiguous(now, now.value))) {
      return refusal('has no fixed type, so its value could not be set or put back exactly');
    }
    borrowed.push({ key, value, previous: now?.value, declared: before?.own.variables.has(key) ?? false });
  }
  return borrowed;
}

/** The API takes a value as text. Without a type, it cannot tell the number 1 from the string "1". */
function isAmbiguous({ type = '' }: Variable, value: unknown): boolean {
  if (type !== '' && type !== 'any') return false;
  try {
    JSON.parse(textOf(value));
    return true;
  } catch {
    return false;
  }
}

/** The variables and connections that have a value in the workspace and no place in a module's interface. */
export function droppedValues(config: WorkspaceConfig, next: ModuleInterface): string[] {
  const variables = Object.entries(config.variables)
    .filter(([name]) => !Object.hasOwn(next.variables, name))
    .filter(([, v]) => v.redacted || (v.value != null && !isDeepStrictEqual(v.value, v.default)))
    .map(([name]) => `variable ${name}`);
  const connections = Object.entries(config.connections)
    .filter(([name]) => !Object.hasOwn(next.connections, name))
    .filter(([, connection]) => connection.desiredTarget ?? connection.effectiveTarget)
    .map(([name]) => `connection ${name}`);
  return [...variables, ...connections];
}
