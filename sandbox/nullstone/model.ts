import type { RegistryModule } from '../../src/nullstone/model.js';

export type Files = Map<string, Buffer>;

export interface Stack {
  id: number;
  orgName: string;
  name: string;
  providerType: string;
}

export interface Environment {
  id: number;
  stack: Stack;
  name: string;
  type: 'PipelineEnv' | 'PreviewEnv' | 'PreviewsSharedEnv' | 'GlobalEnv';
  isProd: boolean;
  /** Refuses a sync that names no automation tool. */
  manualSyncDisabled: boolean;
  /** The branches that Nullstone's built-in GitOps follows. */
  gitopsBranches: string[];
  /** What else it follows. */
  gitopsEvents: ('tag' | 'release')[];
  events: Event[];
}

export interface Event {
  name: string;
  /** Empty for one from the dashboard. */
  owningRepoUrl: string;
  actions?: string[];
  statuses?: string[];
  /** By id. */
  blocks?: number[];
  channels?: { slack?: { connections: { channel_id: string }[] }; webhook?: { url: string } };
}

export interface Block {
  id: number;
  stack: Stack;
  name: string;
  type: string;
  isShared: boolean;
  framework?: string;
  /** `owner/name`, or empty. */
  owningRepo: string;
}

export interface VariableSchema {
  type: string;
  default?: unknown;
  sensitive?: boolean;
}

export interface ConnectionSchema {
  contract: string;
  optional?: boolean;
}

export interface Version {
  version: string;
  toolName: string;
  checksum: string;
  createdAt?: string;
  manifest: {
    variables?: Record<string, VariableSchema> | null;
    connections?: Record<string, ConnectionSchema> | null;
    outputs?: Record<string, object> | null;
  };
  madeUp?: boolean;
  /** Absent on a version that was seeded from JSON. */
  files?: Files;
}

/** A module as the registry shows it. */
export interface Module extends Omit<RegistryModule, 'versions' | 'subplatform' | 'appCategories'> {
  isPublic: boolean;
  subplatform?: string;
  appCategories?: string[];
  /** The stand-in invented it to fit a repository's config. */
  madeUp?: boolean;
  versions: Version[];
}

export interface Target {
  stackId: number;
  stackName: string;
  blockId: number;
  blockName: string;
  envId?: number;
  envName?: string;
}

/** The part of a config that a workspace and a capability have in common. */
export interface ModuleUse {
  source: string;
  sourceConstraint: string;
  sourceVersion: string;
  variables: Record<string, VariableSchema & { value: unknown; unused?: boolean }>;
  connections: Record<
    string,
    ConnectionSchema & { desiredTarget?: Target; effectiveTarget?: Target; unused?: boolean }
  >;
}

export interface Capability extends ModuleUse {
  name: string;
  /** Its address in the state is `module.cap_<tfId>`. */
  tfId: string;
  namespace: string;
}

export interface AttachedCapability {
  capability: Capability;
  module: Module;
  version: Version;
}

export interface Config extends ModuleUse {
  envVariables: Record<string, { value: string; sensitive: boolean }>;
  capabilities: Capability[];
  metadata?: { dataClassification: string };
  extra?: { domain?: { domainNameTemplate: string }; subdomain?: { subdomainNameTemplate: string } };
}

/** What a plan is made from. */
export interface Inputs {
  source: string;
  version: Version;
  variables: Record<string, unknown>;
  /** The checksums, variables and connections of the capabilities, as one comparable text. */
  capabilities: string;
  attached: AttachedCapability[];
  config: Config;
}

export interface Workspace {
  uid: string;
  block: Block;
  env: Environment;
  /** `latest` with the unapplied changes: what the next run would use. */
  effective: Config;
  /** What the last run or sync took up. */
  latest: Config;
  /** Of the last run that completed or failed. */
  current?: Config;
  /** Of the last run that completed. */
  successful?: Config;
  /** The run that provisioned it before the stand-in began. It is in no list but the API's, and only under `launchRuns`. */
  launch?: Run;
  /** What the infrastructure is on. Absent until it is provisioned, and after it is destroyed. */
  applied?: Inputs;
  /** How many runs have completed on it, which numbers a simulated state. */
  serial: number;
  /** Whether a sync may launch it, under `syncLaunches`. */
  isEnabled: boolean;
  latestUpdateAt: string | null;
  changeIds: Map<string, number>;
  /** Every module version that the workspace was set to, in order. */
  versionHistory: string[];
  /** Terraform's state, shared by the stand-in's runs and its remote backend. */
  state?: string;
  /** Held by a local Terraform. */
  locked: boolean;
}

export interface Run {
  uid: string;
  createdAt: string;
  workspace: Workspace;
  commitSha: string;
  isApproved: boolean | null;
  /** Whether it found its workspace not provisioned, and is no destroy. */
  isLaunch?: boolean;
  isDestroy?: boolean;
  /** Empty for none, `*` for all, or a list of `<stack id>/<block id>/<env id>` with commas between. */
  destroyDependencies?: string;
  /** The runs on other workspaces that must end first. */
  awaits?: Run[];
  phase: 'plan' | 'apply';
  status: string;
  /** When it reached that status. */
  statusAt: string;
  statusMessage: string;
  ended: boolean;
  /** Fixed when the run resolves. */
  config?: Config;
  log: string;
  /** Whether it went on to change the infrastructure. */
  applied: boolean;
  workflowId: number;
  /** False until its workflow has created it; no client sees it before. */
  visible: boolean;
}

export type RunRequest = Pick<Run, 'commitSha' | 'isApproved' | 'isDestroy' | 'destroyDependencies'>;

export interface Intent {
  id: number;
  createdAt: string;
  intent: 'block-apply' | 'block-down' | 'repo-sync';
  env: Environment;
  status: string;
  statusMessage: string;
  ended: boolean;
  runs: Run[];
  sync?: SyncRequest;
}

export interface SyncRequest {
  autoPlan: boolean;
  autoApply: boolean;
  automationTool: string;
  commitInfo: { commitSha?: string; repository: { owner: string; name: string; url: string } };
  yamlConfigFiles: Record<string, string>;
}
