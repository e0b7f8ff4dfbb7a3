// The jobs that run a flow. Each reads GitHub's present state, so a webhook that comes twice or late changes nothing.
import { readDeliveryChecks } from '../../src/flows/check-reading.js';
import { deliver } from '../../src/flows/deliver/deliver.js';
import { wakeTime } from '../../src/flows/deliver/resume.js';
import { drift } from '../../src/flows/drift.js';
import { review } from '../../src/flows/review/review.js';
import { openSession } from '../../src/flows/session.js';
import type { Attempt, Report } from '../attempt.js';
import { keyOf, type TaskOf } from '../task.js';
import { validRules, type JobContext } from './context.js';
import { recordHistory } from './history.js';
import { isDue, markOf, readMark, SURVEYS, writeMark, type Survey } from './ledger.js';
import { idle, LEFT_TO_ACTION, reportOf } from './outcome.js';
import { recordStandings } from './standings.js';
import { wakeAt } from './wake.js';

export async function deliverBranch(context: JobContext, task: TaskOf<'deliver'>, attempt: Attempt): Promise<Report> {
  const { journal, github, outages } = context;
  const { branch, again } = task;
  const [sha, mark] = await Promise.all([github.history.branchHead(branch), readMark(journal, task)]);
  if (!sha) return idle('the branch is gone');
  if (!task.resume && !isDue(task, mark, { sha })) return idle('its head is delivered');
  const rules = await validRules(context);
  if (rules?.handledBy.merges === 'action') return LEFT_TO_ACTION;
  const followed = rules
    ? rules.targets.some((target) => target.branch === branch)
    : mark !== undefined || branch === (await github.defaultBranch());
  if (!followed) return idle('no target follows the branch');

  if ((mark?.unfinished || mark?.cutShort) && mark.sha !== sha) await endOvertaken(context, mark.sha, sha);
  await writeMark(journal, task, { sha, unfinished: true, cutShort: mark?.cutShort });
  const before = mark && !mark.unfinished ? task.before : await earliestBefore(context, task);
  // Going on repeats no run that failed, where asking again would.
  const resume = task.resume || task.revived !== undefined || mark?.cutShort;
  const result = await deliver(context, { branch, sha: task.sha ?? sha, before, again, resume });
  await recordHistory(context, attempt, task, result);
  // A push that found every target at rest has changed nothing that `status` says.
  const atRest = result.modules.length === 0 && result.targets.every(({ status, url }) => status === 'synced' && !url);
  if (rules && !atRest) await recordStandings(context, task, rules, branch);
  await writeMark(journal, task, { sha: result.sha, cutShort: outages.length > 0 });
  if (rules) wakeAt(attempt.service, task, branch, await wakeTime(openSession(context, rules, 'resume'), branch, sha));
  return reportOf(context, result);
}

/** A branch's first delivery may carry several merges, and the event that came first need not be the oldest one's. */
async function earliestBefore({ journal, history }: JobContext, task: TaskOf<'deliver'>): Promise<string | undefined> {
  const { before } = task;
  const start = new Map((await journal.get<Survey>(SURVEYS + task.repository))?.start).get(keyOf(task));
  return !start || (before && (await history.contains(start, before))) ? before : start;
}

/** A delivery that was cut short is not resumed once its branch has moved on, and its check must not stay pending. */
async function endOvertaken(context: JobContext, sha: string, head: string): Promise<void> {
  const { shared, ofTargets } = await readDeliveryChecks(context, sha);
  const title = `Interrupted. See the delivery of ${head.slice(0, 7)}`;
  for (const { name, state } of [...ofTargets, ...(shared ? [shared] : [])]) {
    if (state === 'pending') await context.github.setCheck({ name, sha, state: 'neutral', title });
  }
}

export async function reviewPullRequest(context: JobContext, task: TaskOf<'review'>): Promise<Report> {
  const { journal, github } = context;
  const [pullRequest, mark] = await Promise.all([github.pullRequest(task.pullRequest), readMark(journal, task)]);
  if (!pullRequest) return idle('there is no such pull request');
  const open = pullRequest.state === 'open';
  if ((mark?.unfinished || mark?.cutShort) && (!open || mark.sha !== pullRequest.headSha)) {
    // The review that was cut short finds itself superseded, and so ends its check and forgets its runs.
    await review(context, { pullRequest: { ...pullRequest, headSha: mark.sha } });
    await writeMark(journal, task, { sha: mark.sha });
  }
  if (!open) return idle('it is closed');
  if (!isDue(task, mark, markOf(pullRequest))) return idle('its head is reviewed');
  if ((await validRules(context))?.handledBy.pullRequests === 'action') return LEFT_TO_ACTION;

  await writeMark(journal, task, { ...markOf(pullRequest), unfinished: true });
  const result = await review(context, { pullRequest });
  // A superseded review showed nothing, and the branch may yet come back to this commit.
  const reviewed = result.status === 'superseded' ? { sha: result.sha } : markOf(pullRequest);
  await writeMark(journal, task, { ...reviewed, cutShort: context.outages.length > 0 });
  return reportOf(context, result);
}

export async function reviewMergeGroup(context: JobContext, task: TaskOf<'merge-group'>): Promise<Report> {
  if ((await validRules(context))?.handledBy.pullRequests === 'action') return LEFT_TO_ACTION;
  return reportOf(context, await review(context, { mergeGroup: { headSha: task.headSha, baseSha: task.baseSha } }));
}

export async function checkDrift(context: JobContext): Promise<Report> {
  return reportOf(context, await drift(context));
}
