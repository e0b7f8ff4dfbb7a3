import { expect, test } from '@jest/globals';
import { runAction } from '../support/action.js';
import { createWorld, edited, EXAMPLE } from '../support/world.js';
import { testSettings } from './scenarios.js';

test('a review hides a sensitive variable that a test prints, and shows a changed setting', async () => {
  const settings = testSettings({
    tools: [{ tool: 'command', command: ['sh', '-c', 'echo got $TF_VAR_licence; exit 1'] }],
  });
  const world = await createWorld({ files: { ...EXAMPLE, ...settings } });
  const pull = world.repo.openPullRequest({
    files: {
      'modules/api/licence.tf': 'variable "licence" {\n  default   = ""\n  sensitive = true\n}\n',
      ...edited('.nullstone/config.yml', /environment:\n( +)/, '$&AUTHORIZATION: AWS_IAM\n$1'),
    },
  });
  const run = await runAction(world, pull.event(), { env: { TF_VAR_licence: 'north-7f3a-south' } });
  expect(pull.comments[0].body).toContain('got [redacted]');
  expect(pull.comments[0].body).toMatch(/AWS.{1,2}IAM/);
  expect(JSON.stringify([pull.comments, run])).not.toContain('north-7f3a');
});
