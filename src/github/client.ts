import { githubHistory, type GitHubHistory } from '../repo/github-history.js';
import type { GitHub, RepositoryName } from './api.js';
import { checks } from './checks.js';
import { commitEdits } from './commit.js';
import { unlessAbsent } from './connection.js';
import { identify, type GitHubAuth } from './identity.js';
import { issues } from './issues.js';
import { objectCache, type ObjectCache } from './object-cache.js';
import { toPullRequest } from './pull-request.js';
import type { TransportOptions } from './transport.js';

export { objectCache, type GitHubAuth, type ObjectCache };
export { listRepositories } from './repositories.js';

export interface GitHubOptions extends TransportOptions {
  /** `url` defaults to the page that goes with `apiUrl`. */
  repository: Omit<RepositoryName, 'url'> & { url?: string };
  auth: GitHubAuth;
  /** Default: one of its own. */
  cache?: ObjectCache;
}

/** A client that may be kept for good: it renews its token, and remembers only what cannot change. */
export function createGitHub(options: GitHubOptions): GitHub & { history: GitHubHistory } {
  const { owner, name } = options.repository;
  const fullName = `${owner}/${name}`;
  const identity = identify(options, options.auth, { owner, repo: name });
  const { api } = identity;
  const history = githubHistory(api, options.cache ?? objectCache(), fullName);
  const site = options.apiUrl.replace(/(\/api\/v3)?\/*$/, '').replace('//api.', '//');

  return {
    repository: { owner, name, url: options.repository.url ?? `${site}/${fullName}` },
    history,
    ...issues(identity),
    ...checks(identity),
    defaultBranch: async () => (await api.send('GET /repos/{owner}/{repo}', {})).default_branch,
    async pullRequest(pull_number) {
      const pull = await unlessAbsent(api.send('GET /repos/{owner}/{repo}/pulls/{pull_number}', { pull_number }));
      return pull && toPullRequest(pull, fullName);
    },
    async openPullRequests() {
      const pulls = (await api.all('GET /repos/{owner}/{repo}/pulls', { state: 'open' })).flat();
      return pulls.map((pull) => toPullRequest(pull, fullName));
    },
    async mergedPullRequests(commit_sha) {
      const pages = await unlessAbsent(
        api.all('GET /repos/{owner}/{repo}/commits/{commit_sha}/pulls', { commit_sha }),
        422,
      );
      return (pages ?? [])
        .flat()
        .map((pull) => toPullRequest(pull, fullName))
        .filter(({ mergeSha }) => mergeSha);
    },
    async canWrite(username) {
      const access = await unlessAbsent(
        api.send('GET /repos/{owner}/{repo}/collaborators/{username}/permission', { username }),
      );
      return ['admin', 'maintain', 'write'].includes(access?.permission ?? 'none');
    },
    suggest: async (pull, edits) => (await import('./suggestions.js')).suggest(api, pull, edits),
    commit: (pull, edits, message) => commitEdits(api, history, pull, edits, message),
  };
}
