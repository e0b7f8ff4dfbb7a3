import { EXIT, Failure } from '../../failure.js';
import type { PullRequest } from '../../github/api.js';
import type { Repo } from '../../repo/repo.js';
import { deliveryChecksFrom } from '../check-reading.js';
import type { RepositoryContext } from '../context.js';
import { relevantPaths } from '../relevance.js';
import { rootAt } from '../rules.js';

export type Commits = Pick<PullRequest, 'headSha' | 'baseSha'>;

export interface PullRequestReview {
  pullRequest: PullRequest;
  fix?: 'suggest' | 'commit';
  /** Plan only this environment. The result is partial, so it replaces neither the comment nor the check. */
  env?: string;
  /** The pull request is new, so it has no comment of ours to bring up to date. */
  opened?: boolean;
  /** Someone with write permission asked for it in a comment. */
  asked?: boolean;
  /** Called with the address of the review's comment, once that shows the result. */
  onComment?: (url: string) => void;
}

/** A head commit beside the commit that it branched from. */
export interface Change {
  sha: string;
  baseSha: string;
  head: Repo;
  base: Repo;
  /** The changed files that concern us. */
  paths: string[];
}

/**
 * Whether the base branch's last delivery may have left something that any merge runs again. The state of its check
 * is only a hint, which spares most pull requests that touch nothing of ours a look at Nullstone.
 */
export async function mayRetry(context: RepositoryContext, { baseBranch, fork }: PullRequest): Promise<boolean> {
  const tip = fork ? undefined : await context.history.branchHead(baseBranch);
  for await (const { check } of deliveryChecksFrom(context, tip, { most: 3 }))
    return check.state === 'failure' || check.state === 'skipped';
  return false;
}

export async function readChange(context: RepositoryContext, commits: Commits): Promise<Change> {
  const baseSha = await context.history.mergeBase(commits.baseSha, commits.headSha);
  if (!baseSha)
    throw new Failure('The branch shares no history with its base. Rebase it, and push again.', EXIT.findings);
  const [head, base] = await Promise.all([rootAt(context, commits.headSha), rootAt(context, baseSha)]);
  return { sha: commits.headSha, baseSha, head, base, paths: await relevantPaths(base, head) };
}
