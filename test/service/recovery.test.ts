import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { SETTINGS_FILE } from '../../src/settings/settings.js';
import { runAction } from '../support/action.js';
import { tempDir, until } from '../support/process.js';
import { addResource, createWorld, destroyResource, edited, EXAMPLE, type World } from '../support/world.js';
import { asApp, build, checkOn, serve, variablesFor } from './serve.js';

const QUICK = { CATCH_UP_SECONDS: '0.3', MAX_ATTEMPTS: '2', NULLSTONE_REQUEST_TIMEOUT: '3' };
const ALWAYS = { times: Infinity };
const AN_HOUR_LATER_MS = 3_610_000;
/** Loaded into the service, whose clock jumps ahead once there is a file named `later` beside this script. */
const MOVABLE_CLOCK = `
  const [{ existsSync }, { now }] = [require('node:fs'), Date];
  Date.now = () => now() + (existsSync(__dirname + '/later') ? ${AN_HOUR_LATER_MS} : 0);`;

async function served(more = {}, files = {}) {
  const world = await createWorld({ files });
  const env = variablesFor(world, { ...asApp(world), ...QUICK, ...more });
  const service = await serve(env);
  await until(async () => (await service.status()).repositories.length > 0);
  return { world, service, env, repo: world.repo, github: world.github, nullstone: world.nullstone };
}

const applies = ({ nullstone }: World, env: string) =>
  nullstone.runs.filter(({ workspace, isApproved }) => workspace.env.name === env && isApproved);
const answers = (pull) => pull.comments.filter(({ body }) => /^<!--[^>]*answer-/.test(body)).map(({ body }) => body);
const failure = (service) => until(async () => (await service.status()).failures[0]);
const passed = (world: World, sha: string, flow) => until(() => checkOn(world, sha, flow)?.state === 'success');

/** Waits until catch-up has looked three more times, and its jobs have ended. */
async function caughtUp({ github }: World, service) {
  const looks = () => github.traffic.matching(/issues\/comments$/).length;
  const before = looks();
  await until(() => looks() >= before + 3);
  return service.idle();
}

/** A pull request that is merged and delivered to dev. */
async function merged(world: World, service, name = 'queue') {
  const pull = world.repo.openPullRequest({ files: addResource(name) });
  const { sha, push } = pull.merge('squash');
  await service.send(push);
  await passed(world, sha, 'deliver');
  return { pull, sha };
}

/** GitHub fails from the moment at which Nullstone starts to apply. Gives the function that ends that. */
async function failGitHubInApply({ nullstone, github }: World, start: () => Promise<unknown>) {
  const pause = nullstone.pause('applying');
  await start();
  await pause.reached;
  const mend = github.traffic.fail(/./, { status: 502 }, ALWAYS);
  pause.release();
  return mend;
}

test('a merge that outlasted its attempts is delivered once Nullstone is back', async () => {
  const { world, service, repo, nullstone } = await served();
  const mend = nullstone.traffic.fail(/./, { status: 503 }, ALWAYS);
  const pull = repo.openPullRequest({ files: addResource() });
  const { sha, push } = pull.merge();
  await service.send(push);
  expect(await failure(service)).toMatchObject({ cause: 'outage', next: 'automatic' });
  mend();
  await passed(world, sha, 'deliver');
  expect([(await caughtUp(world, service)).failures, applies(world, 'dev').length, pull.comments.length]).toEqual([
    [],
    1,
    1,
  ]);
});

test('what an expired key stopped is done after a restart with a new one', async () => {
  const { world, service, env, repo } = await served({ NULLSTONE_API_KEY: 'an-expired-key', CATCH_UP_SECONDS: '3600' });
  const { sha } = repo.push('main', addResource());
  const pull = repo.openPullRequest({ files: addResource('proposed') });
  await service.handle(pull.event(), repo.reset('main', sha));
  expect([checkOn(world, sha, 'deliver').state, checkOn(world, pull.headSha, 'review').state]).toEqual([
    'failure',
    'failure',
  ]);
  await service.kill('SIGTERM');
  await serve({ ...env, NULLSTONE_API_KEY: world.nullstone.apiKey });
  await passed(world, sha, 'deliver');
  await until(() => !pull.comments[0].body.includes('401'));
});

