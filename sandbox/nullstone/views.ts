import { changesBetween, unappliedChanges } from './changes.js';
import type { Platform } from './intents.js';
import type { Block, Config, Environment, Intent, Module, Run, Version, Workspace } from './model.js';
import { findVersion } from './registry.js';
import type { Store } from './store.js';
import { emptyConfig, redacted } from './workspace-config.js';

// The JSON that clients see of each record.

export function listView<T>(store: Store, items: T[]): T[] | null {
  return items.length === 0 && store.behaviour.emptyLists === 'null' ? null : items;
}

/** One page of a list, on a server that pages it. */
export function pageView<T>(store: Store, items: T[], query: unknown): object | null {
  const { pageSize } = store.behaviour;
  if (pageSize === 0) return listView(store, items);
  const start = (Number((query as { page?: string }).page ?? 1) - 1) * pageSize;
  const pages = Math.ceil(items.length / pageSize);
  return { total: items.length, pages, items: listView(store, items.slice(start, start + pageSize)) };
}

export function envView({ id, name, type, isProd, stack }: Environment): object {
  return {
    id,
    name,
    type,
    isProd,
    orgName: stack.orgName,
    stackId: stack.id,
    reference: `env-${id}`,
    status: 'active',
  };
}

export function blockView({ stack, ...block }: Block): object {
  return { ...block, orgName: stack.orgName, stackId: stack.id, reference: `block-${block.id}` };
}

function placeOf({ block, env }: Workspace): object {
  const { id: stackId, name: stackName, orgName } = env.stack;
  return { orgName, stackId, stackName, blockId: block.id, blockName: block.name, envId: env.id, envName: env.name };
}

export function workspaceView({ store, queue }: Platform, workspace: Workspace): object {
  const active = queue.active(workspace);
  return {
    ...placeOf(workspace),
    uid: workspace.uid,
    status: workspace.applied ? 'provisioned' : 'not-provisioned',
    activeRun: active?.visible ? runView(store, active) : undefined,
  };
}

export function configView(store: Store, config: Config): object {
  const { capabilities, envVariables, ...rest } = redacted(config);
  const hasEnvVariables = listView(store, Object.keys(envVariables)) !== null;
  return { ...rest, capabilities: listView(store, capabilities), envVariables: hasEnvVariables ? envVariables : null };
}

export function changesView({ store, queue }: Platform, workspace: Workspace): object {
  const takenUp = changesBetween(store, workspace, workspace.successful ?? emptyConfig(), workspace.latest);
  const running = queue.active(workspace)?.config !== undefined;
  return {
    latestUpdateAt: workspace.latestUpdateAt,
    unapplied: listView(store, unappliedChanges(store, workspace)),
    outstanding: listView(store, running ? [] : takenUp),
    inProgress: listView(store, running ? takenUp : []),
  };
}

export function runView(store: Store, run: Run, { inList = false } = {}): object {
  const { uid, createdAt, commitSha, isApproved, phase, status, statusMessage, workspace, workflowId } = run;
  const config = run.config && (!inList || store.behaviour.listedConfigs) ? configView(store, run.config) : undefined;
  const links = { workspaceUid: workspace.uid, workspaceWorkflowId: workflowId };
  const { isLaunch = false, isDestroy = false, destroyDependencies = '' } = run;
  const kind = { isLaunch, isDestroy, destroyDependencies };
  return { uid, createdAt, commitSha, isApproved, phase, status, statusMessage, config, ...kind, ...links };
}

const WORKFLOW_STATUS = new Map([
  ['resolving', 'running'],
  ['initializing', 'running'],
  ['disapproved', 'completed'],
]);

export function workflowView(store: Store, run: Run): object {
  return {
    ...placeOf(run.workspace),
    id: run.workflowId,
    createdAt: run.createdAt,
    workspaceUid: run.workspace.uid,
    status: WORKFLOW_STATUS.get(run.status) ?? run.status,
    statusAt: store.behaviour.statusAt ? run.statusAt : undefined,
    statusMessage: run.statusMessage,
    dependencyWorkflows: listView(
      store,
      (run.awaits ?? []).map((other) => workflowView(store, other)),
    ),
    run: run.visible ? runView(store, run) : undefined,
  };
}

/** A list of intents leaves out their workspace workflows. */
export function intentView(store: Store, intent: Intent, { inList = false } = {}): object {
  const { id, createdAt, status, statusMessage, env, runs, sync } = intent;
  const workflows = runs.map((run) => workflowView(store, run));
  return {
    ...{ id, createdAt, status, statusMessage, intent: intent.intent },
    ...{ orgName: env.stack.orgName, stackId: env.stack.id, envId: env.id, envName: env.name },
    commitInfo: sync?.commitInfo ?? { commitSha: runs[0]?.commitSha },
    primaryWorkflow: sync ? null : workflows[0],
    workspaceWorkflows: listView(store, inList ? [] : workflows),
  };
}

export function versionView(version: Version): object {
  return { ...version, files: undefined };
}

export function moduleView(store: Store, module: Module): object {
  const latest = findVersion(store, `${module.orgName}/${module.name}`, 'latest');
  const versions = module.versions.length > 0 ? module.versions.map(versionView) : undefined;
  return { ...module, status: 'published', versions, latestVersion: latest && versionView(latest) };
}
