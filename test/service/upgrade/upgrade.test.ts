// The fixtures are the database and the comment that the first release left when it was killed, with the ids of that
// run. They are frozen: every later release must take that work up where it stopped.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test } from '@jest/globals';
import Libsql from 'libsql';
import { addComment, APP } from '../../../sandbox/github/model.js';
import { createNullstone } from '../../../src/nullstone/client.js';
import { resource } from '../../delivery/team.js';
import { tempDir } from '../../support/process.js';
import { asApp, build, checkOn, serve, variablesFor } from '../serve.js';
import { moduleWith, SCENARIOS, startWorld } from './cut-off.js';

let world;
afterEach(() => world.close());

/** Puts GitHub and Nullstone where the release left them, and starts today's service on its database. */
async function resume(name: keyof typeof SCENARIOS) {
  world = await startWorld();
  const { nullstone, repo } = world;
  const read = (extension: string) => readFileSync(new URL(`fixtures/${name}.${extension}`, import.meta.url), 'utf8');
  const base = repo.head();
  const pull = repo.openPullRequest({ files: resource('first') });
  const first = pull.headSha;
  const { sha } = SCENARIOS[name].second(pull);
  const commits = [base, first, pull.mergeSha ? sha : pull.headSha];
  const recorded = JSON.parse(read('json'));
  const updated = (text: string): string =>
    recorded.commits.reduce(
      (all, old, index) => all.replaceAll(old, commits[index]).replaceAll(old.slice(0, 7), commits[index].slice(0, 7)),
      text,
    );
  const left = JSON.parse(updated(read('json')));

  const workspace = nullstone.workspace('api', 'dev');
  workspace.uid = left.workspace;
  const client = createNullstone({ address: nullstone.url, apiKey: nullstone.apiKey, org: 'acme' });
  const ref = nullstone.ref(workspace);
  await nullstone.publish('acme/api', build(first), moduleWith('first'));
  await nullstone.publish('acme/api', build(commits[2]), moduleWith(name === 'review' ? 'second' : 'first'));
  if (left.sync) await client.sync(ref.stackId, ref.envId, left.sync).then(() => nullstone.idle());
  else nullstone.setVersion(workspace, build(commits[2]));
  const paused = nullstone.pause(SCENARIOS[name].killedAt);
  const run = Object.assign(nullstone.startRun(workspace, false), { uid: left.run, commitSha: commits[2] });
  await paused.reached;
  paused.release();
  await nullstone.idle();
  addComment(repo, pull, APP.login, left.comment);

  const folder = tempDir();
  const database = new Libsql(join(folder, 'service.db'));
  database.exec(updated(read('sql')));
  database.close();
  nullstone.traffic.reset();
  await (await serve(variablesFor(world, { ...asApp(world), DATA_DIR: folder }))).idle();
  return { nullstone, pull, run, workspace, sha: commits[2] };
}

test('a review that the first release was killed in gives the workspace back, and edits its comment', async () => {
  const { nullstone, pull, run, workspace, sha } = await resume('review');
  expect([workspace.effective.sourceConstraint, nullstone.runs]).toEqual(['latest', [run]]);
  expect(pull.comments.map(({ body }) => body)).toEqual([
    expect.stringMatching(/terraform_data\.second[^]*Earlier commits[^]*Changes 1 workspace/),
  ]);
  expect(checkOn(world, sha, 'review').state).toBe('success');
});

test('a delivery that the first release was killed in is applied once, with no second sync or plan', async () => {
  const { nullstone, pull, workspace, sha } = await resume('delivery');
  expect([nullstone.syncs.length, nullstone.runs.map(({ isApproved }) => isApproved)]).toEqual([1, [false, true]]);
  expect([workspace.applied.version.version, checkOn(world, sha, 'deliver').state]).toEqual([build(sha), 'success']);
  expect(pull.comments.at(-1).body).toContain('Delivered to dev');
});
