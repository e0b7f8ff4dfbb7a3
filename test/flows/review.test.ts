import { describe, expect, test } from '@jest/globals';
import { review } from '../../src/flows/review/review.js';
import { buildVersion } from '../../src/modules/version.js';
import { addResource, createWorld, destroyResource, edited, EXAMPLE, MODULE } from '../support/world.js';
import { appliedRuns, buildOf, CONFIG, front, ourComments, SETTINGS, settingsWith, targets } from './fronts.js';

const versions = (world) => world.nullstone.versions(MODULE).map(({ version }) => version);
const failingGate = async () => ({ ok: false, passed: 0, failed: 1, modules: [], diagnostics: [] });

describe('promise 1: a review applies nothing', () => {
  test.each([
    { createRunAnswer: 'workflow', emptyPlanEnds: 'disapproved', logReplay: 'from-start', logEnd: 'closes' },
    { createRunAnswer: 'run', emptyPlanEnds: 'completed', logEnd: 'stays-open', emptyLists: 'empty' },
  ])('%j', async (behaviour) => {
    const world = await createWorld({ behaviour });
    const pull = world.repo.openPullRequest({
      files: { ...addResource(), ...edited('.nullstone/dev.yml', 'replicas: 1', 'replicas: 3') },
    });
    const result = await front(world).review(pull);

    expect(result).toMatchObject({ sha: pull.headSha, exitCode: 0, modules: [{ version: buildOf(pull.headSha) }] });
    expect(result.workspaces).toMatchObject([
      {
        env: 'dev',
        status: 'planned',
        plan: { summary: { add: 1, change: 1 } },
        notes: [],
      },
      { env: 'production', status: 'on-merge' },
    ]);
    expect(world.nullstone.runs.map(({ isApproved }) => isApproved)).toEqual([false]);
    expect([appliedRuns(world), world.nullstone.syncs]).toEqual([[], []]);
  });
});

describe("promise 3: a build never becomes someone's latest unnoticed", () => {
  test('is not published while a workspace follows latest of a module with no release', async () => {
    const world = await createWorld({ release: '0.0.0-aaaaaaa' });
    const pull = world.repo.openPullRequest({ files: addResource() });
    const { modules, workspaces } = await front(world).review(pull);
    expect(versions(world)).toEqual(['0.0.0-aaaaaaa']);
    expect(modules).toMatchObject([
      { status: 'withheld', reason: expect.stringMatching(/primary\/dev\/api.*--version 0\.0\.0/) },
    ]);
    expect(workspaces[0].status).toBe('skipped');
    expect(world.repo.checks(pull.headSha)).toMatchObject([{ state: 'neutral' }]);
  });

  test('is published with a warning when none does', async () => {
    const world = await createWorld({ release: '0.0.0-aaaaaaa' });
    for (const workspace of [world.dev, world.production]) world.nullstone.setVersion(workspace, '0.0.0-aaaaaaa');
    const pull = world.repo.openPullRequest({ files: addResource() });
    const result = await front(world).review(pull);
    expect(result.modules[0].status).toBe('published');
    expect(ourComments(pull)[0].body).toContain('--version 0.0.0');
  });
});

describe('promise 4: a version names its content', () => {
  test('the same content again is a no-op', async () => {
    const world = await createWorld();
    const pull = world.repo.openPullRequest({ files: addResource() });
    await front(world).review(pull);
    expect((await front(world).review(pull)).modules[0].status).toBe('existing');
    expect(world.nullstone.traffic.matching(/^POST .*versions/)).toHaveLength(1);
  });

  test('other content is refused, even by a registry that would overwrite', async () => {
    const world = await createWorld({ behaviour: { duplicateVersion: 'overwrites' } });
    const pull = world.repo.openPullRequest({ files: addResource() });
    await world.nullstone.publish(MODULE, buildVersion(pull.headSha), { 'main.tf': '# other\n' });
    const result = await front(world).review(pull);
    expect(result).toMatchObject({ exitCode: 3, error: expect.stringContaining('different content') });
    expect(world.nullstone.traffic.matching(/^(POST|PUT)/)).toEqual([]);
  });
});

