// A trial is the version and the variables that a review sets on a borrowed workspace for one plan.
import { isDeepStrictEqual } from 'node:util';
import { moduleOf, type ModuleInterface } from '../../modules/module.js';
import type { WorkspaceConfig } from '../../nullstone/model.js';
import { listPhrase } from '../../report/phrases.js';
import type { Target } from '../../settings/settings.js';
import type { DesiredChange } from '../model/changes.js';
import { departures } from '../model/compare.js';
import type { Desired } from '../model/desired.js';
import { constraintOf, versionOf, type FoundWorkspace } from '../workspace/find.js';
import { isAssigned, textOf, type BorrowedVariable } from '../workspace/borrow.js';
import { Unavailable } from '../workspace/lock.js';
import { droppedValues, USE_RUNNER, variablesToBorrow } from './borrowable.js';

export interface Trial {
  found: FoundWorkspace;
  target: Target;
  sha: string;
  change: DesiredChange;
  /** Absent when the version stays as it is. */
  version?: { constraint: string; interface: ModuleInterface; isBuild: boolean };
  /** The block as the target's branch has it now. */
  onBranch?: Desired;
}

/** The variables that a trial sets. Throws `Unavailable` where the workspace could not be put back as it is. */
export function variablesFor({ change, version }: Trial, config: WorkspaceConfig): BorrowedVariable[] {
  const module = change.after?.own.module;
  if (module && moduleOf(config.source) !== module) {
    throw new Unavailable(`The workspace runs ${config.source} now, and changes module on merge. ${USE_RUNNER}`);
  }
  const dropped = version ? droppedValues(config, version.interface) : [];
  if (dropped.length > 0) {
    const loss = `This ${version?.isBuild ? 'build' : 'version'} drops ${dropped.join(', ')}.`;
    throw new Unavailable(`${loss} A run in Nullstone could delete the workspace's value for good. ${USE_RUNNER}`);
  }
  const variables = variablesToBorrow(change, config, version?.interface);
  if (typeof variables === 'string') throw new Unavailable(variables);
  return variables;
}

/**
 * Whether each value that the trial would put back is the branch's or the last applied one. Any other may be one that
 * another review has set for its own plan, and putting that back would make it permanent.
 */
export function isAccountedFor(
  { version, onBranch }: Trial,
  variables: BorrowedVariable[],
  config: WorkspaceConfig,
  applied: WorkspaceConfig | undefined,
): boolean {
  const constraint = constraintOf(config);
  const ownVersion = [onBranch?.own.pin?.replace(/^v/, '') ?? 'latest', applied && constraintOf(applied)].includes(
    constraint,
  );
  const ownValue = ({ key, previous }: BorrowedVariable): boolean =>
    previous === undefined ||
    [onBranch?.own.variables.get(key), applied?.variables[key]?.value].some((known) =>
      isDeepStrictEqual(known, previous),
    );
  return (!version || version.isBuild || ownVersion) && variables.every(ownValue);
}

/** Whether a run's config is that of the trial. */
export function isOfTrial({ version, change }: Trial, config: WorkspaceConfig): boolean {
  const { before, after } = change;
  const hasValue = ([key, value]: [string, unknown]): boolean => {
    const variable = config.variables[key];
    const isUnchanged = isDeepStrictEqual(before?.own.variables.get(key), value);
    return isUnchanged || value == null || isAssigned(variable?.value ?? variable?.default, textOf(value));
  };
  return (!version || versionOf(config) === version.constraint) && [...(after?.own.variables ?? [])].every(hasValue);
}

/** Says what a merge would also change, because the workspace lacks it now, and what the plan therefore leaves out. */
export function leftOut({ onBranch, target, version, change }: Trial, config: WorkspaceConfig): string[] {
  const { before, after } = change;
  const changes = (key: string): boolean =>
    !isDeepStrictEqual(before?.own.variables.get(key), after?.own.variables.get(key));
  const isSet = (part: string): boolean =>
    part.startsWith('module')
      ? version !== undefined
      : part.startsWith('variable ') && changes(part.slice('variable '.length));
  const parts = (onBranch ? departures(onBranch, config) : []).filter((part) => !isSet(part));
  if (parts.length === 0) return [];
  return [
    `The workspace differs from ${target.branch} in its ${listPhrase(parts, 5)}. A merge changes that too, and this plan does not show it.`,
  ];
}
