import type { Severity } from '../diagnostic.js';
import type { TestSettings } from '../gate/settings.js';
import type { Policy } from '../plan/policy.js';
import type { FreezeWindow } from './windows.js';

export { SETTINGS_FILE } from '../settings-file.js';

export type { Policy };

export type PlanWith = 'nullstone' | 'runner';

/** What must hold before a commit reaches a target. */
export interface Requirements {
  /** Logins or `@org/team`s, as are `approvers`. */
  appliers?: string[];
  approvals?: number;
  approvers?: string[];
  checks?: string[];
  /** `soak` is in seconds. */
  after?: { env: string; soak?: number };
  reviewedPlan?: 'destroys' | 'all';
}

export interface Target {
  branch: string;
  stack: string;
  env: string;
  onMerge: 'publish' | 'plan' | 'apply';
  /** A delivery launches the blocks that are new here. */
  launch?: boolean;
  /** Absent: plan, except in an environment that Nullstone marks as production. */
  planPullRequests?: boolean;
  planWith?: PlanWith;
  /** The overall policy joined with the target's own; absent when neither restricts anything. */
  policy?: Policy;
  require?: Requirements;
  freeze?: FreezeWindow[];
}

/** The parts of the published style that `fmt` follows. All are on by default. */
export interface Style {
  sectionOrder: boolean;
  fieldOrder: boolean;
  capabilityMaps: boolean;
  shortConnections: boolean;
  minimalOverrides: boolean;
  dropLatest: boolean;
}

export type Front = 'action' | 'service';

/** The settings file with its defaults filled in. */
export interface Settings {
  org?: string;
  /** For the targets that do not say. Read it with `plannerOf`. */
  planWith?: PlanWith;
  /** `passEnv` names the withheld variables that plans on the runner do get. */
  runner?: { passEnv?: string[] };
  targets: Target[];
  handledBy: { pullRequests?: Front; merges?: Front };
  lint: { rules: Record<string, Severity | 'off'> };
  format: Style;
  policy?: Policy;
  comment: { plan: 'full' | 'summary'; labels?: { destroy?: string; changes?: string; noChanges?: string } };
  /** The user's own regular expressions for secrets. */
  redact: string[];
  /** In seconds: how long to wait for a busy workspace (300), and for a run to end (3600). */
  timeouts: { workspace: number; run: number };
  /** `after` names the target, as `env` or `stack/env`, whose applied builds are published as releases. */
  release?: { after?: string };
  /** In seconds: how often the service checks for drift. */
  drift?: { every?: number };
  tests: TestSettings;
}

export function plannerOf(settings: Settings, target: Target): PlanWith {
  return target.planWith ?? settings.planWith ?? 'nullstone';
}
