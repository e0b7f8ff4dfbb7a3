// Comment commands. Each runs at most once, and one that changes something does not run once it has gone stale.
import { EXIT, messageOf } from '../../src/failure.js';
import { changesSomething, parseCommand, type Command } from '../../src/flows/command-syntax.js';
import { answerWith, commentCommand } from '../../src/flows/comment-command.js';
import { RequestError } from '../../src/nullstone/errors.js';
import { prose } from '../../src/report/escape.js';
import type { Attempt, Report } from '../attempt.js';
import type { TaskOf } from '../task.js';
import { validRules, type JobContext } from './context.js';
import { recordHistory } from './history.js';
import { commandKey, COMMANDS, type CommandRecord } from './ledger.js';
import { idle, LEFT_TO_ACTION, reportOf } from './outcome.js';

const FRESH_MS = 3_600_000;

export async function answerCommand(context: JobContext, task: TaskOf<'command'>, attempt: Attempt): Promise<Report> {
  const { journal } = context;
  const { pullRequest, commentId, author, command: body } = task;
  const [request, key] = [{ pullRequest, commentId, author, body }, commandKey(task)];
  const command = parseCommand(body) ?? { name: 'help' };
  const earlier = await journal.get<CommandRecord>(key);
  const started: CommandRecord = { at: Date.now(), changes: changesSomething(command) };
  const ended: CommandRecord = { ...started, ended: true };

  if (earlier?.unanswered) {
    const result = prose(earlier.unanswered);
    await answerWith(context, request, `This command ran, but GitHub did not take its report. Its result: ${result}`);
    await journal.set(key, ended);
    return { note: earlier.unanswered };
  }
  if (earlier?.ended && !task.again) return idle('it was answered');
  if ((await validRules(context))?.handledBy[started.changes ? 'merges' : 'pullRequests'] === 'action')
    return LEFT_TO_ACTION;
  // A command that a crash or a retry interrupted goes on, and so does one that an operator asks for again.
  const goesOn = !task.revived && (earlier !== undefined || task.again);
  const stale = started.changes && !goesOn && (await whyStale(context, task, command));
  if (stale) {
    const note = `${earlier ? 'This command was cut short, and did not go on' : 'This command came late, and did not run'}: ${stale}.`;
    await answerWith(context, request, `${note} Comment again if you still want it.`);
    await journal.set(key, ended);
    return { note };
  }

  await journal.set(key, started);
  const result = await commentCommand(context, request);
  if (result?.flow === 'deliver') await recordHistory(context, attempt, task, result);
  // An unfreeze, or an apply in an earlier target, may be what the branch's delivery waits for.
  if (started.changes)
    await attempt.enqueue({ kind: 'catch-up', repository: task.repository, installation: task.installation });
  const { outages } = context;
  const report = result ? reportOf(context, result) : { note: outages.map(messageOf).join('\n') || 'answered' };
  if (outages.length === 0) {
    await journal.set(key, ended);
    return report;
  }
  // Where only GitHub was away, the command has had its effect, and only its answer is owed.
  if (result && result.exitCode !== EXIT.unavailable && !outages.some((error) => error instanceof RequestError)) {
    await journal.set(key, { ...ended, unanswered: attempt.service.scrub(report.note.split('\n')[0] ?? '') });
  }
  return { ...report, failed: true, cause: 'outage' };
}

/** Why the command may no longer mean what its author meant. */
async function whyStale(context: JobContext, task: TaskOf<'command'>, command: Command): Promise<string | undefined> {
  const { github, journal } = context;
  const { at, late, revived } = task;
  if (at === undefined ? revived : Date.now() - at > FRESH_MS) return 'it is more than an hour old';
  if (!late && !revived) return undefined;

  for (const key of await journal.keys(`${COMMANDS}${task.repository}/`)) {
    if (key > commandKey(task) && (await journal.get<CommandRecord>(key))?.changes) return 'a later command has run';
  }
  const pull = command.name === 'apply' ? await github.pullRequest(task.pullRequest) : undefined;
  if (!pull?.mergeSha) return undefined;
  if ((pull.mergedAt ?? 0) > (at ?? 0)) return 'it was written before the merge';
  return (await github.history.branchHead(pull.baseBranch)) === pull.mergeSha
    ? undefined
    : 'the branch has a newer commit';
}