describe('promise 5: offline steps only', () => {
  test('for a fork, even with a key', async () => {
    const world = await createWorld();
    const pull = world.repo.openPullRequest({
      fork: true,
      files: { ...addResource(), ...edited(CONFIG, 'cpu: 256', 'cpu: 512') },
    });
    const result = await front(world, { gate: () => Promise.reject(new Error('ran the tests of a fork')) }).review(
      pull,
    );
    expect(result).toMatchObject({ exitCode: 0, offline: expect.stringContaining('fork') });
    expect(result.diff.groups[0].blocks[0].fields).toMatchObject([{ path: 'vars.cpu', after: '512' }]);
    expect(world.nullstone.traffic.requests).toEqual([]);
  });

  test("for a merge queue entry, whose check is on the group's commit", async () => {
    const world = await createWorld();
    const { sha } = world.repo.openPullRequest({ files: addResource() }).enqueue();
    await review(front(world).context, { mergeGroup: { headSha: sha, baseSha: world.repo.head() } });
    expect(world.repo.checks(sha)).toMatchObject([{ name: 'nullstone-gitops / review', state: 'success' }]);
    expect(world.nullstone.traffic.requests).toEqual([]);
  });
});

test('promise 6: a pull request cannot change its own targets, policy or tests', async () => {
  const world = await createWorld({
    files: settingsWith('policy: { protect: ["terraform_data.payments"] }\ntests: { require: true }'),
  });
  const loosened = `${targets({ production: 'apply' })[SETTINGS].replace('"apply"', '"apply","plan_pull_requests":true')}`;
  const pull = world.repo.openPullRequest({ files: { ...destroyResource(), [SETTINGS]: loosened } });
  const asked = [];
  const gate = async ({ settings }) => (
    asked.push(settings.require),
    { ...(await failingGate()), ok: true, failed: 0 }
  );
  const result = await front(world, { gate }).review(pull);
  expect(asked).toEqual([true]);
  expect(world.nullstone.runs.map(({ workspace }) => workspace.env.name)).toEqual(['dev']);
  expect(result.exitCode).toBe(1);
  expect(result.workspaces[0].violations).toEqual([expect.stringContaining('terraform_data.payments')]);
  expect(world.repo.checks(pull.headSha)).toMatchObject([{ state: 'failure' }]);
});

describe('promise 11: an older commit never overwrites a newer one', () => {
  test('a late review of an older push writes and plans nothing', async () => {
    const world = await createWorld();
    const pull = world.repo.openPullRequest({ files: addResource('first') });
    const late = front(world);
    const pullRequest = await late.context.github.pullRequest(pull.number);
    pull.push(addResource('second'));
    await front(world).review(pull);
    expect((await review(late.context, { pullRequest })).status).toBe('superseded');
    expect(ourComments(pull)).toMatchObject([{ history: [expect.stringContaining(pull.headSha)] }]);
    expect(world.nullstone.runs).toHaveLength(1);
  });

  test.each([
    ['a new push', (pull) => pull.push(addResource('second'))],
    ['a close', (pull) => pull.close()],
  ])('%s ends a running review, which leaves nothing held', async (_, move) => {
    const world = await createWorld();
    const pull = world.repo.openPullRequest({ files: addResource('first') });
    const queued = world.nullstone.pause('queued');
    const running = front(world).review(pull);
    await queued.reached;
    move(pull);
    expect((await running).status).toBe('superseded');
    expect([world.dev.effective.sourceConstraint, ourComments(pull)]).toEqual(['latest', []]);
  });
});

test("promise 10: the key and a sensitive variable's value stay out of the result, the events and the comment", async () => {
  const secret = 'plum-orchard-4711';
  const world = await createWorld({ files: edited(CONFIG, 'cpu: 256', `cpu: 256\n      payment_token: ${secret}`) });
  const leak = `the provider rejected ${secret} and ${world.nullstone.apiKey}`;
  world.nullstone.script({ fail: 'plan', log: `Error: ${leak}\n`, message: leak });
  const pull = world.repo.openPullRequest({ files: addResource() });
  const action = front(world, { gate: async () => ({ ...(await failingGate()), ok: true }) });
  const shown = JSON.stringify([
    await action.review(pull),
    action.events,
    pull.comments,
    world.repo.checks(pull.headSha),
  ]);
  expect(shown).toContain('the provider rejected');
  expect(shown).not.toContain(secret);
  expect(shown).not.toContain(world.nullstone.apiKey);
});

