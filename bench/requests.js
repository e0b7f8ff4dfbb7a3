// Counts what one review asks of GitHub and of Nullstone, through each front.
import { actionOn } from './action.js';
import { embedding, moduleChange } from './repositories.js';
import { served } from './served.js';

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

async function service(_, standIns) {
  const { send, until, stop } = await served(standIns);
  return {
    async review(pull) {
      await send(pull.event());
      await until(() => standIns.repo.checks(pull.headSha).some(({ state }) => state !== 'pending'));
    },
    stop,
  };
}
