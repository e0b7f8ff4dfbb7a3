// Which commit a target gets, and what keeps it from there.
import type { Target } from '../../settings/settings.js';
import { changeOf, type DesiredChange } from '../model/changes.js';
import { readCommit, type Commit } from '../model/commit.js';
import { departures } from '../model/compare.js';
import { isLaunched } from '../model/find.js';
import { hasFailed } from '../model/proof.js';
import { commandName, isIn, targetLabel, targetsBefore } from '../rules.js';
import type { Session } from '../session.js';
import { differInOurs } from '../status/carried.js';
import { launchesFor } from '../status/new-blocks.js';
import { arrivalOf, standingsIn, unsyncedChanges, type Status } from '../status/status.js';
import { conditionsOf } from './conditions.js';
import { isSynced, lacksNothing, type Passage, type Question, type Request, type Unmet } from './rule.js';
import { run, troubleIn } from './run.js';
import { soak } from './soak.js';

export interface Outlook {
  /** About the head, or about the commit of the target's newest sync where the head adds nothing of ours to that. */
  question: Question;
  unmet: Unmet[];
  /** The target has applied all that the head asks of it, and nothing there needs a person. */
  atRest: boolean;
  /** While the head soaks: the newest older commit that has no unmet condition. The target may have it already. */
  instead?: Question;
  /** When time alone next changes any of this. */
  until?: number;
}

/** How a commit has fared in the targets so far. */
export type Course = Pick<Question, 'sha' | 'head' | 'passed'>;

/** How one more target fared. `instead` is the commit that it gets in place of the course's. */
type Step = { target: Target; passage: Passage; instead?: Question };

export async function courseAfter(session: Session, { sha, head, passed }: Course, step: Step): Promise<Course> {
  const { target, passage, instead } = step;
  // A merge that goes in place of a head which adds nothing to it is no older commit.
  const isOlder = instead && (await differInOurs(session, instead.sha, sha));
  const commits = isOlder ? { sha: instead.sha, head: head ?? sha } : { sha, head };
  return { ...commits, passed: new Map(passed).set(targetLabel(target), passage) };
}

/** What a caller knows of a question. A review also gives `commit`, as merging the pull request would leave it. */
type Asking = Course & Pick<Question, 'request' | 'proposal'> & { commit?: Commit };

export async function questionOf(session: Session, status: Status, asked: Asking): Promise<Question> {
  const [{ target }, commit] = [status, asked.commit ?? (await readCommit(session, asked.sha))];
  const launches = await launchesFor(session, status, { ...asked, commit });
  const arrival = { ...(await arrivalOf(session, status, asked.sha, commit)), launches };
  return { ...arrival, ...asked, target, name: commandName(session.settings, target), status, commit, now: Date.now() };
}

export async function outlookOf(session: Session, status: Status, course: Course, request: Request): Promise<Outlook> {
  const [newest] = status.syncs;
  const isAncestor = newest && !request.exact && (await session.history.contains(course.sha, newest.sha));
  const isEqual = isAncestor && newest.sameRoot && !(await differInOurs(session, newest.sha, course.sha));
  const about = (sha: string): Promise<Question> => questionOf(session, status, { ...course, request, sha });
  // The revert that follows a rollback asks for what the target runs. It is still a merge to deliver, as its review said.
  const isRevert = isEqual && newest.wentBack && (await about(course.sha)).carried.merges.length > 0;
  const question = await about(isEqual && !isRevert ? newest.sha : course.sha);
  const all = await conditionsOf(session, question);
  const isApplied = newest !== undefined && status.applied?.sync?.workflow.id === newest.workflow.id;
  const hasAll = !request.exact && lacksNothing(question) && isSynced(question) && isApplied;
  const atRest =
    hasAll && !troubleIn(status, question.commit) && all.every(({ type }) => ['freeze', 'owner'].includes(type));
  const outlook: Outlook = { question, unmet: all, atRest, until: all.find(({ until }) => until)?.until };
  const soaks = all.some(({ type }) => type === soak.type);
  // A commit that started no job gets no checks, so the merge before it, which asks for the same, may go in its place.
  const lacksChecks = all.length > 0 && all.every(({ type, waits }) => type === 'checks' && waits);
  const older = question.carried.merges.slice(0, soaks ? undefined : Number(lacksChecks)).map(({ sha }) => sha);
  // The commit that the target has applied may still be on its way to the later ones.
  const leadsOn = session.settings.targets.some(
    (one) => one.onMerge !== 'publish' && targetsBefore(session.settings, one).some(isIn(status.target)),
  );
  if (soaks && isApplied && leadsOn && !newest.wentBack && isAncestor) older.push(newest.sha);
  for (const sha of request.exact ? [] : older.filter((one) => one !== question.sha)) {
    const instead = await questionOf(session, status, { ...course, request, sha, head: course.head ?? course.sha });
    const [soaking] = lacksNothing(instead) ? [] : await conditionsOf(session, instead, [soak]);
    if (soaking?.until) outlook.until = Math.min(soaking.until, outlook.until ?? Infinity);
    if (soaking || (soaks && instead.changes.length === 0 && !lacksNothing(instead))) continue;
    const unmet = await conditionsOf(session, instead);
    if (unmet.every(({ type }) => type === run.type && isSynced(instead))) return { ...outlook, instead };
  }
  return outlook;
}