test.each(['1', '2'])('with %s attempts, a report that GitHub did not take is finished later', async (MAX_ATTEMPTS) => {
  const { world, service, repo } = await served({ MAX_ATTEMPTS });
  const pull = repo.openPullRequest({ files: addResource() });
  const { sha, push } = pull.merge();
  const mend = await failGitHubInApply(world, () => service.send(push));
  await failure(service);
  expect([checkOn(world, sha, 'deliver').state, pull.comments]).toEqual(['pending', []]);
  mend();
  await passed(world, sha, 'deliver');
  expect([pull.comments.length, applies(world, 'dev').length]).toEqual([1, 1]);
});

test('a comment that GitHub did not take is written even when another merge comes first', async () => {
  const { world, service, github } = await served({ MAX_ATTEMPTS: '1', CATCH_UP_SECONDS: '3600' });
  await merged(world, service, 'first');
  const mend = github.traffic.fail(/POST .*comments$/, { status: 502 }, ALWAYS);
  const { pull } = await merged(world, service, 'second');
  await failure(service);
  mend();
  await merged(world, service, 'third');
  expect(pull.comments).toHaveLength(1);
});

test('a refusal is not tried again, and a fault that only looks like an outage is not tried for ever', async () => {
  const { world, service, repo, github, nullstone } = await served({ MAX_ATTEMPTS: '1', CATCH_UP_SECONDS: '0.02' });
  nullstone.traffic.fail('iac_syncs', { status: 422 }, ALWAYS);
  await service.send(repo.push('main', addResource()));
  expect(await failure(service)).toMatchObject({ next: 'retry' });

  github.traffic.fail(/pulls\/\d+$/, { status: 500 }, ALWAYS);
  await service.send(repo.openPullRequest({ files: addResource('proposed') }).event());
  await until(async () => (await service.status()).failures.some(({ task, cause }) => task.revived === 8 && !cause));
  // Catch-up has found the pull request too, and that job has its own tries.
  const givenUp = ({ failures, jobs }) =>
    failures.every(({ cause }) => !cause) && jobs.every(({ task }) => task.kind !== 'review');
  await until(async () => givenUp(await service.status()) && givenUp(await service.status()));
  const asked = github.traffic.matching(/pulls\/\d+$/).length;
  await sleep(1000);
  expect([github.traffic.matching(/pulls\/\d+$/).length, nullstone.traffic.matching('iac_syncs').length]).toEqual([
    asked,
    1,
  ]);
  expect(applies(world, 'dev')).toEqual([]);
});

test('a job waits for a rate limit that resets in an hour, spends neither attempts nor requests, and then runs', async () => {
  const folder = tempDir({ 'clock.cjs': MOVABLE_CLOCK });
  const { world, service, repo, github } = await served({
    NODE_OPTIONS: `--require ${JSON.stringify(join(folder, 'clock.cjs'))}`,
  });
  github.behaviour.rateLimitedUntil = Date.now() + 3_600_000;
  const push = repo.push('main', addResource());
  await service.send(push);
  const waiting = async () => (await service.status()).jobs.find(({ task }) => task.kind === 'deliver');
  await until(async () => (await waiting())?.note.includes('rate limit'));
  const refused = github.traffic.matching(({ status }) => status === 403).length;
  await sleep(1500);
  expect(await waiting()).toMatchObject({
    state: 'waiting',
    attempts: 0,
    note: expect.stringMatching(/in 3\d{3} seconds/),
  });
  expect(github.traffic.matching(({ status }) => status === 403)).toHaveLength(refused);

  Object.assign(github.behaviour, { rateLimitedUntil: 0, clockOffsetMs: AN_HOUR_LATER_MS });
  writeFileSync(join(folder, 'later'), '');
  await passed(world, push.sha, 'deliver');
  const { jobs, failures } = await service.idle();
  expect([jobs.find(({ task }) => task.kind === 'deliver').attempts, failures]).toEqual([1, []]);
  expect(applies(world, 'dev')).toHaveLength(1);
});

