// GitHub never sends a webhook twice by itself, so the service also looks for work.
import { messageOf, RemoteError } from '../../src/failure.js';
import { loadRules } from '../../src/flows/rules.js';
import type { Settings } from '../../src/settings/settings.js';
import type { Attempt, Report } from '../attempt.js';
import { keyOf, type RepositoryTask, type TaskOf } from '../task.js';
import { validRules, type JobContext } from './context.js';
import { isHandled, markOf, MARKS, readMark, SURVEYS, TARGETS, type Mark, type Survey } from './ledger.js';

/** A target branch or an open pull request, with the task that would handle it. */
interface Subject {
  task: RepositoryTask;
  now: Mark;
}

export async function catchUp(context: JobContext, task: TaskOf<'catch-up'>, attempt: Attempt): Promise<Report> {
  const { journal } = context;
  const key = SURVEYS + task.repository;
  const last = await journal.get<Survey>(key);
  const at = Date.now();
  try {
    // Read first, so that the record of a pull request or a target that appears meanwhile is not taken for an old one.
    const records = [
      ...(await journal.keys(`${MARKS}${task.repository}/pull/`)),
      ...(await journal.keys(`${TARGETS}${task.repository}/`)),
    ];
    const rules = await loadRules(context);
    const subjects = await subjectsOf(context, task, rules);
    const earlier = last?.seen && new Map(last.seen);
    const seen: Survey['seen'] = [];
    for (const { task: work, now } of subjects) {
      const mark = await readMark(journal, work);
      const state = [now.sha, now.base, mark?.unfinished ? '' : mark?.sha].join(' ');
      seen.push([keyOf(work), state]);
      // Each state gets one job from here, however that job ends. At first sight, what was never handled is the past.
      const fresh = earlier ? earlier.get(keyOf(work)) !== state : mark !== undefined;
      if (!fresh || isHandled(mark, now)) continue;
      const before = earlier?.get(keyOf(work))?.split(' ')[0];
      await attempt.enqueue(work.kind === 'deliver' && before !== now.sha ? { ...work, before } : work);
    }
    const branches = subjects.filter((subject) => subject.task.kind === 'deliver');
    const start = last?.start ?? branches.map((branch): [string, string] => [keyOf(branch.task), branch.now.sha]);
    await journal.set(key, { at, hasTargets: rules.targets.length > 0, seen, start } satisfies Survey);

    const current = new Set([
      ...seen.map(([subject]) => MARKS + subject),
      ...rules.targets.map(({ stack, env }) => `${TARGETS}${task.repository}/${stack}/${env}`),
    ]);
    for (const record of records) {
      if (!current.has(record) && !(await journal.get<Mark>(record))?.unfinished) await journal.delete(record);
    }
    return { note: `looked at ${subjects.length} branches and pull requests`, idle: true };
  } catch (error) {
    if (attempt.signal.aborted || (error instanceof RemoteError && error.transient && attempt.willRetry())) throw error;
    // One note on the status page, not a failed job at every tick.
    const problem = attempt.service.scrub(messageOf(error));
    if (problem !== last?.problem) attempt.log.warn(`cannot catch up: ${problem}`);
    await journal.set(key, { ...last, at, problem } satisfies Survey);
    return { note: problem, idle: true };
  }
}

/** Runs again whatever put our check on this commit. */
export async function rerun(context: JobContext, task: TaskOf<'rerun'>, attempt: Attempt): Promise<Report> {
  const subjects = await subjectsOf(context, task, await validRules(context));
  const asked = subjects.filter(({ task: { kind }, now }) => now.sha === task.sha && kind === (task.only ?? kind));
  for (const subject of asked) await attempt.enqueue({ ...subject.task, again: true });
  if (asked.length > 0) return { note: 'queued', idle: true };
  return { note: 'Nothing ran: the commit is no longer the head of a target branch or of an open pull request.' };
}

async function subjectsOf({ github }: JobContext, from: RepositoryTask, rules?: Settings): Promise<Subject[]> {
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
