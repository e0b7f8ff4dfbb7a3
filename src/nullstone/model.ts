import type { ModuleInterface } from '../modules/module.js';

export interface Stack {
  id: number;
  name: string;
  providerType: string;
}

export interface Environment {
  id: number;
  name: string;
  type: string;
  isProd: boolean;
  /** `active` or `archived`. */
  status?: string;
}

/** A notification that an environment sends. */
export interface EnvEvent {
  name: string;
  /** Empty for one from the dashboard. */
  owningRepoUrl?: string;
  actions?: string[] | null;
  statuses?: string[] | null;
  /** By id. */
  blocks?: number[] | null;
  /** By tool, such as `slack` or `webhook`. */
  channels?: Record<string, { connections?: { channel_id?: string }[] | null } | null> | null;
}

export interface Block {
  id: number;
  name: string;
  type: string;
  reference: string;
  isShared: boolean;
  framework?: string;
  /** The name of a domain or subdomain, from before each workspace had a template. */
  dnsName?: string;
  /** The repository whose sync made or first changed the block. Empty for one from the dashboard. */
  owningRepo?: string;
}

export interface Workspace {
  uid: string;
  stackId: number;
  blockId: number;
  envId: number;
  status: string;
  activeRun?: Run | null;
  /** The newest run that completed or failed. */
  lastFinishedRun?: Run | null;
  lastSuccessfulRun?: Run | null;
  /** An apply failed after it had changed some resources. */
  hasPartialChanges?: boolean;
}

/** What addresses a workspace, with its names. Plain data, so it can be stored. */
export interface WorkspaceRef {
  uid: string;
  stackId: number;
  blockId: number;
  envId: number;
  stack: string;
  block: string;
  env: string;
}

export type WorkspaceIds = Pick<WorkspaceRef, 'stackId' | 'blockId' | 'envId'>;

export interface Variable {
  type?: string;
  default?: unknown;
  value?: unknown;
  sensitive?: boolean;
  redacted?: boolean;
  /** It has a value, and the module's present version no longer takes it. */
  unused?: boolean;
}

export interface ConnectionTarget {
  stackId?: number;
  blockId?: number;
  blockName?: string;
  envId?: number | null;
}

export interface Connection {
  optional?: boolean;
  desiredTarget?: ConnectionTarget | null;
  effectiveTarget?: ConnectionTarget | null;
}

export interface WorkspaceConfig {
  source: string;
  sourceConstraint: string;
  sourceVersion: string;
  sourceToolName?: string;
  metadata?: { dataClassification?: string } | null;
  extra?: { domain?: { domainNameTemplate?: string }; subdomain?: { subdomainNameTemplate?: string } } | null;
  variables: Record<string, Variable>;
  envVariables: Record<string, { value?: string; sensitive?: boolean }>;
  connections: Record<string, Connection>;
  capabilities: {
    name?: string;
    source: string;
    sourceConstraint: string;
    sourceVersion: string;
    namespace?: string;
    variables?: Record<string, Variable> | null;
    connections?: Record<string, Connection> | null;
  }[];
}

export interface WorkspaceChange {
  id: number;
  changeType: string;
  identifier: string;
  action: string;
  current?: unknown;
  desired?: unknown;
}

export interface WorkspaceChanges {
  latestUpdateAt?: string;
  unapplied: WorkspaceChange[];
  outstanding: WorkspaceChange[];
  inProgress: WorkspaceChange[];
  /** The server would not list them, so the empty lists do not mean that nothing is pending. */
  unlisted?: true;
}

export interface Run {
  uid: string;
  createdAt?: string;
  phase: string;
  status: string;
  statusMessage: string;
  isApproved: boolean | null;
  approvedAt?: string;
  isDestroy?: boolean;
  /** It removes what a dropped capability left. */
  isCleanup?: boolean;
  /** It may never execute. */
  isCandidate?: boolean;
  /** It only examines that other run. */
  auditedRunUid?: string | null;
  workspaceWorkflowId?: number | null;
  commitSha: string;
  config?: WorkspaceConfig | null;
}

