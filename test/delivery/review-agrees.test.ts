// Promises 13, 16 and 17, through dist/: a review names all that its merge changes.
import { expect, test } from '@jest/globals';
import { buildVersion } from '../../src/modules/version.js';
import { CONFIG } from '../flows/fronts.js';
import { destroyResource, edited, EXAMPLE } from '../support/world.js';
import { onBothFronts, PROTECT, readme, resource, settings, teamOn, verdictOf } from './team.js';

const moduleFiles = Object.keys(EXAMPLE).filter((path) => path.startsWith('modules/api/'));
const deleted = Object.fromEntries([...moduleFiles, 'modules/api/queue.tf'].map((path) => [path, null]));
const renamed = edited('modules/api/.nullstone/module.yml', 'name: api-service', 'name: shop-service');
const largerDb = edited(CONFIG, 'db.t4g.small', 'db.t4g.large');
const withoutCapability = edited(CONFIG, / {4}capabilities:\n(?: {6}.*\n)+/, '');

onBothFronts((start, front) => {
  test.each([
    ['deleted', deleted],
    ['renamed', renamed],
  ])(
    'a module that is %s while the config names it fails the review, and its workspace keeps the build',
    async (_, files) => {
      const team = await start();
      const build = buildVersion((await team.merge(resource('queue'))).sha);
      const { pull, review, state } = await team.propose(files);
      expect(state).toBe('failure');
      expect(review).toMatch(/`api` would lose its pinned build/);

      expect((await team.merge(pull)).comment).toContain(`stays on ${build}`);
      await team.merge(largerDb);
      expect([team.world.dev.effective.sourceConstraint, team.did('dev', 'Destroying')]).toEqual([build, []]);

      await team.merge({
        [CONFIG]: largerDb[CONFIG].replace('api-service\n', 'api-service\n    module_version: 0.1.0\n'),
      });
      expect(team.did('dev', 'Destroying')).toEqual(['queue']);
    },
  );

  test('a change to the settings comes first, with what its merge will deliver', async () => {
    const team = await start({
      files: settings({ dev: 'apply', production: { on_merge: 'publish', policy: PROTECT } }),
    });
    const earlier = await team.merge(destroyResource());
    const { review } = await team.propose(settings({ dev: 'apply', production: 'apply' }));
    expect(verdictOf(review)).toMatch(/^⚠️ Changes the settings/);
    expect(review).toMatch(/Merging applies this to `production`[^]*on_merge` \| `publish` \| `apply`/);
    expect(review).toMatch(/policy\.protect` \| `\["terraform_data.payments"\]` \| —/);
    expect(review).toContain(`It also delivers #${earlier.pull.number} to \`production\``);
    expect(review).toMatch(/primary\/production\/api`: Earlier merges changed it.*`acme\/api-service` changes/);
    expect(team.runsIn('production')).toEqual([]);
  });

  test('each target says what merging does there', async () => {
    const files = {
      ...settings({ dev: 'apply', staging: 'plan', production: 'publish' }),
      '.nullstone/staging.yml': 'version: "0.1"\n',
    };
    const { review } = await (await start({ files })).propose(edited(CONFIG, 'endpoints: true', 'endpoints: false'));
    expect(review).toContain(
      '**Merging applies this to `dev`.** Merging starts runs in `staging` that wait for approval. Merging does nothing yet in `production`: comment `/nullstone apply production` afterwards.',
    );
    expect(review).toContain(
      '- `network` in `primary/dev`, `primary/staging` and `primary/production`: Its config changes.',
    );
  });

  test('a change with no plan does not pass for one that the policy allowed', async () => {
    const team = await start({
      files: settings({ dev: { on_merge: 'apply', plan_pull_requests: false } }, { policy: PROTECT }),
    });
    const { review, state } = await team.propose(destroyResource());
    expect(verdictOf(review)).toMatch(/^⚠️ Policy not checked in dev/);
    // A job has no neutral state.
    expect(state).toBe(front === 'service' ? 'neutral' : 'success');
  });

  test('settings on a branch that is not the default one are said not to count', async () => {
    const files = settings({ dev: 'apply', production: { branch: 'live', on_merge: 'apply' } });
    const team = await start({ files });
    team.repo.reset('live', team.repo.head());
    const policy = settings({ dev: 'apply', production: { branch: 'live', on_merge: 'apply' } }, { policy: PROTECT });
    const { review } = await team.propose(policy, { base: 'live' });
    expect(verdictOf(review)).toMatch(/^⚠️ Changes settings that do not count/);
    expect(review).toContain("Only the default branch's settings count");
  });

  test("a copy of the repository neither plans nor changes the first one's blocks", async () => {
    const files = settings({ production: { on_merge: 'apply', plan_pull_requests: true } });
    const team = await start({ files });
    await team.merge(readme());
    const copy = team.world.github.createRepository('acme/copy', { ...EXAMPLE, ...files });
    const { pull, review } = await team.propose(resource('queue'), {}, copy);
    expect(review).toContain('It belongs to acme/shop');
    await team.send(pull.merge().push, copy);
    expect(team.commentOn(pull, 'delivery')).toMatch(/Nothing can be synced, because `api` belongs to acme\/shop/);
    expect([team.nullstone.runs, team.nullstone.syncs.length, team.nullstone.traffic.matching(/^PUT/)]).toEqual([
      [],
      1,
      [],
    ]);
  });

  test('a renamed block keeps running, and the new one is empty', async () => {
    const team = await start();
    const { pull, review } = await team.propose({
      [CONFIG]: EXAMPLE[CONFIG].replace('  db:\n', '  database:\n').replace('postgres: db', 'postgres: database'),
      ...edited('.nullstone/production.yml', '  db:', '  database:'),
    });
    expect(verdictOf(review)).toContain('emoved block db keeps running');
    expect(review).toMatch(/`db` in .*: It keeps running.*choose Destroy.*Nothing moves to `database`/);
    expect(review).toMatch(/database`: It is new and empty.*none of the resources or data of `db`/);
    const { comment, check } = await team.merge(pull);
    expect(comment).toMatch(/dev\/db`: It keeps running/);
    expect(check.state).toBe('neutral');
  });
});

test.each([
  ['removed', withoutCapability],
  ['renamed', edited(CONFIG, '      postgres:\n        module', '      database:\n        module')],
])('a capability that is %s is a destroy in the verdict', async (_, files) => {
  const team = await teamOn('action', { files: settings({ dev: 'apply' }, { comment: { labels: true } }) });
  const { pull, review } = await team.propose(files);
  expect(verdictOf(review)).toMatch(/^🔴 Destroys .* in dev/);
  expect(pull.labels).toEqual(['nullstone:destroy']);
});

test('a module that only moves changes nothing, and one that moves and changes is compared with itself', async () => {
  const team = await teamOn('action');
  const moved = Object.fromEntries(
    moduleFiles.flatMap((path) => [
      [path, null],
      [path.replace('/api/', '/shop/'), EXAMPLE[path]],
    ]),
  );
  const { pull, review } = await team.propose(moved);
  expect(verdictOf(review)).toMatch(/No changes/);
  await team.merge(pull);
  expect(team.nullstone.runs).toEqual([]);

  const again = moduleFiles.flatMap((path) => [
    [path.replace('/api/', '/shop/'), null],
    [path, EXAMPLE[path]],
  ]);
  const { report } = await team.propose({
    ...Object.fromEntries(again),
    'modules/api/size.tf': 'variable "size" {\n  default = 1\n}\n',
  });
  expect(report.modules[0].interface).toMatchObject([{ name: 'size', change: 'added' }]);
});

test('a module that a block pins is not planned there, since the merge leaves that block alone', async () => {
  const team = await teamOn('action', {
    files: edited(CONFIG, 'api-service\n', 'api-service\n    module_version: 0.1.0\n'),
  });
  const { review, report } = await team.propose(destroyResource());
  expect([report.workspaces, team.nullstone.runs]).toEqual([[], []]);
  expect(review).toContain('Merging starts no run in `dev` and `production`');
});

test("a fork's review lists the workspaces too", async () => {
  const { report } = await (await teamOn('action')).propose(resource('queue'), { fork: true });
  expect(report.workspaces.map(({ env, block }) => `${env}/${block}`)).toEqual(['dev/api', 'production/api']);
});
