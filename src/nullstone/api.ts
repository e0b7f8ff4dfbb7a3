import type { Manifest } from '../modules/module.js';
import type { Downloads } from './downloads.js';
import type {
  Block,
  Environment,
  EnvEvent,
  GitOpsTrigger,
  IntentWorkflow,
  RegistryModule,
  RegistryVersion,
  Run,
  Stack,
  SyncRequest,
  Workspace,
  WorkspaceChanges,
  WorkspaceConfig,
  WorkspaceIds,
  WorkspaceRef,
  WorkspaceWorkflow,
} from './model.js';
import type { StateOutline } from './state-outline.js';

export interface RunRequest {
  commitSha: string;
  /** false plans, true applies, null leaves the decision to a person. */
  isApproved: boolean | null;
  /** From `changes()`: the newest change that the caller knows of. */
  latestUpdateAt?: string;
  if?: 'any-changes';
  /** Destroys this workspace alone. After a lost answer, such a request is never sent again. */
  isDestroy?: boolean;
}

export type StartedRun =
  | { kind: 'run'; run: Run }
  | { kind: 'skipped'; reason: string }
  /** The workflow ended without creating a run. */
  | { kind: 'ended'; status: string; message: string };

/** The answer to creating a run. A workflow gets its run later, which may be after other runs have ended. */
export type QueuedRun =
  | StartedRun
  /** `expected` is set when the workflow was found after a lost answer, and may be someone else's. */
  | { kind: 'workflow'; workflow: IntentWorkflow; expected?: RunRequest };

/** A workspace's runs and workflows at one moment, which is what a lost answer is compared with. */
export interface Activity {
  runs: Run[];
  /** The server would not list the runs, so there may be some. */
  runsUnlisted?: boolean;
  /** There are older runs on pages that were not read. */
  runsCut?: boolean;
  /** Absent when the server would not list them. */
  workflows?: IntentWorkflow[];
  /** The workflows of the whole environment, syncs among them. */
  environment?: IntentWorkflow[];
}

/** Says when enough of a paged list has been read, given its newest entries. */
export type Enough<T> = (newest: T[]) => boolean;

export interface AwaitOptions {
  /** Aborting stops waiting and rejects; the workflow goes on. */
  signal: AbortSignal;
  timeoutMs: number;
  /** Called with the workflow's status while it has no run. */
  onStatus?: (status: string) => void;
}

export interface FollowOptions {
  /** Aborting stops following and rejects; the run goes on. */
  signal: AbortSignal;
  timeoutMs: number;
  /** Log text in order, cut anywhere, each character once. */
  onText(text: string): void;
  /** Called whenever the run is read, and awaited. */
  onRun?(run: Run): void | Promise<void>;
  onWarning?(message: string): void;
  /**
   * Whether the text so far shows how the run ended. The server may leave the stream open, and then only this spares a
   * second of waiting for late text.
   */
  concluded?(run: Run): boolean;
  /** The run as the caller has just read it. If it is under way and has its config, that serves as the first look. */
  known?: Run;
  /** Return at `needs-approval` instead of waiting for a person. */
  stopAtApproval?: boolean;
}

export interface FollowedRun {
  run: Run;
  timedOut: boolean;
  /** False when text may be missing from what `onText` got. */
  logComplete: boolean;
}

/**
 * One organization's view of Nullstone. Methods throw `RemoteError`; a lookup of something absent gives undefined, and
 * a `null` list or map comes back empty. Repeatable requests are retried. A `POST` whose answer was lost is looked for
 * before it is sent again; one that could apply twice throws `UnknownOutcome` instead when that leaves any doubt.
 */
export interface Nullstone extends Downloads {
  readonly org: string;
  readonly address: string;
  /** The same client, whose reads and retries reject once `signal` aborts. A write under way is seen through. */
  withSignal(signal: AbortSignal): Nullstone;

