// What a pull request does to our own settings, and so to the targets that its merge delivers to.
import type { FieldChange } from '../../config/change.js';
import type { ReviewResult } from '../../report/results.js';
import { readSettings } from '../../settings/load.js';
import type { Settings, Target } from '../../settings/settings.js';
import { touchesSettings } from '../relevance.js';
import { rulesFrom, targetLabel } from '../rules.js';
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

export async function settingsChange(
  session: Session,
  { base, head, paths }: Change,
  branch: string | undefined,
): Promise<SettingsChange> {
  const ofBranch = ({ targets }: Settings): Target[] => targets.filter((target) => target.branch === branch);
  const unchanged = { targets: ofBranch(session.settings), retargeted: false };
  if (!touchesSettings(paths)) return unchanged;
  const [before, after] = await Promise.all([readSettings(base), readSettings(head)]);
  // The linter reports what is wrong with the file.
  if (after.diagnostics.length > 0) return unchanged;
  const [old, now] = [rulesFrom(session, before.settings), rulesFrom(session, after.settings)];
  const changes = diffSettings(old, now);
  if (changes.length === 0) return unchanged;
  if (branch && session.github && branch !== (await session.github.defaultBranch())) {
    return { ...unchanged, report: { changes, ignored: true } };
  }
  const retargeted = JSON.stringify(ofBranch(old)) !== JSON.stringify(ofBranch(now));
  const kept = ofBranch(now).map(targetLabel);
  const dropped = unchanged.targets.filter((target) => !kept.includes(targetLabel(target)));
  const targets = [...dropped.map((target): ReviewedTarget => ({ ...target, dropped: true })), ...ofBranch(now)];
  return { report: { changes }, targets: retargeted ? targets : unchanged.targets, retargeted };
}

/** In what takes effect, so a default that is spelt out is no change. */
export function diffSettings(before: Settings, after: Settings): FieldChange[] {
  const [old, now] = [entriesOf(before), entriesOf(after)];
  const kept = (a: Settings, b: Settings): string =>
    a.targets
      .map(targetLabel)
      .filter((label) => b.targets.map(targetLabel).includes(label))
      .join(', ');
  old.set('order of the targets', kept(before, after));
  now.set('order of the targets', kept(after, before));
  return [...new Set([...now.keys(), ...old.keys()])]
    .filter((path) => old.get(path) !== now.get(path))
    .map((path) =>
      // A pattern for a secret may be the secret.
      path === 'redact'
        ? { path, note: 'The patterns are not shown.' }
        : { path, before: old.get(path), after: now.get(path) },
    );
}

function entriesOf({ targets, ...rest }: Settings): Map<string, string> {
  const entries = new Map<string, string>();
  const add = (path: string, value: unknown): void => {
    if (value === undefined || (Array.isArray(value) && value.length === 0)) return;
    if (typeof value !== 'object' || value === null || Array.isArray(value)) {
      entries.set(path, typeof value === 'string' ? value : JSON.stringify(value));
      return;
    }
    for (const [key, part] of Object.entries(value)) {
      add(`${path}${path && '.'}${key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)}`, part);
    }
  };
  for (const { stack, env, ...target } of targets) add(`targets.${stack}/${env}`, target);
  add('', { ...rest, allTargets: undefined });
  return entries;
}
