// A freeze and a delivery have different keys, so the store does not order them.
import { parseCommand } from '../../src/flows/command-syntax.js';
import type { Attempt } from '../attempt.js';
import type { RepositoryTask, Task } from '../task.js';
import type { JobContext } from './context.js';

const nameOf = (task: Task): string | undefined =>
  task.kind === 'command' ? parseCommand(task.command)?.name : undefined;

/** The open `freeze` or `rollback` that this task must let go first, if the task delivers something. */
export async function commandAhead(
  { github }: JobContext,
  task: RepositoryTask,
  { service: { store } }: Attempt,
): Promise<string | undefined> {
  if (task.kind !== 'deliver' && nameOf(task) !== 'apply') return undefined;
  for (const { task: other, state } of await store.commands(task.repository)) {
    if (other.kind !== 'command') continue;
    // A command waits only for those queued before it, since a later one may be waiting for it under the same key.
    if (task.kind === 'command' && other.commentId === task.commentId && state === 'running') break;
    const name = nameOf(other);
    if (name !== 'freeze' && (name !== 'rollback' || state === 'failed')) continue;
    if (await github.canWrite(other.author)) return `the ${name} on #${other.pullRequest}`;
  }
  return undefined;
}
