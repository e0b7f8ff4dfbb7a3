// Counts what one review asks of GitHub and of Nullstone, through each front.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { actionOn } from './action.js';
import { embedding, moduleChange } from './repositories.js';
import { CLI, folderOf, NODE } from './timing.js';

const SECRET = 'secret-of-the-benchmark';

export async function run(sandbox) {
  const rows = [];
  for (const [name, start] of Object.entries({ Action: action, service })) {
    for (const workspaces of [1, 20]) {
      const standIns = await sandbox.startStandIns({ files: embedding(sandbox, workspaces + 1) });
      const front = await start(sandbox, standIns);
      try {
        const measured = await count(standIns, front.review, workspaces);
        rows.push({ work: `requests of the ${name} for a review that plans ${workspaces}`, measured });
      } finally {
        await front.stop?.();
        await standIns.close();
      }
    }
  }
  return rows;
}

/** Of the second review, when a service has its token and the default branch's files. */
async function count({ nullstone, github, repo }, review, workspaces) {
  nullstone.script({ durationMs: 2000 }, { times: Infinity });
  for (const name of ['first', 'second']) {
    for (const { traffic } of [nullstone, github]) traffic.requests.length = 0;
    await review(repo.openPullRequest({ files: moduleChange(name) }));
  }
  if (nullstone.runs.length !== 2 * workspaces) throw new Error('Not every workspace was planned once.');
  const writes = github.traffic.matching(/^(POST|PATCH) .*\/repos\//).length;
  return `GitHub ${github.traffic.requests.length}, ${writes} of them writing; Nullstone ${nullstone.traffic.requests.length}`;
}

function action(sandbox, standIns) {
  return { review: async (pull) => (await actionOn(sandbox, standIns, pull.event()))() };
}

async function service(_, { github, nullstone, repo }) {
  const env = {
    ...nullstone.variables,
    ...{ GITHUB_API_URL: github.url, GITHUB_APP_ID: github.app.appId, GITHUB_PRIVATE_KEY: github.app.privateKey },
    ...{ HOST: '127.0.0.1', PORT: 0, DATA_DIR: folderOf(), GITHUB_WEBHOOK_SECRET: SECRET, ALLOWED_REPOS: '*' },
  };
  const child = spawn(NODE, [CLI, 'serve'], { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const lines = [];
  createInterface(child.stdout).on('line', (line) => lines.push(line));
  const until = async (probe) => {
    for (let look = 0; look < 600; look++, await sleep(100)) if (probe()) return probe();
    throw new Error(`The service did not get there:\n${lines.join('\n')}`);
  };
  return {
    async review(pull) {
      const [, url] = await until(() => /listening on (http:[^"\s]+)/.exec(lines.join('\n')));
      await github.sendWebhook(`${url}/webhooks/github`, SECRET, pull.event());
      await until(() => repo.checks(pull.headSha).some(({ state }) => state !== 'pending'));
    },
    stop: () => child.kill() && once(child, 'exit'),
  };
}
