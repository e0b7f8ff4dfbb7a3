import type { GitStore } from './git-store.js';

export type Permission = 'admin' | 'maintain' | 'write' | 'triage' | 'read' | 'none';

export interface Comment {
  id: number;
  author: string;
  body: string;
  /** In milliseconds. */
  createdAt: number;
  editedAt?: number;
  /** Every body that it has had, the current one last. */
  history: string[];
  reactions: { id: number; author: string; content: string }[];
}

export interface Issue {
  id: number;
  number: number;
  title: string;
  body: string;
  author: string;
  state: 'open' | 'closed';
  labels: string[];
  comments: Comment[];
}

export interface ReviewComment {
  id: number;
  path: string;
  startLine?: number;
  line: number;
  body: string;
}

export interface Review {
  id: number;
  author: string;
  sha: string;
  body: string;
  state: 'COMMENTED' | 'APPROVED' | 'CHANGES_REQUESTED' | 'DISMISSED';
  comments: ReviewComment[];
}

export interface Deployment {
  id: number;
  sha: string;
  task: string;
  environment: string;
  description: string;
  payload: unknown;
  creator: string;
  /** In milliseconds. */
  createdAt: number;
  statuses: { state: string; description: string; url?: string }[];
}

export interface PullState extends Issue {
  branch: string;
  base: string;
  fork: boolean;
  headSha: string;
  /** Where the base was at the last push, which is what GitHub reports. */
  baseSha: string;
  /** Absent while there is a conflict. */
  testMergeSha?: string;
  mergeSha?: string;
  mergedAt?: number;
  /** The commits that merging put on the base branch. */
  landed: string[];
  reviews: Review[];
}

export interface Annotation {
  path: string;
  start_line: number;
  end_line: number;
  start_column?: number;
  end_column?: number;
  annotation_level: string;
  title?: string;
  message: string;
}

export interface CheckRun {
  id: number;
  author: string;
  sha: string;
  name: string;
  status: string;
  conclusion?: string;
  title?: string;
  summary?: string;
  url?: string;
  annotations: Annotation[];
}

export interface Status {
  id: number;
  author: string;
  sha: string;
  context: string;
  state: string;
  description?: string;
  url?: string;
}

/** What GitHub does on a bad day. It may be changed at any time. Times are in milliseconds. */
export interface Behaviour {
  /** How far GitHub's clock is ahead of this machine's, as an App's signature sees it. */
  clockOffsetMs: number;
  /** How long a new installation token is refused. */
  tokenDelayMs: number;
  /** How long after a merge its commits are not yet linked to the pull request. */
  linkDelayMs: number;
  /** The rate limit is used up until this time. */
  rateLimitedUntil: number;
}

/** What all repositories of one stand-in share. */
export interface Site {
  behaviour: Behaviour;
  /** The API's address, with its prefix. */
  url: string;
  /** The address of its pages. */
  webUrl: string;
  /** Entries past which a recursive tree is truncated. */
  treeLimit: number;
  /** The members' logins, by `org/slug` in lower case. */
  teams: Map<string, string[]>;
  nextId(): number;
}

export interface RepositoryState {
  site: Site;
  id: number;
  owner: string;
  name: string;
  fullName: string;
  defaultBranch: string;
  installationId: number;
  git: GitStore;
  /** By login. Anyone else may read. */
  permissions: Map<string, Permission>;
  /** Pull requests are issues too, and share their numbers. */
  issues: Issue[];
  pulls: PullState[];
  /** The labels that exist. Adding another creates it, which takes `issues: write`. */
  labels: Set<string>;
  checkRuns: CheckRun[];
  statuses: Status[];
  /** Oldest first. */
  deployments: Deployment[];
}

/** A webhook delivery, or what starts a workflow. `sha` and `ref` are the runner's GITHUB_SHA and GITHUB_REF. */
export interface GitHubEvent {
  id: string;
  name: string;
  payload: Record<string, unknown>;
  sha: string;
  ref: string;
}

export const APP = { id: 4242, slug: 'nullstone-gitops', login: 'nullstone-gitops[bot]' };
export const ACTIONS = { id: 15368, slug: 'github-actions', login: 'github-actions[bot]' };
/** Whose personal token `tokens.user` is. */
export const TOKEN_USER = 'deploy-robot';
/** The default author of pushes, pull requests and comments, who may write. */
export const DEVELOPER = 'developer';

export function branchHead(repo: RepositoryState, branch: string): string | undefined {
  return repo.git.ref(`refs/heads/${branch}`);
}

/** The last of the items that share a key. */
export function newestBy<T>(items: T[], key: (item: T) => string): T[] {
  return [...new Map(items.map((item) => [key(item), item])).values()];
}

export function newIssue(repo: RepositoryState, fields: Pick<Issue, 'title' | 'body' | 'author'>): Issue {
  const number = repo.issues.length + 1;
  return { ...fields, id: repo.site.nextId(), number, state: 'open', labels: [], comments: [] };
}

export function addComment(repo: RepositoryState, issue: Issue, author: string, body: string): Comment {
  const comment = { id: repo.site.nextId(), author, body, createdAt: Date.now(), history: [body], reactions: [] };
  issue.comments.push(comment);
  return comment;
}
