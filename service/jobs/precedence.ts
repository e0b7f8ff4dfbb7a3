// A freeze and a delivery have different keys, so the store does not order them.
import { parseCommand } from '../../src/flows/command-syntax.js';
import { targetLabel } from '../../src/flows/rules.js';
import type { Settings, Target } from '../../src/settings/settings.js';
import type { Attempt } from '../attempt.js';
import type { RepositoryTask, Task, TaskOf } from '../task.js';
import type { JobContext } from './context.js';
import { acceptedTarget } from './staleness.js';

const nameOf = (task: Task): string | undefined =>
  task.kind === 'command' ? parseCommand(task.command)?.name : undefined;

/** Whether it is a command that runs workspaces of the one target that it names, and that a freeze stops. */
const startsRuns = (task: Task): boolean => ['apply', 'launch', 'destroy'].includes(nameOf(task) ?? '');

/** The open `freeze` or `rollback` that this task must let go first, if the task delivers something. */
export async function commandAhead(
  { github }: JobContext,
  task: RepositoryTask,
  { service: { store } }: Attempt,
): Promise<string | undefined> {
  if (task.kind !== 'deliver' && !startsRuns(task) && nameOf(task) !== 'retry') return undefined;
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

/**
 * An `apply` cannot wait for a freeze that was written after it, which may be queued behind it. So it gives way. It does
 * not give way to a rollback, which would then take back an earlier commit than its author meant.
 */
export async function whyFreezeComesFirst(
  context: JobContext,
  { task, rules, target }: { task: TaskOf<'command'>; rules?: Settings; target?: Target },
  { service: { store } }: Attempt,
): Promise<string | undefined> {
  if (!startsRuns(task) || !rules || !target) return undefined;
  for (const { task: other } of await store.commands(task.repository)) {
    if (other.kind !== 'command' || other.commentId <= task.commentId) continue;
    const command = parseCommand(other.command);
    const frozen = command?.name === 'freeze' && (await acceptedTarget(context, rules, other, command));
    if (frozen && targetLabel(frozen) === targetLabel(target)) return 'a freeze was asked for after it';
  }
  return undefined;
}
