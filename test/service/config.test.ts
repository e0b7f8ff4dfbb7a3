import { generateKeyPairSync } from 'node:crypto';
import { expect, test } from '@jest/globals';
import { readConfig } from '../../service/config.js';

const BASE = { GITHUB_WEBHOOK_SECRET: 'secret', ALLOWED_REPOS: 'acme/*', GITHUB_TOKEN: 'token' };

test.each([
  [{ GITHUB_WEBHOOK_SECRET: ' ' }, 'GITHUB_WEBHOOK_SECRET is not set'],
  [{ ALLOWED_REPOS: undefined }, 'ALLOWED_REPOS is not set'],
  [{ ALLOWED_REPOS: ',' }, 'ALLOWED_REPOS needs patterns'],
  [{ ALLOWED_REPOS: 'acme' }, 'not "acme"'],
  [{ ALLOWED_REPOS: '!acme/shop' }, 'ALLOWED_REPOS needs patterns'],
  [{ GITHUB_TOKEN: undefined }, 'Set both GITHUB_APP_ID'],
  [{ GITHUB_APP_ID: '1' }, 'Set both GITHUB_APP_ID'],
  [{ GITHUB_APP_ID: '1', GITHUB_PRIVATE_KEY: 'app.pem' }, 'GITHUB_PRIVATE_KEY is not a private key'],
  [{ PORT: '80a' }, 'PORT must be a whole number from 0 to 65535'],
  [{ CATCH_UP_SECONDS: '0' }, 'CATCH_UP_SECONDS must be a number'],
  [{ LEASE_SECONDS: '10', HEARTBEAT_SECONDS: '5' }, 'at most a third'],
  [{ DATABASE_URL: 'mysql://db' }, 'DATABASE_URL must be an address'],
  [{ GITHUB_API_URL: 'github.example.com' }, 'GITHUB_API_URL must be an address'],
  [{ LOG_LEVEL: 'loud' }, 'LOG_LEVEL must be one of'],
])('%j is refused', (change, message) => {
  expect(() => readConfig({ ...BASE, ...change })).toThrow(message);
});

test.each([
  ['acme/*', ['acme/shop', 'ACME/Shop', 'acme/.github'], ['acme-evil/shop', 'other/acme']],
  ['acme/shop, other/{a,b}', ['acme/shop', 'other/b'], ['acme/shop2', 'other/c']],
  ['acme/*,!acme/play*', ['acme/shop'], ['acme/Playground', 'other/shop']],
  ['*', ['any/thing'], []],
])('ALLOWED_REPOS=%s', (globs, allowed, refused) => {
  const { allows } = readConfig({ ...BASE, ALLOWED_REPOS: globs });
  expect([...allowed, ...refused].filter(allows)).toEqual(allowed);
});

test('a private key may come with escaped line breaks, or in base64', () => {
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 1024 });
  const pem = privateKey.export({ type: 'pkcs1', format: 'pem' }) as string;
  for (const key of [pem, pem.replaceAll('\n', '\\n'), btoa(pem)]) {
    const { github, secrets } = readConfig({ ...BASE, GITHUB_APP_ID: '1', GITHUB_PRIVATE_KEY: key });
    expect(github.auth).toEqual({ appId: '1', privateKey: pem.trim() });
    expect(secrets).toContain(pem.trim());
  }
});
