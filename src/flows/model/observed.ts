// What Nullstone says about a target and its workspaces, as plain data.
import type { Activity } from '../../nullstone/api.js';
import type { IntentWorkflow, Run, WorkspaceChange, WorkspaceConfig, WorkspaceRef } from '../../nullstone/model.js';

export type LinkedRun = Run & { url: string };

/** A sync from this repository. */
export interface Sync {
  sha: string;
  workflow: IntentWorkflow;
  /** A sync also fails when one of its runs does, so its config may be recorded all the same. */
  failed: boolean;
  /** False when Nullstone does not show that it came from this root of the repository. */
  sameRoot: boolean;
  /** It was a rollback or was forced, so the commits of earlier syncs are no longer there. */
  wentBack: boolean;
}

export interface Observed {
  ref: WorkspaceRef;
  provisioned: boolean;
  /** What the next run would use. */
  set?: WorkspaceConfig;
  /** To save a request, `set` was not read, and is taken to be what the workspace has applied. */
  unread?: true;
  /** It is set to a build that no delivery gave it and no run applied, which is how a review's plan looks. */
  borrowed: boolean;
  /** The config of the last completed apply, where that is known. */
  applied?: WorkspaceConfig;
  appliedBy?: LinkedRun;
  /** The runs since that apply which could have applied and failed, newest first. */
  failed: LinkedRun[];
  /** The runs that have not ended, in the order in which they will go. */
  open: LinkedRun[];
  /** Newest first. */
  runs: LinkedRun[];
  /** What is recorded and not applied. Absent when the server does not list it. */
  pending?: WorkspaceChange[];
  /** The commit of the environment's newest sync from this repository. */
  synced?: string;
  /** These two are passed on when a run is started. */
  latestUpdateAt?: string;
  activity: Activity;
}

/** When Nullstone made a run or a workflow. It is not a number where the server does not say. */
export const timeOf = (made: { createdAt?: string } | undefined): number => Date.parse(made?.createdAt ?? '');

export const mayApply = ({ isApproved }: Run): boolean => isApproved !== false;

/** Until then a run takes up whatever is recorded for its workspace. */
export const hasConfig = (run: Run): run is Run & { config: WorkspaceConfig } => Boolean(run.config?.sourceVersion);

/** The runs that came after one of them, newest first. Where the list does not have that one, all of them. */
export function runsSince(runs: LinkedRun[], run: Run | undefined): LinkedRun[] {
  const at = runs.findIndex(({ uid }) => uid === run?.uid);
  return at < 0 ? runs : runs.slice(0, at);
}

export const runsSinceApply = ({ runs, appliedBy }: Observed): LinkedRun[] => runsSince(runs, appliedBy);

export const waitingRun = ({ open }: Pick<Observed, 'open'>): LinkedRun | undefined =>
  open.find(({ status }) => status === 'needs-approval');

type Sourced = Pick<WorkspaceConfig, 'sourceConstraint' | 'sourceVersion'>;

/** What to set to get this module version back: an exact version, or `latest`. */
export const constraintOf = (config: Sourced): string => config.sourceConstraint || config.sourceVersion || 'latest';

/** The exact version that a config stands for. */
export const versionOf = (config: Sourced): string =>
  constraintOf(config) === 'latest' ? config.sourceVersion || 'latest' : constraintOf(config);
