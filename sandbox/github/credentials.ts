import { generateKeyPairSync, randomBytes, verify } from 'node:crypto';
import { ACTIONS, APP, TOKEN_USER } from './model.js';
import { Refusal } from './routes/route.js';

export interface Caller {
  /** `app` is the App itself, by its JWT. The Actions token belongs to an installation too. */
  kind: 'user' | 'installation' | 'app';
  login: string;
  readOnly?: boolean;
  /** Limits the token to that installation's repositories. */
  installationId?: number;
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
    [TOKENS.readOnly, { kind: 'installation', login: ACTIONS.login, readOnly: true }],
  ]);

  issue(installationId: number): { token: string; expiresAt: number } {
    const token = `ghs_${randomBytes(18).toString('hex')}`;
    const expiresAt = Date.now() + HOUR;
    this.callers.set(token, { kind: 'installation', login: APP.login, installationId, expiresAt });
    return { token, expiresAt };
  }

  /** Ends every installation token issued so far, as an hour would. */
  expire(): void {
    for (const caller of this.callers.values()) caller.expiresAt &&= 1;
  }

  identify(authorization: string | undefined): Caller {
    if (!authorization) throw new Refusal(401, 'Requires authentication');
    const [, scheme = '', token = ''] = /^(token|bearer) (\S+)$/i.exec(authorization) ?? [];
    if (scheme.toLowerCase() === 'bearer' && token.split('.').length === 3) return identifyApp(token);
    const caller = this.callers.get(token);
    if (!caller || (caller.expiresAt ?? Infinity) < Date.now()) throw new Refusal(401, 'Bad credentials');
    return caller;
  }
}

function identifyApp(jwt: string): Caller {
  const [header = '', body = '', signature = ''] = jwt.split('.');
  if (!verify('sha256', Buffer.from(`${header}.${body}`), appKeys().publicKey, Buffer.from(signature, 'base64url'))) {
    throw new Refusal(401, 'A JSON web token could not be decoded');
  }
  const claims = JSON.parse(Buffer.from(body, 'base64url').toString()) as { iss: unknown; iat: number; exp: number };
  const now = Date.now() / 1000;
  if (Number(claims.iss) !== APP.id) throw new Refusal(404, 'Integration not found');
  if (!(claims.iat <= now && claims.exp > now && claims.exp <= now + 600)) {
    throw new Refusal(401, 'The JSON web token must be issued in the past and expire within ten minutes');
  }
  return { kind: 'app', login: APP.login };
}
