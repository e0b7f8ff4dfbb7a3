// Accounts, apps and repositories as GitHub's API and webhooks spell them.
import { ACTIONS, APP, type RepositoryState, type Site } from './model.js';

export type Json = Record<string, unknown>;

export const TIME = '2026-01-01T00:00:00Z';
export const TIMES = { created_at: TIME, updated_at: TIME };

export const APP_PERMISSIONS = {
  checks: 'write',
  contents: 'write',
  deployments: 'write',
  issues: 'write',
  members: 'read',
  metadata: 'read',
  pull_requests: 'write',
  statuses: 'write',
};

const APP_EVENTS = ['issue_comment', 'merge_group', 'pull_request', 'push'];

const USER_LINKS = 'events followers following gists organizations received_events repos starred subscriptions';

const REPOSITORY_LINKS = `archive assignees blobs branches collaborators comments commits compare contents contributors
  deployments downloads events forks git_commits git_refs git_tags hooks issue_comment issue_events issues keys labels
  languages merges milestones notifications pulls releases stargazers statuses subscribers subscription tags teams trees`;

export function identity(id: number): Json {
  return { id, node_id: `N_${id}` };
}

export function idOfName(name: string): number {
  return [...name].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 99_999_989, 7);
}

/** `{ <name>_url: <url>/<name> }` for each word of `names`. */
export function links(url: string, names: string): Json {
  return Object.fromEntries(names.split(/\s+/).map((name) => [`${name}_url`, `${url}/${name}`]));
}

export function apiUrl(repo: RepositoryState, path = ''): string {
  return `${repo.site.url}/repos/${repo.fullName}${path}`;
}

export function pageUrl(repo: RepositoryState, path = ''): string {
  return `${repo.site.webUrl}/${repo.fullName}${path}`;
}

export function userShape(site: Site, login: string, type = login.endsWith('[bot]') ? 'Bot' : 'User'): Json {
  const name = encodeURIComponent(login);
  const url = `${site.url}/users/${name}`;
  return {
    login,
    ...identity(idOfName(login)),
    type,
    site_admin: false,
    gravatar_id: '',
    url,
    html_url: `${site.webUrl}/${name}`,
    avatar_url: `${site.webUrl}/${name}.png`,
    ...links(url, USER_LINKS),
  };
}

/** The app behind a bot's login; null for a person. */
export function appShape(site: Site, login: string): Json | null {
  const app = [APP, ACTIONS].find((known) => known.login === login);
  if (!app) return null;
  const page = `${site.webUrl}/apps/${app.slug}`;
  return {
    ...identity(app.id),
    slug: app.slug,
    name: app.slug,
    description: null,
    owner: userShape(site, 'sandbox', 'Organization'),
    external_url: page,
    html_url: page,
    permissions: APP_PERMISSIONS,
    events: APP_EVENTS,
    ...TIMES,
  };
}

export function installationShape({ site, installationId: id, owner }: RepositoryState): Json {
  return {
    id,
    app_id: APP.id,
    app_slug: APP.slug,
    // GitHub's description asks for the fields of an enterprise too.
    account: { ...userShape(site, owner, 'Organization'), name: owner, slug: owner, ...TIMES },
    target_id: idOfName(owner),
    target_type: 'Organization',
    repository_selection: 'all',
    single_file_name: null,
    access_tokens_url: `${site.url}/app/installations/${id}/access_tokens`,
    repositories_url: `${site.url}/installation/repositories`,
    html_url: `${site.webUrl}/settings/installations/${id}`,
    permissions: APP_PERMISSIONS,
    events: APP_EVENTS,
    suspended_by: null,
    suspended_at: null,
    ...TIMES,
  };
}

/** With `forkOwner`, that person's fork of the repository. */
export function repositoryShape(original: RepositoryState, forkOwner?: string): Json {
  const fullName = `${forkOwner ?? original.owner}/${original.name}`;
  const repo = { ...original, fullName };
  const each = (names: string, value: unknown): Json => Object.fromEntries(names.split(' ').map((key) => [key, value]));
  return {
    ...identity(forkOwner ? idOfName(fullName) : repo.id),
    name: repo.name,
    full_name: fullName,
    owner: forkOwner ? userShape(repo.site, forkOwner) : userShape(repo.site, repo.owner, 'Organization'),
    fork: forkOwner !== undefined,
    default_branch: repo.defaultBranch,
    url: apiUrl(repo),
    html_url: pageUrl(repo),
    svn_url: pageUrl(repo),
    ...each('clone_url git_url ssh_url', repo.git.dir),
    ...links(apiUrl(repo), REPOSITORY_LINKS),
    ...each('description homepage language license mirror_url', null),
    ...each('private archived disabled has_discussions has_downloads has_pages has_projects has_wiki', false),
    ...each('forks forks_count network_count open_issues open_issues_count size', 0),
    ...each('stargazers_count subscribers_count watchers watchers_count', 0),
    has_issues: true,
    pushed_at: TIME,
    ...TIMES,
  };
}
