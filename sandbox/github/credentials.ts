import { generateKeyPairSync, randomBytes, verify } from 'node:crypto';
import { ACTIONS, APP, TOKEN_USER, type Behaviour } from './model.js';
import type { Permissions } from './permissions.js';
import { Refusal } from './refusal.js';

export interface Caller {
  /** `app` is the App itself, by its JWT. The Actions token belongs to an installation too. */
  kind: 'user' | 'installation' | 'app';
  login: string;
  /** Absent: all of them. */
  permissions?: Permissions;
  /** Limits the token to that installation's repositories. */
  installationId?: number;
  validFrom?: number;
  expiresAt?: number;
}

export const TOKENS = {
  /** A personal token. */
  user: 'ghp_sandboxPersonalToken0000000000000000',
  /** A workflow's GITHUB_TOKEN. */
  actions: 'ghs_sandboxWorkflowToken0000000000000000',
  /** The GITHUB_TOKEN of a pull request from a fork or from Dependabot. */
  readOnly: 'ghs_sandboxReadOnlyToken0000000000000000',
};

const READ_ONLY = Object.fromEntries(
  ['checks', 'contents', 'deployments', 'issues', 'pull_requests', 'statuses'].map((name) => [name, 'read']),
);

const HOUR = 3_600_000;

let keys: { publicKey: string; privateKey: string } | undefined;

/** Made on first use, and once a process: it takes a tenth of a second. */
export function appKeys(): { publicKey: string; privateKey: string } {
  return (keys ??= generateKeyPairSync('rsa', {
    modulusLength: 2048,
    publicKeyEncoding: { type: 'spki', format: 'pem' },
    privateKeyEncoding: { type: 'pkcs1', format: 'pem' },
  }));
}

export class Credentials {
  private readonly callers = new Map<string, Caller>([
    [TOKENS.user, { kind: 'user', login: TOKEN_USER }],
    [TOKENS.actions, { kind: 'installation', login: ACTIONS.login }],
    [TOKENS.readOnly, { kind: 'installation', login: ACTIONS.login, permissions: READ_ONLY }],
  ]);

  /** Those of the manifest that the App was registered with. Absent: all of them. */
  appPermissions?: Permissions;

  constructor(private readonly behaviour: Behaviour) {}

  /** A workflow's token or a fine-grained personal one, with exactly these permissions. */
  limited(kind: 'installation' | 'user', given: Permissions): string {
    const token = `${kind === 'user' ? 'github_pat' : 'ghs'}_${randomBytes(18).toString('hex')}`;
    const permissions = Object.fromEntries(Object.entries(given).map(([name, to]) => [name.replaceAll('-', '_'), to]));
    this.callers.set(token, { kind, login: kind === 'user' ? TOKEN_USER : ACTIONS.login, permissions });
    return token;
  }

  issue(installationId: number): { token: string; expiresAt: number } {
    const token = `ghs_${randomBytes(18).toString('hex')}`;
    const expiresAt = Date.now() + HOUR;
    const limits = { permissions: this.appPermissions, validFrom: Date.now() + this.behaviour.tokenDelayMs, expiresAt };
    this.callers.set(token, { kind: 'installation', login: APP.login, installationId, ...limits });
    return { token, expiresAt };
  }

  /** Ends every installation token issued so far, as an hour would. */
  expire(): void {
    for (const caller of this.callers.values()) caller.expiresAt &&= 1;
  }

  identify(authorization: string | undefined): Caller {
    if (!authorization) throw new Refusal(401, 'Requires authentication');
    const [, scheme = '', token = ''] = /^(token|bearer) (\S+)$/i.exec(authorization) ?? [];
    if (scheme.toLowerCase() === 'bearer' && token.split('.').length === 3)
      return identifyApp(token, (Date.now() + this.behaviour.clockOffsetMs) / 1000);
    const caller = this.callers.get(token);
    const { validFrom = 0, expiresAt = Infinity } = caller ?? {};
    if (!caller || Date.now() < validFrom || expiresAt < Date.now()) throw new Refusal(401, 'Bad credentials');
    return caller;
  }
}

function identifyApp(jwt: string, now: number): Caller {
  const [header = '', body = '', signature = ''] = jwt.split('.');
  if (!verify('sha256', Buffer.from(`${header}.${body}`), appKeys().publicKey, Buffer.from(signature, 'base64url'))) {
    throw new Refusal(401, 'A JSON web token could not be decoded');
  }
  const claims = JSON.parse(Buffer.from(body, 'base64url').toString()) as { iss: unknown; iat: number; exp: number };
  if (Number(claims.iss) !== APP.id) throw new Refusal(404, 'Integration not found');
  // Clients tell a clock that is off by these very words.
  const problem =
    (claims.iat > now &&
      "'Issued at' claim ('iat') must be an Integer representing the time that the assertion was issued") ||
    (claims.exp > now + 600 && "'Expiration time' claim ('exp') is too far in the future") ||
    (claims.exp <= now &&
      "'Expiration time' claim ('exp') must be a numeric value representing the future time at which the assertion expires");
  if (problem) throw new Refusal(401, problem);
  return { kind: 'app', login: APP.login };
}
