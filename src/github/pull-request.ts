import type { PullRequest } from './api.js';

interface Side {
  sha: string;
  ref: string;
  repo?: { full_name?: string } | null;
}

/** The fields that the API's answers and the events' payloads share. */
export interface PullRequestPayload {
  number: number;
  state: string;
  head: Side;
  base: Side;
  user?: { login: string } | null;
  merged?: boolean | null;
  merged_at?: string | null;
  merge_commit_sha?: string | null;
}

/** `fullName` is our repository's. The head repository's own `fork` flag is no guide: ours may be a fork itself. */
export function toPullRequest(pull: PullRequestPayload, fullName: string): PullRequest {
  const { head, base } = pull;
  return {
    number: pull.number,
    state: pull.state === 'closed' ? 'closed' : 'open',
    headSha: head.sha,
    headBranch: head.ref,
    baseSha: base.sha,
    baseBranch: base.ref,
    fork: head.repo?.full_name?.toLowerCase() !== (base.repo?.full_name ?? fullName).toLowerCase(),
    author: pull.user?.login ?? 'ghost',
    // Before the merge, `merge_commit_sha` is the test merge.
    ...((pull.merged || pull.merged_at) && pull.merge_commit_sha && { mergeSha: pull.merge_commit_sha }),
    ...(pull.merged_at && { mergedAt: Date.parse(pull.merged_at) }),
  };
}