export interface WorkspaceWorkflow {
  id: number;
  status: string;
  /** When it reached that status, which for an ended one is when its run ended. */
  statusAt?: string;
  statusMessage: string;
  stackId: number;
  blockId: number;
  envId: number;
  blockName: string;
  run?: Run | null;
}

export interface CommitInfo {
  type: 'push' | 'pr' | 'branch';
  repository: { provider: 'github'; host: string; owner: string; name: string; url: string };
  branchName: string;
  commitSha: string;
  commitUrl: string;
  commitMessage: string;
  prNumber?: number;
}

export interface IntentWorkflow {
  id: number;
  createdAt?: string;
  intent: string;
  /** Absent where the workflow is about a whole environment. */
  blockId?: number | null;
  status: string;
  statusMessage: string;
  commitInfo?: Partial<CommitInfo> | null;
  primaryWorkflow?: WorkspaceWorkflow | null;
  /** Empty in a list of workflows. */
  workspaceWorkflows: WorkspaceWorkflow[];
}

export interface SyncRequest {
  autoPlan: boolean;
  autoApply: boolean;
  commitInfo: CommitInfo;
  yamlConfigFiles: Record<string, string>;
  automationTool: string;
}

export interface RegistryVersion {
  version: string;
  /** Absent or empty on older versions. */
  checksum?: string;
  toolName?: string;
  createdAt?: string;
  manifest: ModuleInterface;
}

export interface RegistryModule {
  orgName: string;
  name: string;
  category: string;
  subcategory: string;
  providerTypes: string[];
  platform: string;
  subplatform: string;
  appCategories: string[];
  versions: RegistryVersion[];
}

export interface GitOpsConfig {
  /** Whether a push syncs the config files. */
  isEnabled: boolean;
  triggerType: string;
  gitBranch: string;
}

/** What starts a sync of the built-in GitOps: a push to a branch, or an event such as `tag` or `release`. */
export type GitOpsTrigger = { branch: string; event?: undefined } | { event: string; branch?: undefined };

export interface Integration {
  id: number;
  tool: string;
}

export interface IntegrationStatus {
  isConnected: boolean;
  slackChannels?: { id: string; name: string }[] | null;
}

/** The clients have a status for a workflow with nothing to do, but do not show its spelling. */
export function workflowHasEnded({ status }: { status: string }): boolean {
  return /^(completed|failed|cancelled|no[-_]?(op|changes?))$/i.test(status);
}

/** Wider than the statuses that the clients name, so that another word for a failure is not taken for a no-op. */
export function syncHasFailed({ status }: IntentWorkflow): boolean {
  return /fail|cancel|error|abort|reject|terminat|timed?.?out/i.test(status);
}

/** Whether a list of runs is known to be newest first. Without their times it is in the server's order, which is any. */
export function inOrder(runs: Run[]): boolean {
  return runs.length < 2 || runs.every(({ createdAt }) => Date.parse(createdAt ?? '') > 0);
}

/** The runs of `now` that are new since `before`. Either list may end at any page, so its oldest runs are not new. */
export function runsAdded<R extends Run>(before: Pick<Run, 'uid'>[], now: R[]): R[] {
  const known = new Set(before.map(({ uid }) => uid));
  const last = inOrder(now) ? now.findLastIndex(({ uid }) => known.has(uid)) : -1;
  return now.slice(0, last < 0 ? undefined : last).filter(({ uid }) => !known.has(uid));
}

/** Whether a run applied the workspace's config to its end. A plan may end as `completed` too. */
export function isCompletedApply(run: Run): boolean {
  return run.status === 'completed' && run.isApproved !== false && isOfConfig(run);
}

/** Nullstone also has runs that destroy, clean up or examine another run. They say nothing of what a workspace runs. */
export function isOfConfig({ isDestroy, isCleanup, auditedRunUid }: Run): boolean {
  return !isDestroy && !isCleanup && !auditedRunUid;
}

export function hasEnded(run: Pick<Run, 'status'>): boolean {
  return ['completed', 'failed', 'cancelled', 'disapproved'].includes(run.status);
}
