import { readFileSync } from 'node:fs';
import { messageOf, UsageError } from '../failure.js';
import type { CommentRequest } from '../flows/comment-command.js';
import type { PullRequest, RepositoryName } from '../github/api.js';
import { toPullRequest, type PullRequestPayload } from '../github/pull-request.js';
import type { Variables } from '../network.js';

/** What started the workflow. */
export interface Trigger {
  event: string;
  /** The event's activity type, such as `opened`. */
  activity?: string;
  repository: RepositoryName;
  defaultBranch?: string;
  /** The commit to work on. For a pull request that is its head or its merge, never GitHub's test merge. */
  sha: string;
  /** The branch that has this commit. Absent for a tag, a deleted branch and an unmerged pull request. */
  branch?: string;
  /** Where a push found the branch. */
  before?: string;
  pullRequest?: PullRequest;
  mergeGroup?: { headSha: string; baseSha: string };
  /** A new comment on a pull request. */
  comment?: CommentRequest;
  /** The page of this workflow run. */
  runUrl?: string;
}

interface Payload {
  action?: string;
  ref?: string;
  before?: string;
  after?: string;
  deleted?: boolean;
  repository?: { default_branch?: string };
  pull_request?: PullRequestPayload;
  merge_group?: { head_sha: string; base_sha: string };
  issue?: { number: number; pull_request?: unknown };
  comment?: { id: number; body?: string | null; user?: { login: string } | null };
}

export function readTrigger(env: Variables): Trigger {
  const required = (name: string): string => {
    if (env[name]) return env[name];
    throw new UsageError(
      `${name} is not set. Run this as a step of a GitHub workflow, or use the command line instead.`,
    );
  };
  const [event, fullName] = [required('GITHUB_EVENT_NAME'), required('GITHUB_REPOSITORY')];
  const payload = readPayload(env.GITHUB_EVENT_PATH);
  const [owner = '', name = ''] = fullName.split('/');
  const url = `${env.GITHUB_SERVER_URL || 'https://github.com'}/${fullName}`;
  const common = {
    event,
    activity: payload.action,
    repository: { owner, name, url },
    defaultBranch: payload.repository?.default_branch,
    runUrl: env.GITHUB_RUN_ID && `${url}/actions/runs/${env.GITHUB_RUN_ID}`,
  };

  const { pull_request: pull, merge_group: group, issue, comment } = payload;
  if (pull?.head?.sha && pull.base?.sha) {
    const pullRequest = toPullRequest(pull, fullName);
    const { headSha, mergeSha, baseBranch } = pullRequest;
    return { ...common, pullRequest, sha: mergeSha ?? headSha, branch: mergeSha && baseBranch };
  }
  if (group)
    return { ...common, mergeGroup: { headSha: group.head_sha, baseSha: group.base_sha }, sha: group.head_sha };
  if (/^(pull_request|merge_group)/.test(event)) {
    throw new UsageError(`The ${event} event names no commits. Check the file that GITHUB_EVENT_PATH names.`);
  }
  const pushed = event === 'push' ? payload : {};
  const isNewComment =
    event === 'issue_comment' && payload.action === 'created' && issue?.pull_request && comment?.user;
  return {
    ...common,
    sha: required('GITHUB_SHA'),
    branch: pushed.deleted ? undefined : /^refs\/heads\/(.+)/s.exec(pushed.ref ?? env.GITHUB_REF ?? '')?.[1],
    before: pushed.before,
    comment: isNewComment
      ? {
          pullRequest: issue.number,
          commentId: comment.id,
          author: comment.user?.login ?? '',
          body: comment.body ?? '',
        }
      : undefined,
  };
}

function readPayload(path: string | undefined): Payload {
  try {
    return path ? ((JSON.parse(readFileSync(path, 'utf8')) as Payload | null) ?? {}) : {};
  } catch (error) {
    throw new UsageError(`Cannot read the event (${messageOf(error)}). Check the file that GITHUB_EVENT_PATH names.`);
  }
}
