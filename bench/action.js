import { join } from 'node:path';
import { folderOf, NODE, PROJECT, timed } from './timing.js';

/** Checks out the event's commit as `actions/checkout` does, and gives a function that times the Action on it. */
export async function actionOn(sandbox, standIns, event) {
  const cwd = folderOf();
  for (const args of [
    ['init', '--template='],
    ['remote', 'add', 'origin', standIns.repo.gitDir],
    ['fetch', '--depth=1', 'origin', event.sha],
    ['checkout', '--detach', event.sha],
  ]) {
    await timed('git', args, { cwd });
  }
  return () => {
    const runner = sandbox.runnerVariables(standIns, event, { temp: folderOf(), workspace: cwd });
    const env = { ...runner, ...standIns.nullstone.variables, 'INPUT_GITHUB-TOKEN': standIns.github.tokens.actions };
    return timed(NODE, [join(PROJECT, 'dist/action.js')], { cwd, env });
  };
}