/** A block gets no run if it is removed, is not launched, or is added to the files exactly as it runs. */
function getsRun({ status, launches, proposal }: Question, { block, before, after }: DesiredChange): boolean {
  if (!after) return false;
  if (!status.found.some((one) => one.ref.block === block && isLaunched(one)))
    return Boolean(launches?.includes(block));
  if (proposal?.rows.some((row) => row.block === block && row.asItRuns)) return false;
  const observed = status.workspaces.get(block);
  return Boolean(before) || !observed?.applied || departures(after, observed.applied).length > 0;
}

/** How a commit will fare in a target, for the conditions of the later ones. */
function passageOf(question: Question, unmet: Unmet[]): Passage {
  const { target, status, commit, changes } = question;
  // Only a target that has the commit can wait for approval of its runs, and a freeze there no longer holds it up.
  if (unmet.length > 0 && !unmet.some(({ reason }) => reason === 'needs-approval')) return 'stops';
  if (target.onMerge === 'apply' || !changes.some((change) => getsRun(question, change))) return 'applies';
  // A change that has failed stops the later targets even while its next run only waits for approval.
  const unsynced = unsyncedChanges(status, commit);
  const isRetried = standingsIn(status, commit).some(
    ({ desired, observed }) => hasFailed(desired, observed) && !changeOf(unsynced, desired.block),
  );
  return isRetried ? 'stops' : 'waits';
}

/**
 * By label, what a delivery of `head` would find in these targets of one branch, and in those that it goes through
 * first. A target that cannot be read has its error, and stops the later ones. With `headOnly`, no target is asked about
 * an older commit that an earlier one gets.
 */
export async function outlooksOf(
  session: Session,
  { targets, head, headOnly }: { targets: Target[]; head: string; headOnly?: boolean },
  look: (target: Target, course: Course) => Promise<Outlook>,
): Promise<Map<string, Outlook | Error>> {
  const before = (target: Target): Target[] => targetsBefore(session.settings, target);
  const earlier = targets.flatMap(before).filter(({ onMerge }) => onMerge !== 'publish');
  const all = new Map([...earlier, ...targets].map((target) => [targetLabel(target), target]));
  const outlooks = new Map<string, Outlook | Error>();
  const start: Course = { sha: head, passed: new Map() };
  let course = start;
  for (const target of [...all.values()].sort((a, b) => before(a).length - before(b).length)) {
    // A target that only publishes gets a commit when someone asks, so it is no part of the course.
    const isPassed = target.onMerge !== 'publish';
    const outlook = await look(target, isPassed ? course : start).catch((error: unknown) => error as Error);
    outlooks.set(targetLabel(target), outlook);
    if (!isPassed) continue;
    const { question, unmet = [], atRest, instead } = outlook instanceof Error ? ({} as Partial<Outlook>) : outlook;
    const goesInstead = instead && !(headOnly && (await differInOurs(session, instead.sha, course.sha)));
    const own = !question ? 'stops' : atRest ? 'applies' : passageOf(question, unmet);
    const passage = goesInstead ? passageOf(instead, await conditionsOf(session, instead, [run])) : own;
    course = await courseAfter(session, course, { target, passage, instead: goesInstead ? instead : undefined });
  }
  return outlooks;
}

/** The outlooks of a walk in which every target must have been read. */
export function allRead(outlooks: Map<string, Outlook | Error>): Map<string, Outlook> {
  for (const outlook of outlooks.values()) if (outlook instanceof Error) throw outlook;
  return outlooks as Map<string, Outlook>;
}
