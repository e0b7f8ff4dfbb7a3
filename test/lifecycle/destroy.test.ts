import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { commandLine, parseCommand } from '../../src/flows/command-syntax.js';
import { addressesIn } from '../../src/nullstone/state-outline.js';
import { onBothFronts, readme, settings, teamOn, textOf, verdictOf } from '../delivery/team.js';
import { tempDir } from '../support/process.js';
import { configWith, inDev, isLaunched, realRuns, writesTo } from './blocks.js';

const APPLIES = { on_merge: 'apply', require: { appliers: ['developer'] } };

/** `store`, `worker` and `spare` have run in dev, and a merge has removed them. */
async function withOrphans(start, options = {}) {
  const team = await start({ files: { ...configWith('store', 'worker', 'spare'), ...inDev(APPLIES) }, ...options });
  await team.merge(readme());
  const { pull, review } = await team.propose(configWith());
  await team.merge(pull);
  const say = async (words: string, author?: string) =>
    (await team.command(pull, `/nullstone ${words}`, author)).answer;
  return { team, pull, review, say };
}
const onAction = (options) => teamOn('action', options);
const isDestroy = ({ method, body }) => method === 'POST' && body?.isDestroy;

onBothFronts((start) => {
  test('promise 19: each refusal writes nothing, and only the list that was shown can be confirmed', async () => {
    const { team, pull, say } = await withOrphans(start);
    const { nullstone, repo } = team;
    repo.permissions.set('bob', 'write');
    nullstone.addBlock('theirs', { module: 'nullstone/aws-network' }).owningRepo = 'acme/other';
    nullstone.addBlock('by-hand', { module: 'nullstone/aws-network' });
    const records = repo.deployments.length;
    nullstone.traffic.reset();
    expect(await say('destroy dev db --confirm')).toContain('The config on `main` declares `db`');
    expect(await say('destroy dev store')).toContain('`primary/dev/worker` connects to `store`');
    expect(await say('destroy dev theirs --confirm')).toContain('belongs to acme/other');
    expect(await say('destroy dev by-hand')).toContain('No repository owns `by-hand`');
    expect(await say('destroy dev worker --confirm')).toContain('were not listed on this pull request');

    const list = await say('destroy dev worker');
    expect(verdictOf(list)).toMatch(/^🔴 Would destroy \d resources in dev$/);
    expect(list).toMatch(
      /\*\*destroy\*\* `terraform_data.payments`[^]*comment `\/nullstone destroy dev worker --confirm`/,
    );
    expect(await say('destroy dev worker --confirm', 'bob')).toContain('`bob` may not do this in dev');
    expect(await say('destroy dev spare --confirm')).toContain('were not listed');
    const answer = pull.comments.find(
      ({ body }) => body.includes('terraform_data.payments`') && body.includes(':answer-'),
    );
    const { body } = answer;
    answer.body = body.replace(/.*terraform_data\.payments.*\n/g, '');
    expect(await say('destroy dev worker --confirm')).toContain('were not listed');
    answer.body = body;
    expect([writesTo(nullstone), repo.deployments.length]).toEqual([[], records]);

    await nullstone.applyInDashboard(nullstone.workspace('worker', 'dev'), { vars: { cpu: 512 } });
    expect(await say('destroy dev worker --confirm')).toContain('were not listed');
    await say('destroy dev worker');
    await say('freeze dev');
    expect(await say('destroy dev worker --confirm')).toContain('has frozen dev');
    expect(writesTo(nullstone)).toEqual([]);
    await say('unfreeze dev');
    expect(verdictOf(await say('destroy dev worker --confirm'))).toMatch(/Destroyed \d resources in dev$/);
    expect(writesTo(nullstone)).toMatchObject([
      { body: { isDestroy: true, destroyDependencies: '', isApproved: true } },
    ]);
    expect([isLaunched(team, 'worker'), isLaunched(team, 'store')]).toEqual([false, true]);
  });

  test('a destroy whose answer is lost is never sent again', async () => {
    const { team, pull, say } = await withOrphans(start);
    const { traffic } = team.nullstone;
    await say('destroy dev spare');
    traffic.fail(isDestroy, 'reset');
    const event = pull.comment('/nullstone destroy dev spare --confirm');
    await team.send(event);
    if (!team.service) await team.send(event);
    expect(team.commentOn(pull, `answer-${event.commentId} `)).toContain('does not ask twice');
    expect([traffic.matching(isDestroy).length, isLaunched(team, 'spare')]).toEqual([1, true]);

    await say('destroy dev worker');
    traffic.fail(isDestroy, 'lost-answer');
    expect(await say('destroy dev worker --confirm')).toContain('Destroyed');
    expect(realRuns(team)).toEqual(['destroy worker']);
  });
});

