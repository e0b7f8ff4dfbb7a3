// Go writes an empty map or list as `null`. These fill them in, so that nothing past the client has to.
import type { IntentWorkflow, Run, Workspace, WorkspaceChanges, WorkspaceConfig, WorkspaceWorkflow } from './model.js';

export function configOf(config: WorkspaceConfig): WorkspaceConfig {
  return {
    ...config,
    source: config.source ?? '',
    sourceConstraint: config.sourceConstraint ?? '',
    sourceVersion: config.sourceVersion ?? '',
    variables: config.variables ?? {},
    envVariables: config.envVariables ?? {},
    connections: config.connections ?? {},
    capabilities: config.capabilities ?? [],
  };
}

export function changesOf(changes: Partial<WorkspaceChanges> | undefined): WorkspaceChanges {
  if (!changes) return { unapplied: [], outstanding: [], inProgress: [], unlisted: true };
  return {
    latestUpdateAt: changes.latestUpdateAt ?? undefined,
    unapplied: changes.unapplied ?? [],
    outstanding: changes.outstanding ?? [],
    inProgress: changes.inProgress ?? [],
  };
}

export function runOf(run: Run): Run {
  return {
    ...run,
    statusMessage: run.statusMessage ?? '',
    commitSha: run.commitSha ?? '',
    isApproved: run.isApproved ?? null,
    config: run.config && configOf(run.config),
  };
}

export function workspaceOf(workspace: Workspace): Workspace {
  const [activeRun, lastFinishedRun, lastSuccessfulRun] = [
    workspace.activeRun,
    workspace.lastFinishedRun,
    workspace.lastSuccessfulRun,
  ].map((run) => run && runOf(run));
  return { ...workspace, activeRun, lastFinishedRun, lastSuccessfulRun };
}

export function workflowOf(workflow: WorkspaceWorkflow): WorkspaceWorkflow {
  return { ...workflow, statusMessage: workflow.statusMessage ?? '', run: workflow.run && runOf(workflow.run) };
}

export function intentOf(intent: IntentWorkflow): IntentWorkflow {
  return {
    ...intent,
    // The clients name the intent of the built-in GitOps' syncs, and do not show that a requested one has the same.
    intent: /(^|[-_])sync/i.test(intent.intent) ? 'repo-sync' : intent.intent,
    statusMessage: intent.statusMessage ?? '',
    primaryWorkflow: intent.primaryWorkflow && workflowOf(intent.primaryWorkflow),
    workspaceWorkflows: (intent.workspaceWorkflows ?? []).map(workflowOf),
  };
}

/** The clients promise no order. Entries of one instant, or of none, go by id, else by the way that the list runs. */
export function newestFirst<T extends { createdAt?: string; id?: number }>(items: T[]): T[] {
  const time = (item?: T): number => Date.parse(item?.createdAt ?? '');
  const listed = time(items[0]) < time(items.at(-1)) ? items.toReversed() : items;
  return listed.toSorted((a, b) => time(b) - time(a) || (b.id ?? 0) - (a.id ?? 0));
}
