import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { CLI, folderOf, NODE } from './timing.js';

const SECRET = 'secret-of-the-benchmark';
const ADMIN_TOKEN = 'token-of-the-benchmark';
const KEPT_LINES = 40;

/** Starts the service as an App against the stand-ins. */
export async function served({ github, nullstone }, variables = {}) {
  const env = {
    ...nullstone.variables,
    ...{ GITHUB_API_URL: github.url, GITHUB_APP_ID: github.app.appId, GITHUB_PRIVATE_KEY: github.app.privateKey },
    ...{ HOST: '127.0.0.1', PORT: 0, DATA_DIR: folderOf(), GITHUB_WEBHOOK_SECRET: SECRET, ALLOWED_REPOS: '*' },
    ADMIN_TOKEN,
    ...variables,
  };
  const child = spawn(NODE, [CLI, 'serve'], { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const lines = [];
  let url;
  createInterface(child.stdout).on('line', (line) => {
    url ??= /listening on (http:[^"\s]+)/.exec(line)?.[1];
    if (lines.push(line) > KEPT_LINES) lines.shift();
  });
  const until = async (probe) => {
    for (let look = 0; look < 3000; look++, await sleep(100)) if (await probe()) return;
    throw new Error(`The service did not get to ${probe}:\n${lines.join('\n')}`);
  };
  await until(() => url);
  const headers = { authorization: `Bearer ${ADMIN_TOKEN}`, accept: 'application/json' };
  return {
    pid: child.pid,
    until,
    status: async () => (await fetch(url, { headers })).json(),
    send: (event) => github.sendWebhook(`${url}/webhooks/github`, SECRET, event),
    stop: () => child.kill() && once(child, 'exit'),
  };
}
