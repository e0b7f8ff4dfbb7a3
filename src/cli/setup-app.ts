import { randomBytes } from 'node:crypto';
import { accessSync, constants, lstatSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { registerApp, type NewApp } from '../../service/setup/register-app.js';
import { messageOf, UsageError } from '../failure.js';
import { baseUrlOf, HOSTED_API, siteOf } from '../github/address.js';
import { createNetwork } from '../network.js';
import { printableLines } from '../report/printable.js';

export interface SetupAppFlags {
  url: string;
  org?: string;
  name?: string;
  output: string;
  port: string;
}

const say = (text: string): void => void process.stdout.write(`${printableLines(text)}\n`);

export async function setupApp(flags: SetupAppFlags): Promise<void> {
  check(flags);
  const { org, name = `${org ?? 'my'}-nullstone-gitops`.slice(0, 34) } = flags;
  const { env } = process;
  const apiUrl = baseUrlOf(env.GITHUB_API_URL || HOSTED_API);
  const { fetch, timeoutMs } = createNetwork(env);
  let file = flags.output;
  const app = await registerApp({
    github: { apiUrl, siteUrl: env.GITHUB_SERVER_URL?.replace(/\/+$/, '') || siteOf(apiUrl), fetch, timeoutMs },
    org,
    name,
    serviceUrl: flags.url.replace(/(\/webhooks\/github)?\/*$/, ''),
    port: Number(flags.port),
    onListening: (url) => say(`Open ${url} in a browser that is signed in to GitHub.`),
    save(registered) {
      // GitHub gives the key once, so it must be saved even if the file has appeared meanwhile.
      if (exists(file)) file = `${file}.${registered.id}`;
      create(file, variablesOf(registered, org, apiUrl));
      return `Its credentials are in ${file}, which only you can read.`;
    },
  });
  say(`Registered the App, and wrote ${file}. Keep that file out of git.

Next:
  1. Install the App on your repositories: ${app.installUrl}
  2. In ${file}, fill in NULLSTONE_API_KEY and check ALLOWED_REPOS.
  3. Start the service with those variables, for example: docker compose up --build`);
}

/** All that can fail is checked before GitHub has made an App. */
function check({ url, org, name, output, port }: SetupAppFlags): void {
  if (!/^https?:\/\/[^\s@?#]+$/.test(url) || !URL.canParse(url))
    throw new UsageError("--url takes the service's public address, such as https://gitops.example.com.");
  if (org !== undefined && !/^\w[\w-]*$/.test(org))
    throw new UsageError(`${JSON.stringify(org)} is not the name of a GitHub organization.`);
  if (name !== undefined && !/^.{1,34}$/u.test(name)) throw new UsageError('--name takes 1 to 34 characters.');
  if (!/^\d+$/.test(port) || Number(port) > 65_535) throw new UsageError('--port takes a number from 0 to 65535.');
  try {
    accessSync(dirname(output), constants.W_OK);
    if (!exists(output)) return;
  } catch (error) {
    throw new UsageError(`${output} cannot be written (${messageOf(error)}). Name another file with --output.`);
  }
  throw new UsageError(`${output} exists, and is never overwritten. Move it, or name another file with --output.`);
}

const exists = (file: string): boolean => lstatSync(file, { throwIfNoEntry: false }) !== undefined;

/** Each value is one line without quotes, which Node, Docker and Compose all read alike. */
function variablesOf(app: NewApp, org: string | undefined, apiUrl: string): string {
  const password = (): string => randomBytes(24).toString('hex');
  return [
    `GITHUB_APP_ID=${app.id}`,
    `GITHUB_PRIVATE_KEY=${Buffer.from(app.privateKey).toString('base64')}`,
    `GITHUB_WEBHOOK_SECRET=${app.webhookSecret}`,
    ...(apiUrl === HOSTED_API ? [] : [`GITHUB_API_URL=${apiUrl}`]),
    `ALLOWED_REPOS=${org ?? app.owner}/*`,
    'NULLSTONE_API_KEY=',
    "# The status page's password.",
    `ADMIN_TOKEN=${password()}`,
    '# Only compose.yml uses this.',
    `POSTGRES_PASSWORD=${password()}`,
    '',
  ].join('\n');
}

function create(file: string, text: string): void {
  try {
    writeFileSync(file, text, { flag: 'wx', mode: 0o600 });
  } catch (error) {
    throw new UsageError(
      `The App is registered, but ${file} cannot be written (${messageOf(error)}). Delete the App on GitHub, and start again.`,
    );
  }
}
