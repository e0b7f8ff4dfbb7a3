import type { Gate } from '../gate/gate.js';
import type { GitHub, RepositoryName } from '../github/api.js';
import type { Nullstone } from '../nullstone/api.js';
import type { History } from '../repo/repo.js';
import type { Runner } from '../runner-plan/runner.js';
import type { Front, Settings, Target } from '../settings/settings.js';

/** Progress, already redacted. The text may come from the repository or a plan, so a front shows it as text only. */
export type FlowEvent =
  | { type: 'step'; message: string }
  | { type: 'warning'; message: string }
  /** One line of a run's log; `workspace` is `stack/env/block`. */
  | { type: 'log'; workspace: string; line: string };

/** What a flow must remember across a crash, as JSON values. A write is durable once it resolves. */
export interface Journal {
  get<T>(key: string): Promise<T | undefined>;
  set(key: string, value: unknown): Promise<void>;
  delete(key: string): Promise<void>;
  keys(prefix: string): Promise<string[]>;
}

/** Waits for sole use of `key` and gives the function that ends it. Rejects when `signal` aborts first. */
export type Lock = (key: string, signal: AbortSignal) => Promise<() => Promise<void>>;

/** What a flow needs from the front that runs it: the Action, the CLI or the service. */
export interface FlowContext {
  /** Absent without a key. The argument is the settings' `org`; throws `UsageError` when no org is known. */
  nullstone?: (org: string | undefined) => Nullstone;
  gate: Gate;
  /** Plans on the front's own machine. Absent in the service, which executes nothing. */
  runner?: Runner;
  journal: Journal;
  lock: Lock;
  /** The keys and tokens that the front holds, for redaction. */
  secrets: string[];
  /** Aborting ends the flow once it has given back the workspaces that it borrowed. */
  signal: AbortSignal;
  /** The pause between two looks at something that a flow waits for. Default 1000. */
  pollMs?: number;
  emit(event: FlowEvent): void;
}

/** What a front can do. A flow asks this, and not which front it runs in. */
export interface Abilities {
  /** It writes checks, and shows plans in comments. A terminal only prints. */
  reports: boolean;
  /** Its journal and its locks outlast a job, and its other jobs share them. */
  remembers: boolean;
  /** It can tell where a shared branch is. A checkout knows only what it has fetched. */
  seesBranches: boolean;
  /** It runs as a job of a workflow. That job is a check by itself, takes inputs, and has no key under Dependabot. */
  isJob: boolean;
}

export function abilitiesOf({ front }: RepositoryContext): Abilities {
  const isHosted = front !== 'cli';
  return { reports: isHosted, seesBranches: isHosted, remembers: front === 'service', isJob: front === 'action' };
}

/** Whether merges are this front's to deliver under these settings. */
export function handlesMerges({ front }: RepositoryContext, { handledBy }: Settings): boolean {
  return front !== 'cli' && (handledBy.merges ?? front) === front;
}

/** The context of a flow that starts from a commit. */
export interface RepositoryContext extends FlowContext {
  front: Front | 'cli';
  repository: RepositoryName;
  history: History;
  /** The root's folder in the repository; `''` for its top. */
  root: string;
  /** The commit that targets, policy and test commands come from: the head of the default branch. */
  rulesSha(): Promise<string>;
  /** The target where the settings name none. */
  fallbackTarget?: Target;
  /** Narrows or replaces the settings' targets, as the CLI's flags do. */
  chooseTargets?: (settings: Settings) => Target[];
  /** Tells this job from others that handle the same event for other targets, so that each has its own comment. */
  jobName?: string;
  /** Absent in the CLI without GITHUB_TOKEN. The CLI writes no comment and no check. */
  github?: GitHub;
  /** Whether to write comments. */
  comment: boolean;
  /** Nullstone's name for what sends a sync; empty for a person. */
  automationTool: string;
  /** The page of this run, for links. */
  detailsUrl?: string;
  /**
   * The front runs the flow again after a crash, a shutdown or a transient `RemoteError`. The flow then throws those
   * instead of reporting them, and keeps what it needs to re-attach.
   */
  willRetry?: boolean;
  /** Called when the flow reports an outage in its result instead of throwing, so that the front can run it again later. */
  onOutage?: (error: unknown) => void;
}
