import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { buildVersion, isBuild } from '../../src/modules/version.js';
import { asApp, serve, variablesFor } from '../service/serve.js';
import { startAction } from '../support/action.js';
import { tempDir } from '../support/process.js';
import { EXAMPLE, MODULE } from '../support/world.js';
import { CONFIG, variable } from '../versions/registry.js';
import { onBothFronts, readme, resource, settings, teamOn, type Team } from './team.js';

const RELEASE = { release: { after: 'dev' } };
const releasing = (targets = { dev: 'apply', production: 'apply' }) => ({
  release: '1.0.0',
  files: settings(targets, RELEASE),
});
const OPTIONAL = { 'modules/api/queue.tf': variable('queue') };
const BREAKING = { 'modules/api/outputs.tf': '' };

const releasesOf = ({ nullstone }: Team) =>
  nullstone
    .versions(MODULE)
    .filter(({ version }) => !isBuild(version))
    .slice(1);
const numbers = (team: Team) => releasesOf(team).map(({ version }) => version);
const isRelease = ({ method, query }) => method === 'POST' && query.version !== undefined && !isBuild(query.version);

/** The Action's scheduled job, or the look that the service takes when it starts. Gives what it says. */
async function later(team: Team, variables) {
  if (!team.service) return (await team.promote()).log;
  await team.service.kill();
  const service = await serve(variablesFor(team.world, { ...asApp(team.world), ...variables }));
  const status = await service.idle();
  Object.assign(team.service, service);
  return JSON.stringify(status);
}

onBothFronts((start, front) => {
  async function started(options) {
    const variables = { DATA_DIR: tempDir() };
    const team = await start({ ...options, variables });
    return { team, lookAgain: () => later(team, variables) };
  }

  test('three merges give three releases of what dev applied, as their reviews forecast', async () => {
    const { team, lookAgain } = await started(releasing());
    const applied = [];
    for (const [files, version] of [
      [resource('a'), '1.0.1'],
      [OPTIONAL, '1.1.0'],
      [BREAKING, '2.0.0'],
    ]) {
      const { pull, review } = await team.propose(files);
      expect(review).toContain(`Once dev has applied this, it is released as \`${version}\``);
      const { comment, check } = await team.merge(pull);
      expect([comment, check.state]).toEqual([expect.stringContaining(`is now the release \`${version}\``), 'success']);
      applied.push([version, team.world.dev.applied.version.checksum]);
    }
    const runs = team.nullstone.runs.length;
    await team.merge({ [CONFIG]: `${EXAMPLE[CONFIG]}# A comment\n` });
    await lookAgain();
    expect(releasesOf(team).map(({ version, checksum }) => [version, checksum])).toEqual(applied);
    expect(team.nullstone.runs).toHaveLength(runs);
    expect([team.world.dev, team.world.production].map(({ effective }) => isBuild(effective.sourceConstraint))).toEqual(
      [true, true],
    );
  });

  test('a failed apply gives none, and a run that a person approves gives one', async () => {
    const { team, lookAgain } = await started(releasing({ dev: 'plan' }));
    const approve = async () => {
      team.nullstone.approve(team.nullstone.runs.at(-1));
      await team.nullstone.idle();
      await lookAgain();
    };
    team.nullstone.script({ fail: 'apply' });
    expect((await team.merge(resource('bad'))).comment).toContain('It is released once dev has applied this commit');
    await approve();
    expect([team.nullstone.runs.at(-1).status, numbers(team)]).toEqual(['failed', []]);
    await team.merge(resource('fix'));
    expect(numbers(team)).toEqual([]);
    await approve();
    expect(releasesOf(team)).toMatchObject([{ version: '1.0.1', checksum: team.world.dev.applied.version.checksum }]);
  });

  test.each(['before', 'after'])('a kill %s the upload of the release loses none and doubles none', async (moment) => {
    const { team, lookAgain } = await started(releasing());
    const { traffic } = team.nullstone;
    const { push } = team.repo.openPullRequest({ files: resource('a') }).merge('squash');
    const held = new Promise((resolve) => {
      traffic[moment] = (request) =>
        isRelease(request) ? (resolve(), moment === 'before' ? 'hang' : 'hang-after') : undefined;
    });
    const job = front === 'action' ? startAction(team.world, push) : await team.service.send(push);
    await held;
    await (job ? (job.child.kill('SIGKILL'), job.done) : team.service.kill());
    traffic.reset();
    expect(numbers(team)).toEqual(moment === 'before' ? [] : ['1.0.1']);
    await lookAgain();
    await lookAgain();
    expect(numbers(team)).toEqual(['1.0.1']);
    expect(traffic.matching(isRelease)).toHaveLength(moment === 'before' ? 1 : 0);
  });

  test('releases that failed leave their deliveries standing, and follow later in their order', async () => {
    const { team, lookAgain } = await started(releasing());
    const mend = team.nullstone.traffic.fail(
      isRelease,
      { status: 403, body: { message: 'Not an architect' } },
      { times: Infinity },
    );
    const { comment, check } = await team.merge(OPTIONAL);
    expect([comment, check.state]).toEqual([expect.stringMatching(/was not released.*The delivery stands/), 'success']);
    await team.merge(resource('a'));
    expect(team.did('production', 'Creating')).toEqual(['a']);
    expect(await lookAgain()).toContain('was not released');
    mend();
    // Nothing keeps two jobs of the Action apart.
    await Promise.all([lookAgain(), front === 'action' && lookAgain()]);
    expect(numbers(team)).toEqual(['1.1.0', '1.1.1']);
    expect(releasesOf(team)[1].checksum).toBe(team.world.dev.applied.version.checksum);
  });
});

