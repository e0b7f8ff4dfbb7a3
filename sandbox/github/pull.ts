import type { Json } from './account-shapes.js';
import { commitChanges, commitMerge, commitTree, moveBranch, movePull } from './branches.js';
import { eventCommit, newEvent } from './events.js';
import { commitsBetween, mergeBase, mergeTrees, readCommit, type Changes } from './git-commits.js';
import { commentShape, issueShape, pullShape } from './issue-shapes.js';
import {
  addComment,
  branchHead,
  DEVELOPER,
  newIssue,
  type GitHubEvent,
  type PullState,
  type RepositoryState,
  type Review,
} from './model.js';

export type MergeMethod = 'merge' | 'squash' | 'rebase';

export interface PullOptions {
  /** Committed on top of the branch. Leave out to open a branch as it is. */
  files?: Changes;
  branch?: string;
  base?: string;
  /** The commit that a new branch starts from. Default: the head of the base. */
  from?: string;
  fork?: boolean;
  author?: string;
  title?: string;
}

/** A pull request's live state, and what people can do to it. */
export interface SandboxPull extends PullState {
  /** A `pull_request` event for its present state; `name` may be `pull_request_target`. */
  event(action?: string, name?: string): GitHubEvent;
  /** Gives the `synchronize` event. `force` replaces the last commit. */
  push(files: Changes, options?: { message?: string; force?: boolean }): GitHubEvent;
  /** Merges the base branch in. Gives the `synchronize` event. */
  update(): GitHubEvent;
  /** Changes its title or its base. Gives the `edited` event. */
  edit(change: { title: string } | { base: string }): GitHubEvent;
  close(): GitHubEvent;
  reopen(): GitHubEvent;
  /** GitHub sends two events for a merge: `push` and the `closed` pull request. */
  merge(method?: MergeMethod): { sha: string; push: GitHubEvent; closed: GitHubEvent; events: GitHubEvent[] };
  /** Gives the `issue_comment` event. */
  comment(body: string, author?: string): GitHubEvent & { commentId: number };
  /** Reviews its present head. */
  review(state: Review['state'], author: string): Review;
  /** Puts it in the merge queue. Gives the `merge_group` event. */
  enqueue(): GitHubEvent;
}

