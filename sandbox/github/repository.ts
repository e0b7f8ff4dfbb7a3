import { pageUrl } from './account-shapes.js';
import { commitChanges, moveBranch } from './branches.js';
import { newEvent } from './events.js';
import { filesAt, readText, type Changes } from './git-commits.js';
import { GitStore } from './git-store.js';
import {
  ACTIONS,
  branchHead,
  DEVELOPER,
  newestBy,
  TOKEN_USER,
  type Annotation,
  type GitHubEvent,
  type RepositoryState,
  type Site,
} from './model.js';
import { openPull, type PullOptions, type SandboxPull } from './pull.js';

/** A check run or a commit status, as the pull request's page would list it. */
export interface ShownCheck {
  kind: 'run' | 'status';
  name: string;
  /** `pending`, or how it ended. */
  state: string;
  title?: string;
  summary?: string;
  url?: string;
  annotations: Annotation[];
}

/** A repository's live state, and what people can do to it. */
export interface SandboxRepository extends RepositoryState {
  /** Its page. */
  url: string;
  /** The bare repository, which is also its clone URL. */
  gitDir: string;
  /** Throws when there is no such branch. */
  head(branch?: string): string;
  /** A file's text at a commit. */
  file(sha: string, path: string): string | undefined;
  /** Commits on the branch, or on `from` for a new branch or a forced push. Gives the `push` event. */
  push(branch: string, files: Changes, options?: { message?: string; from?: string }): GitHubEvent;
  /** Points the branch at any commit; undefined deletes it. Gives the `push` event. */
  reset(branch: string, sha: string | undefined): GitHubEvent;
  openPullRequest(options: PullOptions): SandboxPull;
  dispatch(inputs?: Record<string, string>, branch?: string): GitHubEvent;
  schedule(): GitHubEvent;
  /** The newest check of each name on a commit. */
  checks(sha: string): ShownCheck[];
  /** Reports as another tool would: `state` is `pending` or a conclusion. */
  setCheck(sha: string, name: string, state: string, kind?: ShownCheck['kind']): void;
}

interface Placement {
  site: Site;
  dir: string;
  fullName: string;
  defaultBranch: string;
  installationId: number;
}

export function newRepository({ dir, ...placement }: Placement, files: Changes): SandboxRepository {
  const { site, fullName, defaultBranch } = placement;
  const [owner = '', name = ''] = fullName.split('/');
  const state: RepositoryState = {
    ...placement,
    ...{ id: site.nextId(), owner, name, git: new GitStore(dir, defaultBranch) },
    ...{ issues: [], pulls: [], checkRuns: [], statuses: [], deployments: [], labels: new Set<string>() },
    permissions: new Map([DEVELOPER, TOKEN_USER].map((login) => [login, 'write'])),
  };
  const repo: SandboxRepository = {
    ...state,
    url: pageUrl(state),
    gitDir: dir,
    head(branch = defaultBranch) {
      const sha = branchHead(repo, branch);
      if (!sha) throw new Error(`${fullName} has no branch ${branch}.`);
      return sha;
    },
    file(sha, path) {
      const file = filesAt(repo.git, sha).get(path);
      return file && readText(repo.git, file.id);
    },
    push(branch, changes, { message = `Update ${branch}`, from } = {}) {
      const parent = from ?? branchHead(repo, branch) ?? branchHead(repo, defaultBranch);
      return moveBranch(repo, branch, commitChanges(repo, parent, changes, message));
    },
    reset: (branch, sha) => moveBranch(repo, branch, sha),
    openPullRequest: (options) => openPull(repo, options),
    dispatch(inputs = {}, branch = defaultBranch) {
      const ref = `refs/heads/${branch}`;
      const fields = { inputs, ref, workflow: '.github/workflows/nullstone.yml' };
      return newEvent(repo, 'workflow_dispatch', fields, { sha: repo.head(branch), ref });
    },
    schedule: () => newEvent(repo, 'schedule', { schedule: '0 6 * * *' }),
    checks: (sha) => shownChecks(repo, sha),
    setCheck(sha, check, result, kind = 'run') {
      const common = { id: site.nextId(), author: ACTIONS.login, sha };
      const progress = result === 'pending' ? { status: 'in_progress' } : { status: 'completed', conclusion: result };
      if (kind === 'run') repo.checkRuns.push({ ...common, name: check, ...progress, annotations: [] });
      else repo.statuses.push({ ...common, context: check, state: result });
    },
  };
  repo.push(defaultBranch, files, { message: 'Start the repository' });
  return repo;
}

function shownChecks(repo: RepositoryState, sha: string): ShownCheck[] {
  const runs = repo.checkRuns
    .filter((run) => run.sha === sha)
    .map(({ name, conclusion, title, summary, url, annotations }): ShownCheck => {
      return { kind: 'run', name, state: conclusion ?? 'pending', title, summary, url, annotations };
    });
  const statuses = repo.statuses
    .filter((status) => status.sha === sha)
    .map(({ context, state, description, url }): ShownCheck => {
      return { kind: 'status', name: context, state, title: description, url, annotations: [] };
    });
  return newestBy([...runs, ...statuses], (check) => `${check.kind} ${check.name}`);
}
