import { randomUUID } from 'node:crypto';
import { expect, test } from '@jest/globals';
import { CHECKS } from '../../src/flows/command-syntax.js';
import { until } from '../support/process.js';
import { addResource, createWorld, edited, EXAMPLE, MODULE } from '../support/world.js';
import { ADMIN, asApp, build, checkOn, serveHere, variablesFor } from './serve.js';

const SETTINGS = '.github/nullstone-gitops.yml';

async function served(settings = '', env = {}, options = {}) {
  const world = await createWorld({ files: { [SETTINGS]: EXAMPLE[SETTINGS] + settings }, ...options });
  const service = await serveHere(variablesFor(world, { ...asApp(world), ...env }));
  await service.idle();
  return { world, service, repo: world.repo, nullstone: world.nullstone };
}

const rerun = ({ payload: { repository, installation } }, name: string, sha: string) => ({
  id: randomUUID(),
  name: 'check_run',
  payload: { action: 'rerequested', check_run: { name, head_sha: sha }, repository, installation },
});

test('a merge of any kind is delivered once, whatever order and number its webhooks come in', async () => {
  const { world, service, repo, nullstone } = await served();
  const sent = [];
  const expectDelivered = async (events) => {
    const syncs = nullstone.syncs.length;
    sent.unshift(...events);
    await service.handle(...events);
    await service.handle(...sent, ...sent.map((event) => ({ ...event, id: randomUUID() })));
    expect(nullstone.syncs.slice(syncs)).toMatchObject([{ sync: { commitInfo: { commitSha: repo.head() } } }]);
    expect(world.dev.applied.version.version).toBe(build(repo.head()));
  };
  for (const method of ['merge', 'squash', 'rebase'] as const) {
    const pull = repo.openPullRequest({ files: addResource(method) });
    const { push, closed } = pull.merge(method);
    await expectDelivered(method === 'squash' ? [closed, push] : [push, closed]);
    expect(pull.comments).toHaveLength(1);
  }
  const from = repo.head();
  await expectDelivered([repo.push('main', addResource('direct'))]);
  // A forced push waits for a person.
  await expectDelivered([
    repo.push('main', addResource('forced'), { from }),
    repo.pulls.at(-1).comment('/nullstone retry'),
  ]);

  nullstone.traffic.reset();
  const feature = repo.push('feature', addResource('feature'));
  await service.handle(feature, repo.reset('feature', undefined));
  expect([nullstone.traffic.requests, repo.checks(feature.sha)]).toEqual([[], []]);
});

test("a branch's first delivery reports on every merge that it carries", async () => {
  const { service, repo } = await served();
  const merges = ['first', 'second', 'third'].map((name) => {
    const pull = repo.openPullRequest({ files: addResource(name) });
    return { pull, ...pull.merge('squash') };
  });
  await service.handle(merges[2].push, merges[0].closed);
  expect(merges.map(({ pull }) => pull.comments.length)).toEqual([1, 1, 1]);
});

test('an App reports with check runs and annotations, and a token with statuses, on Enterprise Server too', async () => {
  const files = edited('.nullstone/config.yml', 'replicas: 2', 'replicsa: 2');
  const app = await served();
  const pull = app.repo.openPullRequest({ files });
  const group = pull.enqueue();
  expect((await app.service.handle(pull.event('opened'), group)).failures).toEqual([]);
  for (const sha of [pull.headSha, group.sha]) {
    const { kind, state, annotations } = checkOn(app.world, sha, 'review');
    expect([kind, state, annotations[0].path]).toEqual(['run', 'failure', '.nullstone/config.yml']);
  }

  const token = await served('', { GITHUB_APP_ID: '', GITHUB_PRIVATE_KEY: '' }, { github: { prefix: '/api/v3' } });
  const other = token.repo.openPullRequest({ files });
  await token.service.handle(other.event('opened'));
  expect(checkOn(token.world, other.headSha, 'review')).toMatchObject({ kind: 'status', state: 'failure' });
});

