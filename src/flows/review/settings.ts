// What a pull request does to our own settings, and so to the targets that its merge delivers to.
import type { FieldChange } from '../../config/change.js';
import type { ReviewResult } from '../../report/results.js';
import { readSettings } from '../../settings/load.js';
import type { Settings, Target } from '../../settings/settings.js';
import { touchesSettings } from '../relevance.js';
import { isIn, rulesFrom, targetLabel, targetsOn } from '../rules.js';
import type { Session } from '../session.js';
import type { Change } from './change.js';

/** A dropped target is still reviewed, so that a pull request cannot escape its policy. */
export type ReviewedTarget = Target & { dropped?: true };

export interface SettingsChange {
  report?: ReviewResult['settings'];
  /** The targets that the pull request drops, then those of the base branch once it is merged. */
  targets: ReviewedTarget[];
  /** Whether those differ from today's, so that the merge may deliver what earlier ones did not. */
  retargeted: boolean;
}

export async function settingsChange(session: Session, change: Change, branch?: string): Promise<SettingsChange> {
  const { base, head, paths } = change;
  const unchanged = { targets: targetsOn(session.settings, branch), retargeted: false };
  if (!touchesSettings(paths)) return unchanged;
  const [before, after] = await Promise.all([readSettings(base), readSettings(head)]);
  // The linter reports what is wrong with the file.
  if (after.diagnostics.length > 0) return unchanged;
  const [old, now] = [rulesFrom(session, before.settings), rulesFrom(session, after.settings)];
  const changes = diffSettings(old, now);
  if (changes.length === 0) return unchanged;
  const isIgnored = branch && session.github && branch !== (await session.github.defaultBranch());
  if (isIgnored) return { ...unchanged, report: { changes, ignored: true } };
  const next = targetsOn(now, branch);
  const retargeted = JSON.stringify(targetsOn(old, branch)) !== JSON.stringify(next);
  const dropped = unchanged.targets.filter((target) => !next.some(isIn(target)));
  const targets = [...dropped.map((target): ReviewedTarget => ({ ...target, dropped: true })), ...next];
  return { report: { changes }, targets: retargeted ? targets : unchanged.targets, retargeted };
}

/** In what takes effect, so a default that is spelt out is no change. */
export function diffSettings(before: Settings, after: Settings): FieldChange[] {
  const [old, now] = [entriesOf(before), entriesOf(after)];
  const kept = (a: Settings, b: Settings): string =>
    a.targets.flatMap((target) => (b.targets.some(isIn(target)) ? targetLabel(target) : [])).join(', ');
  old.set('order of the targets', kept(before, after));
  now.set('order of the targets', kept(after, before));
  const paths = [...new Set([...now.keys(), ...old.keys()])].filter((path) => old.get(path) !== now.get(path));
  // A pattern for a secret may be the secret.
  const note = 'The patterns are not shown.';
  return paths.map((path) =>
    path === 'redact' ? { path, note } : { path, before: old.get(path), after: now.get(path) },
  );
}

function entriesOf({ targets, ...rest }: Settings): Map<string, string> {
  const entries = new Map<string, string>();
  const add = (path: string, value: unknown): void => {
    if (value === undefined || (Array.isArray(value) && value.length === 0)) return;
    if (typeof value !== 'object' || value === null || Array.isArray(value))
      return void entries.set(path, typeof value === 'string' ? value : JSON.stringify(value));
    for (const [key, part] of Object.entries(value))
      add(`${path}${path && '.'}${key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)}`, part);
  };
  for (const { stack, env, ...target } of targets) add(`targets.${stack}/${env}`, target);
  add('', { ...rest, allTargets: undefined });
  return entries;
}
