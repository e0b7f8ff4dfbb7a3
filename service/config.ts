import { createPrivateKey } from 'node:crypto';
import { resolve } from 'node:path';
import picomatch from 'picomatch';
import { UsageError } from '../src/failure.js';
import type { Fetch } from '../src/github/guarded-fetch.js';
import { lightFetch } from '../src/github/light-fetch.js';
import { createNetwork, type Network, type Variables } from '../src/network.js';
import { readGrants, type Grants } from './grants.js';
import { VARIABLES, type Variable } from './variables.js';

/** The service's environment, checked. Durations are in milliseconds. */
export interface Config {
  host: string;
  port: number;
  webhookSecret: string;
  adminToken?: string;
  github: { apiUrl: string; fetch: Fetch; auth: { token: string } | { appId: string; privateKey: string } };
  nullstone: { address: string; apiKey?: string; org?: string };
  network: Network;
  allows(repository: string): boolean;
  /** Whether `allows` can hold for more than one repository. */
  servesSeveral: boolean;
  /** Absent: a repository may do all that the key can. */
  grants?: Grants;
  dataDir: string;
  databaseUrl?: string;
  logLevel: string;
  maxJobs: number;
  maxAttempts: number;
  timings: Record<'lease' | 'heartbeat' | 'backoff' | 'poll' | 'checks' | 'catchUp' | 'stop' | 'keep', number>;
  /** Every credential above, for redaction. */
  secrets: string[];
}

const LOG_LEVELS = ['debug', 'info', 'warn', 'error'];

export function readConfig(env: Variables): Config {
  const optional = (name: Variable): string | undefined => env[name]?.trim() || VARIABLES[name].default;
  const text = (name: Variable): string => {
    const value = optional(name);
    if (value === undefined) throw new UsageError(`${name} is not set. ${VARIABLES[name].about.replaceAll('`', '')}`);
    return value;
  };
  const number = (name: Variable, least: number, most: number, whole = false): number => {
    const value = Number(text(name));
    if (value >= least && value <= most && (!whole || Number.isInteger(value))) return value;
    throw new UsageError(`${name} must be a ${whole ? 'whole ' : ''}number from ${least} to ${most}.`);
  };
  const seconds = (name: Variable): number => Math.round(number(name, 0.01, 86_400) * 1000);
  const address = (name: Variable, schemes: string[]): string => {
    const value = text(name);
    if (schemes.some((scheme) => value.startsWith(`${scheme}://`))) return value;
    throw new UsageError(`${name} must be an address that starts with ${schemes[0]}://.`);
  };

  const webhookSecret = text('GITHUB_WEBHOOK_SECRET');
  const allowedRepos = repositoryGlobs(text('ALLOWED_REPOS'));
  const included = allowedRepos.filter((glob) => !glob.startsWith('!'));
  const auth = githubAuth(optional('GITHUB_APP_ID'), optional('GITHUB_PRIVATE_KEY'), optional('GITHUB_TOKEN'));
  const lease = seconds('LEASE_SECONDS');
  const heartbeat = optional('HEARTBEAT_SECONDS') ? seconds('HEARTBEAT_SECONDS') : Math.ceil(lease / 6);
  if (heartbeat * 3 > lease) throw new UsageError('HEARTBEAT_SECONDS must be at most a third of LEASE_SECONDS.');
  const logLevel = text('LOG_LEVEL');
  if (!LOG_LEVELS.includes(logLevel)) throw new UsageError(`LOG_LEVEL must be one of ${LOG_LEVELS.join(', ')}.`);
  const databaseUrl = optional('DATABASE_URL') && address('DATABASE_URL', ['postgres', 'postgresql']);
  const [adminToken, apiKey] = [optional('ADMIN_TOKEN'), optional('NULLSTONE_API_KEY')];
  const credential = 'token' in auth ? auth.token : auth.privateKey;
  // A short password may well be a word, such as `postgres`, that would then vanish from every plan.
  const password = databaseUrl?.match(/^[^/]+\/\/[^:@/]*:([^@]{12,})@/)?.[1];
  const network = createNetwork(env);

  return {
    host: text('HOST'),
    port: number('PORT', 0, 65_535, true),
    webhookSecret,
    adminToken,
    github: { apiUrl: address('GITHUB_API_URL', ['https', 'http']), fetch: lightFetch(network, env), auth },
    nullstone: { address: address('NULLSTONE_ADDR', ['https', 'http']), apiKey, org: optional('NULLSTONE_ORG') },
    network,
    allows: matcher(allowedRepos),
    servesSeveral: included.length > 1 || included.some((glob) => picomatch.scan(glob).isGlob),
    grants: optional('GRANTS_FILE') ? readGrants(text('GRANTS_FILE')) : undefined,
    dataDir: resolve(text('DATA_DIR')),
    databaseUrl,
    logLevel,
    maxJobs: number('MAX_JOBS', 1, 10_000, true),
    maxAttempts: number('MAX_ATTEMPTS', 1, 100, true),
    timings: {
      lease,
      heartbeat,
      backoff: seconds('BACKOFF_SECONDS'),
      poll: seconds('POLL_SECONDS'),
      checks: seconds('CHECKS_POLL_SECONDS'),
      catchUp: seconds('CATCH_UP_SECONDS'),
      stop: seconds('STOP_SECONDS'),
      keep: number('KEEP_DAYS', 0, 3650) * 86_400_000,
    },
    secrets: [webhookSecret, adminToken, apiKey, credential, databaseUrl, password].filter(
      (secret) => !!secret,
    ) as string[],
  };
}

function repositoryGlobs(list: string): string[] {
  const globs = list.match(/(\{[^{}]*\}|[^\s,])+/g) ?? [];
  const bad = globs.find((glob) => !/^!?([^/!]+\/[^/]+|\*\*?)$/.test(glob));
  if (bad !== undefined || globs.every((glob) => glob.startsWith('!'))) {
    throw new UsageError(
      `ALLOWED_REPOS needs patterns such as acme/shop or acme/*, not ${JSON.stringify(bad ?? list)}.`,
    );
  }
  return globs.map((glob) => glob.replace(/^(!?)\*+$/, '$1*/*'));
}

function matcher(globs: string[]): (repository: string) => boolean {
  const options = { nocase: true, dot: true };
  const excluded = globs.filter((glob) => glob.startsWith('!'));
  const matches = picomatch(
    globs.filter((glob) => !excluded.includes(glob)),
    { ...options, ignore: excluded.map((glob) => glob.slice(1)) },
  );
  return (repository) => matches(repository);
}

function githubAuth(appId?: string, key?: string, token?: string): Config['github']['auth'] {
  if (!appId && !key && token) return { token };
  if (!appId || !key) {
    throw new UsageError('Set both GITHUB_APP_ID and GITHUB_PRIVATE_KEY, or neither of them and GITHUB_TOKEN.');
  }
  // Many places that keep a variable cannot hold a line break.
  const privateKey = (
    key.includes('-----') ? key.replaceAll('\\n', '\n') : Buffer.from(key, 'base64').toString()
  ).trim();
  try {
    createPrivateKey(privateKey);
  } catch {
    throw new UsageError("GITHUB_PRIVATE_KEY is not a private key. Set it to the content of the App's .pem file.");
  }
  return { appId, privateKey };
}