test('the review, `status`, `doctor` and the drift issue name each orphan with its command', async () => {
  const { team, review, say } = await withOrphans(onAction);
  const [comment, command] = ['`/nullstone destroy dev spare`', 'nullstone-gitops destroy --env dev --block spare'];
  expect(review).toContain(comment);
  expect(await say('status')).toContain(comment);
  const [{ orphans, toDestroy }] = await team.status();
  expect([orphans.sort(), toDestroy]).toEqual([
    ['spare', 'store', 'worker'],
    expect.arrayContaining([{ stack: 'primary', env: 'dev', block: 'spare', command }]),
  ]);
  for (const name of ['status', 'doctor', 'drift']) expect((await team.world.cli([name])).stdout).toContain(command);
  await team.send(team.repo.schedule());
  const issue = team.repo.issues.find(({ title }) => title === 'Nullstone drift');
  expect([issue.state, verdictOf(textOf(issue))]).toEqual(['open', '⚠️ 3 orphans in dev']);
  expect(textOf(issue)).toContain(comment);
});

test('a terminal must list before it confirms, with GitHub or without, and cannot pass `protect`', async () => {
  const { team } = await withOrphans(onAction);
  const destroy = (block: string, env = {}, ...more: string[]) =>
    team.world.cli(['destroy', '--env', 'dev', '--block', block, ...more], { env });
  const alone = { GITHUB_TOKEN: undefined, XDG_CACHE_HOME: tempDir() };
  expect((await destroy('db')).stderr).toContain('declares `db`');
  // The checkout is older than this merge.
  await team.merge(inDev(APPLIES, { policy: { protect: ['terraform_data.payments'], max_destroy: 0 } }));
  team.nullstone.traffic.reset();
  expect(await destroy('worker')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('is protected by `terraform_data.payments`'),
  });
  for (const [block, env] of [
    ['spare', {}],
    ['store', alone],
  ] as const) {
    expect(await destroy(block, env, '--confirm')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/were not listed|connects to/),
    });
    if (block === 'store') await team.nullstone.destroyInDashboard(team.nullstone.workspace('worker', 'dev'));
    expect((await destroy(block, env, '--confirm')).stderr).toContain('were not listed');
    expect(await destroy(block, env)).toMatchObject({
      code: 0,
      stdout: expect.stringContaining(`--block ${block} --confirm`),
    });
    expect(writesTo(team.nullstone)).toEqual([]);
    expect(await destroy(block, env, '--confirm')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('Destroyed'),
    });
    expect(isLaunched(team, block)).toBe(false);
    team.nullstone.traffic.reset();
  }
});

test('a block is no orphan where its removal has not arrived, and a failed destroy needs a new list', async () => {
  const files = { ...configWith('spare'), ...settings({ dev: 'apply', production: 'publish' }) };
  const { team, say } = await withOrphans(onAction, { files });
  expect(await say('destroy production spare')).toContain('Deliver its removal there first');
  await say('destroy dev spare');
  team.nullstone.script({ fail: 'apply' });
  expect(await say('destroy dev spare --confirm')).toContain('The destroy is not repeated by itself');
  expect(await say('destroy dev spare --confirm')).toContain('were not listed');
  expect(realRuns(team)).toEqual(['destroy spare']);
});

