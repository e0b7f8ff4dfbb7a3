import type { Diagnostic, FileEdit } from '../diagnostic.js';
import type { History } from '../repo/repo.js';

export interface RepositoryName {
  owner: string;
  name: string;
  /** Its page, such as `https://github.com/acme/shop`. */
  url: string;
}

export interface PullRequest {
  number: number;
  state: 'open' | 'closed';
  headSha: string;
  headBranch: string;
  baseSha: string;
  baseBranch: string;
  /** From another repository, or from one that was deleted. */
  fork: boolean;
  author: string;
  /** Present once merged. */
  mergeSha?: string;
  /** In milliseconds, to the second. */
  mergedAt?: number;
}

export interface Comment {
  id: number;
  body: string;
  url: string;
}

/** Anyone's comment on an issue or a pull request. */
export interface PostedComment {
  id: number;
  /** Absent on an issue. */
  pullRequest?: number;
  author: string;
  body: string;
  /** In milliseconds, to the second. */
  createdAt: number;
  edited: boolean;
}

export interface Check {
  name: string;
  sha: string;
  state: 'pending' | 'success' | 'failure' | 'neutral';
  title: string;
  /** Markdown. */
  summary?: string;
  /** With paths relative to the repository. */
  annotations?: Diagnostic[];
  url?: string;
}

export interface Review {
  author: string;
  /** Such as `APPROVED`, `CHANGES_REQUESTED`, `DISMISSED` or `COMMENTED`. */
  state: string;
  /** The head that was reviewed. */
  sha: string;
}

export interface Deployment {
  id: number;
  sha: string;
  /** Anyone with write access can create a deployment, with any payload. */
  payload: unknown;
  creator: string;
  /** In milliseconds, to the second. */
  createdAt: number;
}

export interface NewDeployment {
  sha: string;
  task: string;
  environment: string;
  description: string;
  /** By its `id`, a deployment whose answer was lost is found before a second try. */
  payload: { id: string };
  state: 'success' | 'failure' | 'pending' | 'inactive';
  url?: string;
}

/** One repository on GitHub. Methods throw `RemoteError`; a lookup of something absent gives undefined. */
export interface GitHub {
  readonly repository: RepositoryName;
  /** Through the trees, blobs and compare routes. */
  readonly history: History;

  defaultBranch(): Promise<string>;
  pullRequest(number: number): Promise<PullRequest | undefined>;
  openPullRequests(): Promise<PullRequest[]>;
  /** The merged pull requests that brought this commit. */
  mergedPullRequests(sha: string): Promise<PullRequest[]>;
  canWrite(login: string): Promise<boolean>;
  /** The author of what these credentials write. */
  login(): Promise<string>;
  /** Oldest first. */
  reviews(pullRequest: number): Promise<Review[]>;
  /** Undefined where there is no such team, or these credentials may not see it. */
  isInTeam(org: string, team: string, login: string): Promise<boolean | undefined>;
  /** Newest first, page by page until there are `enough`. */
  deployments(
    filter: { task: string; environment: string },
    enough: (found: Deployment[]) => boolean,
  ): Promise<Deployment[]>;
  createDeployment(deployment: NewDeployment): Promise<void>;
  /** Everyone's comments on a pull request, oldest first. */
  commentsOn(issue: number): Promise<Comment[]>;

  /** The repository's comments that were written or edited from this time on, oldest first; without one, its newest. */
  comments(since?: number): Promise<PostedComment[]>;
  /** The comment that starts with `marker`, on any page, and only if these credentials wrote it. */
  findComment(issue: number, marker: string): Promise<Comment | undefined>;
  /** `body` starts with `marker`, by which a comment whose answer was lost is found before a second try. */
  createComment(issue: number, marker: string, body: string): Promise<Comment>;
  updateComment(id: number, body: string): Promise<Comment>;
  react(commentId: number, reaction: 'eyes' | 'rocket' | 'confused' | '+1' | '-1'): Promise<void>;
  setLabels(issue: number, labels: { add: string[]; remove: string[] }): Promise<void>;
  /** Keeps one issue of ours, found by `marker`, in this state. None is created only to be closed. Gives its URL. */
  keepIssue(marker: string, issue: { title: string; body: string; open: boolean }): Promise<string | undefined>;

  /** A check run, updated in place; a commit status where the credentials cannot create check runs. */
  setCheck(check: Check): Promise<void>;
  /**
   * The newest state of each check run and commit status on a commit. Credentials that may not read check runs get the
   * statuses alone, or GitHub's refusal where one of the `expected` names is not among those.
   */
  checks(
    sha: string,
    expected?: string[],
  ): Promise<{ name: string; title?: string; state: 'pending' | 'success' | 'failure' | 'skipped' }[]>;

  /** Posts the edits that lie within the diff as suggestions, once each, and gives back the rest. Repository paths. */
  suggest(pullRequest: PullRequest, edits: FileEdit[]): Promise<FileEdit[]>;
  /** Commits the edits on top of the pull request's head, unless its branch moved. Gives the new commit. */
  commit(pullRequest: PullRequest, edits: FileEdit[], message: string): Promise<string | undefined>;
}
