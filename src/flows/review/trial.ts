// A trial is the version and the variables that a review sets on a borrowed workspace for one plan. Each of them must
// be something that can be put back exactly.
import { isDeepStrictEqual } from 'node:util';
import { blockDifferences } from '../../config/diff-fields.js';
import type { EnvScope } from '../../config/effective.js';
import { moduleOf, type ModuleInterface } from '../../modules/module.js';
import type { Variable, WorkspaceConfig } from '../../nullstone/model.js';
import { listPhrase } from '../../report/phrases.js';
import { jsonOrText } from '../../runner-plan/inputs.js';
import type { Target } from '../../settings/settings.js';
import type { DesiredChange } from '../model/changes.js';
import { departures, usesIn } from '../model/compare.js';
import type { Desired } from '../model/desired.js';
import { constraintOf, versionOf } from '../model/observed.js';
import type { FoundWorkspace } from '../model/find.js';
import { isAssigned, textOf, type BorrowedVariable } from '../workspace/borrow.js';
import { droppedValues, followsLatest, holdsValue, movesTo, type Latest } from '../model/dropped.js';
import { Unavailable } from '../workspace/lock.js';

export interface Trial {
  found: FoundWorkspace;
  target: Target;
  sha: string;
  change: DesiredChange;
  /** Absent when the version stays as it is. */
  version?: { constraint: string; interface: ModuleInterface; isBuild: boolean };
  /** The block as the target's branch has it now. */
  onBranch?: Desired;
  /** What `latest` stands for, in the modules of the workspace that may follow it. */
  latest?: Latest;
}

export const USE_RUNNER = 'Set `plan_with: runner` to plan it.';
const COULD_DELETE = "A run in Nullstone could delete the workspace's value for good.";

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
  { before, after, modules, running }: DesiredChange,
  scope: EnvScope,
): string | undefined {
  if (running) return `A plan in Nullstone cannot show the first sync of a block that runs already. ${USE_RUNNER}`;
  if (!before || !after) return `Nullstone cannot plan a block before it exists. ${USE_RUNNER}`;
  const parts = new Set([
    ...blockDifferences(before.declared, after.declared, scope).flatMap(({ before: was, after: is = was }) =>
      is?.capability !== undefined ? `the capability ${is.capability}` : (UNSETTABLE.get(is?.path[0] ?? '') ?? []),
    ),
    ...modules.filter((source) => source !== after.own.module).map((source) => `the capability module ${source}`),
  ]);
  // The build of its code is published only when the pull request changes that code.
  if (before.own.pin && after.own.content && !modules.includes(after.own.module ?? ''))
    parts.add('a return to the embedded module');
  if (parts.size === 0) return undefined;
  return `The change includes ${listPhrase([...parts], 5)}, which cannot be set for one run in Nullstone. ${USE_RUNNER}`;
}

/** The variables that a trial sets. Throws `Unavailable` where the workspace could not be put back as it is. */
export function variablesFor(trial: Trial, config: WorkspaceConfig): BorrowedVariable[] {
  const { change, version } = trial;
  const { before, after } = change;
  const refusal = (why: string): Error => new Unavailable(`${why} ${USE_RUNNER}`);
  if (after?.own.module && moduleOf(config.source) !== after.own.module)
    throw refusal(`The workspace runs ${config.source} now, and changes module on merge.`);
  const next = version?.interface;
  const dropped = next ? droppedValues(config, next) : [];
  const loss = `This ${version?.isBuild ? 'build' : 'version'} drops ${dropped.join(', ')}.`;
  if (dropped.length > 0) throw refusal(`${loss} ${COULD_DELETE}`);
  const lossOnLatest = whyLatestDrops(trial, config);
  if (lossOnLatest) throw refusal(lossOnLatest);
  const borrowed: BorrowedVariable[] = [];
  const [stored, schemas] = [new Map(Object.entries(config.variables)), new Map(Object.entries(next?.variables ?? {}))];
  for (const [key, value] of after?.own.variables ?? []) {
    const now = stored.get(key);
    const schema: Variable | undefined = next ? schemas.get(key) : now;
    if (now && before?.own.variables.has(key) && isDeepStrictEqual(before.own.variables.get(key), value)) continue;
    const name = `The variable ${key}`;
    if (!schema) throw refusal(`${name} is not in the workspace's version of the module.`);
    if (schema.sensitive || now?.sensitive)
      throw refusal(`${name} is sensitive, so its value could not be put back after a run.`);
    if (isDeepStrictEqual(now?.value ?? schema.default ?? null, value) || (value == null && now?.value == null))
      continue;
    if (value == null) throw refusal(`${name} becomes unset, which the API cannot do.`);
    if (now && now.value == null)
      throw refusal(`${name} has no value in the workspace, and the API could not unset it again after a run.`);
    if (isAmbiguous(schema, value) || (now && isAmbiguous(now, now.value)))
      throw refusal(`${name} has no fixed type, so its value could not be set or put back exactly.`);
    borrowed.push({ key, value, previous: now?.value, declared: before?.own.variables.has(key) ?? false });
  }
  return borrowed;
}

