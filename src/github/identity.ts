import { messageOf, UsageError } from '../failure.js';
import { connect, unlessAbsent, type Authorizer, type Connection } from './connection.js';
import type { TransportOptions } from './transport.js';

export interface AppAuth {
  appId: number | string;
  privateKey: string;
  /** Looked up from the repository when absent. */
  installationId?: number;
}

export type GitHubAuth = { token: string } | AppAuth;

/** Who the credentials are. */
export interface Identity {
  api: Connection;
  /** The author of what these credentials write. */
  login(): Promise<string>;
  /** An App's installation, which a workflow's GITHUB_TOKEN is too. Only those can create check runs. */
  installation: boolean;
}

type Place = { owner: string; repo: string };

const ACTIONS_LOGIN = 'github-actions[bot]';
const RENEW_EARLY_MS = 300_000;

export function identify(options: TransportOptions, auth: GitHubAuth, place?: Place): Identity {
  if ('token' in auth) return tokenIdentity(options, auth.token.trim(), place);
  const app = appConnection(options, auth, place);
  return {
    api: connect(options, installationAuthorizer(app, auth.installationId, place), place),
    login: remembered(async () => `${(await app.send('GET /app', {}))?.slug}[bot]`),
    installation: true,
  };
}

/** Requests as the App itself, not as one of its installations. */
export function appConnection(options: TransportOptions, { appId, privateKey }: AppAuth, place?: Place): Connection {
  async function header(): Promise<string> {
    const { createAppAuth } = await import('@octokit/auth-app');
    try {
      return `Bearer ${(await createAppAuth({ appId, privateKey })({ type: 'app' })).token}`;
    } catch (error) {
      throw new UsageError(`Cannot sign as the GitHub App (${messageOf(error)}). Give its id and its whole PEM key.`);
    }
  }
  return connect(options, { header }, place);
}

function tokenIdentity(options: TransportOptions, token: string, place?: Place): Identity {
  // The error for a bad header would quote it.
  if (/[^!-~]/.test(token))
    throw new UsageError('The GitHub token holds a space or a special character. Copy it again.');
  const api = connect(options, { header: async () => (token ? `token ${token}` : undefined) }, place);
  const installation = token.startsWith('ghs_');
  const login = remembered(async () => {
    const user = async (): Promise<string | undefined> => (await unlessAbsent(api.send('GET /user', {}), 403))?.login;
    const person = installation ? undefined : await user();
    if (person) return person;
    // REST will not tell an installation token who it is.
    const answer = await unlessAbsent(api.graphql<{ viewer?: { login: string } }>('query { viewer { login } }'), 403);
    if (answer?.viewer) return answer.viewer.login.replace(/(\[bot\])?$/, '[bot]');
    return (installation ? await user() : undefined) ?? ACTIONS_LOGIN;
  });
  return { api, login, installation };
}

/** A token lasts an hour, which is shorter than some runs. It is renewed early, and when GitHub refuses it. */
function installationAuthorizer(app: Connection, knownId: number | undefined, place?: Place): Authorizer {
  let id = knownId;
  let current: { header: string; renewAt: number } | undefined;
  let pending: Promise<string> | undefined;

  async function issue(): Promise<string> {
    const route = 'POST /app/installations/{installation_id}/access_tokens';
    // An App that was installed anew has another id.
    const known = id === undefined ? undefined : app.send(route, { installation_id: id });
    let granted = await (known && place ? unlessAbsent(known) : known);
    if (!granted) {
      id = (await app.send('GET /repos/{owner}/{repo}/installation', {})).id;
      granted = await app.send(route, { installation_id: id });
    }
    current = { header: `token ${granted.token}`, renewAt: Date.parse(granted.expires_at) - RENEW_EARLY_MS };
    return current.header;
  }

  return {
    async header() {
      if (current && Date.now() < current.renewAt) return current.header;
      return (pending ??= issue().finally(() => (pending = undefined)));
    },
    renew(refused) {
      if (current?.header === refused) current = undefined;
      return true;
    },
  };
}

/** Loads once, but again after a failure. */
function remembered<T>(load: () => Promise<T>): () => Promise<T> {
  let value: Promise<T> | undefined;
  return () =>
    (value ??= load().catch((error: unknown) => {
      value = undefined;
      throw error;
    }));
}
