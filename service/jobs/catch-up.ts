// GitHub never sends a webhook twice by itself, so the service also looks for work.
import { isOutage, messageOf, RemoteError } from '../../src/failure.js';
import { canResume, wakeTime } from '../../src/flows/deliver/resume.js';
import { catchUpOnReleases } from '../../src/flows/release/release.js';
import { loadRules } from '../../src/flows/rules.js';
import { openSession } from '../../src/flows/session.js';
import type { Settings } from '../../src/settings/settings.js';
import type { Attempt, Report } from '../attempt.js';
import { keyOf, type RepositoryTask, type TaskOf } from '../task.js';
import type { JobContext } from './context.js';
import { surveyTargets } from './freezes.js';
import {
  HISTORIES,
  isHandled,
  isLookDue,
  MARKS,
  readMark,
  STANDINGS,
  SURVEYS,
  TARGETS,
  type Mark,
  type Survey,
} from './ledger.js';
import { idle } from './outcome.js';
import { findCommands, reviveStranded } from './recovery.js';
import { subjectsOf, type Subject } from './subjects.js';
import { wakeAt } from './wake.js';

export async function catchUp(context: JobContext, task: TaskOf<'catch-up'>, attempt: Attempt): Promise<Report> {
  const { journal } = context;
  const key = SURVEYS + task.repository;
  const last = await journal.get<Survey>(key);
  // It may have been queued while the last look was still under way.
  if (task.timed && !isLookDue(last, attempt.service.config.timings.catchUp)) return idle('it was just looked at');
  let survey = last;
  try {
    // Read first, so that the record of a pull request or a target that appears meanwhile is not taken for an old one.
    const records = [
      ...(await journal.keys(`${MARKS}${task.repository}/pull/`)),
      ...(await journal.keys(`${TARGETS}${task.repository}/`)),
      ...(await journal.keys(`${HISTORIES}${task.repository}/`)),
      ...(await journal.keys(`${STANDINGS}${task.repository}/`)),
    ];
    const rules = await loadRules(context);
    const subjects = await subjectsOf(context, task, rules);
    // A freeze that was written before one of these heads is in the queue before that head's delivery.
    const comments = await findCommands(context, task, attempt, last?.comments);
    const seen = await queueUnhandled(context, attempt, subjects, last?.seen);
    const driftAt = await queueDrift(task, attempt, rules, last?.driftAt);
    const branches = subjects.filter((subject) => subject.task.kind === 'deliver');
    const start = last?.start ?? branches.map((branch): [string, string] => [keyOf(branch.task), branch.now.sha]);
    const { targets, freezesUnreadAt } = await surveyTargets(context, rules, task.timed && last?.freezesUnreadAt);
    survey = {
      at: Date.now(),
      hasTargets: targets.length > 0,
      seen,
      start,
      targets,
      freezesUnreadAt,
      comments,
      driftAt,
    };
    await journal.set(key, survey);

    const current = new Set([
      ...seen.map(([subject]) => MARKS + subject),
      ...targets.flatMap(({ stack, env }) =>
        [TARGETS, HISTORIES, STANDINGS].map((kind) => `${kind}${task.repository}/${stack}/${env}`),
      ),
    ]);
    for (const record of records) {
      if (!current.has(record) && isClosed(await journal.get<Mark>(record))) await journal.delete(record);
    }
    await reviveStranded(context, task, attempt, rules);
    await queueResumable(context, attempt, rules, branches);
    // Asking a Nullstone that is away takes long, and the pause before the next look starts only now.
    await journal.set(key, { ...survey, at: Date.now() });
    return { note: `looked at ${subjects.length} branches and pull requests`, idle: true };
  } catch (error) {
    if (attempt.signal.aborted || (error instanceof RemoteError && error.transient && attempt.willRetry())) throw error;
    // One note on the status page, not a failed job at every tick.
    const problem = attempt.service.scrub(messageOf(error));
    if (problem !== last?.problem) attempt.log.warn(`cannot catch up: ${problem}`);
    await journal.set(key, { ...survey, at: Date.now(), problem } satisfies Survey);
    return { note: problem, idle: true };
  }
}

/** Another job still needs a mark whose check may be pending. */
const isClosed = (mark: Mark | undefined): boolean => !mark?.unfinished && !mark?.cutShort;

/** Each state of a subject gets one job from here, however that job ends. Gives the states. */
async function queueUnhandled(
  { journal }: JobContext,
  attempt: Attempt,
  subjects: Subject[],
  lastSeen: Survey['seen'],
): Promise<NonNullable<Survey['seen']>> {
  const earlier = lastSeen && new Map(lastSeen);
  const seen: Survey['seen'] = [];
  for (const { task, now } of subjects) {
    const mark = await readMark(journal, task);
    const state = [now.sha, now.base, mark?.unfinished ? '' : mark?.sha].join(' ');
    seen.push([keyOf(task), state]);
    // At first sight, what was never handled is the past.
    const fresh = earlier ? earlier.get(keyOf(task)) !== state : mark !== undefined;
    if (!fresh || isHandled(mark, now)) continue;
    const before = earlier?.get(keyOf(task))?.split(' ')[0];
    await attempt.enqueue(task.kind === 'deliver' && before !== now.sha ? { ...task, before } : task);
  }
  return seen;
}

/** Nullstone sends no webhook when a person approves or retries a run that a delivery waits for. */
async function queueResumable(
  context: JobContext,
  attempt: Attempt,
  rules: Settings,
  branches: Subject[],
): Promise<void> {
  const session = openSession(context, rules, 'resume');
  for (const { task, now } of branches) {
    const mark = await readMark(context.journal, task);
    if (task.kind !== 'deliver' || !isHandled(mark, now) || mark?.cutShort) continue;
    const moved = await canResume(session, task.branch, now.sha).catch(unlessOutage);
    if (moved) await attempt.enqueue({ ...task, resume: true });
    else if (moved === false) wakeAt(attempt.service, task, task.branch, await wakeTime(session, task.branch, now.sha));
  }
  for (const { task } of branches) {
    if (task.kind === 'deliver') await catchUpOnReleases(session, task.branch).catch(unlessOutage);
  }
}

/** While Nullstone is away the next look will do. */
function unlessOutage(error: unknown): void {
  if (!isOutage(error)) throw error;
}

/** Gives the time of the newest drift check. */
async function queueDrift(
  { repository, installation }: RepositoryTask,
  attempt: Attempt,
  { drift, targets }: Settings,
  lastAt = 0,
): Promise<number> {
  if (!drift?.every || targets.length === 0 || Date.now() < lastAt + drift.every * 1000) return lastAt;
  await attempt.enqueue({ kind: 'drift', repository, installation });
  return Date.now();
}