test('a slow run holds up its own branch only', async () => {
  const { world, service, repo, nullstone } = await served();
  const pause = nullstone.pause('applying');
  await service.send(repo.push('main', addResource('slow')));
  await pause.reached;
  const next = repo.push('main', addResource('next'));
  const pull = repo.openPullRequest({ files: edited('.nullstone/dev.yml', 'debug', 'warn') });
  await service.send(next, pull.event('opened'));
  await until(() => pull.comments.length > 0);
  expect(repo.checks(next.sha)).toEqual([]);
  pause.release();
  await service.idle();
  expect(world.dev.applied.version.version).toBe(build(next.sha));
});

test('work that a stop cut short, and that was overtaken meanwhile, leaves no check pending', async () => {
  const world = await createWorld();
  const { repo, nullstone } = world;
  const env = variablesFor(world, asApp(world));
  const first = await serveHere(env);
  const pull = repo.openPullRequest({ files: addResource('proposed') });
  const pauses = [nullstone.pause('planning'), nullstone.pauseSync()];
  await first.send(pull.event('opened'));
  await pauses[0].reached;
  const push = repo.push('main', addResource('pushed'));
  await first.send(push);
  await pauses[1].reached;
  await first.stop();
  for (const pause of pauses) pause.release();
  pull.close();
  const next = repo.push('main', addResource('next'));

  expect((await (await serveHere(env)).idle()).failures).toEqual([]);
  const checks = [checkOn(world, pull.headSha, 'review'), checkOn(world, push.sha, 'deliver')];
  expect(checks.map(({ state }) => state)).toEqual(['neutral', 'neutral']);
  expect(world.dev.applied.version.version).toBe(build(next.sha));
});

test('a transient failure is retried in silence, then fails visibly, once, and can be run again', async () => {
  const env = { MAX_ATTEMPTS: '3', CATCH_UP_SECONDS: '0.2', NULLSTONE_REQUEST_TIMEOUT: '2' };
  const { world, service, repo, nullstone } = await served('', env);
  const mend = nullstone.traffic.fail('/stacks', { status: 503 }, { times: Infinity });
  const pull = repo.openPullRequest({ files: addResource() });
  const { sha, push } = pull.merge();
  await service.handle(push);
  const looks = () => world.github.traffic.matching(/pulls$/).length;
  const before = looks();
  await until(() => looks() > before + 3);

  const { failures } = await service.idle();
  expect(failures).toMatchObject([{ attempts: 3, note: expect.stringContaining('503') }]);
  expect(pull.comments).toMatchObject([{ history: [expect.stringContaining('503')] }]);
  expect(checkOn(world, sha, 'deliver').state).toBe('failure');

  mend();
  expect((await fetch(`${service.url}/jobs/${failures[0].id}/retry`, { method: 'POST', headers: ADMIN })).status).toBe(
    202,
  );
  expect((await service.idle()).failures).toEqual([]);
  expect([checkOn(world, sha, 'deliver').state, pull.comments.length]).toEqual(['success', 1]);
});

test('catch-up on its timer finds lost webhooks, and gives a job that cannot start one try', async () => {
  const { world, service, repo } = await served('', { CATCH_UP_SECONDS: '0.2' });
  const first = repo.head();
  const { sha } = repo.push('main', addResource());
  await until(() => checkOn(world, sha, 'deliver')?.state === 'success');
  repo.reset('main', first);
  await until(() => checkOn(world, first, 'deliver')?.title === 'Held back from dev and production');

  repo.push('main', edited(SETTINGS, / {2}- branch: main\n.*\n.*production\n.*\n/, ''));
  await until(async () => (await service.status()).targets.length === 1);

  world.github.traffic.fail(/GET .*\/pulls\/\d+$/, { status: 403, body: { message: 'No' } }, { times: Infinity });
  repo.openPullRequest({ files: addResource('refused') });
  const before = world.github.traffic.matching(/pulls$/).length;
  await until(() => world.github.traffic.matching(/pulls$/).length > before + 4);
  expect((await service.idle()).failures).toMatchObject([{ task: { kind: 'review' }, attempts: 1 }]);
});