describe('promise 12: a review that cannot go on says so on the pull request', () => {
  test.each([
    ['no key', {}, { nullstone: undefined }, 64, 'NULLSTONE_API_KEY'],
    ['an unknown environment', targets({ qa: 'plan' }), {}, 64, 'No environment'],
    ['broken settings', { [SETTINGS]: 'targets: 3\n' }, {}, 64, 'targets'],
    ['a failed gate', {}, { gate: failingGate }, 3, 'test gate failed'],
  ])('%s', async (_, files, overrides, exitCode, cause) => {
    const world = await createWorld({ files });
    const pull = world.repo.openPullRequest({ files: addResource() });
    expect((await front(world, overrides).review(pull)).exitCode).toBe(exitCode);
    expect(ourComments(pull)[0].body.replaceAll('\\', '')).toContain(cause);
    expect(world.nullstone.runs).toEqual([]);
    if (exitCode === 3) expect(versions(world)).toEqual(['0.1.0']);
  });

  test('the check is set even when the comment is refused', async () => {
    const world = await createWorld();
    const pull = world.repo.openPullRequest({ files: addResource() });
    world.github.traffic.fail(/^POST .*comments/, { status: 403, body: { message: 'Locked' } });
    expect((await front(world).review(pull)).warnings).toEqual([
      expect.stringContaining('Could not write the comment'),
    ]);
    expect(world.repo.checks(pull.headSha)).toMatchObject([{ state: 'success' }]);
  });
});

describe('what a review covers', () => {
  test('a change behind 3,500 other files is seen', async () => {
    const world = await createWorld();
    const noise = Object.fromEntries(Array.from({ length: 3500 }, (_, i) => [`assets/${i}.txt`, 'x']));
    const pull = world.repo.openPullRequest({ files: { ...noise, ...addResource() } });
    expect((await front(world).review(pull)).workspaces[0].status).toBe('planned');
  });

  test('a file that is neither packaged nor tested gets no comment, and undoing a change updates the comment', async () => {
    const world = await createWorld();
    const pull = world.repo.openPullRequest({ files: { 'modules/api/NOTES.txt': 'notes\n' } });
    const gate = async () => ({ ...(await failingGate()), ok: true, failed: 0 });
    expect((await front(world, { gate }).review(pull)).status).toBe('irrelevant');
    const writes = world.nullstone.traffic.matching(({ method }) => method !== 'GET');
    expect([ourComments(pull), writes]).toEqual([[], []]);

    pull.push(addResource());
    await front(world).review(pull);
    pull.push({ 'modules/api/main.tf': EXAMPLE['modules/api/main.tf'] });
    await front(world).review(pull);
    expect(ourComments(pull)).toHaveLength(1);
    expect(ourComments(pull)[0].body.split('\n').slice(0, 8).join('\n')).toContain(pull.headSha);
  });

  test('a branch that is behind on the module is told so', async () => {
    const world = await createWorld();
    const pull = world.repo.openPullRequest({ files: addResource() });
    world.repo.push('main', { 'modules/api/extra.tf': 'output "extra" {\n  value = 1\n}\n' });
    expect((await front(world).review(pull)).workspaces[0].notes).toEqual([
      expect.stringContaining('behind main'),
      expect.stringContaining('earlier merges'),
    ]);
  });

  test('a new capability is registered, published, and left to the runner', async () => {
    const world = await createWorld();
    const manifest = 'org_name: acme\nname: tracing\ncategory: capability\nprovider_types: [aws]\nplatform: otel\n';
    const files = {
      'modules/tracing/.nullstone/module.yml': manifest,
      'modules/tracing/main.tf': 'resource "terraform_data" "agent" {}\n',
      ...edited(CONFIG, '\ndatastores:', '      tracing:\n        module: acme/tracing\n\ndatastores:'),
    };
    const result = await front(world).review(world.repo.openPullRequest({ files }));
    expect(world.nullstone.versions('acme/tracing')).toHaveLength(1);
    expect(result.workspaces[0]).toMatchObject({
      status: 'skipped',
      reason: expect.stringMatching(/acme\/tracing.*plan_with: runner/),
    });
    expect(world.nullstone.runs).toEqual([]);
  });

  test('labels follow the plan', async () => {
    const world = await createWorld({ files: targets({ dev: 'plan' }, 'comment: { labels: true }') });
    const pull = world.repo.openPullRequest({ files: destroyResource() });
    await front(world).review(pull);
    expect(pull.labels).toEqual(['nullstone:destroy']);
    pull.push(addResource());
    await front(world).review(pull);
    expect(pull.labels).toEqual(['nullstone:changes']);
  });
});

test('promise 10: a sensitive value from the files stays out of the log', async () => {
  const withToken = (token) => edited(CONFIG, 'cpu: 256', `cpu: 256\n      payment_token: ${token}`);
  const world = await createWorld({ files: withToken('plum-orchard-4711') });
  world.nullstone.script({ fail: 'plan', log: 'Error: the provider rejected plum-orchard-4711\n' });
  const pull = world.repo.openPullRequest({ files: addResource() });
  const action = front(world);
  const shown = JSON.stringify([await action.review(pull), action.events]);
  expect(shown).toContain('the provider rejected');
  expect(shown).not.toContain('orchard');
});
