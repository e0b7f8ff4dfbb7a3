// The part of catch-up that takes up what an outage left: jobs that failed in it, and commands that never arrived.
import { isOutage } from '../../src/failure.js';
import { commandLine } from '../../src/flows/command-syntax.js';
import { unlessAbsent } from '../../src/github/errors.js';
import type { Settings } from '../../src/settings/settings.js';
import type { Attempt } from '../attempt.js';
import type { TaskOf } from '../task.js';
import type { JobContext } from './context.js';
import { commandKey, COMMANDS, type CommandRecord, type Survey } from './ledger.js';

/** GitHub can deliver a webhook again for three days. */
const COMMAND_KEPT_MS = 4 * 86_400_000;

/** Queues again the repository's jobs that failed in an outage, once it is over. GitHub has just answered. */
export async function reviveStranded(
  context: JobContext,
  { repository, again }: TaskOf<'catch-up'>,
  attempt: Attempt,
  rules: Settings,
): Promise<void> {
  const { store, config } = attempt.service;
  // A fault that only looks like an outage is tried less and less often. A restart may have mended it.
  const due = (await store.stranded()).filter(({ task, updatedAt }) => {
    const pause = again ? 0 : config.timings.catchUp * (2 ** (task.revived ?? 0) - 1);
    return 'repository' in task && task.repository === repository && Date.now() >= updatedAt + pause;
  });
  if (due.length === 0 || (await isNullstoneAway(context, rules))) return;
  for (const { id, task } of due) {
    await attempt.enqueue({ ...task, revived: (task.revived ?? 0) + 1 });
    await store.forget(id);
  }
}

async function isNullstoneAway(context: JobContext, rules: Settings): Promise<boolean> {
  try {
    await context.nullstone?.(rules.org).withSignal(context.signal).stacks();
    return false;
  } catch (error) {
    context.signal.throwIfAborted();
    return isOutage(error);
  }
}

/** Queues the commands that were written since the last look. Gives where the next look starts. */
export async function findCommands(
  { github, journal }: JobContext,
  { repository, installation }: TaskOf<'catch-up'>,
  attempt: Attempt,
  last: Survey['comments'],
): Promise<Survey['comments']> {
  const comments = await unlessAbsent(github.comments(last?.at), 403);
  if (!comments) return last;
  // What was written before the first look is the past.
  const fresh = comments.filter(({ id }) => id > (last?.id ?? 0)).sort((a, b) => a.id - b.id);
  for (const { id: commentId, pullRequest, author, body, createdAt: at, edited } of last ? fresh : []) {
    const command = commandLine(body, (text) => attempt.service.scrub(text));
    // Anyone who may write can edit a comment, so an edited one need not be its author's command.
    if (!command || !pullRequest || edited || (await journal.get(commandKey({ repository, commentId })))) continue;
    await attempt.enqueue({
      kind: 'command',
      repository,
      installation,
      pullRequest,
      commentId,
      author,
      command,
      at,
      late: true,
    });
  }
  for (const key of await journal.keys(`${COMMANDS}${repository}/`)) {
    const record = await journal.get<CommandRecord>(key);
    if (record && Date.now() - record.at < COMMAND_KEPT_MS) break;
    if (record?.ended && !record.unanswered) await journal.delete(key);
  }
  const newest = fresh.at(-1);
  return newest ? { id: newest.id, at: newest.createdAt } : (last ?? { id: 0, at: 0 });
}
