import { APP_PERMISSIONS, appShape, installationShape, repositoryShape, TIMES, userShape } from '../account-shapes.js';
import type { Caller } from '../credentials.js';
import { newestBy } from '../model.js';
import { found, Refusal, text, type Call, type Routes } from './route.js';

/** The routes that take the App's JWT, and nothing else. */
export const appRoutes: Routes<Call> = {
  'GET /app': ({ site, caller }) => appShape(site, caller.login),

  'GET /app/installations': (call) =>
    call.page(newestBy(call.repositories, (repo) => repo.owner)).map(installationShape),

  'GET /repos/{owner}/{repo}/installation': (call) => installationShape(findRepository(call)),

  'POST /app/installations/{installation_id}/access_tokens': ({ credentials, repositories, params }) => {
    const { installationId } = found(repositories.find((repo) => `${repo.installationId}` === params.installation_id));
    const { token, expiresAt } = credentials.issue(installationId);
    const expires_at = new Date(expiresAt).toISOString();
    return { token, expires_at, permissions: APP_PERMISSIONS, repository_selection: 'all' };
  },
};

export const accountRoutes: Routes<Call> = {
  'GET /user': ({ site, caller }) => {
    only('user', caller);
    const profile = { name: null, bio: null, blog: null, company: null, email: null, hireable: null, location: null };
    const counts = { followers: 0, following: 0, public_gists: 0, public_repos: 0 };
    return { ...userShape(site, caller.login), user_view_type: 'public', ...profile, ...counts, ...TIMES };
  },

  'GET /user/repos': (call) => {
    only('user', call.caller);
    return call.page(call.repositories).map((repo) => repositoryShape(repo));
  },

  'GET /installation/repositories': (call) => {
    only('installation', call.caller);
    const repositories = call.page(call.repositories).map((repo) => repositoryShape(repo));
    return { total_count: call.repositories.length, repositories };
  },
};

/** The one GraphQL query that is served: it alone tells an installation token its login. */
export function viewer(call: Call): unknown {
  call.status(200);
  return /^(query)?\{viewer\{login\}\}$/.test(text(call.body, 'query').replace(/\s/g, ''))
    ? { data: { viewer: { login: call.caller.login } } }
    : { errors: [{ message: 'The sandbox answers only { viewer { login } }' }] };
}

export const repositoryRoutes: Routes = {
  'GET /repos/{owner}/{repo}': ({ repo }) => repositoryShape(repo),

  'GET /repos/{owner}/{repo}/collaborators/{username}/permission': ({ repo, site, params: { username = '' } }) => {
    const role = repo.permissions.get(username) ?? 'read';
    const permission = role === 'maintain' ? 'write' : role === 'triage' ? 'read' : role;
    return { permission, role_name: role, user: { ...userShape(site, username), role_name: role } };
  },
};

export function findRepository({ repositories, params }: Call): Call['repositories'][number] {
  const fullName = `${params.owner}/${params.repo}`.toLowerCase();
  return found(repositories.find((repo) => repo.fullName.toLowerCase() === fullName));
}

export function only(kind: Caller['kind'], caller: Caller): void {
  if (caller.kind === kind) return;
  throw new Refusal(
    403,
    `Resource not accessible by ${caller.kind === 'user' ? 'personal access token' : 'integration'}`,
  );
}