test('a command whose webhook was lost runs once, however often the webhook comes after all', async () => {
  const { world, service } = await served();
  const { pull, sha } = await merged(world, service);
  const command = pull.comment('/nullstone apply production');
  await until(() => answers(pull).length > 0);
  expect(world.production.applied.version.version).toBe(build(sha));
  await service.idle();
  world.github.traffic.reset();
  await service.send(command, { ...command, id: randomUUID() });
  await caughtUp(world, service);
  expect([answers(pull).length, world.github.traffic.matching('/reactions')]).toEqual([1, []]);
});

test('a lost apply that has gone stale is answered, and not run', async () => {
  const { world, service, env, repo } = await served();
  await service.kill('SIGTERM');
  const apply = (pull) => (pull.comment('/nullstone apply production'), pull.comments.at(-1));
  const overtaken = repo.openPullRequest({ files: { 'a.md': 'a' } });
  overtaken.merge();
  apply(overtaken);
  const pull = repo.openPullRequest({ files: addResource() });
  apply(pull);
  await sleep(5);
  pull.merge();
  apply(pull).editedAt = Date.now() + 1000;
  apply(pull).createdAt -= 7_200_000;

  await caughtUp(world, await serve(env));
  expect([...answers(overtaken), ...answers(pull)]).toEqual(
    ['a newer commit', 'before the merge', 'an hour old'].map((why) => expect.stringContaining(why)),
  );
  expect(applies(world, 'production')).toEqual([]);
});

/** Stops the service in an apply that Nullstone has not let in, and gives the function that starts it again. */
async function stoppedInOutage({ world, service, env }, pull) {
  const mend = world.nullstone.traffic.fail(/./, { status: 503 }, ALWAYS);
  await service.send(pull.comment('/nullstone apply production'));
  await until(() => world.nullstone.traffic.matching(({ status }) => status === 503).length > 0);
  await service.kill('SIGTERM');
  mend();
  return async (more = {}) => caughtUp(world, await serve({ ...env, ...more }));
}

test('an interrupted apply that had written nothing is refused once it is an hour old', async () => {
  const setUp = await served({ MAX_ATTEMPTS: '50' });
  const { pull } = await merged(setUp.world, setUp.service);
  const restart = await stoppedInOutage(setUp, pull);
  const clock = join(tempDir({ 'clock.cjs': MOVABLE_CLOCK, later: '' }), 'clock.cjs');
  // An App's tokens would be dated an hour ahead, so this start uses a plain token.
  const plain = { GITHUB_APP_ID: undefined, GITHUB_PRIVATE_KEY: undefined };
  await restart({ ...plain, NODE_OPTIONS: `--require ${JSON.stringify(clock)}` });
  expect([answers(pull), applies(setUp.world, 'production')]).toEqual([[expect.stringContaining('an hour old')], []]);
});

test.each([
  ['production', undefined, 0],
  ['dev', undefined, 1],
  ['production', 'stranger', 1],
])('an apply that has not begun gives way to a later freeze of its own target: %s, %s', async (env, author, runs) => {
  const setUp = await served();
  const { world, service } = setUp;
  const { pull } = await merged(world, service);
  await service.kill('SIGTERM');
  pull.comment('/nullstone apply production');
  pull.comment(`/nullstone freeze ${env}`, author);
  await caughtUp(world, await serve(setUp.env));
  expect(applies(world, 'production')).toHaveLength(runs);
  expect(answers(pull)[0].includes('a freeze was asked for after it')).toBe(runs === 0);
});

