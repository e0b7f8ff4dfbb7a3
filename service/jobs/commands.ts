// Comment commands. Each runs at most once, and one that changes something does not run once it has gone stale.
import { EXIT, messageOf } from '../../src/failure.js';
import { changesSomething, parseCommand, type Command } from '../../src/flows/command-syntax.js';
import { answerWith, commentCommand, hasBegun, type CommentRequest } from '../../src/flows/comment-command.js';
import { targetLabel } from '../../src/flows/rules.js';
import { RequestError } from '../../src/nullstone/errors.js';
import { prose } from '../../src/report/escape.js';
import type { Settings, Target } from '../../src/settings/settings.js';
import type { Attempt, Report } from '../attempt.js';
import type { TaskOf } from '../task.js';
import { validRules, type JobContext } from './context.js';
import { recordHistory } from './history.js';
import { commandKey, type CommandRecord } from './ledger.js';
import { idle, LEFT_TO_ACTION, refusal, reportOf } from './outcome.js';
import { whyFreezeComesFirst } from './precedence.js';
import { recordStandings } from './standings.js';
import { acceptedTarget, hadEffect, whyOvertaken, whyStale } from './staleness.js';

interface Reading {
  task: TaskOf<'command'>;
  command: Command;
  rules?: Settings;
  /** The target that it changes, if it is accepted. */
  target?: Target;
  /** What an attempt before this one has noted. */
  earlier?: CommandRecord;
}

const requestOf = ({ pullRequest, commentId, author, command }: TaskOf<'command'>): CommentRequest => ({
  pullRequest,
  commentId,
  author,
  body: command,
});

export async function answerCommand(context: JobContext, task: TaskOf<'command'>, attempt: Attempt): Promise<Report> {
  const { journal } = context;
  const key = commandKey(task);
  const command = parseCommand(task.command) ?? { name: 'help' };
  const earlier = await journal.get<CommandRecord>(key);
  const changes = changesSomething(command);

  if (earlier?.unanswered) {
    const result = prose(earlier.unanswered);
    await answerWith(
      context,
      requestOf(task),
      `This command ran, but GitHub did not take its report. Its result: ${result}`,
    );
    await journal.set(key, { ...earlier, unanswered: undefined });
    return { note: earlier.unanswered };
  }
  if (earlier?.ended && !task.again) return idle('it was answered');
  const rules = await validRules(context);
  if (rules?.handledBy[changes ? 'merges' : 'pullRequests'] === 'action') return LEFT_TO_ACTION;
  const target = changes && rules ? await acceptedTarget(context, rules, task, command) : undefined;
  // Freezes and unfreezes on different pull requests are jobs with different keys, and each must see how the other ended.
  const takesTurns = target && (command.name === 'freeze' || command.name === 'unfreeze');
  const release =
    takesTurns && (await context.lock(`freeze/${task.repository}/${targetLabel(target)}`, context.signal));
  try {
    return await carryOut(context, { task, command, rules, target, earlier }, attempt);
  } finally {
    if (release) await release();
  }
}

async function carryOut(context: JobContext, reading: Reading, attempt: Attempt): Promise<Report> {
  const { journal } = context;
  const { task, command, rules, target, earlier } = reading;
  const [request, key, changes] = [requestOf(task), commandKey(task), changesSomething(command)];
  const noEffect: CommandRecord = { at: Date.now(), changes: false };
  // A command that has written to Nullstone is finished at any age, and so is one that an operator asks for again.
  const goesOn = !task.revived && (task.again || (await hasBegun(context, request)));
  const stale =
    (await whyOvertaken(context, task, command, target)) ??
    (changes &&
      !goesOn &&
      ((await whyStale(context, task, command, target)) ?? (await whyFreezeComesFirst(context, reading, attempt))));
  if (stale) {
    const note = `${earlier ? 'This command was cut short, and did not go on' : 'This command came late, and did not run'}: ${stale}.`;
    await answerWith(context, request, `${note} Comment again if you still want it.`);
    await journal.set(key, { ...(earlier ?? noEffect), ended: true });
    return refusal(note);
  }

  const started = target ? { ...noEffect, changes, name: command.name, target: targetLabel(target) } : noEffect;
  await journal.set(key, started);
  let answered: Report = { note: 'answered' };
  const result = await commentCommand(context, { ...request, onRefusal: (text) => void (answered = refusal(text)) });
  const effective = rules && target && (await hadEffect(context, rules, target, command, result));
  const ended: CommandRecord = { ...(effective ? started : noEffect), ended: true };
  if (result?.flow === 'deliver') await recordHistory(context, attempt, task, result);
  if (rules && changes) await recordStandings(context, task, rules, target?.branch);
  const { outages } = context;
  if (outages.length === 0) await journal.set(key, ended);
  // An unfreeze, or an apply in an earlier target, may be what the branch's delivery waits for.
  if (changes)
    await attempt.enqueue({ kind: 'catch-up', repository: task.repository, installation: task.installation });
  const report = result
    ? reportOf(context, result)
    : { ...answered, note: outages.map(messageOf).join('\n') || answered.note };
  if (outages.length === 0) return report;
  // Where only GitHub was away, the command has had its effect, and only its answer is owed.
  if (result && result.exitCode !== EXIT.unavailable && !outages.some((error) => error instanceof RequestError)) {
    await journal.set(key, { ...ended, unanswered: attempt.service.scrub(report.note.split('\n')[0] ?? '') });
  }
  return { ...report, failed: true, cause: 'outage' };
}
