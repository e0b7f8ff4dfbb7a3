import { expect, test } from '@jest/globals';
import { commentSha } from '../../src/report/comment.js';
import { planText, type Block } from '../plan/logs.js';
import { runAction } from '../support/action.js';
import { addResource, createWorld } from '../support/world.js';

test('the Action posts a plan of 5,000 changes as one comment, with its destroy and without its secrets or markup', async () => {
  const world = await createWorld();
  const body = [
    '+ value = "hunter2"',
    '+ name  = "DB_PASSWORD"',
    `+ note  = "${world.nullstone.apiKey} \`\`\` <!-- x -->"`,
  ];
  const creates = Array.from({ length: 4999 }, (_, i): Block => ({
    action: 'create',
    address: `a_b.c[${i}]`,
    ...(i < 9 && { body }),
  }));
  world.nullstone.script({
    log: planText([...creates, { action: 'delete', address: 'a_b.last["@octocat </details>"]' }]),
  });
  const pull = world.repo.openPullRequest({ files: addResource() });
  const { code, outputs, log, summary, report } = await runAction(world, pull.event('opened'));

  expect([code, outputs.add, outputs.destroy, pull.comments.length]).toEqual([0, '4999', '1', 1]);
  const comment = pull.comments[0].body;
  expect(commentSha(comment)).toBe(pull.headSha);
  expect(comment).toContain('**4,999 to add, 0 to change, 1 to destroy**');
  expect(comment).toContain('  - **destroy** `a_b.last["@octocat </details>"]`');
  expect(comment).toMatch(/\n````diff\n.*\[redacted\].*lines left out.*will be destroyed.*\n````\n/s);
  expect(comment).not.toContain('<!-- x');
  for (const secret of ['hunter2', world.nullstone.apiKey])
    expect((comment + summary + log + JSON.stringify(report)).includes(secret)).toBe(false);
});
