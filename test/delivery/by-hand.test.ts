// Promises 15 to 17 where people also work from a terminal, and servers that answer unusually. All through dist/.
import { expect, test } from '@jest/globals';
import { CONFIG } from '../flows/fronts.js';
import { createWorld, destroyResource, edited } from '../support/world.js';
import { onBothFronts, PROTECT, readme, resource, settings, teamOn, verdictOf, type Team } from './team.js';

const applyIn = (env: string) => ['apply', '--publish', '--auto-approve', '--env', env];

/** Applies one more resource from a checkout of the branch's head. */
async function hotfix({ world, repo }: Team, env: string, how: 'pushed' | 'committed' | 'uncommitted') {
  if (how === 'pushed') repo.push('main', resource('hotfix'));
  else if (how === 'committed') world.checkout.commit(resource('hotfix'));
  else world.checkout.write(resource('hotfix'));
  const applied = await world.cli(applyIn(env));
  expect(applied.code).toBe(0);
  return applied.stdout + applied.stderr;
}

onBothFronts((start) => {
  test.each(['pushed', 'committed', 'uncommitted'] as const)(
    'the command on an older pull request does not undo a hotfix that is %s',
    async (how) => {
      const team = await start();
      const { pull } = await team.merge(resource('older'));
      await hotfix(team, 'production', how);
      const { answer, reaction } = await team.command(pull, '/nullstone apply production');
      expect([verdictOf(answer), reaction]).toEqual(['❌ Not delivered; newer code is in production', 'confused']);
      expect(team.did('production', 'Destroying')).toEqual([]);
    },
  );

  test('a merge that leaves the module alone does not undo a trial, and one that changes it does', async () => {
    const team = await start();
    await team.merge(resource('first'));
    expect(await hotfix(team, 'dev', 'uncommitted')).toMatch(/contains uncommitted changes.*sync --env dev --force/);
    expect((await team.merge(edited(CONFIG, 'cpu: 256', 'cpu: 300'))).comment).toMatch(/applied outside a delivery/);
    expect(team.did('dev', 'Destroying')).toEqual([]);

    const { pull, review } = await team.propose(resource('second'));
    expect(review).toMatch(/a build that is not from main\. Merge its code, or undo it/);
    expect((await team.merge(pull)).check.state).toBe('success');
  });
});

test('drift reports a workspace that is not on its commit, until the trial is undone as the apply said', async () => {
  const team = await teamOn('action');
  const { world, nullstone } = team;
  await team.merge(resource('first'));
  await hotfix(team, 'dev', 'uncommitted');
  const { report } = await team.send(team.repo.schedule());
  expect(report.workspaces.filter(({ offCommit }) => offCommit)).toMatchObject([
    { env: 'dev', block: 'api', status: 'planned' },
  ]);
  expect(team.repo.issues.at(-1)).toMatchObject({ state: 'open', body: expect.stringContaining('Drift in 1 of 6') });

  expect((await world.cli(['sync', '--env', 'dev', '--force'])).code).toBe(0);
  expect((await world.cli(['drift'])).stdout).toContain('No drift in 6');
  nullstone.setVariables(world.dev, { cpu: 999 });
  nullstone.startRun(world.dev, true);
  await nullstone.idle();
  expect((await world.cli(['drift'])).stdout).toMatch(/in its variable cpu[^]*Drift in 1 of 6/);
});

test.each([
  [['plan', '--publish', '--env', 'dev']],
  [['plan', '--block', 'api', '--env', 'dev']],
  [applyIn('dev')],
  [['apply', '--block', 'api', '--env', 'dev', '--auto-approve']],
])('%j names a run that waits for approval at once, and queues nothing behind it', async (args) => {
  const world = await createWorld();
  const { nullstone } = world;
  nullstone.setVariables(world.dev, { cpu: 999 });
  const waiting = nullstone.startRun(world.dev, null);
  await nullstone.idle();
  expect(await world.cli(args)).toMatchObject({ code: 1, stderr: expect.stringContaining(waiting.uid) });
  expect(nullstone.runs).toEqual([waiting]);
});

test('apply sends no run for a forbidden plan to a server that would approve it by itself', async () => {
  const world = await createWorld({
    files: settings({ dev: 'apply' }, { policy: PROTECT }),
    behaviour: { undecidedRun: 'applies' },
  });
  world.checkout.commit(destroyResource());
  const { code, stdout } = await world.cli([...applyIn('dev'), '--format', 'json']);
  const [plan, ...others] = world.nullstone.runs;
  expect([code, plan.isApproved, others, world.dev.effective.sourceConstraint]).toEqual([1, false, [], 'latest']);
  expect(JSON.parse(stdout).workspaces).toMatchObject([
    { status: 'needs-approval', url: expect.stringContaining(plan.uid) },
  ]);
});

test("apply and drift leave another repository's block alone", async () => {
  const world = await createWorld();
  world.nullstone.block('api').owningRepo = 'acme/other';
  expect(await world.cli(applyIn('dev'))).toMatchObject({
    code: 64,
    stderr: expect.stringContaining('belongs to acme/other'),
  });
  expect((await world.cli(['drift'])).stdout).toContain('It belongs to acme/other');
  expect(world.nullstone.runs.filter(({ workspace }) => workspace.block.name === 'api')).toEqual([]);
});

test.each(['aws_db_instance.main.id', 'aws_db_instance[0]', 'module.db[a]', 'aws db*', 'aws_db_instance.'])(
  'the pattern %s can protect nothing, which is a settings error',
  async (pattern) => {
    const world = await createWorld({
      files: settings({ dev: 'apply' }, { policy: { protect: ['aws_db_instance', pattern] } }),
    });
    expect(await world.cli(['lint', '--offline'])).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('can match no resource address'),
    });
  },
);

test("a log's last line is waited for", async () => {
  const team = await teamOn('action', { behaviour: { lateTextMs: 2000, logEnd: 'stays-open' } });
  expect((await team.propose(resource('queue'))).report.workspaces[0].plan.summary).toMatchObject({
    outcome: 'changes',
    add: 1,
  });
});

test.each([[['drift']], [['sync']]])('%j fails clearly where the configs cannot be read', async (args) => {
  const world = await createWorld();
  world.nullstone.traffic.fail(/configs\/effective$/, { status: 404 }, { times: Infinity });
  expect(await world.cli(args)).toMatchObject({ code: 1, stdout: expect.stringContaining('does not show the config') });
  expect(world.nullstone.traffic.matching(/^(POST|PUT)/)).toEqual([]);
});

test('paged lists are read to the page that has the last sync', async () => {
  const team = await teamOn('action', { behaviour: { pageSize: 2, listedConfigs: false } });
  const { nullstone, world } = team;
  const older = await team.merge(resource('one'));
  await team.merge(readme());
  await team.merge(resource('two'));
  for (let plans = 0; plans < 5; plans++) nullstone.startRun(world.dev, false);
  await nullstone.idle();
  expect((await world.cli(['plan', '--block', 'api', '--env', 'dev', '--wait'])).code).toBe(0);
  expect((await team.command(older.pull, '/nullstone apply dev')).answer).toContain('It already has');
  expect(team.did('dev', 'Destroying')).toEqual([]);
});