test('an apply that waits out an outage gives way to a freeze that is queued behind it', async () => {
  const { world, service, nullstone } = await served({ MAX_ATTEMPTS: '50' });
  const { pull } = await merged(world, service);
  const mend = nullstone.traffic.fail(/./, { status: 503 }, ALWAYS);
  await service.send(pull.comment('/nullstone apply production'));
  await service.send(pull.comment('/nullstone freeze production'));
  await until(() => answers(pull).length === 2);
  mend();
  await caughtUp(world, service);
  expect(answers(pull)).toEqual(['a freeze was asked for after it', 'is frozen'].map(expect.stringContaining));
  expect(applies(world, 'production')).toEqual([]);
});

test("a delivery that takes over from an interrupted one also reports what that one's run did", async () => {
  const { world, service, env, repo, nullstone } = await served();
  const pause = nullstone.pause('applying');
  await service.send(repo.openPullRequest({ files: destroyResource() }).merge('squash').push);
  await pause.reached;
  await service.kill('SIGTERM');
  pause.release();
  await nullstone.idle();
  const next = repo.openPullRequest({ files: edited('.nullstone/config.yml', 'db.t4g.small', 'db.t4g.large') });
  const { sha } = next.merge('squash');
  await serve(env);
  await passed(world, sha, 'deliver');
  expect(checkOn(world, sha, 'deliver').title).toContain('Destroyed 1 resource');
  expect(applies(world, 'dev').map(({ workspace }) => workspace.block.name)).toEqual(['api', 'db']);
});

test('a command that ran while GitHub was away gets its answer, and does not run again', async () => {
  const { world, service, nullstone } = await served({ MAX_ATTEMPTS: '1' });
  const { pull } = await merged(world, service);
  nullstone.script({ fail: 'apply' });
  const mend = await failGitHubInApply(world, () => service.send(pull.comment('/nullstone apply production')));
  await failure(service);
  mend();
  await until(() => answers(pull).length > 0);
  expect([answers(pull), applies(world, 'production').length]).toEqual([[expect.stringMatching(/ran.*fail/is)], 1]);
});

test('a delivery that waited is reported anew once a person has approved its run', async () => {
  const { world, service, repo, nullstone } = await served(
    {},
    edited(SETTINGS_FILE, 'on_merge: apply', 'on_merge: plan'),
  );
  const push = repo.push('main', addResource());
  await service.send(push);
  await until(() => checkOn(world, push.sha, 'deliver')?.state === 'neutral');
  nullstone.approve(nullstone.runs.find(({ status }) => status === 'needs-approval'));
  await passed(world, push.sha, 'deliver');
});

test("drift is checked on its schedule, in the Action's issue", async () => {
  const world = await createWorld({ files: { [SETTINGS_FILE]: `${EXAMPLE[SETTINGS_FILE]}drift: { every: 24h }\n` } });
  const { repo, nullstone } = world;
  nullstone.setVariables(world.dev, { replicas: 9 });
  await runAction(world, repo.schedule());
  const perCheck = nullstone.runs.length;
  const service = await serve(variablesFor(world, { ...asApp(world), ...QUICK }));
  const { jobs } = await caughtUp(world, service);
  expect([jobs, nullstone.runs.length]).toMatchObject([
    [{ task: { kind: 'drift' }, cause: 'repository' }],
    2 * perCheck,
  ]);
  expect(repo.issues).toMatchObject([{ state: 'open', author: 'github-actions[bot]' }]);

  nullstone.setVariables(world.dev, { replicas: 1 });
  await service.send(repo.push('main', { [SETTINGS_FILE]: `${EXAMPLE[SETTINGS_FILE]}drift: { every: 1s }\n` }));
  await until(() => repo.issues[0].state === 'closed');
  expect(repo.issues).toHaveLength(1);
});
