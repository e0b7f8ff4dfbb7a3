import { accessSync } from 'node:fs';
import type { context } from '@actions/github';
import { messageOf, UsageError } from '../failure.js';
import type { CommentRequest } from '../flows/comment-command.js';
import type { PullRequest, RepositoryName } from '../github/api.js';
import { baseUrlOf, HOSTED_API } from '../github/address.js';
import { toPullRequest, type PullRequestPayload } from '../github/pull-request.js';
import { proxyFor } from '../network.js';

/** What started the workflow. */
export interface Trigger {
  event: string;
  /** The event's activity type, such as `opened`. */
  activity?: string;
  repository: RepositoryName;
  apiUrl: string;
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
  /** Who started a `workflow_dispatch`, or ran it again. */
  dispatcher?: string;
  /** The page of this workflow run. */
  runUrl?: string;
}

interface Payload {
  action?: string;
  ref?: string;
  before?: string;
  after?: string;
  deleted?: boolean;
  sender?: { login?: string };
  repository?: { default_branch?: string };
  pull_request?: PullRequestPayload;
  merge_group?: { head_sha: string; base_sha: string };
  issue?: { number: number; pull_request?: unknown };
  comment?: { id: number; body?: string | null; user?: { login: string } | null };
}

export async function readTrigger(): Promise<Trigger> {
  for (const variable of ['GITHUB_EVENT_NAME', 'GITHUB_REPOSITORY']) required(variable);
  const workflow = await readContext();
  const event = workflow.eventName;
  const payload = (workflow.payload as Payload | null) ?? {};
  const { owner, repo: name } = workflow.repo;
  const fullName = `${owner}/${name}`;
  const url = `${workflow.serverUrl || 'https://github.com'}/${fullName}`;
  const common = {
    event,
    activity: payload.action,
    repository: { owner, name, url },
    defaultBranch: payload.repository?.default_branch,
    apiUrl: workflow.apiUrl || HOSTED_API,
    runUrl: workflow.runId ? `${url}/actions/runs/${workflow.runId}` : undefined,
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
    branch: pushed.deleted ? undefined : /^refs\/heads\/(.+)/s.exec(pushed.ref ?? workflow.ref ?? '')?.[1],
    before: pushed.before,
    dispatcher:
      event === 'workflow_dispatch'
        ? process.env.GITHUB_TRIGGERING_ACTOR || payload.sender?.login || workflow.actor || ''
        : undefined,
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

function required(variable: string): string {
  const value = process.env[variable];
  if (value) return value;
  throw new UsageError(
    `${variable} is not set. Run this as a step of a GitHub workflow, or use the command line instead.`,
  );
}

/** The toolkit reads the event and the addresses as it is imported, so it is imported where a failure can be explained. */
async function readContext(): Promise<typeof context> {
  const { GITHUB_API_URL: apiUrl, GITHUB_EVENT_PATH: eventPath } = process.env;
  if (apiUrl) proxyFor(new URL(baseUrlOf(apiUrl)), process.env);
  try {
    // It would take a missing file for an empty event.
    if (eventPath) accessSync(eventPath);
    return (await import('@actions/github')).context;
  } catch (error) {
    throw new UsageError(`Cannot read the event (${messageOf(error)}). Check the file that GITHUB_EVENT_PATH names.`);
  }
}
