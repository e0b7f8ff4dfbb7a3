// What the service notes in the journal about the repositories that it serves. Stored formats: fields may only be added.
import type { Journal } from '../../src/flows/context.js';
import type { PullRequest } from '../../src/github/api.js';
import { keyOf, type Task } from '../task.js';

/** The commit that a branch or a pull request was last handled at. */
export interface Mark {
  sha: string;
  /** For a pull request: its base branch then. */
  base?: string;
  /** Its flow began and has not reported yet. */
  unfinished?: boolean;
}

/** What catch-up last found in a repository. */
export interface Survey {
  at: number;
  hasTargets?: boolean;
  /** By job key: its state on GitHub beside its mark. Absent until the first look succeeds. */
  seen?: [key: string, state: string][];
  /** By job key: the head that each target branch had at the first look. */
  start?: [key: string, sha: string][];
  /** Why the last look failed. */
  problem?: string;
}

export const MARKS = 'handled/';
/** The deliver flow's own records, by repository, stack and environment. */
export const TARGETS = 'target/';
export const SURVEYS = 'repository/';
/** By chore: why it last failed. */
export const PROBLEMS = 'problem/';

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
