import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, jest, test } from '@jest/globals';
import { readTrigger } from '../../src/action/trigger.js';
import { runAction } from '../support/action.js';
import { PROJECT, tempDir } from '../support/process.js';
import { addResource, createWorld } from '../support/world.js';

const recorded = JSON.parse(
  readFileSync(join(PROJECT, 'node_modules/@octokit/webhooks-examples/api.github.com/index.json'), 'utf8'),
);
const examplesOf = (event: string) => recorded.find(({ name }) => name === event).examples;
const file = join(tempDir(), 'event.json');
const SHA = 'a'.repeat(40);

afterEach(() => void jest.restoreAllMocks());

async function read(event: string, payload: unknown) {
  writeFileSync(file, JSON.stringify(payload));
  const place = { GITHUB_REPOSITORY: 'acme/shop', GITHUB_SHA: SHA, GITHUB_REF: 'refs/heads/main' };
  jest.replaceProperty(process, 'env', { GITHUB_EVENT_NAME: event, GITHUB_EVENT_PATH: file, ...place });
  // The toolkit reads its context once, on import.
  const { context } = await import('@actions/github');
  Object.assign(context, new context.constructor());
  return readTrigger();
}

test.each([
  ['pull_request', ({ pull_request: pull }) => ({ pullRequest: { number: pull.number, headSha: pull.head.sha } })],
  ['merge_group', ({ merge_group: group }) => ({ sha: group.head_sha, mergeGroup: { baseSha: group.base_sha } })],
  ['push', ({ ref, deleted }) => ({ branch: deleted || ref.startsWith('refs/tags/') ? undefined : 'master' })],
  ['workflow_dispatch', () => ({ sha: SHA, branch: 'main' })],
  [
    'issue_comment',
    ({ action, issue, comment }) => ({
      comment: action === 'created' && issue.pull_request ? { commentId: comment.id } : undefined,
    }),
  ],
])("GitHub's recorded %s payloads are understood", async (event, expected) => {
  expect(examplesOf(event)).not.toEqual([]);
  for (const payload of examplesOf(event)) expect(await read(event, payload)).toMatchObject(expected(payload));
});

test('a pull request from a deleted repository counts as a fork, and one without commits is refused', async () => {
  const [{ pull_request: pull }] = examplesOf('pull_request');
  const forkOf = async (head: object) =>
    (await read('pull_request', { pull_request: { ...pull, head } })).pullRequest?.fork;
  expect([await forkOf(pull.head), await forkOf({ ...pull.head, repo: null })]).toEqual([false, true]);
  await expect(read('pull_request', null)).rejects.toThrow('names no commits');
});

test('a recorded payload, given our commits, is reviewed', async () => {
  const world = await createWorld();
  const pull = world.repo.openPullRequest({ files: addResource() });
  const payload = structuredClone(examplesOf('pull_request').find(({ action }) => action === 'opened'));
  payload.repository.default_branch = 'main';
  payload.pull_request.number = pull.number;
  payload.pull_request.head.sha = pull.headSha;
  Object.assign(payload.pull_request.base, { ref: 'main', sha: pull.baseSha });
  const run = await runAction(world, { ...pull.event(), payload });
  expect([run.code, run.outputs.add, pull.comments.length]).toEqual([0, '1', 1]);
});
