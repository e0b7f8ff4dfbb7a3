import type { Connection } from './connection.js';
import { appConnection, identify, type GitHubAuth } from './identity.js';
import type { TransportOptions } from './transport.js';

export interface ListedRepository {
  owner: string;
  name: string;
  /** Present for an App. */
  installationId?: number;
}

/** Every repository that the credentials reach, except archived ones and those of a suspended installation. */
export async function listRepositories(options: TransportOptions & { auth: GitHubAuth }): Promise<ListedRepository[]> {
  const { auth } = options;
  if ('token' in auth) {
    const { api, installation } = identify(options, auth);
    return installation ? installed(api) : active((await api.all('GET /user/repos', {})).flat());
  }
  const installations = (await appConnection(options, auth).all('GET /app/installations', {})).flat();
  const listed: ListedRepository[] = [];
  for (const { id: installationId, suspended_at } of installations) {
    if (suspended_at) continue;
    const repositories = await installed(identify(options, { ...auth, installationId }).api);
    listed.push(...repositories.map((repository) => ({ ...repository, installationId })));
  }
  return listed;
}

async function installed(api: Connection): Promise<ListedRepository[]> {
  return active((await api.all('GET /installation/repositories', {})).flatMap((page) => page.repositories));
}

function active(repositories: { owner: { login: string }; name: string; archived: boolean }[]): ListedRepository[] {
  return repositories.filter(({ archived }) => !archived).map(({ owner, name }) => ({ owner: owner.login, name }));
}
