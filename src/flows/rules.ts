// The settings that a flow follows, and the order and names of their targets.
import { subfolder, type Repo } from '../repo/repo.js';
import { loadSettings } from '../settings/load.js';
import type { Settings, Target } from '../settings/settings.js';
import type { RepositoryContext } from './context.js';

/** Where a front has chosen some `targets`, `allTargets` has them all, since an earlier one can stop a later one. */
export type RuledSettings = Settings & { allTargets?: Target[] };

type Named = Pick<Target, 'stack' | 'env'>;

export async function rootAt(context: RepositoryContext, sha: string): Promise<Repo> {
  return subfolder(await context.history.at(sha), context.root);
}

/** The default branch's settings, so that a change under review cannot loosen its own rules. */
export async function loadRules(context: RepositoryContext): Promise<RuledSettings> {
  return rulesFrom(context, await loadSettings(await rootAt(context, await context.rulesSha())));
}

/** Settings with the targets that this front gives them. */
export function rulesFrom({ fallbackTarget, chooseTargets }: RepositoryContext, settings: Settings): RuledSettings {
  if (chooseTargets) return { ...settings, targets: chooseTargets(settings), allTargets: settings.targets };
  return { ...settings, targets: targetsOf(settings, fallbackTarget) };
}

/** The settings' targets, or the front's own where they name none. */
export function targetsOf({ targets, policy }: Settings, fallbackTarget: Target | undefined): Target[] {
  return targets.length > 0 || !fallbackTarget ? targets : [{ policy, ...fallbackTarget }];
}

export const targetLabel = ({ stack, env }: Named): string => `${stack}/${env}`;

/** Gives a test for whatever is in this target, such as a row of a result or a copy of the target. */
export const isIn = (target: Named) => (other: Named) => targetLabel(other) === targetLabel(target);

export const allTargetsOf = (settings: RuledSettings): Target[] => settings.allTargets ?? settings.targets;

export const targetsOn = ({ targets }: Settings, branch: string | undefined): Target[] =>
  targets.filter((target) => target.branch === branch);

/** The targets that a commit reaches before this one, in their order. */
export function targetsBefore(settings: Settings, target: Target): Target[] {
  const all = allTargetsOf(settings).filter(({ branch }) => branch === target.branch);
  return all.slice(0, Math.max(all.findIndex(isIn(target)), 0));
}

/** The target that `require.after` names. */
export function awaitedTarget(settings: Settings, target: Target): Target | undefined {
  const named = targetsBefore(settings, target).filter((other) => isNamed(other, target.require?.after?.env ?? ''));
  return named.find(({ stack }) => stack === target.stack) ?? named[0];
}

/** The shortest name by which a command finds the target. */
export function commandName(settings: Settings, target: Target): string {
  const shared = allTargetsOf(settings).some(({ stack, env }) => env === target.env && stack !== target.stack);
  return shared ? targetLabel(target) : target.env;
}

/** Whether a person means this target by `name`, which is `env` or `stack/env`. */
export const isNamed = (target: Target, name: string): boolean => name === target.env || name === targetLabel(target);
