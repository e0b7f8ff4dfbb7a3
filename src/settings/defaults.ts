import type { Policy, Settings, Target } from './settings.js';

/** A valid settings file with its keys in camel case, its names as text and its durations in seconds. */
export type WrittenSettings = {
  [Key in Exclude<keyof Settings, 'targets' | 'comment'>]?: Settings[Key] extends object | undefined
    ? Key extends 'redact'
      ? string[]
      : Partial<NonNullable<Settings[Key]>>
    : Settings[Key];
} & {
  targets?: (Omit<Target, 'onMerge' | 'policy'> & { onMerge?: Target['onMerge']; policy?: Partial<Policy> })[];
  comment?: { plan?: Settings['comment']['plan']; labels?: boolean | Settings['comment']['labels'] };
};

const LABELS = { destroy: 'nullstone:destroy', changes: 'nullstone:changes', noChanges: 'nullstone:no-changes' };

/** With no argument, the settings of a repository that has no settings file. */
export function withDefaults(written: WrittenSettings = {}): Settings {
  const labels = written.comment?.labels;
  return {
    org: written.org,
    planWith: written.planWith,
    runner: written.runner,
    targets: (written.targets ?? []).map((target) => ({
      onMerge: 'plan',
      ...target,
      policy: joinPolicies(written.policy, target.policy),
    })),
    handledBy: { ...written.handledBy },
    // Without a prototype, so that looking up a rule by name finds only what the file says.
    lint: { rules: Object.assign(Object.create(null) as object, written.lint?.rules) },
    format: {
      sectionOrder: true,
      fieldOrder: true,
      capabilityMaps: true,
      shortConnections: true,
      minimalOverrides: true,
      dropLatest: true,
      ...written.format,
    },
    policy: joinPolicies(written.policy),
    comment: { plan: written.comment?.plan ?? 'full', labels: labels === true ? { ...LABELS } : labels || undefined },
    redact: written.redact ?? [],
    timeouts: { workspace: 300, run: 3600, ...written.timeouts },
    release: written.release,
    drift: written.drift,
    tests: {
      require: false,
      realResources: false,
      timeout: 3600,
      concurrency: 4,
      passEnv: [],
      requiredChecks: [],
      ...written.tests,
      modules: Object.assign(Object.create(null) as object, written.tests?.modules),
    },
  };
}

function joinPolicies(overall?: Partial<Policy>, own?: Partial<Policy>): Policy | undefined {
  const protect = [...new Set([...(overall?.protect ?? []), ...(own?.protect ?? [])])];
  const maxDestroy = own?.maxDestroy ?? overall?.maxDestroy;
  return protect.length > 0 || maxDestroy !== undefined ? { protect, maxDestroy } : undefined;
}
