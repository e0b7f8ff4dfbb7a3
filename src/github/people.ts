import type { GitHub } from './api.js';
import type { Connection } from './connection.js';
import { unlessAbsent } from './errors.js';

export function people(api: Connection): Pick<GitHub, 'reviews' | 'isInTeam'> {
  return {
    async reviews(pull_number) {
      const reviews = await api.all('GET /repos/{owner}/{repo}/pulls/{pull_number}/reviews', { pull_number });
      return reviews.map(({ user, state, commit_id }) => ({
        author: user?.login ?? 'ghost',
        state,
        sha: commit_id ?? '',
      }));
    },
    async isInTeam(org, team_slug, username) {
      const route = 'GET /orgs/{org}/teams/{team_slug}/memberships/{username}';
      const membership = await unlessAbsent(api.send(route, { org, team_slug, username }), 403);
      if (membership) return membership.state === 'active';
      // GitHub answers the same for someone who is no member and for a team that these credentials may not see.
      return (await unlessAbsent(api.send('GET /orgs/{org}/teams/{team_slug}', { org, team_slug }), 403)) && false;
    },
  };
}
