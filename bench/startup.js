import { join } from 'node:path';
import { actionOn } from './action.js';
import { configOf, embedding, example } from './repositories.js';
import { atMost, CLI, fasterBy, folderOf, medians, NODE, PROJECT, timed } from './timing.js';

const tool = (name) => join(PROJECT, 'node_modules/.bin', name);

export async function run(sandbox) {
  const cwd = folderOf({ ...configOf(7, () => 'nullstone/aws-fargate-service'), '.prettierrc': '{}' });
  const embedded = folderOf(embedding(sandbox, 7));
  const schema = join(PROJECT, 'schemas/config.schema.json');
  const standIns = await sandbox.startStandIns({ files: example(sandbox) });
  try {
    const pull = standIns.repo.openPullRequest({ files: { 'docs/notes.md': 'notes\n' } });
    const ms = await medians(21, {
      node: () => timed(NODE, ['-e', '0']),
      lint: () => timed(NODE, [CLI, 'lint'], { cwd }),
      embedded: () => timed(NODE, [CLI, 'lint'], { cwd: embedded }),
      prettier: () => timed(NODE, [tool('prettier'), '--check', '.nullstone'], { cwd }),
      ajv: () =>
        timed(NODE, [tool('ajv'), 'validate', '--strict=false', '-s', schema, '-d', '.nullstone/*.yml'], { cwd }),
      opened: await actionOn(sandbox, standIns, pull.event()),
      pushed: await actionOn(sandbox, standIns, pull.push({ 'docs/notes.md': 'more\n' })),
    });
    return [
      atMost('`lint` of 7 blocks and one override, against `node -e 0`', 3, ms.lint, ms.node),
      atMost("the same, reading an embedded module's `.tf` files", 3, ms.embedded, ms.node),
      fasterBy('`lint` of the first, against `prettier --check` plus `ajv validate`', 5, ms.lint, ms.prettier + ms.ajv),
      atMost(
        'the Action on a new pull request that touches nothing of ours, against `node -e 0`',
        8,
        ms.opened,
        ms.node,
      ),
      atMost('the same, on a later push', 8, ms.pushed, ms.node),
    ];
  } finally {
    await standIns.close();
  }
}
