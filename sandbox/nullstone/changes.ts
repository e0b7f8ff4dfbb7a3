import { isDeepStrictEqual } from 'node:util';
import type { Config, Workspace } from './model.js';
import { found } from './refusal.js';
import type { Store } from './store.js';
import { copyOf, own, redacted, useVersion } from './workspace-config.js';

interface Part {
  changeType: 'module_version' | 'variable' | 'env_variable' | 'connection' | 'capability' | 'extra_subdomain';
  identifier: string;
  value: unknown;
}

export interface Change extends Omit<Part, 'value'> {
  id: number;
  action: 'add' | 'update' | 'delete';
  current: unknown;
  desired: unknown;
}

/** Everything that has a value in a config, keyed by what a change to it is called. */
function partsOf(config: Config): Map<string, Part> {
  const { source, sourceConstraint, sourceVersion } = config;
  const each = <T>(changeType: Part['changeType'], entries: [string, T][], value: (entry: T) => unknown): Part[] =>
    entries.map(([identifier, entry]) => ({ changeType, identifier, value: value(entry) }));
  const parts = [
    ...each('module_version', [['module_version', source]], () => ({ source, sourceConstraint, sourceVersion })),
    ...each('extra_subdomain', [['extra_subdomain', config.extra?.subdomain]], (subdomain) => subdomain),
    ...each('variable', Object.entries(config.variables), ({ value }) => value),
    ...each('env_variable', Object.entries(config.envVariables), (variable) => variable),
    ...each('connection', Object.entries(config.connections), ({ desiredTarget }) => desiredTarget),
    ...each(
      'capability',
      config.capabilities.map((capability) => [capability.name || capability.source, capability]),
      (capability) => capability,
    ),
  ];
  return new Map(parts.filter(({ value }) => value != null).map((part) => [keyOf(part), part]));
}

function keyOf({ changeType, identifier }: Omit<Part, 'value'>): string {
  return `${changeType} ${identifier}`;
}

/** What differs between two configs of a workspace, with sensitive values left out. */
export function changesBetween(store: Store, workspace: Workspace, from: Config, to: Config): Change[] {
  const [before, after] = [partsOf(from), partsOf(to)];
  const [shownBefore, shownAfter] = [partsOf(redacted(from)), partsOf(redacted(to))];
  return [...new Map([...before, ...after])]
    .filter(([key]) => !isDeepStrictEqual(before.get(key)?.value, after.get(key)?.value))
    .map(([key, { changeType, identifier }]) => {
      if (!workspace.changeIds.has(key)) workspace.changeIds.set(key, store.nextId());
      return {
        id: workspace.changeIds.get(key)!,
        changeType,
        identifier,
        action: !before.has(key) ? 'add' : after.has(key) ? 'update' : 'delete',
        current: shownBefore.get(key)?.value,
        desired: shownAfter.get(key)?.value ?? null,
      };
    });
}

export function unappliedChanges(store: Store, workspace: Workspace): Change[] {
  return changesBetween(store, workspace, workspace.latest, workspace.effective);
}

/** Edits what the next run would use, all or nothing. Tells whether that changed anything. */
export function editWorkspace(store: Store, workspace: Workspace, edit: (config: Config) => void): boolean {
  const [before, draft] = [workspace.effective, copyOf(workspace.effective)];
  edit(draft);
  workspace.effective = copyOf(draft);
  // Nullstone has no kind of change for these two, so they never wait to be applied.
  if (draft.metadata || before.metadata) workspace.latest.metadata = draft.metadata;
  if (draft.extra?.domain) workspace.latest.extra = draft.extra;
  if (draft.sourceVersion !== before.sourceVersion) workspace.versionHistory.push(draft.sourceVersion);
  if (changesBetween(store, workspace, before, workspace.effective).length === 0) return false;
  workspace.latestUpdateAt = store.now();
  store.changed();
  return true;
}

/** Takes the unapplied changes into `latest`. */
export function takeUpChanges(workspace: Workspace): void {
  workspace.latest = copyOf(workspace.effective);
  workspace.changeIds.clear();
}

export function discardChange(store: Store, workspace: Workspace, id: number): void {
  const change = unappliedChanges(store, workspace).find((candidate) => candidate.id === id);
  const { changeType, identifier } = found(change, `unapplied change ${id}`);
  const { latest } = workspace;
  const putBack = <T>(to: Record<string, T>, from: Record<string, T>, blank?: Partial<T>): void => {
    const entry = own(from, identifier) ?? (blank && { ...to[identifier]!, ...blank });
    if (entry) to[identifier] = entry;
    else delete to[identifier];
  };
  editWorkspace(store, workspace, (config) => {
    if (changeType === 'module_version') useVersion(store, config, latest.source, latest.sourceConstraint);
    if (changeType === 'extra_subdomain') config.extra = latest.extra;
    if (changeType === 'variable') putBack(config.variables, latest.variables, { value: null });
    if (changeType === 'env_variable') putBack(config.envVariables, latest.envVariables);
    if (changeType === 'connection') {
      putBack(config.connections, latest.connections, { desiredTarget: undefined, effectiveTarget: undefined });
    }
    if (changeType === 'capability') {
      const isIt = ({ name, source }: Config['capabilities'][number]): boolean => (name || source) === identifier;
      config.capabilities = [
        ...config.capabilities.filter((other) => !isIt(other)),
        ...latest.capabilities.filter(isIt),
      ];
    }
  });
}