export function openPull(repo: RepositoryState, options: PullOptions): SandboxPull {
  const { fork = false, base = repo.defaultBranch, author = fork ? 'outsider' : DEVELOPER } = options;
  const issue = newIssue(repo, { title: options.title ?? 'Change the infrastructure', body: '', author });
  const { number, title } = issue;
  const branch = options.branch ?? `change-${number}`;
  const headOf = (name: string): string => branchHead(repo, name) ?? refuse(number, `there is no branch ${name}`);
  const baseHead = (): string => headOf(pull.base);
  const event = (action = 'opened', name = 'pull_request', extra: Json = {}): GitHubEvent => {
    const place = pull.mergeSha
      ? { sha: pull.mergeSha, ref: `refs/heads/${pull.base}` }
      : { sha: pull.testMergeSha ?? pull.headSha, ref: `refs/pull/${number}/merge` };
    const fields = { action, number, ...extra, pull_request: pullShape(repo, pull) };
    return newEvent(repo, name, fields, { sender: author, ...(name === 'pull_request' && place) });
  };
  const moveHead = (sha: string): void => void (fork ? movePull(repo, pull, sha) : moveBranch(repo, branch, sha));
  const synchronize = (after: string): GitHubEvent => {
    const before = pull.headSha;
    moveHead(after);
    return event('synchronize', 'pull_request', { before, after });
  };
  const become = (state: PullState['state'], action: string): GitHubEvent => {
    pull.state = state;
    return event(action);
  };
  const start = (fork ? undefined : branchHead(repo, branch)) ?? options.from ?? headOf(base);
  const pull: SandboxPull = {
    ...issue,
    ...{ branch, base, fork, headSha: start, baseSha: headOf(base), landed: [], reviews: [] },
    event,
    push(files, { message = `Update ${branch}`, force = false } = {}) {
      const sha = commitChanges(repo, pull.headSha, files, message);
      const { parents } = readCommit(repo.git, pull.headSha);
      return synchronize(force ? commitTree(repo, readCommit(repo.git, sha).tree, parents, message) : sha);
    },
    update: () =>
      synchronize(commitMerge(repo, pull.headSha, baseHead(), `Merge branch '${pull.base}'`) ?? refuse(number)),
    edit(change) {
      const from = { title: { from: pull.title }, base: { ref: { from: pull.base }, sha: { from: pull.baseSha } } };
      Object.assign(pull, change);
      if ('base' in change) movePull(repo, pull, pull.headSha);
      return event('edited', 'pull_request', {
        changes: 'base' in change ? { base: from.base } : { title: from.title },
      });
    },
    close: () => become('closed', 'closed'),
    reopen: () => become('open', 'reopened'),
    merge(method = 'merge') {
      if (pull.state !== 'open') refuse(number, 'it is closed');
      const baseSha = baseHead();
      const sha = land(repo, pull, baseSha, method);
      Object.assign(pull, {
        baseSha,
        mergeSha: sha,
        mergedAt: Date.now(),
        landed: commitsBetween(repo.git, baseSha, sha),
      });
      const closed = become('closed', 'closed');
      const push = moveBranch(repo, pull.base, sha);
      return { sha, push, closed, events: [push, closed] };
    },
    comment(body, sender = DEVELOPER) {
      const comment = addComment(repo, pull, sender, body);
      const fields = { action: 'created', issue: issueShape(repo, pull), comment: commentShape(repo, pull, comment) };
      return { ...newEvent(repo, 'issue_comment', fields, { sender }), commentId: comment.id };
    },
    review(state, reviewer) {
      const review = { id: repo.site.nextId(), author: reviewer, sha: pull.headSha, body: '', state, comments: [] };
      pull.reviews.push(review);
      return review;
    },
    enqueue() {
      const baseSha = baseHead();
      const sha = land(repo, pull, baseSha, 'merge');
      const ref = `refs/heads/gh-readonly-queue/${pull.base}/pr-${number}-${baseSha}`;
      repo.git.setRef(ref, sha);
      const group = { head_sha: sha, head_ref: ref, base_sha: baseSha, base_ref: `refs/heads/${pull.base}` };
      const fields = { action: 'checks_requested', merge_group: { ...group, head_commit: eventCommit(repo, sha) } };
      return newEvent(repo, 'merge_group', fields, { sha, ref });
    },
  };
  repo.issues.push(pull);
  repo.pulls.push(pull);
  moveHead(options.files ? commitChanges(repo, start, options.files, title) : start);
  return pull;
}

/** The commit that the base branch would move to. */
function land(repo: RepositoryState, pull: PullState, base: string, method: MergeMethod): string {
  const { git } = repo;
  const replay = (onto: string, from: string | undefined, to: string, message: string): string =>
    commitTree(repo, mergeTrees(git, from, onto, to) ?? refuse(pull.number), [onto], message);
  if (method === 'merge') {
    const message = `Merge pull request #${pull.number} from ${repo.owner}/${pull.branch}\n\n${pull.title}`;
    return commitMerge(repo, base, pull.headSha, message) ?? refuse(pull.number);
  }
  if (method === 'squash') {
    return replay(base, mergeBase(git, base, pull.headSha), pull.headSha, `${pull.title} (#${pull.number})`);
  }
  return commitsBetween(git, base, pull.headSha).reduce((onto, sha) => {
    const { parents, message } = readCommit(git, sha);
    return parents.length > 1 ? onto : replay(onto, parents[0], sha, message);
  }, base);
}

function refuse(number: number, reason = 'it has a conflict'): never {
  throw new Error(`Cannot do that to pull request #${number}: ${reason}.`);
}
