import type { Settings } from '../../src/settings/settings.js';
import type { Attempt, Report } from '../attempt.js';
import type { RepositoryTask, TaskOf } from '../task.js';
import { validRules, type JobContext } from './context.js';
import { markOf, type Mark } from './ledger.js';

/** A target branch or an open pull request, with the task that would handle it. */
export interface Subject {
  task: RepositoryTask;
  now: Mark;
}

/** Runs again whatever put our check on this commit. */
export async function rerun(context: JobContext, task: TaskOf<'rerun'>, attempt: Attempt): Promise<Report> {
  const subjects = await subjectsOf(context, task, await validRules(context));
  const asked = subjects.filter(({ task: { kind }, now }) => now.sha === task.sha && kind === (task.only ?? kind));
  for (const subject of asked) await attempt.enqueue({ ...subject.task, again: true });
  if (asked.length > 0) return { note: 'queued', idle: true };
  return { note: 'Nothing ran: the commit is no longer the head of a target branch or of an open pull request.' };
}

export async function subjectsOf({ github }: JobContext, from: RepositoryTask, rules?: Settings): Promise<Subject[]> {
  const origin = { repository: from.repository, installation: from.installation };
  const subjects: Subject[] = [];
  if (rules?.handledBy.merges !== 'action') {
    for (const branch of new Set(rules?.targets.map((target) => target.branch))) {
      const sha = await github.history.branchHead(branch);
      if (sha) subjects.push({ task: { ...origin, kind: 'deliver', branch, sha }, now: { sha } });
    }
  }
  if (rules?.handledBy.pullRequests !== 'action') {
    for (const pullRequest of await github.openPullRequests()) {
      subjects.push({ task: { ...origin, kind: 'review', pullRequest: pullRequest.number }, now: markOf(pullRequest) });
    }
  }
  return subjects;
}
