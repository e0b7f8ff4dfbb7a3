import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Fastify from 'fastify';
import { watchTraffic, type Traffic } from '../traffic.js';
import { appKeys, Credentials, TOKENS } from './credentials.js';
import { sendWebhook } from './events.js';
import type { Changes } from './git-commits.js';
import { serveRoutes } from './http.js';
import { serveManifestFlow, type RegisteredApp } from './manifest-flow.js';
import { APP, type Behaviour, type Site } from './model.js';
import type { Permissions } from './permissions.js';
import { newRepository, type SandboxRepository } from './repository.js';

export { webhookRequest } from './events.js';
export type { Changes } from './git-commits.js';
export type { GitHubEvent } from './model.js';
export type { SandboxPull } from './pull.js';
export type { SandboxRepository } from './repository.js';

export interface GitHubOptions {
  port?: number;
  /** Serves the API where GitHub Enterprise Server does. */
  prefix?: '/api/v3';
  /** Entries past which a recursive tree is truncated. */
  treeLimit?: number;
}

export interface GitHubSandbox {
  /** For GITHUB_API_URL. */
  url: string;
  /** For GITHUB_SERVER_URL. Only the pages that register an App are served there. */
  webUrl: string;
  traffic: Traffic;
  behaviour: Behaviour;
  teams: Site['teams'];
  tokens: typeof TOKENS;
  /** The token of a workflow that declares these permissions, or a fine-grained personal token that has them. */
  tokenWith(permissions: Permissions, kind?: 'installation' | 'user'): string;
  registeredApps: RegisteredApp[];
  /** Installed for every owner; `installationId` is the first owner's. */
  app: { appId: number; privateKey: string; installationId: number };
  repositories: SandboxRepository[];
  createRepository(fullName: string, files: Changes, options?: { defaultBranch?: string }): SandboxRepository;
  /** Ends every installation token issued so far. */
  expireTokens(): void;
  sendWebhook: typeof sendWebhook;
  /** Also removes the repositories from disk. */
  close(): Promise<void>;
}

const FIRST_INSTALLATION = 77;

/** A stand-in for the part of GitHub's API that this project uses, on loopback. */
export async function startGitHub({
  port = 0,
  prefix,
  treeLimit = 100_000,
}: GitHubOptions = {}): Promise<GitHubSandbox> {
  let lastId = 1000;
  const behaviour = { clockOffsetMs: 0, tokenDelayMs: 0, linkDelayMs: 0, rateLimitedUntil: 0 };
  const site: Site = { behaviour, url: '', webUrl: '', treeLimit, teams: new Map(), nextId: () => ++lastId };
  const credentials = new Credentials(behaviour);
  const repositories: SandboxRepository[] = [];
  const server = Fastify({
    forceCloseConnections: true,
    bodyLimit: 100 * 2 ** 20,
    routerOptions: { maxParamLength: 1000 },
  });
  const traffic = watchTraffic(server);
  serveRoutes(server, prefix ?? '', { site, credentials, repositories });
  const registeredApps = serveManifestFlow(server, prefix ?? '', { site, credentials });
  site.webUrl = await server.listen({ port, host: '127.0.0.1' });
  site.url = site.webUrl + (prefix ?? '');
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'nullstone-gitops-github-')));

  return {
    url: site.url,
    webUrl: site.webUrl,
    traffic,
    behaviour,
    teams: site.teams,
    tokens: TOKENS,
    tokenWith: (permissions, kind = 'installation') => credentials.limited(kind, permissions),
    registeredApps,
    get app() {
      return { appId: APP.id, privateKey: appKeys().privateKey, installationId: FIRST_INSTALLATION };
    },
    repositories,
    createRepository(fullName, files, { defaultBranch = 'main' } = {}) {
      if (!/^[\w-]+\/\w[\w.-]*$/.test(fullName)) throw new Error(`"${fullName}" is not of the form owner/name.`);
      if (repositories.some((repo) => repo.fullName === fullName)) throw new Error(`${fullName} exists already.`);
      const sibling = repositories.find((repo) => fullName.startsWith(`${repo.owner}/`));
      const installationId = sibling?.installationId ?? FIRST_INSTALLATION + repositories.length;
      const repo = newRepository(
        { site, dir: join(folder, `${fullName}.git`), fullName, defaultBranch, installationId },
        files,
      );
      repositories.push(repo);
      return repo;
    },
    expireTokens: () => credentials.expire(),
    sendWebhook,
    async close() {
      await server.close();
      rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    },
  };
}
