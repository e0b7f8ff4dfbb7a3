// Reads the facts that a target's requirements are decided on.
import type { Nullstone } from '../../nullstone/api.js';
import { commentSha } from '../../report/comment.js';
import type { Target } from '../../settings/settings.js';
import { CHECKS } from '../command-syntax.js';
import type { Carried } from '../model/carried.js';
import {
  freeze,
  type Unmet,
  approvalsNeeded,
  type CarriedMerge,
  type Reviewer,
  type Standing,
} from '../model/requirements.js';
import { remembered, type Session } from '../session.js';
import { unsealMark } from '../sealed-marks.js';
import { shownIn } from '../signed-comments.js';
import { ask, isAmong } from './known.js';
import { needsLedger, readDeliveries, readFreeze } from './ledger.js';
import { soakOf } from './soak.js';

/** A person's request for a delivery. */
export interface Asked {
  /** Absent in a terminal, where holding the Nullstone key is the only permission. */
  login?: string;
  /** The comment that asked, and its pull request. */
  comment?: { id: number; pullRequest: number };
  /** The reason for passing what an override can. */
  override?: string;
}

export async function askerOf(
  session: Session,
  { require }: Target,
  login: string | undefined,
): Promise<Standing['asker']> {
  return login !== undefined && require?.appliers
    ? { login, applier: await isAmong(session, login, require.appliers) }
    : undefined;
}

export async function freezeOf(session: Session, target: Target): Promise<Standing['freeze']> {
  const known = await readFreeze(session, target);
  if (!known.unread) return known;
  if (!needsLedger(session, target)) return undefined;
  if (session.github) return known;
  session.emit({
    type: 'warning',
    message: `Without GITHUB_TOKEN, it was not checked whether someone has frozen ${target.env}.`,
  });
  return undefined;
}

/** The target's present freeze, read once for a whole review. */
export function frozenNow(session: Session, target: Target): Promise<Unmet | undefined> {
  return remembered(session, `freeze of ${target.stack}/${target.env}`, async () =>
    freeze(target, { now: Date.now(), freeze: await freezeOf(session, target) }),
  );
}

interface Question {
  sha: string;
  carried: Carried;
  asked?: Asked;
  /** Write nothing, not even the time of an apply that is seen for the first time. */
  readOnly?: boolean;
}

export async function standingOf(
  session: Session,
  nullstone: Nullstone,
  target: Target,
  { sha, carried, asked, readOnly }: Question,
): Promise<Standing> {
  const [asker, freeze, approvals, checks, soak] = await Promise.all([
    askerOf(session, target, asked?.login),
    freezeOf(session, target),
    approvalsNeeded(target) > 0
      ? remembered(session, `approvals of ${sha} for ${target.stack}/${target.env}`, () =>
          approvalsOf(session, target, carried),
        )
      : undefined,
    checksOf(session, target, sha),
    target.require?.after && soakOf(session, nullstone, target, sha, { records: !readOnly }),
  ]);
  return { now: Date.now(), asker, freeze, approvals, checks, soak };
}

export async function checksOf(session: Session, { require }: Target, sha: string): Promise<Standing['checks']> {
  const names = require?.checks ?? [];
  if (names.length === 0) return undefined;
  const own = names.filter((name) =>
    Object.values(CHECKS).some((check) => name === check || [' (', ': '].some((mark) => name.startsWith(check + mark))),
  );
  const others = names.filter((name) => !own.includes(name));
  return ask(session, 'checks: read" and "statuses: read', async (github) => [
    // The delivery's own check cannot pass before the delivery has, so ours are never waited for.
    ...own.map((name) => ({ name, state: 'success' })),
    ...(await github.checks(sha, others)).filter(({ name }) => others.includes(name)),
  ]);
}

function approvalsOf(
  session: Session,
  { require }: Target,
  { merges, complete }: Carried,
): Promise<NonNullable<Standing['approvals']>> {
  return ask(session, 'pull-requests: read', async (github) => {
    const withReviews = merges.map(async ({ sha, pullRequest }): Promise<CarriedMerge> => {
      if (!pullRequest) return { sha };
      const reviews = await remembered(session, `reviews of ${pullRequest.number}`, () =>
        github.reviews(pullRequest.number),
      );
      return { sha, pullRequest: { ...pullRequest, reviews } };
    });
    const carried = await Promise.all(withReviews);
    const logins = new Set(
      carried.flatMap(({ pullRequest }) => pullRequest?.reviews ?? []).map(({ author }) => author),
    );
    const reviewers = [...logins].map(async (login): Promise<[string, Reviewer]> => {
      const approver = require?.approvers ? await isAmong(session, login, require.approvers) : { value: true };
      return [login, { writer: await github.canWrite(login), approver }];
    });
    return { merges: carried, complete, reviewers: new Map(await Promise.all(reviewers)) };
  });
}

/**
 * What the reviews of the carried pull requests and the answers on them have shown. A plan that a delivery showed when it
 * stopped counts only for a person who asks after that, so that the next merge does not slip it through.
 */
export async function shownFor(
  session: Session,
  target: Target,
  carried: Carried,
  asked: Asked | undefined,
): Promise<Set<string>> {
  const heads = new Map<number, string | undefined>(asked?.comment && [[asked.comment.pullRequest, undefined]]);
  for (const { pullRequest } of carried.merges) if (pullRequest) heads.set(pullRequest.number, pullRequest.headSha);
  const marks = [...heads].map(async ([issue, head]) => {
    const comments = (await ask(session, 'pull-requests: read', (github) => github.commentsOn(issue))).value ?? [];
    return comments.flatMap((comment) => {
      const [, kind] = /^<!-- nullstone-gitops:(review|answer|delivery)/.exec(comment.body) ?? [];
      const earlier = comment.id < (asked?.comment?.id ?? Infinity);
      const counts =
        kind === 'review' ? commentSha(comment.body) === head : earlier && (kind === 'answer' || asked !== undefined);
      return counts ? shownIn(session, issue, comment) : [];
    });
  });
  const [last] = session.front === 'cli' ? ((await readDeliveries(session, target)).value ?? []) : [];
  const recorded = last?.shown?.map((mark) => unsealMark(session, mark)) ?? [];
  return new Set([...(await Promise.all(marks)).flat(), ...recorded]);
}
