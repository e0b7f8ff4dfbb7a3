/** What a job does: the few fields of a webhook that it needs, and nothing that could hold a secret. */
export type Task = RepositoryTask | Chore;

/** What the timers ask for. */
export type Chore = Repeat & ({ kind: 'sweep' } | { kind: 'restore' });

/** `repository` is `owner/name`. */
export type RepositoryTask = Work & Repeat & { repository: string; installation?: number };

export interface Repeat {
  /** It was asked for again, so it runs even where it has been done. */
  again?: boolean;
  /** How often catch-up has queued it anew after it failed in an outage. */
  revived?: number;
}

export type Work =
  /** `sha` and `before` are the event's; what is delivered is the branch's head. `resume`: a person has acted. */
  | { kind: 'deliver'; branch: string; sha?: string; before?: string; resume?: boolean }
  | { kind: 'review'; pullRequest: number }
  | { kind: 'merge-group'; headSha: string; baseSha: string }
  /** `at` is when it was asked for. A `late` one was found by catch-up. */
  | {
      kind: 'command';
      pullRequest: number;
      commentId: number;
      author: string;
      command: string;
      at?: number;
      late?: true;
    }
  /** A re-run of our check on a commit: the job finds out whose commit it is. */
  | { kind: 'rerun'; sha: string; only?: 'review' | 'deliver' }
  | { kind: 'drift' }
  /** A `timed` one is the regular look, which is left out where another has just ended. */
  | { kind: 'catch-up'; timed?: true };

export type TaskOf<Kind extends Work['kind']> = Extract<RepositoryTask, { kind: Kind }>;

/** Jobs with one key run one at a time, in order. */
export function keyOf(task: Task): string {
  switch (task.kind) {
    case 'sweep':
    case 'restore':
      return task.kind;
    case 'deliver':
      return `${task.repository}/branch/${task.branch}`;
    case 'review':
    case 'command':
      return `${task.repository}/pull/${task.pullRequest}`;
    case 'merge-group':
      return `${task.repository}/commit/${task.headSha}`;
    case 'rerun':
      return `${task.repository}/commit/${task.sha}`;
    case 'drift':
    case 'catch-up':
      return `${task.repository}/${task.kind}`;
  }
}

/** Jobs read GitHub's state when they start, so of those that wait under one key with the same purpose, one is enough. */
export function purposeOf(task: Task): string {
  if (task.kind === 'command') return `command ${task.commentId}`;
  if (task.kind === 'rerun') return `rerun ${task.only ?? 'all'}`;
  if (task.revived) return `${task.kind} revived`;
  if (task.kind === 'deliver' && task.resume) return 'deliver resumed';
  if (task.kind === 'catch-up' && task.timed) return 'catch-up timed';
  return task.again ? `${task.kind} again` : task.kind;
}

export function describeTask(task: Task): string {
  switch (task.kind) {
    case 'sweep':
      return 'look for work left undone';
    case 'restore':
      return 'put back held workspaces';
    case 'deliver':
      return `deliver ${task.branch}`;
    case 'review':
      return `review #${task.pullRequest}`;
    case 'command':
      return `${task.command} on #${task.pullRequest}`;
    case 'merge-group':
      return `review merge group ${task.headSha.slice(0, 7)}`;
    case 'rerun':
      return `re-run ${task.sha.slice(0, 7)}`;
    case 'drift':
      return 'check for drift';
    case 'catch-up':
      return 'catch up';
  }
}
