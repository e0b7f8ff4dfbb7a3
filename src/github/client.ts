import { githubHistory, type GitHubHistory } from './history.js';
import { siteOf } from './address.js';
import type { GitHub, RepositoryName } from './api.js';
import { checks } from './checks.js';
import { commitEdits } from './commit.js';
import { deployments } from './deployments.js';
import { unlessAbsent } from './errors.js';
import { credentialsOf, type Credentials, type GitHubAuth, type Identity } from './identity.js';
import { issues } from './issues.js';
import { setLabels } from './labels.js';
import { objectCache, type ObjectCache } from './object-cache.js';
import type { ServerOptions } from './octokit.js';
import { people } from './people.js';
import { toPullRequest } from './pull-request.js';

export { objectCache };

export interface AccountOptions extends ServerOptions {
  auth: GitHubAuth;
}

/** `url` defaults to the page that goes with the API's address. An App's `installationId` saves a request. */
export type RepositoryAddress = Omit<RepositoryName, 'url'> & { url?: string; installationId?: number };

type Client = GitHub & { history: GitHubHistory };

/** All that one token or App reaches. It may be kept for good: it renews its tokens, and its cache is bounded. */
export interface GitHubAccount {
  repository(address: RepositoryAddress): Client;
  /** All but archived ones and those of a suspended installation. */
  repositories(): Promise<RepositoryAddress[]>;
}

export function githubAccount(options: AccountOptions): GitHubAccount {
  const { cache = objectCache() } = options;
  const credentials = credentialsOf({ ...options, cache }, options.auth);
  return {
    repository({ owner, name, url = `${siteOf(options.apiUrl)}/${owner}/${name}`, installationId }) {
      return repositoryClient({ owner, name, url }, credentials.identity({ owner, repo: name }, installationId), cache);
    },
    repositories: () => listRepositories(credentials),
  };
}

/** The client of a front that works on one repository. */
export function createGitHub(options: AccountOptions & { repository: RepositoryAddress }): Client {
  return githubAccount(options).repository(options.repository);
}

async function listRepositories(credentials: Credentials): Promise<RepositoryAddress[]> {
  const installations = (await credentials.app?.all('GET /app/installations', {}))?.filter((it) => !it.suspended_at);
  const listed: RepositoryAddress[] = [];
  for (const installationId of installations?.map(({ id }) => id) ?? [undefined]) {
    const { api, installation } = credentials.identity(undefined, installationId);
    const found = await api.all(installation ? 'GET /installation/repositories' : 'GET /user/repos', {});
    for (const { owner, name, archived } of found)
      if (!archived) listed.push({ owner: owner.login, name, installationId });
  }
  return listed;
}

function repositoryClient(repository: RepositoryName, identity: Identity, cache: ObjectCache): Client {
  const fullName = `${repository.owner}/${repository.name}`;
  const { api } = identity;
  const history = githubHistory(api, cache, fullName);
  return {
    repository,
    history,
    ...issues(identity),
    ...checks(identity),
    ...deployments(api),
    ...people(api),
    login: () => identity.login(),
    async commentsOn(issue_number) {
      const comments = await api.all('GET /repos/{owner}/{repo}/issues/{issue_number}/comments', { issue_number });
      return comments.map(({ id, body = '', html_url }) => ({ id: Number(id), body, url: html_url }));
    },
    defaultBranch: async () => (await api.send('GET /repos/{owner}/{repo}', {})).default_branch,
    async pullRequest(pull_number) {
      const pull = await unlessAbsent(api.send('GET /repos/{owner}/{repo}/pulls/{pull_number}', { pull_number }));
      return pull && toPullRequest(pull, fullName);
    },
    async openPullRequests() {
      const pulls = await api.all('GET /repos/{owner}/{repo}/pulls', { state: 'open' });
      return pulls.map((pull) => toPullRequest(pull, fullName));
    },
    async mergedPullRequests(commit_sha) {
      const pulls = await unlessAbsent(
        api.all('GET /repos/{owner}/{repo}/commits/{commit_sha}/pulls', { commit_sha }),
        422,
      );
      if (!pulls) return [];
      const merged = pulls.map((pull) => toPullRequest(pull, fullName)).filter(({ mergeSha }) => mergeSha);
      if (merged.length > 0) return merged;
      // GitHub links a commit to its pull request some seconds after the merge. The pull request knows it sooner.
      const newest = { state: 'closed', sort: 'updated', direction: 'desc', per_page: 20 } as const;
      const closed = await api.send('GET /repos/{owner}/{repo}/pulls', newest);
      return closed.map((pull) => toPullRequest(pull, fullName)).filter(({ mergeSha }) => mergeSha === commit_sha);
    },
    async canWrite(username) {
      const access = await unlessAbsent(
        api.send('GET /repos/{owner}/{repo}/collaborators/{username}/permission', { username }),
      );
      return ['admin', 'maintain', 'write'].includes(access?.permission ?? 'none');
    },
    setLabels: (issue, labels) => setLabels(api, issue, labels),
    suggest: async (pull, edits) => (await import('./suggestions.js')).suggest(api, pull, edits),
    commit: (pull, edits, message) => commitEdits(api, history, pull, edits, message),
  };
}
