import { createPrivateKey } from 'node:crypto';
import { messageOf, UsageError } from '../failure.js';
import { connect, type Connection } from './connection.js';
import { unlessAbsent } from './errors.js';
import { openSession, type ServerOptions, type Session } from './octokit.js';

export interface AppAuth {
  appId: number | string;
  privateKey: string;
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

/** Credentials in use. Repositories of one installation share its token and its rate limit. */
export interface Credentials {
  /** For an App, `installationId` is looked up from the repository when it is absent or out of date. */
  identity(place?: Place, installationId?: number): Identity;
  /** Requests as the App itself, not as one of its installations. Absent for a token. */
  app?: Connection;
}

const ACTIONS_LOGIN = 'github-actions[bot]';

export function credentialsOf(options: ServerOptions, auth: GitHubAuth): Credentials {
  return 'token' in auth ? tokenCredentials(options, auth.token.trim()) : appCredentials(options, auth);
}

function tokenCredentials(options: ServerOptions, token: string): Credentials {
  // The error for a bad header would quote it.
  if (/[^!-~]/.test(token))
    throw new UsageError('The GitHub token holds a space or a special character. Copy it again.');
  const session = remembered(async () => openSession(options, { auth: token }));
  const api = connect(options, session);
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
  return { identity: (place) => ({ api: connect(options, session, place), login, installation }) };
}

/** The hook of `@octokit/auth-app` renews tokens, waits for a new one to work, and corrects for a clock that is off. */
function appCredentials(options: ServerOptions, { appId, privateKey }: AppAuth): Credentials {
  try {
    createPrivateKey(privateKey.replaceAll('\\n', '\n'));
  } catch (error) {
    throw new UsageError(`Cannot sign as the GitHub App (${messageOf(error)}). Give its id and its whole PEM key.`);
  }
  async function open(installation?: { installationId: number }): Promise<Session> {
    const { createAppAuth } = await import('@octokit/auth-app');
    return openSession(options, { authStrategy: createAppAuth, auth: { appId, privateKey, ...installation } });
  }
  const app = connect(options, remembered(open));
  const login = remembered(async () => `${(await app.send('GET /app', {}))?.slug}[bot]`);
  const sessions = new Map<number, Promise<Session>>();

  /** Rejects with a 404 when there is no such installation. */
  async function sessionOf(installationId: number): Promise<Session> {
    if (!sessions.has(installationId)) sessions.set(installationId, open({ installationId }));
    const session = await sessions.get(installationId)!;
    session.renew ??= renewal(session);
    await app.call(() => session.octokit.auth({ type: 'installation' }));
    return session;
  }

  function identity(place?: Place, knownId?: number): Identity {
    let id = knownId;
    async function current(): Promise<Session> {
      // An App that was installed anew has another id.
      const known = id === undefined ? undefined : await (place ? unlessAbsent(sessionOf(id)) : sessionOf(id));
      if (known) return known;
      id = (await app.send('GET /repos/{owner}/{repo}/installation', { ...place })).id;
      return sessionOf(id);
    }
    return { api: connect(options, current, place), login, installation: true };
  }
  return { app, identity };
}

/** The hook keeps a revoked token until its hour is over. Requests that were refused together share one new token. */
function renewal({ octokit }: Session): Session['renew'] {
  let renewedAt = -Infinity;
  return async (sentAt) => {
    if (sentAt < renewedAt) return;
    await octokit.auth({ type: 'installation', refresh: true });
    renewedAt = performance.now();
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
