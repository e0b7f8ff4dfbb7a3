// Which commit a target gets, and what keeps it from there.
import type { Target } from '../../settings/settings.js';
import { changesBetween } from '../model/changes.js';
import { readCommit } from '../model/commit.js';
import { hasFailed } from '../model/proof.js';
import { commandName, targetLabel, targetsBefore } from '../rules.js';
import type { Session } from '../session.js';
import { differInOurs } from '../status/carried.js';
import { arrivalOf, observeTarget, standingsIn, type Status } from '../status/status.js';
import { conditionsOf } from './conditions.js';
import { freeze } from './freeze.js';
import { owner } from './owner.js';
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
export interface Course {
  /** The branch's head, or the older commit that an earlier target got in its place. */
  sha: string;
  /** With an older commit: the head. */
  head?: string;
  passed: ReadonlyMap<string, Passage>;
}

export async function questionOf(
  session: Session,
  status: Status,
  { sha, head, passed }: Course,
  request: Request,
): Promise<Question> {
  const { target } = status;
  const commit = await readCommit(session, sha);
  const arrival = await arrivalOf(session, status, sha, commit);
  return {
    ...arrival,
    target,
    name: commandName(session.settings, target),
    status,
    sha,
    head,
    commit,
    request,
    passed,
    now: Date.now(),
  };
}

export async function outlookOf(session: Session, status: Status, course: Course, request: Request): Promise<Outlook> {
  const [newest] = status.syncs;
  const isEqual =
    !request.exact &&
    newest?.sameRoot &&
    (await session.history.contains(course.sha, newest.sha)) &&
    !(await differInOurs(session, newest.sha, course.sha));
  const question = await questionOf(session, status, { ...course, sha: isEqual ? newest.sha : course.sha }, request);
  const all = await conditionsOf(session, question);
  const isApplied = newest !== undefined && status.applied?.sync?.workflow.id === newest.workflow.id;
  const atRest =
    !request.exact &&
    lacksNothing(question) &&
    isSynced(question) &&
    isApplied &&
    !troubleIn(status, question.commit) &&
    all.every(({ type }) => type === freeze.type || type === owner.type);
  const outlook: Outlook = { question, unmet: all, atRest, until: all.find(({ until }) => until)?.until };
  const soaks = all.some(({ type }) => type === soak.type);
  // A commit that started no job gets no checks, so the merge before it, which asks for the same, may go in its place.
  const lacksChecks = all.length > 0 && all.every(({ type, waits }) => type === 'checks' && waits);
  const older = question.carried.merges.slice(0, soaks ? undefined : Number(lacksChecks)).map(({ sha }) => sha);
  // The commit that the target has applied may still be on its way to the later ones.
  const isLast = !session.settings.targets.some(
    (one) =>
      one.onMerge !== 'publish' &&
      targetsBefore(session.settings, one).map(targetLabel).includes(targetLabel(status.target)),
  );
  if (soaks && isApplied && !isLast && !newest.wentBack && (await session.history.contains(course.sha, newest.sha)))
    older.push(newest.sha);
  for (const sha of request.exact ? [] : older.filter((one) => one !== question.sha)) {
    const instead = await questionOf(session, status, { ...course, sha, head: course.head ?? course.sha }, request);
    const [soaking] = lacksNothing(instead) ? [] : await conditionsOf(session, instead, [soak]);
    if (soaking?.until) outlook.until = Math.min(soaking.until, outlook.until ?? Infinity);
    if (soaking || (soaks && instead.changes.length === 0 && !lacksNothing(instead))) continue;
    const unmet = await conditionsOf(session, instead);
    if (unmet.every(({ type }) => type === run.type && isSynced(instead))) return { ...outlook, instead };
  }
  return outlook;
}

/** How a commit will fare in a target, for the conditions of the later ones. */
export function passageOf({ question, unmet, atRest }: Omit<Outlook, 'until'>): Passage {
  const { target, status, commit, changes } = question;
  if (atRest) return 'applies';
  if (unmet.some(({ reason }) => reason !== 'needs-approval')) return 'stops';
  if (target.onMerge === 'apply' || changes.length === 0) return 'applies';
  // A change that has failed stops the later targets even while its next run only waits for approval.
  const unsynced = status.given ? changesBetween(status.given, commit, status.scope) : [];
  const isRetried = standingsIn(status, commit).some(
    ({ desired, observed }) => hasFailed(desired, observed) && !unsynced.some(({ block }) => block === desired.block),
  );
  return isRetried ? 'stops' : 'waits';
}

/** These targets, and before them those of their branch that a merge goes through first. */
export function withEarlier(session: Session, targets: Target[]): Target[] {
  const earlier = targets.flatMap((target) =>
    targetsBefore(session.settings, target).filter(({ onMerge }) => onMerge !== 'publish'),
  );
  const place = (target: Target): number => targetsBefore(session.settings, target).length;
  return [...new Map([...earlier, ...targets].map((target) => [targetLabel(target), target])).values()].sort(
    (a, b) => place(a) - place(b),
  );
}

/**
 * By label, what a delivery of a branch's head that only goes on would find in these targets of the branch. One that
 * only publishes is asked about as `/nullstone apply` would ask. One that cannot be read has its error, and stops the later ones. With `headOnly`, no target is asked about an older commit that an earlier one gets.
 */
export async function outlooksOf(
  session: Session,
  targets: Target[],
  head: string,
  { whole = false, headOnly = false } = {},
): Promise<Map<string, Outlook | Error>> {
  const outlooks = new Map<string, Outlook | Error>();
  const passed = new Map<string, Passage>();
  let sha = head;
  for (const target of withEarlier(session, targets)) {
    const isAsked = target.onMerge === 'publish';
    const course = isAsked
      ? { sha: head, passed: new Map<string, Passage>() }
      : { sha, head: sha === head ? undefined : head, passed: new Map(passed) };
    const outlook = await observeTarget(session, target, head, whole && targets.includes(target))
      .then((status) => outlookOf(session, status, course, { resumes: true, asked: isAsked ? {} : undefined }))
      .catch((error: unknown) => error as Error);
    outlooks.set(targetLabel(target), outlook);
    if (isAsked) continue;
    passed.set(targetLabel(target), 'stops');
    if (outlook instanceof Error) continue;
    const isOlder = outlook.instead && (await differInOurs(session, outlook.instead.sha, sha));
    const instead = isOlder && headOnly ? undefined : outlook.instead;
    const going = instead
      ? { question: instead, unmet: await conditionsOf(session, instead, [run]), atRest: false }
      : outlook;
    passed.set(targetLabel(target), passageOf(going));
    if (instead && isOlder) sha = instead.sha;
  }
  return outlooks;
}
