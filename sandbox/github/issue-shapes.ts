// Issues, pull requests and their comments as GitHub's API and webhooks spell them.
import {
  apiUrl,
  appShape,
  identity,
  idOfName,
  links,
  pageUrl,
  repositoryShape,
  TIME,
  TIMES,
  userShape,
  type Json,
} from './account-shapes.js';
import { commitsBetween } from './git-commits.js';
import type { Comment, Issue, PullState, RepositoryState } from './model.js';
import { pullFiles } from './pull-files.js';

/** Finer than GitHub's, which are to the second, because here a merge and a comment come within one. */
const timestamp = (ms: number): string => new Date(ms).toISOString();

export function authorship(repo: RepositoryState, login: string): Json {
  return { user: userShape(repo.site, login), author_association: repo.permissions.has(login) ? 'MEMBER' : 'NONE' };
}

export function labelShape(repo: RepositoryState, name: string): Json {
  const url = apiUrl(repo, `/labels/${encodeURIComponent(name)}`);
  const archive = { archived_at: null, archived_by: null };
  return { ...identity(idOfName(name)), url, name, description: '', color: 'ededed', default: false, ...archive };
}

function sharedFields(repo: RepositoryState, issue: Issue): Json {
  return {
    ...identity(issue.id),
    number: issue.number,
    title: issue.title,
    body: issue.body,
    state: issue.state,
    locked: false,
    labels: issue.labels.map((name) => labelShape(repo, name)),
    assignee: null,
    milestone: null,
    comments: issue.comments.length,
    closed_at: issue.state === 'closed' ? TIME : null,
    ...authorship(repo, issue.author),
    ...TIMES,
  };
}

function issuePage(repo: RepositoryState, issue: Issue): string {
  return pageUrl(repo, `/${'headSha' in issue ? 'pull' : 'issues'}/${issue.number}`);
}

export function issueShape(repo: RepositoryState, issue: Issue): Json {
  const url = apiUrl(repo, `/issues/${issue.number}`);
  const page = issuePage(repo, issue);
  const pull = { url: apiUrl(repo, `/pulls/${issue.number}`), html_url: page, ...links(page, 'diff patch') };
  return {
    ...sharedFields(repo, issue),
    url,
    html_url: page,
    repository_url: apiUrl(repo),
    ...links(url, 'comments events labels'),
    ...('headSha' in issue && { pull_request: pull }),
  };
}

export function commentShape(repo: RepositoryState, issue: Issue, comment: Comment): Json {
  return {
    ...identity(comment.id),
    body: comment.body,
    url: apiUrl(repo, `/issues/comments/${comment.id}`),
    html_url: `${issuePage(repo, issue)}#issuecomment-${comment.id}`,
    issue_url: apiUrl(repo, `/issues/${issue.number}`),
    performed_via_github_app: appShape(repo.site, comment.author),
    ...authorship(repo, comment.author),
    created_at: timestamp(comment.createdAt),
    updated_at: timestamp(comment.editedAt ?? comment.createdAt),
  };
}

/** As lists give it: without `merged` and the counts. */
export function pullSummaryShape(repo: RepositoryState, pull: PullState): Json {
  const url = apiUrl(repo, `/pulls/${pull.number}`);
  const side = (ref: string, sha: string, forkOwner?: string): Json => {
    const owner = forkOwner ?? repo.owner;
    return {
      label: `${owner}:${ref}`,
      ref,
      sha,
      repo: repositoryShape(repo, forkOwner),
      user: userShape(repo.site, owner),
    };
  };
  const related = 'comments commits statuses html issue review_comments review_comment self'.split(' ');
  return {
    ...sharedFields(repo, pull),
    url,
    html_url: issuePage(repo, pull),
    ...links(url, 'comments commits diff issue patch review_comment review_comments statuses'),
    _links: Object.fromEntries(related.map((name) => [name, { href: `${url}/${name}` }])),
    head: side(pull.branch, pull.headSha, pull.fork ? pull.author : undefined),
    base: side(pull.base, pull.baseSha),
    draft: false,
    auto_merge: null,
    // Until it is merged, GitHub puts the test merge here.
    merge_commit_sha: pull.mergeSha ?? pull.testMergeSha ?? null,
    merged_at: pull.mergedAt ? timestamp(pull.mergedAt) : null,
  };
}

export function pullShape(repo: RepositoryState, pull: PullState): Json {
  const files = pullFiles(repo, pull);
  return {
    ...pullSummaryShape(repo, pull),
    merged: pull.mergeSha !== undefined,
    merged_by: pull.mergeSha ? userShape(repo.site, pull.author) : null,
    mergeable: pull.state === 'open' ? pull.testMergeSha !== undefined : null,
    mergeable_state: pull.testMergeSha ? 'clean' : 'dirty',
    maintainer_can_modify: false,
    commits: commitsBetween(repo.git, pull.baseSha, pull.headSha).length,
    changed_files: files.length,
    additions: files.reduce((sum, file) => sum + file.additions, 0),
    deletions: files.reduce((sum, file) => sum + file.deletions, 0),
    review_comments: pull.reviews.flatMap((review) => review.comments).length,
  };
}
