// The jobs that run a flow. Each reads GitHub's present state, so a webhook that comes twice or late changes nothing.
import { CHECKS, parseCommand } from '../../src/flows/command-syntax.js';
import { commentCommand } from '../../src/flows/comment-command.js';
import { deliver } from '../../src/flows/deliver/deliver.js';
import { review } from '../../src/flows/review/review.js';
import type { FlowResult } from '../../src/report/results.js';
import { verdictOf } from '../../src/report/verdict.js';
import type { Report } from '../attempt.js';
import { keyOf, type TaskOf } from '../task.js';
import { validRules, type JobContext } from './context.js';
import { isHandled, markOf, readMark, SURVEYS, writeMark, type Survey } from './ledger.js';

const idle = (note: string): Report => ({ note, idle: true });
const LEFT_TO_ACTION = idle('handled_by leaves it to the Action');

export async function deliverBranch(context: JobContext, task: TaskOf<'deliver'>): Promise<Report> {
  const { journal, github } = context;
  const { branch, again } = task;
  const [sha, mark] = await Promise.all([github.history.branchHead(branch), readMark(journal, task)]);
  if (!sha) return idle('the branch is gone');
  if (!again && isHandled(mark, { sha })) return idle('its head is delivered');
  const rules = await validRules(context);
  if (rules?.handledBy.merges === 'action') return LEFT_TO_ACTION;
  const followed = rules
    ? rules.targets.some((target) => target.branch === branch)
    : mark !== undefined || branch === (await github.defaultBranch());
  if (!followed) return idle('no target follows the branch');

  if (mark?.unfinished && mark.sha !== sha) await endOvertaken(context, mark.sha, sha);
  await writeMark(journal, task, { sha, unfinished: true });
  const before = mark && !mark.unfinished ? task.before : await earliestBefore(context, task);
  const result = await deliver(context, { branch, sha: task.sha ?? sha, before, again });
  await writeMark(journal, task, { sha: result.sha });
  return reportOf(result);
}

/** A branch's first delivery may carry several merges, and the event that came first need not be the oldest one's. */
async function earliestBefore({ journal, history }: JobContext, task: TaskOf<'deliver'>): Promise<string | undefined> {
  const { before } = task;
  const start = new Map((await journal.get<Survey>(SURVEYS + task.repository))?.start).get(keyOf(task));
  return !start || (before && (await history.contains(start, before))) ? before : start;
}

/** A delivery that was cut short is not resumed once its branch has moved on, and its check must not stay pending. */
async function endOvertaken({ github }: JobContext, sha: string, head: string): Promise<void> {
  const name = CHECKS.deliver;
  if (!(await github.checks(sha)).some((check) => check.name === name && check.state === 'pending')) return;
  await github.setCheck({ name, sha, state: 'neutral', title: `Interrupted. See the delivery of ${head.slice(0, 7)}` });
}

export async function reviewPullRequest(context: JobContext, task: TaskOf<'review'>): Promise<Report> {
  const { journal, github } = context;
  const [pullRequest, mark] = await Promise.all([github.pullRequest(task.pullRequest), readMark(journal, task)]);
  if (!pullRequest) return idle('there is no such pull request');
  const open = pullRequest.state === 'open';
  if (mark?.unfinished && (!open || mark.sha !== pullRequest.headSha)) {
    // The review that was cut short finds itself superseded, and so ends its check and forgets its runs.
    await review(context, { pullRequest: { ...pullRequest, headSha: mark.sha } });
    await writeMark(journal, task, { sha: mark.sha });
  }
  if (!open) return idle('it is closed');
  if (!task.again && isHandled(mark, markOf(pullRequest))) return idle('its head is reviewed');
  if ((await validRules(context))?.handledBy.pullRequests === 'action') return LEFT_TO_ACTION;

  await writeMark(journal, task, { ...markOf(pullRequest), unfinished: true });
  const result = await review(context, { pullRequest });
  // A superseded review showed nothing, and the branch may yet come back to this commit.
  await writeMark(journal, task, result.status === 'superseded' ? { sha: result.sha } : markOf(pullRequest));
  return reportOf(result);
}

export async function reviewMergeGroup(context: JobContext, task: TaskOf<'merge-group'>): Promise<Report> {
  if ((await validRules(context))?.handledBy.pullRequests === 'action') return LEFT_TO_ACTION;
  return reportOf(await review(context, { mergeGroup: { headSha: task.headSha, baseSha: task.baseSha } }));
}

export async function answerCommand(context: JobContext, task: TaskOf<'command'>): Promise<Report> {
  const { pullRequest, commentId, author, command } = task;
  const area = parseCommand(command)?.name === 'apply' ? 'merges' : 'pullRequests';
  if ((await validRules(context))?.handledBy[area] === 'action') return LEFT_TO_ACTION;
  const result = await commentCommand(context, { pullRequest, commentId, author, body: command });
  return result ? reportOf(result) : { note: 'answered' };
}

/** A review's findings are its author's business. It fails as a job only when it could not finish. */
function reportOf(result: FlowResult): Report {
  const failed = result.flow === 'review' ? result.error !== undefined : result.exitCode !== 0;
  const parts =
    result.flow === 'deliver'
      ? [...result.modules, ...result.targets.flatMap((target) => [target, ...target.workspaces])]
      : [];
  const causes = new Set([result.error, ...parts.map((part) => (part.status === 'failed' ? part.reason : undefined))]);
  const verdict = verdictOf(result);
  const details = [...causes].filter((cause) => cause && !verdict.includes(cause));
  return { failed, note: [`${result.sha.slice(0, 7)}: ${verdict}`, ...details].join('\n') };
}
