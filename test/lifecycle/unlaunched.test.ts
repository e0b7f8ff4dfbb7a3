// Through dist/: what is said of a block that a target has in its config and has not launched.
import { expect, test } from '@jest/globals';
import { settings, teamOn } from '../delivery/team.js';
import { EXAMPLE } from '../support/world.js';
import { CONFIG, configWith, isLaunched, realRuns } from './blocks.js';

const withStore = configWith('store')[CONFIG];
const production = settings({ production: 'apply' });

test('a change of it promises no apply, a connection to it is warned of, and its removal leaves nothing running', async () => {
  const team = await teamOn('action', { files: production });
  await team.merge({ [CONFIG]: withStore });
  const larger = withStore.replace('  store:\n', '$&    vars:\n      instance_class: db.t4g.large\n');
  expect((await team.propose({ [CONFIG]: larger })).report.workspaces).toMatchObject([{ status: 'skipped' }]);

  const warning = '`api` gets a connection to `store`, which is not launched in production.';
  const connecting = await team.propose({ [CONFIG]: withStore.replace('postgres: db', 'postgres: store') });
  expect(connecting.review).toContain(warning);
  expect((await team.merge(connecting.pull)).report.warnings).toEqual([expect.stringContaining(warning)]);

  const removal = await team.propose({ [CONFIG]: EXAMPLE[CONFIG] });
  for (const text of [removal.review, (await team.merge(removal.pull)).comment])
    expect(text).toContain('It is not launched here, so there is nothing to destroy.');
});

test('it is not launched from an older pull request once the branch has removed it', async () => {
  const team = await teamOn('action', { files: settings({ production: 'publish' }) });
  const { pull } = await team.merge({ [CONFIG]: withStore });
  await team.command(pull, '/nullstone apply production');
  await team.merge({ [CONFIG]: EXAMPLE[CONFIG] });
  expect((await team.command(pull, '/nullstone launch production')).answer).toContain('nothing to launch');
  expect((await team.command(pull, '/nullstone launch production store')).answer).toContain('no longer declares');
  expect([isLaunched(team, 'store', 'production'), realRuns(team, 'production')]).toEqual([false, []]);
});
