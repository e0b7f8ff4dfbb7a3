import { expect, test } from '@jest/globals';
import { EXAMPLE } from '../support/world.js';
import { settings, teamOn } from './team.js';

const CONFIG = '.nullstone/config.yml';
const withToken = (token: string) => ({
  [CONFIG]: EXAMPLE[CONFIG].replace('db.t4g.small', 'db.t4g.large').replace(
    'cpu: 256',
    `cpu: 256\n      payment_token: ${token}`,
  ),
});

test('a rollback applies an older secret that no config shows, and reports no run from before it', async () => {
  const team = await teamOn('action', { files: settings({ dev: 'apply' }) });
  await team.merge(withToken('first'));
  const { pull } = await team.merge(withToken('second'));
  const before = team.nullstone.runs.length;
  const { answer, reaction } = await team.command(pull, '/nullstone rollback dev');
  const runs = team.nullstone.runs.slice(before).map(({ workspace, status }) => [workspace.block.name, status]);
  expect([reaction, runs]).toEqual(['rocket', [['api', 'completed']]]);
  expect(answer).not.toContain('dev/db');
});