  stacks(): Promise<Stack[]>;
  environments(stackId: number): Promise<Environment[]>;
  blocks(stackId: number): Promise<Block[]>;
  workspaces(stackId: number): Promise<Workspace[]>;
  workspace(ids: WorkspaceIds): Promise<Workspace | undefined>;
  config(ids: WorkspaceIds, which: 'latest' | 'current' | 'effective'): Promise<WorkspaceConfig | undefined>;
  changes(workspace: WorkspaceRef): Promise<WorkspaceChanges>;
  /** Undefined for a workspace that has no state. */
  stateOutline(workspace: WorkspaceRef): Promise<StateOutline | undefined>;
  deleteChange(workspace: WorkspaceRef, id: number): Promise<void>;
  setModuleVersion(workspace: WorkspaceRef, version: string): Promise<void>;
  setVariables(workspace: WorkspaceRef, variables: { key: string; value: string }[]): Promise<void>;

  /** Creates a run and, where the answer is a workflow, waits until that has its run. */
  startRun(workspace: WorkspaceRef, request: RunRequest, signal: AbortSignal): Promise<StartedRun>;
  /** The first half of `startRun`. `before` saves a round trip where the caller has just read it. */
  queueRun(workspace: WorkspaceRef, request: RunRequest, signal: AbortSignal, before?: Activity): Promise<QueuedRun>;
  /** The second half of `startRun`. Undefined when the time ran out. */
  awaitRun(workspace: WorkspaceRef, queued: QueuedRun, options: AwaitOptions): Promise<StartedRun | undefined>;
  activity(workspace: WorkspaceRef): Promise<Activity>;
  /** Newest first where `inOrder` says so, by default back to the last apply. None on a server that does not list them. */
  runs(workspace: WorkspaceRef, enough?: Enough<Run>): Promise<Run[]>;
  run(stackId: number, uid: string): Promise<Run | undefined>;
  followRun(stackId: number, uid: string, options: FollowOptions): Promise<FollowedRun>;

  sync(stackId: number, envId: number, request: SyncRequest): Promise<IntentWorkflow>;
  /** Newest first, by default back to the last sync. None on a server that does not list them. */
  intentWorkflows(stackId: number, envId: number, enough?: Enough<IntentWorkflow>): Promise<IntentWorkflow[]>;
  intentWorkflow(stackId: number, id: number): Promise<IntentWorkflow | undefined>;
  workspaceWorkflow(workflow: WorkspaceIds & { id: number }): Promise<WorkspaceWorkflow | undefined>;
  /**
   * What makes the built-in GitOps sync an environment; none on a server without the route.
   * Nullstone does not say of which repository.
   */
  builtInGitOps(stackId: number, envId: number): Promise<GitOpsTrigger[]>;
  /** The Slack channels that the organization's integrations can reach. Undefined where the server does not tell. */
  slackChannels(): Promise<string[] | undefined>;
  /** The same channels with their ids, by which an event names them. */
  slackChannelsWithIds(): Promise<{ id: string; name: string }[] | undefined>;
  events(stackId: number, envId: number): Promise<EnvEvent[]>;

  /** `source` is `org/name`. The result holds every version. */
  module(source: string): Promise<RegistryModule | undefined>;
  /** Nullstone's own modules and the organization's. Their versions may be left out. */
  listModules(): Promise<RegistryModule[]>;
  moduleVersion(source: string, version: string): Promise<RegistryVersion | undefined>;
  /** Succeeds too when someone else registered it meanwhile. */
  registerModule(manifest: Manifest): Promise<void>;
  /** Succeeds too when the version turns out to exist with this checksum. */
  uploadVersion(manifest: Manifest, version: string, archive: Buffer, checksum: string): Promise<void>;

  /** A signature of the text that only a holder of this key can make. It does not give the key away. */
  sign(text: string): string;
  runUrl(workspace: WorkspaceRef, uid: string): string;
  syncUrl(stackId: number, envId: number, id: number): string;
  /** The page of the run or, until there is one, of its workflow. */
  queuedUrl(workspace: WorkspaceRef, queued: QueuedRun): string | undefined;
}
