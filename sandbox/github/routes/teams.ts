import { identity, idOfName, links, TIMES, userShape } from '../account-shapes.js';
import { found, type Call, type Routes } from './route.js';

/** A workflow's token can never read teams, and another token only with the permission for members. */
function membersOf({ site, caller, params }: Call): string[] {
  const allowed = caller.login !== 'github-actions[bot]' && (!caller.permissions || caller.permissions.members);
  return found(allowed ? site.teams.get(`${params.org}/${params.team_slug}`.toLowerCase()) : undefined);
}

export const teamRoutes: Routes<Call> = {
  'GET /orgs/{org}/teams/{team_slug}/memberships/{username}': (call) => {
    const { org, team_slug, username = '' } = call.params;
    found(membersOf(call).find((member) => member.toLowerCase() === username.toLowerCase()));
    return {
      url: `${call.site.url}/orgs/${org}/teams/${team_slug}/memberships/${username}`,
      role: 'member',
      state: 'active',
    };
  },

  'GET /orgs/{org}/teams/{team_slug}': (call) => {
    const { site, params } = call;
    const { org = '', team_slug: slug = '' } = params;
    const url = `${site.url}/orgs/${org}/teams/${slug}`;
    const organization = {
      ...userShape(site, org, 'Organization'),
      ...links(`${site.url}/orgs/${org}`, 'hooks issues members public_members'),
      ...{ description: null, has_organization_projects: false, has_repository_projects: false, archived_at: null },
      ...{ public_repos: 0, public_gists: 0, followers: 0, following: 0, ...TIMES },
    };
    return {
      ...identity(idOfName(url)),
      ...{ url, html_url: `${site.webUrl}/orgs/${org}/teams/${slug}`, ...links(url, 'members repositories') },
      ...{ name: slug, slug, description: null, permission: 'pull', type: 'organization', organization, ...TIMES },
      ...{ members_count: membersOf(call).length, repos_count: 0 },
    };
  },
};