test('a repository that a webhook reveals starts from its present state, but for that webhook', async () => {
  const { world, service } = await served();
  const repo = world.github.createRepository('acme/later', { '.nullstone/config.yml': 'version: "0.1"\n' });
  const open = () => repo.openPullRequest({ files: { '.nullstone/config.yml': 'version: [\n' } });
  const [old, revealing] = [open(), open()];
  const { repositories } = await service.handle(revealing.event('opened'));
  expect(repositories.map(({ repository }) => repository)).toEqual(['acme/later', 'acme/shop']);
  expect([old.comments.length, revealing.comments.length]).toEqual([0, 1]);
});

test('invalid settings are reported on the pull request and on the status page', async () => {
  const { world, service, repo } = await served('nonsense: true\n');
  const pull = repo.openPullRequest({ files: addResource() });
  const feature = repo.push('feature', { a: 'b' });
  const { problems } = await service.handle(pull.event('opened'), feature);
  expect(problems).toEqual([expect.stringMatching(/acme\/shop.*nonsense/)]);
  expect([checkOn(world, pull.headSha, 'review').state, repo.checks(feature.sha)]).toEqual(['failure', []]);
});

test.each([
  ['{ pull_requests: action, merges: service }', ['deliver', 'apply']],
  ['{ pull_requests: service, merges: action }', ['review', 'help']],
])('handled_by: %s', async (handledBy, expected) => {
  const { world, service, repo } = await served(`handled_by: ${handledBy}\n`);
  const pull = repo.openPullRequest({ files: addResource() });
  await service.handle(pull.event('opened'), pull.comment('/nullstone help'));
  const { sha, events } = pull.merge();
  await service.handle(...events);
  await service.handle(pull.comment('/nullstone apply production'));
  const done = {
    review: checkOn(world, pull.headSha, 'review'),
    help: pull.comments.some(({ body }) => body.includes('Shows this table')),
    deliver: checkOn(world, sha, 'deliver'),
    apply: world.production.applied.version.version.startsWith('0.0.0-'),
  };
  expect(Object.keys(done).filter((key) => done[key])).toEqual(expected);
});

test('a command needs write permission, and is answered once', async () => {
  const { world, service, repo } = await served();
  const pull = repo.openPullRequest({ files: addResource() });
  const { sha, events } = pull.merge();
  await service.handle(...events, pull.comment('/nullstone apply production', 'passer-by'));
  expect(pull.comments.map(({ body }) => body)).toContainEqual(expect.stringContaining('need write permission'));
  expect(world.production.applied.version.version).not.toBe(build(sha));

  const command = pull.comment('/nullstone apply production');
  const count = pull.comments.length;
  await service.handle(command, command);
  expect(world.production.applied.version.version).toBe(build(sha));
  expect(pull.comments).toHaveLength(count + 1);
  expect(pull.comments[count - 1].reactions.map(({ content }) => content)).toEqual(['eyes', 'rocket']);
});

test('publishing waits for required checks, says so, and goes on when our check is re-run', async () => {
  const { world, service, repo, nullstone } = await served(`tests: { required_checks: [unit, "${CHECKS.review}"] }\n`);
  const published = () => nullstone.versions(MODULE).map(({ version }) => version);
  const pull = repo.openPullRequest({ files: addResource() });
  const opened = pull.event('opened');
  await service.send(opened);
  await until(() => checkOn(world, pull.headSha, 'review')?.title === 'Waiting for the required check unit');
  repo.setCheck(pull.headSha, 'unit', 'failure');
  await service.idle();
  expect(checkOn(world, pull.headSha, 'review').state).toBe('failure');
  expect(pull.comments[0].body).toContain('unit');

  repo.setCheck(pull.headSha, 'unit', 'success');
  await service.handle(rerun(opened, 'unit', pull.headSha));
  expect(published()).not.toContain(build(pull.headSha));
  await service.handle(rerun(opened, CHECKS.review, pull.headSha));
  expect(published()).toContain(build(pull.headSha));

  const push = repo.push('main', addResource('merged'));
  repo.setCheck(push.sha, 'unit', 'failure');
  await service.handle(push);
  expect([published().includes(build(push.sha)), nullstone.syncs]).toEqual([false, []]);
  repo.setCheck(push.sha, 'unit', 'success');
  await service.handle(rerun(opened, CHECKS.deliver, push.sha));
  expect(world.dev.applied.version.version).toBe(build(push.sha));
});
