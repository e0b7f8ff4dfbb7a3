// Loaded with the first job, so that the routes answer before the flows and their clients are in memory.
import { CHECKS } from '../../src/flows/command-syntax.js';
import type { Attempt, Report } from '../attempt.js';
import type { Task } from '../task.js';
import { catchUp } from './catch-up.js';
import { checkDrift, deliverBranch, reviewMergeGroup, reviewPullRequest } from './changes.js';
import { doChore } from './chores.js';
import { answerCommand } from './commands.js';
import { jobContext } from './context.js';
import { readMark, SURVEYS, writeMark } from './ledger.js';
import { commandAhead } from './precedence.js';
import { rerun } from './subjects.js';

const TURN_MS = 2000;

export async function run(task: Task, attempt: Attempt): Promise<Report> {
  if (!('repository' in task)) return doChore(task, attempt);
  const { repository, installation } = task;
  // The list may have changed since the job was stored.
  if (!attempt.service.config.allows(repository)) return { note: 'Nothing ran: it is not in ALLOWED_REPOS.' };
  const context = jobContext(attempt, task);
  if (task.kind === 'catch-up') return catchUp(context, task, attempt);
  if (!(await attempt.journal.get(SURVEYS + repository))) {
    await attempt.enqueue({ kind: 'catch-up', repository, installation });
  }
  const ahead = await commandAhead(context, task, attempt);
  if (ahead) return { note: `It waits for ${ahead}.`, postponeMs: TURN_MS };
  switch (task.kind) {
    case 'deliver':
      return deliverBranch(context, task, attempt);
    case 'review':
      return reviewPullRequest(context, task);
    case 'merge-group':
      return reviewMergeGroup(context, task);
    case 'command':
      return answerCommand(context, task, attempt);
    case 'drift':
      return checkDrift(context);
    case 'rerun':
      return rerun(context, task, attempt);
  }
}

/** Ends the check of a job that failed without its flow's report. */
export async function giveUp(task: Task, attempt: Attempt, cause: string, inOutage: boolean): Promise<void> {
  if (task.kind !== 'deliver' && task.kind !== 'review' && task.kind !== 'merge-group') return;
  const { github, journal } = jobContext(attempt, task);
  const mark = await readMark(journal, task);
  const sha = task.kind === 'merge-group' ? task.headSha : mark?.unfinished && mark.sha;
  if (!sha) return;
  const { prose } = await import('../../src/report/escape.js');
  const next = inOutage
    ? 'The service tries again by itself once that is over.'
    : "Re-run this check, or retry the job on the service's status page.";
  await github.setCheck({
    name: CHECKS[task.kind === 'deliver' ? 'deliver' : 'review'],
    sha,
    state: 'failure',
    title: 'The service could not finish',
    summary: `${prose(cause)}\n\n${next}`,
  });
  if (mark) await writeMark(journal, task, { ...mark, unfinished: false, cutShort: inOutage });
}
