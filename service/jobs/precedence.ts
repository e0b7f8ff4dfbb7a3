// A freeze and a delivery have different keys, so the store does not order them.
import { parseCommand } from '../../src/flows/command-syntax.js';
import type { Attempt } from '../attempt.js';
import type { RepositoryTask, Task } from '../task.js';
import type { JobContext } from './context.js';

const MOST_OPEN_JOBS = 100_000;

const nameOf = (task: Task): string | undefined =>
  task.kind === 'command' ? parseCommand(task.command)?.name : undefined;

/** The open `freeze` or `rollback` that this task must let go first, if the task delivers something. */
export async function commandAhead(
  { github }: JobContext,
  task: RepositoryTask,
  { service: { store } }: Attempt,
): Promise<string | undefined> {
  if (task.kind !== 'deliver' && nameOf(task) !== 'apply') return undefined;
  const open = await store.jobs(['waiting', 'running'], MOST_OPEN_JOBS);
  const stranded = (await store.stranded()).filter((job) => nameOf(job.task) === 'freeze');
  const commands = [...open, ...stranded].flatMap(({ id, task: other }) =>
    other.kind === 'command' && other.repository === task.repository ? { ...other, id: Number(id) } : [],
  );
  // A command waits only for those queued before it, since a later one may be waiting for it under the same key.
  const own = commands.find(({ commentId }) => task.kind === 'command' && commentId === task.commentId);
  for (const other of commands) {
    const name = nameOf(other);
    if ((name !== 'freeze' && name !== 'rollback') || (own && other.id > own.id)) continue;
    if (await github.canWrite(other.author)) return `the ${name} on #${other.pullRequest}`;
  }
  return undefined;
}