test('neither a rollback nor a revert moves latest back, and both say so', async () => {
  const team = await teamOn('action', releasing({ dev: 'apply' }));
  await team.merge(resource('a'));
  const { pull } = await team.merge(resource('b'));
  const { answer } = await team.command(pull, '/nullstone rollback dev');
  expect(answer).toContain(
    `A rollback does not move \`latest\` back. Previews and other repositories keep \`${MODULE}@1.0.2\``,
  );
  await team.command(pull, '/nullstone unfreeze dev');
  const revert = await team.propose({ 'modules/api/b.tf': null });
  const { comment } = await team.merge(revert.pull);
  for (const text of [revert.review, comment])
    expect(text).toContain('released as `1.0.1` and is not released twice, so `latest` stays at `1.0.2`');
  await team.promote();
  expect(numbers(team)).toEqual(['1.0.1', '1.0.2']);
});

test('a build that was rolled back before its release gets none', async () => {
  const team = await teamOn('action', releasing({ dev: 'apply' }));
  const mend = team.nullstone.traffic.fail(isRelease, { status: 403 }, { times: Infinity });
  await team.merge(resource('a'));
  const { pull } = await team.merge(resource('bad'));
  await team.command(pull, '/nullstone rollback dev');
  mend();
  await team.promote();
  expect(numbers(team)).toEqual([]);
  await team.command(pull, '/nullstone unfreeze dev');
  await team.merge({ 'modules/api/bad.tf': null, ...resource('fix') });
  expect(releasesOf(team)).toMatchObject([{ checksum: team.world.dev.applied.version.checksum }]);
});

test('an older merge that is applied after a newer release gets none', async () => {
  const team = await teamOn('action', releasing({ dev: 'apply' }));
  team.nullstone.script({ fail: 'plan' });
  const { pull, sha } = await team.merge(resource('a'));
  await team.merge(resource('b'));
  await team.command(pull, '/nullstone rollback dev');
  await team.command(pull, '/nullstone unfreeze dev');
  const { answer } = await team.command(pull, '/nullstone apply dev');
  expect(team.world.dev.applied.version.version).toBe(buildVersion(sha));
  expect([answer, numbers(team)]).toEqual([expect.stringContaining('`latest` has newer code'), ['1.0.1']]);
});

test('turning it on releases what dev runs, and not the builds before that', async () => {
  const team = await teamOn('action', { release: '1.0.0', files: settings({ dev: 'apply' }) });
  await team.merge(resource('a'));
  await team.merge(resource('b'));
  expect(numbers(team)).toEqual([]);
  await team.merge(settings({ dev: 'apply' }, RELEASE));
  await team.merge(readme());
  expect(releasesOf(team)).toMatchObject([{ version: '1.0.1', checksum: team.world.dev.applied.version.checksum }]);
});

test('a review names what connects to a lost output, what gets no release, and what still follows latest', async () => {
  const manifest = EXAMPLE['modules/api/.nullstone/module.yml'].replace('api-service', 'unused');
  const { files, ...options } = releasing({ dev: 'apply', production: 'publish' });
  const config = `${EXAMPLE[CONFIG]}\nblocks:\n  probe:\n    module: other/probe\n    connections: { app: api }\n`;
  const team = await teamOn('action', {
    ...options,
    files: {
      ...files,
      [CONFIG]: config,
      'modules/unused/.nullstone/module.yml': manifest,
      'modules/unused/main.tf': '',
    },
  });
  const { pull, review } = await team.propose({ ...BREAKING, 'modules/unused/main.tf': variable('a') });
  expect(review).toMatch(/\*\*loses\*\* output `\w+`.*\n.*\n {2}- `probe` connects to it/);
  const { comment } = await team.merge(pull);
  for (const text of [review, comment]) {
    expect(text).toContain('`acme/unused` · It gets no release, because no launched block of dev');
    expect(text).toContain('primary/production/api still follows the `latest`');
  }
  expect([team.nullstone.versions('acme/unused').at(-1).version, team.runsIn('production')]).toEqual([
    expect.stringMatching(/^0\.0\.0-/),
    [],
  ]);
});

test('the service releases only the modules that its grants list', async () => {
  const grants = (modules: string) =>
    join(tempDir({ grants: `acme/shop: { org: acme, targets: [primary/dev], modules: [${modules}] }` }), 'grants');
  const variables = { DATA_DIR: tempDir(), GRANTS_FILE: grants('') };
  const team = await teamOn('service', {
    ...releasing({ dev: 'plan' }),
    variables: { ...variables, GRANTS_FILE: grants(MODULE) },
  });
  await team.merge(resource('a'));
  team.nullstone.approve(team.nullstone.runs.at(-1));
  await team.nullstone.idle();
  expect(await later(team, variables)).toContain(`grants do not give acme/shop the module ${MODULE}`);
  expect(team.nullstone.traffic.matching(isRelease)).toEqual([]);
  await later(team, { ...variables, GRANTS_FILE: grants(MODULE) });
  expect(numbers(team)).toEqual(['1.0.1']);
});