/** The API takes a value as text. Without a type, it cannot tell the number 1 from the string "1". */
function isAmbiguous({ type = '' }: Variable, value: unknown): boolean {
  return (type === '' || type === 'any') && (typeof value !== 'string' || jsonOrText(value) !== value);
}

/** Why a run, or putting `latest` back, would cost the workspace a value. Its capabilities move with each run too. */
function whyLatestDrops({ found, latest }: Trial, config: WorkspaceConfig): string | undefined {
  const unread = usesIn(config).find(
    (use) => followsLatest(use) && holdsValue(use) && !latest?.has(moduleOf(use.source)),
  );
  if (unread)
    return `The workspace follows the latest ${moduleOf(unread.source)}, unlike its config files, and that release may drop a value. ${COULD_DELETE}`;
  const losses = usesIn(config).flatMap((use) => {
    const next = latest && movesTo(use, latest);
    const dropped = next ? droppedValues(use, next.interface) : [];
    const move = `The workspace follows the latest ${moduleOf(use.source)}, which is now ${next?.version}`;
    return dropped.length > 0 ? `${move} and drops ${dropped.join(', ')}.` : [];
  });
  if (losses.length === 0) return undefined;
  const keep = `To keep it, first merge a pull request that only pins the version that runs, as \`nullstone-gitops upgrade --pin ${found.ref.block}\` does for the modules of others.`;
  return `${[...new Set(losses)].join(' ')} ${COULD_DELETE} ${keep}`;
}

/** Whether the change does nothing but pin the block's module to a release. */
export function onlyPins({ change, version }: Trial): boolean {
  return Boolean(change.after?.own.pin) && version?.isBuild === false && changedVariables(change).length === 0;
}

/**
 * Whether each value that the trial would put back is the branch's or the last applied one. Any other may be one that
 * another review has set for its own plan, and putting that back would make it permanent.
 */
export function isAccountedFor(trial: Trial, config: WorkspaceConfig, applied: WorkspaceConfig | undefined): boolean {
  const { version, onBranch } = trial;
  const versions = [onBranch?.own.pin?.replace(/^v/, '') ?? 'latest', applied && constraintOf(applied)];
  const isKnown = ({ key, previous }: BorrowedVariable): boolean =>
    [undefined, onBranch?.own.variables.get(key), applied?.variables[key]?.value].some((one) =>
      isDeepStrictEqual(one, previous),
    );
  return (
    (!version || version.isBuild || versions.includes(constraintOf(config))) &&
    variablesFor(trial, config).every(isKnown)
  );
}

/** The variables to which the pull request gives another value, or none any more. */
function changedVariables({ before, after }: DesiredChange): string[] {
  const [old, now] = [before?.own.variables, after?.own.variables];
  return [...(old?.keys() ?? []), ...(now?.keys() ?? [])].filter(
    (key) => !isDeepStrictEqual(old?.get(key), now?.get(key)),
  );
}

/** Whether a run's config is that of the trial. */
export function isOfTrial({ version, change }: Trial, config: WorkspaceConfig): boolean {
  const hasValue = (key: string): boolean => {
    const [variable, value] = [config.variables[key], change.after?.own.variables.get(key)];
    return value == null || isAssigned(variable?.value ?? variable?.default, textOf(value));
  };
  return (!version || versionOf(config) === version.constraint) && changedVariables(change).every(hasValue);
}

/** Says what a merge would also change, because the workspace lacks it now, and what the plan therefore leaves out. */
export function leftOut({ onBranch, target, version, change }: Trial, config: WorkspaceConfig): string[] {
  const isSet = (part: string): boolean =>
    part.startsWith('module')
      ? version !== undefined
      : changedVariables(change).some((key) => part === `variable ${key}`);
  const parts = (onBranch ? departures(onBranch, config) : []).filter((part) => !isSet(part));
  const difference = `The workspace differs from ${target.branch} in its ${listPhrase(parts, 5)}.`;
  return parts.length > 0 ? [`${difference} A merge changes that too, and this plan does not show it.`] : [];
}
