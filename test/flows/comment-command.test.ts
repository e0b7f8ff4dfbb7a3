import { expect, test } from '@jest/globals';
import { commandLine, parseCommand } from '../../src/flows/command-syntax.js';
import { buildVersion } from '../../src/modules/version.js';
import { addResource, createWorld } from '../support/world.js';
import { appliedRuns, front, ourComments } from './fronts.js';

const miss = (problem: string) => ({ name: 'help', problem: expect.stringContaining(problem) });

test.each([
  ['/nullstone plan', { name: 'plan' }],
  [' /nullstone  plan dev\r\nthanks', { name: 'plan', env: 'dev' }],
  ['/nullstone apply primary/production', { name: 'apply', env: 'primary/production' }],
  ['/Nullstone plan', { name: 'plan' }],
  ['/nullstone', { name: 'help' }],
  ['/nullstone Apply production', miss('Did you mean')],
  ['/nullstone apply', miss('needs an environment')],
  ['/nullstone apply production tomorrow', miss('one environment')],
  ['/nullstone apply `production`', miss('without quotes')],
  ['> /nullstone apply production', undefined],
  ['Run\n/nullstone apply production', undefined],
  ['/nullstones plan', undefined],
])('%j is %j', (body, command) => {
  expect([parseCommand(body), parseCommand(commandLine(body, String) ?? '')]).toEqual([command, command]);
});

test.each([
  ['an open pull request', {}, false, 'production', 'developer', 'only a merged pull request'],
  ['someone without write permission', {}, true, 'production', 'outsider', 'write permission'],
  ['an environment that is no target', {}, true, 'qa', 'developer', 'primary/production'],
  ['a merge into another branch', { base: 'spike' }, true, 'production', 'developer', 'is not a target'],
])('promise 1: apply is refused for %s', async (_, options, merged, env, author, answer) => {
  const world = await createWorld();
  world.repo.push('spike', { 'a.txt': 'a' });
  const pull = world.repo.openPullRequest({ files: addResource(), ...options });
  if (merged) pull.merge();
  expect(await front(world).command(pull, `/nullstone apply ${env}`, author)).toBeUndefined();
  expect(ourComments(pull)).toMatchObject([{ body: expect.stringContaining(answer) }]);
  expect(pull.comments[0].reactions.at(-1).content).toBe('confused');
  expect(world.nullstone.traffic.requests).toEqual([]);
});

test("apply delivers that pull request's commit, not later merges, and never goes back", async () => {
  const world = await createWorld();
  const merged = async (name) => {
    const pull = world.repo.openPullRequest({ files: addResource(name) });
    await front(world).deliver(pull.merge('squash').push);
    return pull;
  };
  const [first, second, third] = [await merged('a'), await merged('b'), await merged('c')];
  const inProduction = () =>
    appliedRuns(world)
      .filter(({ workspace }) => workspace === world.production)
      .map(({ config }) => config.sourceVersion);

  expect((await front(world).command(second, '/nullstone apply production')).exitCode).toBe(0);
  expect(inProduction()).toEqual([buildVersion(second.mergeSha)]);
  expect(second.comments.find(({ reactions }) => reactions.length).reactions.map(({ content }) => content)).toEqual([
    'eyes',
    'rocket',
  ]);
  expect((await front(world).command(first, '/nullstone apply production')).targets[0].status).toBe('superseded');
  await front(world).command(third, '/nullstone apply production');
  expect(inProduction()).toEqual([second, third].map(({ mergeSha }) => buildVersion(mergeSha)));
});

test('plan for one environment answers without replacing the comment or the check', async () => {
  const world = await createWorld();
  const pull = world.repo.openPullRequest({ files: addResource() });
  const result = await front(world).command(pull, '/nullstone plan dev');
  expect(result.workspaces).toMatchObject([{ env: 'dev', status: 'planned' }]);
  expect([ourComments(pull).length, world.repo.checks(pull.headSha)]).toEqual([1, []]);
});

test('plan answers with a link to the updated review, and in full where no review is written', async () => {
  const world = await createWorld();
  const pull = world.repo.openPullRequest({ files: addResource() });
  expect((await front(world).command(pull, '/nullstone plan')).flow).toBe('review');
  const [review, answer] = ourComments(pull);
  expect(review.body).toContain('#### Workspaces');
  expect(answer.body).toMatch(
    new RegExp(`Changes 1 workspace in dev\\. \\[The review comment\\]\\(\\S+${review.id}\\)`),
  );
  expect(answer.body).not.toContain('####');

  const other = world.repo.openPullRequest({ files: addResource('other') });
  world.github.traffic.fail(/POST .*issues\/\d+\/comments/, { status: 422 });
  await front(world).command(other, '/nullstone plan');
  expect(ourComments(other)).toMatchObject([{ body: expect.stringMatching(/:answer-[^]*#### Workspaces/) }]);
});

test("promise 5: plan on a fork's pull request stays offline", async () => {
  const world = await createWorld();
  const pull = world.repo.openPullRequest({ files: addResource(), fork: true });
  expect((await front(world).command(pull, '/nullstone plan')).offline).toContain('fork');
  expect(world.nullstone.traffic.requests).toEqual([]);
});
