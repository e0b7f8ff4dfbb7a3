import { pushEvent } from './events.js';
import { applyChanges, filesAt, mergeBase, mergeTrees, writeCommit, writeTree, type Changes } from './git-commits.js';
import { branchHead, type GitHubEvent, type PullState, type RepositoryState } from './model.js';

const FIRST_COMMIT_TIME = 1_767_225_600;

/** Commit times come from a counter, so that no two commits are alike and each is later than its parents. */
export function commitTree(repo: RepositoryState, tree: string, parents: string[], message: string): string {
  return writeCommit(repo.git, { tree, parents, message, time: FIRST_COMMIT_TIME + repo.site.nextId() });
}

export function commitChanges(
  repo: RepositoryState,
  parent: string | undefined,
  changes: Changes,
  message: string,
): string {
  const tree = writeTree(repo.git, applyChanges(repo.git, filesAt(repo.git, parent), changes));
  return commitTree(repo, tree, parent ? [parent] : [], message);
}

/** A commit that joins the two; undefined on a conflict. */
export function commitMerge(repo: RepositoryState, ours: string, theirs: string, message: string): string | undefined {
  const tree = mergeTrees(repo.git, mergeBase(repo.git, ours, theirs), ours, theirs);
  return tree && commitTree(repo, tree, [ours, theirs], message);
}

/** Points a branch at `sha`, or deletes it. Its open pull requests follow. */
export function moveBranch(repo: RepositoryState, branch: string, sha: string | undefined): GitHubEvent {
  const before = branchHead(repo, branch);
  repo.git.setRef(`refs/heads/${branch}`, sha);
  for (const pull of repo.pulls) {
    if (sha && pull.state === 'open' && !pull.fork && pull.branch === branch) movePull(repo, pull, sha);
  }
  return pushEvent(repo, branch, before, sha);
}

export function movePull(repo: RepositoryState, pull: PullState, sha: string): void {
  pull.headSha = sha;
  pull.baseSha = branchHead(repo, pull.base) ?? pull.baseSha;
  pull.testMergeSha = commitMerge(repo, pull.baseSha, sha, `Merge ${sha} into ${pull.baseSha}`);
  repo.git.setRef(`refs/pull/${pull.number}/head`, sha);
  repo.git.setRef(`refs/pull/${pull.number}/merge`, pull.testMergeSha);
}