test('a block that moved to another root is no orphan, and only the root that had one may destroy it', async () => {
  const second = (...blocks: string[]) => ({
    'data/.github/nullstone-gitops.yml': Object.values(inDev('apply'))[0],
    'data/.nullstone/config.yml': `version: "0.1"\nnetworks:\n${blocks.map((name) => `  ${name}:\n    module: nullstone/aws-network\n`).join('')}`,
  });
  const files = { ...configWith('store', 'spare'), ...inDev(APPLIES), ...second('own') };
  const { team, say } = await withOrphans(onAction, { files });
  await team.merge(second('own', 'spare'));
  expect(await say('destroy dev spare --root .')).toContain('The root `data` declares `spare`');
  expect(await say('destroy dev store')).toContain('comment `/nullstone destroy dev store --root . --confirm`');
  const asked = await team.world.cli(['destroy', 'data', '--env', 'dev', '--block', 'store']);
  expect(asked).toMatchObject({ code: 1, stderr: expect.stringContaining('This root never delivered `store`') });
  expect(await say('destroy dev store --root . --confirm')).toContain('Destroyed');
});

test('grants cover both commands, and hide no connection from a stack outside them', async () => {
  const GRANTS_FILE = join(
    tempDir({ 'grants.yml': 'acme/shop: { org: acme, targets: [primary/dev], modules: ["*/*"] }' }),
    'grants.yml',
  );
  const files = { ...configWith('store', 'spare'), ...settings({ dev: 'apply', production: 'publish' }) };
  const { team, say } = await withOrphans((options) => teamOn('service', options), {
    files,
    variables: { GRANTS_FILE },
  });
  const { nullstone } = team;
  nullstone.addStack('other', ['qa']);
  nullstone.addBlock('reports', {
    stack: 'other',
    module: 'nullstone/aws-rds-postgres',
    connections: { network: 'primary.dev.spare' },
  });
  nullstone.traffic.reset();
  for (const words of ['launch production', 'destroy production store'])
    expect(await say(words)).toContain('do not give acme/shop the target primary/production');
  expect(await say('destroy dev spare')).toContain('`other/qa/reports` connects to `spare`');
  expect([writesTo(nullstone), nullstone.traffic.matching('/terraform/')]).toEqual([[], []]);
  await say('destroy dev store');
  expect(await say('destroy dev store --confirm')).toContain('Destroyed');
});

test.each([
  ['launch dev', { name: 'launch', env: 'dev' }],
  [
    'launch dev db --root web --override why not',
    { name: 'launch', env: 'dev', block: 'db', root: 'web', override: 'why not' },
  ],
  ['destroy dev db', { name: 'destroy', env: 'dev', block: 'db', confirm: false }],
  ['destroy --root . dev db --confirm', { name: 'destroy', env: 'dev', block: 'db', confirm: true, root: '.' }],
  ...[
    'launch',
    'launch dev a b',
    'launch dev --override',
    'launch dev db --confirm',
    'destroy dev',
    'destroy dev --confirm',
    'destroy dev --confirm db',
    'destroy dev db --confirm now',
    'destroy dev db confirm',
    'destroy `dev` db',
  ].map((words) => [words, { name: 'help', problem: expect.stringContaining('takes an environment') }]),
])('`/nullstone %s` is read the same from its stored line', (words, command) => {
  const body = `/nullstone ${words}`;
  expect(parseCommand(body)).toEqual(command);
  expect(parseCommand(commandLine(body, String))).toEqual(parseCommand(body));
});

test('only addresses leave a state, and one that cannot be read is not taken for an empty one', () => {
  const attributes = { password: 'hunter2' };
  const resources = [
    { mode: 'managed', type: 'db', name: 'main', instances: [{ attributes }, { attributes, deposed: '1' }] },
    {
      mode: 'managed',
      module: 'module.a[0]',
      type: 'key',
      name: 'all',
      instances: [{ index_key: 0 }, { index_key: 'x' }],
    },
    { mode: 'managed', type: 'db', name: 'none', instances: [] },
    { mode: 'data', type: 'db', name: 'read', instances: [{ attributes }] },
  ];
  expect(addressesIn(JSON.stringify({ version: 4, resources }))).toEqual([
    'db.main',
    'module.a[0].key.all[0]',
    'module.a[0].key.all["x"]',
  ]);
  for (const text of ['{"password": hunter2', '{"version": 4, "encrypted_data": "x"}'])
    expect(() => addressesIn(text)).toThrow(/^The workspace's state is not one that Terraform wrote in clear[^{]*$/);
});
