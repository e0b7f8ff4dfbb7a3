// Counts the GitHub requests of an hour in which nothing happens. A 304 does not count against GitHub's rate limit.
// The service's pauses are shortened, and the hour is over when it has looked as often as it would in one.
import { example, moduleChange } from './repositories.js';
import { served } from './served.js';

const SETTINGS = '.github/nullstone-gitops.yml';
const LIMIT = 60;
const REPOSITORIES = 50;

export async function run(sandbox) {
  const files = example(sandbox);
  const waiting = { ...files, [SETTINGS]: `${files[SETTINGS]}tests: { required_checks: [unit], timeout: 2h }\n` };
  const rows = [];
  for (const [measure, given] of [
    [waitingReview, waiting],
    [idleCatchUp, files],
  ]) {
    const standIns = await sandbox.startStandIns({ files: given });
    try {
      const { work, requests } = await measure(standIns, given);
      const counted = requests.filter(({ status }) => status !== 304).length;
      const measured = `${counted} that count, of ${requests.length}`;
      rows.push({ work, measured, target: `at most ${LIMIT}`, met: counted <= LIMIT });
    } finally {
      await standIns.close();
    }
  }
  return rows;
}

/** From the webhook to the comment. In an hour it looks at the checks 240 times, and at the pull request 360 times. */
async function waitingReview(standIns) {
  const { repo, github } = standIns;
  const service = await served(standIns, { POLL_SECONDS: 0.01, CHECKS_POLL_SECONDS: 0.15 });
  try {
    await service.until(async () => (await service.status()).repositories.length > 0);
    github.traffic.reset();
    const pull = repo.openPullRequest({ files: moduleChange('waiting') });
    await service.send(pull.event());
    const looks = (match) => github.traffic.matching(match).length;
    await service.until(() => looks(/\/status$/) >= 240 && looks(/\/pulls\/\d+$/) >= 360);
    repo.setCheck(pull.headSha, 'unit', 'success');
    await service.until(() => repo.checks(pull.headSha).every(({ state }) => state === 'success'));
    return { work: 'GitHub requests of a review that waits an hour for a check', requests: github.traffic.requests };
  } finally {
    await service.stop();
  }
}

/** Each repository has two targets, an open pull request and a comment. In an hour catch-up looks 12 times. */
async function idleCatchUp(standIns, files) {
  const { github } = standIns;
  for (let n = 1; n < REPOSITORIES; n++) github.createRepository(`acme/shop-${n}`, files);
  for (const repo of github.repositories) repo.openPullRequest({ files: { 'notes.md': 'notes' } }).comment('Nice');
  const service = await served(standIns, { CATCH_UP_SECONDS: 1 });
  const rounds = (count) =>
    service.until(() =>
      github.repositories.every(({ name }) => github.traffic.matching(`/${name}/issues/comments`).length >= count),
    );
  try {
    // The first two looks find out where each repository stands.
    await rounds(2);
    await service.until(() => github.traffic.requests.every(({ status }) => status));
    github.traffic.reset();
    await rounds(12);
    const requests = github.traffic.requests.filter(({ status }) => status);
    return { work: `GitHub requests of an idle hour of catch-up over ${REPOSITORIES} repositories`, requests };
  } finally {
    await service.stop();
  }
}
