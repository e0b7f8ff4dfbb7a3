import { expect, test } from '@jest/globals';
import { buildVersion } from '../../src/modules/version.js';
import { asApp, serve, variablesFor } from '../service/serve.js';
import { runAction } from '../support/action.js';
import { createWorld, type World } from '../support/world.js';
import { FOURTH, fourth, SHARING_SHOP } from './sharing-shop.js';

const FRONTS = {
  Action: async (world: World) => async (event) => expect((await runAction(world, event)).errors).toEqual([]),
  async service(world: World) {
    const service = await serve(variablesFor(world, asApp(world)));
    await service.idle();
    return async (event) => expect((await service.handle(event)).failures).toEqual([]);
  },
};

test.each(Object.entries(FRONTS))(
  'the %s publishes, plans and delivers both modules after one edit to what their shared module uses',
  async (_, open) => {
    const world = await createWorld({ files: SHARING_SHOP });
    const handle = await open(world);
    const { runs } = world.nullstone;
    const unused = world.repo.openPullRequest({ files: { 'lib/names/README.md': 'Still not packaged.\n' } });
    const before = runs.length;
    await handle(unused.event('opened'));
    expect([runs.length, unused.comments]).toEqual([before, []]);

    const pull = world.repo.openPullRequest({ files: { [FOURTH]: fourth('second') } });
    await handle(pull.event('opened'));
    const planned = runs.slice(before).map(({ config }) => `${config.source}@${config.sourceVersion}`);
    const build = buildVersion(pull.headSha);
    expect(planned.sort()).toEqual([`acme/api-service@${build}`, `acme/jobs@${build}`]);

    await handle(pull.merge('squash').push);
    for (const block of ['api', 'jobs'])
      expect(world.nullstone.workspace(block, 'dev').applied.version.version).toBe(buildVersion(world.repo.head()));
  },
);

test('a fault in shared code is listed once, however many modules use it', async () => {
  const world = await createWorld({ files: SHARING_SHOP });
  const pull = world.repo.openPullRequest({ files: { [FOURTH]: null, 'lib/names/README.md': null } });
  const { report } = await runAction(world, pull.event('opened'));
  expect(report.diagnostics.map(({ file, severity }) => [file, severity])).toEqual([
    ['modules/shared/main.tf', 'error'],
  ]);
});
