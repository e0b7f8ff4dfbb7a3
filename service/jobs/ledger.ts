// What the service notes in the journal about the repositories that it serves. Stored formats: fields may only be added.
import type { Journal } from '../../src/flows/context.js';
import type { PullRequest } from '../../src/github/api.js';
import type { TargetResult, WorkspaceResult } from '../../src/report/results.js';
import type { TargetStatus } from '../../src/report/status.js';
import type { Target } from '../../src/settings/settings.js';
import { keyOf, type Repeat, type Task } from '../task.js';

/** The commit that a branch or a pull request was last handled at. */
export interface Mark {
  sha: string;
  /** For a pull request: its base branch then. */
  base?: string;
  /** Its flow began and has not reported yet. */
  unfinished?: boolean;
  /** Its job failed without a full report, so a revived job goes on with it. */
  cutShort?: boolean;
}

/** What catch-up last found in a repository. */
export interface Survey {
  at: number;
  hasTargets?: boolean;
  /** By job key: its state on GitHub beside its mark. Absent until the first look succeeds. */
  seen?: [key: string, state: string][];
  /** By job key: the head that each target branch had at the first look. */
  start?: [key: string, sha: string][];
  /** The targets in the order of the settings. */
  targets?: SurveyedTarget[];
  /** When GitHub last refused to tell the freezes. */
  freezesUnreadAt?: number;
  /** The newest comment that was looked at. */
  comments?: { id: number; at: number };
  /** When the last drift check was queued. */
  driftAt?: number;
  /** Why the last look failed. */
  problem?: string;
}

export interface SurveyedTarget extends Pick<Target, 'branch' | 'stack' | 'env'> {
  windows?: Target['freeze'];
  /** The freeze that a command has set. */
  frozen?: { by: string; reason?: string; at: number };
}

/** A comment command that has begun. */
export interface CommandRecord {
  at: number;
  /** It changes a target, and was not refused. */
  changes: boolean;
  /** With `changes`: the command, and its target as `stack/env`. An older record has neither. */
  name?: string;
  target?: string;
  ended?: true;
  /** Its verdict, while GitHub has not taken its answer. */
  unanswered?: string;
}

/** How one delivery ended in one target. */
export interface HistoryEntry extends Pick<TargetResult, 'status' | 'reason' | 'url'> {
  sha: string;
  at: number;
  pullRequests: number[];
  /** With `needs-approval`: what stopped it, where that was not a run that waits for approval. */
  stop?: string;
  /** Who asked for it by a comment. */
  by?: string;
  /** The workspaces that it did not apply. */
  open: Pick<WorkspaceResult, 'block' | 'status' | 'reason' | 'url'>[];
}

/** What `status` said of a target after the last job that could change it. */
export type Standing = Pick<TargetStatus, 'applied' | 'conditions' | 'orphans'>;

export const MARKS = 'handled/';
/** The deliver flow's own records, by repository, stack and environment. */
export const TARGETS = 'target/';
/** By repository, stack and environment: the newest entries, newest first. */
export const HISTORIES = 'history/';
/** By repository, stack and environment. */
export const STANDINGS = 'standing/';
export const COMMANDS = 'command/';
export const SURVEYS = 'repository/';
/** By chore: why it last failed. */
export const PROBLEMS = 'problem/';

/** The keys of a repository's commands sort in the order in which they were written. */
export function commandKey({ repository, commentId }: { repository: string; commentId: number }): string {
  return `${COMMANDS}${repository}/${String(commentId).padStart(16, '0')}`;
}

export function readMark(journal: Journal, task: Task): Promise<Mark | undefined> {
  return journal.get<Mark>(MARKS + keyOf(task));
}

export function writeMark(journal: Journal, task: Task, mark: Mark): Promise<void> {
  return journal.set(MARKS + keyOf(task), mark);
}

export function markOf({ headSha, baseBranch }: PullRequest): Mark {
  return { sha: headSha, base: baseBranch };
}

export function isHandled(mark: Mark | undefined, now: Mark): boolean {
  return mark !== undefined && !mark.unfinished && mark.sha === now.sha && mark.base === now.base;
}

/** Whether a job has something to do at `now`. */
export function isDue({ again, revived }: Repeat, mark: Mark | undefined, now: Mark): boolean {
  return !isHandled(mark, now) || Boolean(revived ? mark?.cutShort : again);
}

/** A broad glob takes in many repositories that deliver nothing. They are looked at this many times less often. */
const WITHOUT_TARGETS = 12;

/** Every replica has a timer, and one look an interval is enough. */
export function isLookDue(last: Survey | undefined, intervalMs: number): boolean {
  return !last || Date.now() - last.at > intervalMs * (last.hasTargets === false ? WITHOUT_TARGETS : 1) * 0.75;
}
