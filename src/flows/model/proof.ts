// The one answer to "is this applied?". Nothing here reads a file or a server.
import type { Run, WorkspaceChange, WorkspaceConfig } from '../../nullstone/model.js';
import { sameDeclared, sameInputs } from './compare.js';
import { usesOf, type Desired } from './desired.js';
import { NO_PROGRESS, type Facts, type Rules } from './facts.js';
import { constraintOf, hasConfig, versionOf, type Observed } from './observed.js';

/** Whether a run has the config that the workspace is set to, in all that the commit decides. */
export function carriesCommit({ wanted, observed: { set }, rules, progress }: Facts, run: Run): boolean {
  if (!hasConfig(run)) return run.commitSha === rules.sha;
  if (sameDeclared(wanted.desired, run.config, set)) return true;
  // A run's config may be spelt differently from the workspace's. What we started it on is not.
  const startedOn = progress.attempts.find((attempt) => attempt.run?.uid === run.uid)?.startedOn;
  const sameVersion = constraintOf(set) === 'latest' || versionOf(run.config) === versionOf(set);
  return startedOn !== undefined && sameVersion && sameInputs(startedOn, set);
}

/** Only a completed apply of the wanted config proves a workspace, whoever started it. */
export function isApplied(facts: Facts): boolean {
  const { wanted, observed, rules, progress } = facts;
  const { applied, appliedBy, failed, pending, set } = observed;
  if (failed.some(({ phase }) => phase === 'apply')) return false;
  const ran = appliedBy && hasConfig(appliedBy) ? appliedBy : undefined;
  const same = ran ? carriesCommit(facts, ran) : applied && sameDeclared(wanted.desired, applied, set);
  if (!same) return false;
  const afterSync = Date.parse(appliedBy?.createdAt ?? '') >= Date.parse(rules.syncedAt ?? '');
  const started = progress.attempts.some(({ run, startedOn }) => startedOn && run?.uid === appliedBy?.uid);
  if (afterSync || started || appliedBy?.commitSha === rules.sha) return true;
  // The configs show neither a secret nor a subdomain, so a change to those is known from the commit or from Nullstone's list.
  const hidden = (change: WorkspaceChange): boolean => isHidden(change, wanted.desired, set);
  // A running block that the commit only brings into the files has changed in nothing, unless Nullstone lists a change.
  const isChanged =
    wanted.change?.config && !wanted.change.onlyPins && (wanted.change.before !== undefined || pending?.length !== 0);
  return !isChanged && !pending?.some(hidden) && !(failed.length > 0 && !pending);
}

function isHidden({ changeType, identifier }: WorkspaceChange, desired: Desired, set: WorkspaceConfig): boolean {
  if (changeType === 'variable')
    return desired.own.variables.has(identifier) && Boolean(set.variables[identifier]?.sensitive);
  const variables = set.capabilities.flatMap((use) => Object.entries(use.variables ?? {}));
  const isDeclared = (name: string): boolean => usesOf(desired).some((use) => use.variables.has(name));
  if (changeType === 'capability') return variables.some(([name, { sensitive }]) => sensitive && isDeclared(name));
  return !['module_version', 'env_variable', 'connection'].includes(changeType);
}

/** Whether a workspace has applied what it is set to. For a target that no delivery is acting on. */
export function hasApplied(desired: Desired, observed: Observed): boolean {
  const { set } = observed;
  if (!observed.provisioned || !set) return !observed.provisioned;
  const rules: Rules = { sha: observed.synced ?? 'none', env: '', mode: 'plan', checked: false, starts: 'none' };
  // A review that has borrowed the workspace puts its version back.
  const ran = (observed.borrowed && observed.applied) || set;
  const own = { ...set, sourceConstraint: constraintOf(ran), sourceVersion: ran.sourceVersion };
  const wanted = { desired, pins: new Map<string, string>(), kept: [] };
  return isApplied({ wanted, observed: { ...observed, set: own }, rules, progress: NO_PROGRESS });
}

/** Whether what a workspace is set to has failed there. A new run that waits for approval does not change that. */
export function hasFailed(desired: Desired, { set, failed: [run] }: Observed): boolean {
  return set !== undefined && run?.status === 'failed' && hasConfig(run) && sameDeclared(desired, run.config, set);
}
