// Promise 13, through dist/: a block that a merge does not change gets no run.
import { expect, test } from '@jest/globals';
import { CONFIG } from '../flows/fronts.js';
import { edited } from '../support/world.js';
import { readme, resource, settings, teamOn, type Team } from './team.js';

const blocksRun = (team: Team, env: string) => team.runsIn(env).map(({ workspace }) => workspace.block.name);
const releaseNetwork = ({ nullstone }: Team) =>
  nullstone.publish('nullstone/aws-network', '9.0.0', { 'main.tf': 'variable "enable_vpc_endpoints" {}\n' });

test.each([
  ['nothing', readme(), []],
  ['another block', resource('queue'), ['api']],
])('a merge that changes %s does not apply a new release of a module that follows latest', async (_, files, blocks) => {
  const team = await teamOn('action');
  await team.merge(readme());
  await releaseNetwork(team);
  expect((await team.merge(files)).check.state).toBe('success');
  expect(blocksRun(team, 'dev')).toEqual(blocks);
});

test('a release that appears while dev applies does not reach production', async () => {
  const team = await teamOn('action', { files: settings({ dev: 'apply', production: 'apply' }) });
  await team.merge(readme());
  const pause = team.nullstone.pause('applying');
  const merging = team.merge(resource('queue'));
  await pause.reached;
  await releaseNetwork(team);
  pause.release();
  await merging;
  expect(blocksRun(team, 'production')).toEqual(['api']);
});

test('a release that adds a variable to a capability without a name starts no run', async () => {
  const team = await teamOn('action', { files: edited(CONFIG, / {6}postgres:\n {8}module/, '      - module') });
  await team.merge(readme());
  const source = 'nullstone/aws-postgres-access';
  const { connections } = team.nullstone.versions(source).at(-1).manifest;
  const release = await team.nullstone.publish(source, '9.0.0', {
    'main.tf': 'variable "extra" {\n  default = 1\n}\n',
  });
  release.manifest.connections = connections;
  expect((await team.merge(readme())).check.state).toBe('success');
  expect(team.nullstone.runs).toEqual([]);
});

test('the first delivery pins an unchanged module without a run in its workspace', async () => {
  const team = await teamOn('action');
  expect((await team.merge(edited(CONFIG, 'db.t4g.small', 'db.t4g.large'))).check.state).toBe('success');
  expect([team.world.dev.effective.sourceConstraint, blocksRun(team, 'dev')]).toEqual(['0.1.0', ['db']]);
});
