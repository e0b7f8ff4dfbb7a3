// A DATABASE_URL means what it means to psql. Left alone, the pg package verifies the certificate under every sslmode.
import pg from 'pg';
import type { Variables } from '../../src/network.js';

const PROBE_TIMEOUT_MS = 20_000;
const FALLBACKS: Record<string, string[]> = { prefer: ['require', 'disable'], allow: ['disable', 'require'] };

/** The address as the pg package needs it. Under `prefer`, which is the default, and `allow`, the server is asked. */
export async function withTlsSettled(url: string, env: Variables): Promise<string> {
  const [base = '', query] = url.split(/\?(.*)/s);
  const given = new URLSearchParams(query);
  // These are the pg package's own settings.
  if (given.has('ssl') || given.get('sslmode') === 'no-verify') return url;
  const rootCertificate = given.get('sslrootcert') ?? env.PGSSLROOTCERT;
  const mode = given.get('sslmode') ?? (env.PGSSLMODE || (rootCertificate === 'system' ? 'verify-full' : 'prefer'));
  if (rootCertificate && rootCertificate !== 'system') given.set('sslrootcert', rootCertificate);
  else given.delete('sslrootcert');
  given.set('uselibpqcompat', 'true');

  const [first = '', second] = (FALLBACKS[mode] ?? [mode]).map((sslmode) => {
    given.set('sslmode', sslmode);
    return `${base}?${given.toString().replaceAll('+', '%20')}`;
  });
  return second && (await isRefused(first)) ? second : first;
}

/** Whether the server turns this kind of connection down. Any other failure is left for the real connection to report. */
async function isRefused(connectionString: string): Promise<boolean> {
  const client = new pg.Client({ connectionString, connectionTimeoutMillis: PROBE_TIMEOUT_MS });
  client.on('error', () => {});
  try {
    await client.connect();
    await client.end();
    return false;
  } catch (error) {
    return /does not support SSL|pg_hba\.conf/.test((error as Error).message);
  }
}
