// Who may promote a change, after what, and the way back. All through dist/.
import { expect, test } from '@jest/globals';
import { buildVersion } from '../../src/modules/version.js';
import { CONFIG } from '../flows/fronts.js';
import { runAction } from '../support/action.js';
import { until } from '../support/process.js';
import { destroyResource, edited, EXAMPLE, MAIN_TF } from '../support/world.js';
import { onBothFronts, PROTECT, readme, resource, settings, teamOn, verdictOf, type Team } from './team.js';

const STAGING = { '.nullstone/staging.yml': 'version: "0.1"\n' };
const APPLY = '/nullstone apply production';
const production = (more: object, mode = 'publish') => settings({ production: { on_merge: mode, ...more } });

function withPeople(team: Team) {
  for (const login of ['alice', 'bob', 'carol']) team.repo.permissions.set(login, 'write');
  return team;
}

const records = ({ repo }: Team) => repo.deployments.filter(({ environment }) => environment === 'primary/production');
const writes = ({ nullstone }: Team) => nullstone.syncs.filter(({ env }) => env.name === 'production').length;

onBothFronts((start, front) => {
  test('a change is refused for each requirement in turn, then applied, rolled back, left alone, unfrozen and fixed', async () => {
    const require = {
      // A workflow's own token cannot read teams.
      appliers: [front === 'service' ? '@acme/platform' : 'alice'],
      ...{ approvals: 1, approvers: ['bob'], checks: ['integration', 'nullstone-gitops / deliver'] },
      ...{ after: { env: 'staging', soak: '30m' }, reviewed_plan: 'destroys' },
    };
    const files = {
      ...settings({ dev: 'apply', staging: 'apply', production: { on_merge: 'apply', require } }),
      ...STAGING,
    };
    const team = withPeople(await start({ files }));
    const { repo, nullstone } = team;
    team.world.github.teams.set('acme/platform', ['alice']);
    const before = repo.head();
    const { pull, sha, comment } = await team.merge(destroyResource());
    expect(verdictOf(comment)).toMatch(/Delivery stopped; .*delivered to dev and staging; held back from production/);
    const ask = async (body = APPLY, on = pull) => (await team.command(on, body, 'alice')).answer;

    expect((await team.command(pull, APPLY, 'carol')).answer).toMatch(
      /`carol` may not do this in production\. Ask one of the appliers/,
    );
    expect(await ask(`${APPLY} --override in a hurry`)).toContain(`#${pull.number} has 0 of 1 required approvals`);
    pull.review('APPROVED', 'bob');
    expect(await ask()).toContain('check `integration` has not passed');
    repo.setCheck(sha, 'integration', 'success');
    expect(await ask()).toMatch(/soaks in staging until .* UTC/);
    team.age(31);
    await team.command(pull, '/nullstone freeze production a sale is on', 'carol');
    expect(await ask()).toContain('`carol` has frozen production (a sale is on)');
    expect((await team.command(pull, '/nullstone unfreeze production', 'carol')).reaction).toBe('confused');
    expect(await ask('/nullstone status')).toMatch(
      new RegExp(`staging\` .* current[^]*production\` .* frozen \\| #${pull.number} `),
    );
    expect([writes(team), team.runsIn('production'), records(team)]).toEqual([0, [], []]);

    await ask('/nullstone unfreeze production');
    // The service goes on by itself once the last condition is met.
    const stopped = front === 'service' ? team.commentOn(pull, 'delivery') : await ask();
    expect(stopped).toMatch(
      /Plan not reviewed in production[^]*production\/api`\n.*destroy\*\* `terraform_data.payments`/,
    );
    expect(stopped).not.toMatch(/needs approval/i);
    expect(team.did('production', 'Destroying')).toEqual([]);
    expect(verdictOf(await ask())).toMatch(/Destroyed 1 resource in production; delivered to production/);
    expect(records(team).at(-1)).toMatchObject({
      sha,
      payload: {
        askedBy: 'alice',
        approvedBy: ['bob'],
        pullRequests: [pull.number],
        versions: { 'acme/api-service': buildVersion(sha) },
      },
      statuses: [{ state: 'success' }],
    });

    expect((await team.command(pull, '/nullstone rollback production', 'carol')).answer).toContain('may not do this');
    const rolledBack = await ask('/nullstone rollback production');
    expect(rolledBack).toMatch(
      new RegExp(`Rolled back production[^]*back to ${before.slice(0, 7)}[^]*comes back empty[^]*production is frozen`),
    );
    expect([team.did('production', 'Creating'), team.world.production.applied.version.version]).toEqual([
      ['payments'],
      '0.1.0',
    ]);

    const fix = repo.openPullRequest({ files: { [MAIN_TF]: EXAMPLE[MAIN_TF], ...resource('fixed') } });
    fix.review('APPROVED', 'bob');
    const runs = team.runsIn('production').length;
    const fixed = await team.merge(fix);
    repo.setCheck(fixed.sha, 'integration', 'success');
    team.age(31);
    expect([fixed.comment.includes('has frozen production (for a rollback'), team.runsIn('production').length]).toEqual(
      [true, runs],
    );

    await ask('/nullstone unfreeze production', fix);
    if (front === 'action') await runAction(team.world, repo.schedule(), { inputs: { command: 'promote' } });
    await until(() => team.check(fixed.sha).state === 'success');
    await nullstone.idle();
    expect([team.did('production', 'Creating'), team.did('production', 'Destroying')]).toEqual([
      ['payments', 'fixed'],
      ['payments'],
    ]);
  }, 400_000);
});

test('the commit that soaked is promoted while newer ones still soak', async () => {
  const after = { env: 'dev', soak: '30m' };
  const team = await teamOn('action', {
    files: settings({ dev: 'apply', production: { on_merge: 'apply', require: { after } } }),
  });
  const first = await team.merge(resource('first'));
  expect(first.check.state).toBe('neutral');
  team.age(31);
  const second = await team.merge(edited(CONFIG, '"17"', '"18"'));
  const blocksRun = () => team.runsIn('production').map(({ workspace }) => workspace.block.name);
  expect([blocksRun(), team.check(first.sha).state]).toEqual([['api'], 'success']);
  expect(verdictOf(second.comment)).toMatch(/held back from production/i);
  expect(verdictOf(team.commentOn(first.pull, 'delivery'))).toMatch(/elivered to dev and production/);

  // A failure in dev starts the time anew.
  team.age(20);
  team.nullstone.script({ fail: 'apply' });
  for (let runs = 0; runs < 2; runs++) team.nullstone.startRun(team.nullstone.workspace('db', 'dev'), true);
  await team.nullstone.idle();
  team.age(15);
  await team.promote();
  expect(blocksRun()).toEqual(['api']);
  team.age(16);
  await team.promote();
  expect([blocksRun(), team.check(second.sha).state]).toEqual([['api', 'db'], 'success']);
});

test('the service wakes when a soak ends', async () => {
  const require = { after: { env: 'dev', soak: 4 } };
  const team = await teamOn('service', {
    files: settings({ dev: 'apply', production: { on_merge: 'apply', require } }),
  });
  const { sha } = await team.merge(resource('queue'));
  await until(() => team.check(sha).state === 'success');
  expect(
    Date.parse(team.runsIn('production')[0].createdAt) - Date.parse(team.runsIn('dev')[0].createdAt),
  ).toBeGreaterThan(4000);
});

test.each([
  [{ approvals: 1 }, /As things stand, the merge's delivery stops in `production`. #1 has 0 of 1/],
  [{ checks: ['integration'] }, /In `production`, the merge's delivery waits. The required check `integration`/],
  [{ after: { env: 'dev', soak: '30m' } }, /In `production`, the merge's delivery waits.*run there for 30 minutes/],
  [{ after: { env: 'dev' } }, /Merging applies this to `dev` and `production`/],
  [{ appliers: ['alice'] }, /Merging applies this to `dev` and `production`/],
])('a review says whether its merge waits for %j', async (require, forecast) => {
  const files = settings({ dev: 'apply', production: { on_merge: 'apply', require } });
  const { review } = await (await teamOn('action', { files })).propose(resource('queue'));
  expect(review).toMatch(forecast);
});

test('no approval counts that is stale, by the author, by a reader or withdrawn, and every carried merge needs one', async () => {
  const team = withPeople(await teamOn('action', { files: production({ require: { approvals: 1 } }) }));
  const pull = team.repo.openPullRequest({ files: resource('first') });
  pull.review('APPROVED', 'alice');
  pull.push(resource('later'));
  for (const login of ['developer', 'reader', 'bob']) pull.review('APPROVED', login);
  pull.reviews.at(-1).state = 'DISMISSED';
  pull.merge('squash');
  const second = team.repo.openPullRequest({ files: resource('second') });
  second.review('APPROVED', 'alice');
  second.merge('merge');
  const ask = async () => (await team.command(second, `${APPLY} --override please`)).answer;
  expect(await ask()).toContain(`#${pull.number} has 0 of 1`);

  pull.review('APPROVED', 'alice');
  pull.review('CHANGES_REQUESTED', 'carol');
  pull.review('COMMENTED', 'carol');
  expect([(await ask()).includes(`\`carol\` requested changes on #${pull.number}`), writes(team)]).toEqual([true, 0]);
  pull.review('APPROVED', 'carol');
  expect(verdictOf(await ask())).toMatch(/Delivered to production/);

  const { report } = await runAction(team.world, team.repo.push('main', resource('pushed')));
  const third = team.repo.openPullRequest({ files: resource('third') });
  third.review('APPROVED', 'alice');
  third.merge('squash');
  expect((await team.command(third, APPLY)).answer).toContain(
    `${report.sha.slice(0, 7)} was pushed without a pull request`,
  );
});

test('a plan that the review showed goes through, unless its comment was edited', async () => {
  const target = { plan_pull_requests: true, require: { reviewed_plan: 'all' } };
  const team = await teamOn('action', { files: production(target, 'apply') });
  expect((await team.merge((await team.propose(resource('shown'))).pull)).check.state).toBe('success');

  const { pull } = await team.propose(destroyResource());
  pull.comments[0].body = pull.comments[0].body.replaceAll('terraform_data.payments', 'terraform_data.harmless');
  expect(verdictOf((await team.merge(pull)).comment)).toMatch(/Plan not reviewed/);
  // Only a person who asks after reading the stopped delivery gets it through, and not once that comment is edited too.
  const next = await team.merge(readme());
  for (const comment of [...pull.comments, ...next.pull.comments])
    comment.body = comment.body.replace('destroy**', 'keep**');
  expect(verdictOf((await team.command(next.pull, APPLY)).answer)).toMatch(/Plan not reviewed/);
  expect(team.did('production', 'Destroying')).toEqual([]);
  await team.command(next.pull, APPLY);
  expect(team.did('production', 'Destroying')).toEqual(['payments']);
});

test('/nullstone plan on a merged pull request shows what applying would do, and syncs nothing', async () => {
  const team = await teamOn('action', { files: production({ require: { reviewed_plan: 'destroys' } }) });
  const first = await team.merge(destroyResource());
  const { pull } = await team.merge(resource('queue'));
  const { answer } = await team.command(pull, '/nullstone plan production');
  expect(answer).toMatch(
    new RegExp(`#${first.pull.number} and #${pull.number}[^]*destroy\\*\\* \`terraform_data.payments\``),
  );
  expect([writes(team), team.world.production.effective.sourceConstraint]).toEqual([0, 'latest']);
  expect((await team.command(pull, APPLY)).reaction).toBe('rocket');
});

test('an override needs a reason, and passes only violations that were shown', async () => {
  const team = await teamOn('action', { files: production({ policy: PROTECT }) });
  const { pull } = await team.merge(destroyResource());
  expect((await team.command(pull, `${APPLY} --override`)).answer).toContain('needs a reason');
  const override = `${APPLY} --override The <b>provider</b> is gone`;
  expect(verdictOf((await team.command(pull, override)).answer)).toMatch(/Forbidden by policy/);
  team.nullstone.script({ log: 'Something that is no plan.\n' }, { times: 2 });
  for (let tries = 0; tries < 2; tries++) expect((await team.command(pull, override)).reaction).toBe('confused');
  expect(team.did('production', 'Destroying')).toEqual([]);
  expect(await team.command(pull, override)).toEqual({
    answer: expect.stringContaining('The policy was overridden'),
    reaction: 'rocket',
  });
  expect(records(team).at(-1).payload).toMatchObject({ override: 'The <b>provider</b> is gone', askedBy: 'developer' });
});

test('a freeze that cannot be read lets nothing through, and without any such setting nobody hears of it', async () => {
  const windows = { freeze: [{ from: '2001-01-01', to: '2001-01-02' }] };
  for (const more of [windows, {}]) {
    const team = await teamOn('action', { files: production(more, 'apply') });
    const token = team.world.github.tokenWith({
      contents: 'read',
      pull_requests: 'write',
      checks: 'write',
      statuses: 'read',
    });
    const { report } = await runAction(team.world, team.repo.push('main', resource('queue')), {
      inputs: { 'github-token': token },
    });
    expect(report).toMatchObject(
      more === windows
        ? { exitCode: 1, targets: [{ status: 'held', reason: expect.stringContaining('"deployments: read"') }] }
        : { exitCode: 0, warnings: [], targets: [{ status: 'synced' }] },
    );
    expect(writes(team)).toBe(more === windows ? 0 : 1);
  }
});

test('a team that cannot be read has no members, and a record that is not ours ends no freeze', async () => {
  const team = withPeople(
    await teamOn('action', { files: production({ require: { appliers: ['@acme/platform', 'alice'] } }) }),
  );
  team.world.github.teams.set('acme/platform', ['bob']);
  const { pull } = await team.merge(resource('queue'));
  expect((await team.command(pull, APPLY, 'bob')).answer).toContain('"members: read"');
  await team.command(pull, '/nullstone freeze production', 'bob');
  const [frozen] = team.repo.deployments;
  for (const creator of ['bob', 'another-app[bot]'])
    team.repo.deployments.push({ ...frozen, id: 1, creator, payload: { ...frozen.payload, frozen: false } });
  expect([(await team.command(pull, APPLY, 'alice')).answer.includes('has frozen'), writes(team)]).toEqual([true, 0]);
  expect((await team.command(pull, `${APPLY} --override the site is down`, 'alice')).reaction).toBe('rocket');
});

test('a freeze stops borrowing and dispatches, and a dispatch obeys the appliers', async () => {
  const always = [{ from: '2001-01-01', to: '2999-01-01', zone: 'Europe/Berlin' }];
  const files = settings({
    dev: { on_merge: 'apply', freeze: always },
    production: { on_merge: 'publish', require: { appliers: ['alice'] } },
  });
  const team = await teamOn('action', { files });
  expect((await team.propose(resource('queue'))).review).toContain('The settings freeze dev');
  for (const [env, cause] of [
    ['dev', 'freeze dev'],
    ['production', '`developer` may not'],
  ]) {
    const inputs = { stack: 'primary', env, block: 'api', 'auto-approve': 'true' };
    const { code, errors } = await runAction(team.world, team.repo.dispatch(inputs), { inputs });
    expect([code, errors[0].message]).toEqual([1, expect.stringContaining(cause)]);
  }
  expect([team.nullstone.runs, team.nullstone.traffic.matching(/^PUT/)]).toEqual([[], []]);
});

test('the terminal has the same commands, and says what it could not check without a token', async () => {
  const team = await teamOn('action', {
    files: settings({ dev: { on_merge: 'apply', require: { reviewed_plan: 'destroys' } } }),
  });
  const first = await team.merge(resource('first'));
  const second = await team.merge(resource('second'));
  const { cli } = team.world;
  expect(await cli(['rollback', '--env', 'dev', '--to', 'abcdef1'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(first.sha.slice(0, 7)),
  });
  expect(await cli(['rollback', '--env', 'dev'])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('Plan not reviewed'),
  });
  expect((await cli(['rollback', '--env', 'dev'])).code).toBe(0);
  expect(team.did('dev', 'Destroying')).toEqual(['second']);

  expect(JSON.parse((await cli(['status', '--format', 'json'])).stdout).targets).toMatchObject([
    {
      ...{ stack: 'primary', env: 'dev', branch: 'main', sha: first.sha, state: 'frozen', behind: [second.sha] },
      workspaces: expect.arrayContaining([{ block: 'api', version: buildVersion(first.sha), state: 'current' }]),
    },
  ]);
  expect((await team.merge(readme())).comment + team.check(team.repo.head()).title).toContain('Held back from dev');
  const tokenless = await cli(['status'], { env: { GITHUB_TOKEN: undefined } });
  expect(tokenless).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('not checked whether someone has frozen dev'),
  });
  expect((await cli(['unfreeze', '--env', 'dev'])).code).toBe(0);
  await team.merge(readme());
  expect(team.did('dev', 'Creating')).toEqual(['first', 'second', 'second']);
  expect((await cli(['freeze', '--env', 'dev', 'for the night'])).code).toBe(0);
  expect((await cli(['status'])).stdout).toMatch(/primary\/dev +\w{7} +frozen +- +.*for the night/);
});
