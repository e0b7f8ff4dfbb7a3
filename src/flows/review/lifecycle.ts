import type { PullRequest } from '../../github/api.js';
import { commentSha } from '../../report/comment.js';
import type { ReviewResult } from '../../report/results.js';
import { totalsOf } from '../../report/verdict.js';
import { isPartial, keepComment, tryEach } from '../announce.js';
import { checkWriter } from '../checks.js';
import { abilitiesOf, type RepositoryContext } from '../context.js';
import { offerFixes } from './fixes.js';
import { reviewFailure, reviewSteps } from './steps.js';
import { readChange, type Change, type PullRequestReview } from './change.js';
import { forgetRuns } from '../workspace/start-run.js';
import { extend, finished, startSession, type Session } from '../session.js';
import { pause } from '../waiting.js';

/** How many polling pauses pass between two looks at whether the pull request has moved on. */
const LOOK_EVERY = 10;

/** A review from its first step to its report: who may end it, and what is written however it ends. */
export async function runReview(
  context: RepositoryContext,
  request: PullRequestReview | undefined,
  reading: Promise<Change>,
  result: ReviewResult,
): Promise<ReviewResult> {
  const pullRequest = request?.pullRequest;
  const session = await startSession(context, `review/${pullRequest?.number ?? result.sha}`);
  const coversAllTargets = request?.env === undefined;
  // The Action's own job is its check.
  const check = coversAllTargets && !abilitiesOf(context).isJob ? checkWriter(session, 'review') : undefined;
  const [superseded, ended] = [new AbortController(), new AbortController()];
  const current = extend(session, { signal: AbortSignal.any([session.signal, superseded.signal]) });

  const note = (part: Partial<ReviewResult>): void => void Object.assign(result, part);
  try {
    let change = await reading;
    const progress = (title: string): void => check?.pending(change.sha, title);
    const requireCurrent = async (): Promise<void> => {
      if (!(await stillCurrent(session, pullRequest, change.sha))) superseded.abort();
      current.signal.throwIfAborted();
    };
    if (result.status !== 'irrelevant') {
      await requireCurrent();
      progress('Reviewing');
      const fix = request?.fix && !session.rulesError ? await offerFixes(session, request, change.head) : undefined;
      note({ fix, sha: fix?.commit ?? change.sha });
      // A push made with the workflow's token starts no new review, so this one goes on with the new commit.
      if (pullRequest && fix?.commit) change = await readChange(session, { ...pullRequest, headSha: fix.commit });
      if (pullRequest) void keepLooking(extend(current, { signal: ended.signal }), requireCurrent);
      await reviewSteps(current, { change, request, note, requireCurrent, progress });
    }
  } catch (error) {
    note(superseded.signal.aborted ? { status: 'superseded' } : reviewFailure(session, error));
  } finally {
    ended.abort();
  }

  const report = finished(session, result);
  const mayWrite = async (previous: string | undefined): Promise<boolean> => {
    if (report.status === 'irrelevant' && previous === undefined) return false;
    if (!(await stillCurrent(session, pullRequest, report.sha, previous && commentSha(previous))))
      report.status = 'superseded';
    return report.status !== 'superseded';
  };
  await tryEach(session, {
    'write the comment': async () => {
      if (!pullRequest || !coversAllTargets || report.status === 'superseded') return;
      const comment = await keepComment(session, pullRequest.number, 'review', report, mayWrite);
      if (comment) request?.onComment?.(comment.url);
    },
    'set the labels': async () => coversAllTargets && pullRequest && setLabels(session, pullRequest, report),
    'set the check': async () => check?.finish(report),
  });
  await forgetRuns(session);
  return { ...report, warnings: session.warnings };
}

/** Whether `sha` is still what the open pull request proposes. `commented` is the commit of the present comment. */
async function stillCurrent(
  session: Session,
  pull: PullRequest | undefined,
  sha: string,
  commented?: string,
): Promise<boolean> {
  if (!pull || !session.github) return true;
  const now = await session.github.pullRequest(pull.number);
  // After a fix was pushed, GitHub can take a moment to show it as the head.
  if (now) return now.state === 'open' && (now.headSha === sha || now.headSha === pull.headSha);
  return !commented || commented === sha || !(await session.history.contains(commented, sha));
}

async function keepLooking(session: Session, requireCurrent: () => Promise<void>): Promise<void> {
  // Failing to reach GitHub here does not end the review, since it asks once more before it writes the comment.
  while (!session.signal.aborted)
    await pause(session, LOOK_EVERY)
      .then(requireCurrent)
      .catch(() => undefined);
}

async function setLabels(session: Session, pullRequest: PullRequest, result: ReviewResult): Promise<void> {
  const { labels } = session.settings.comment;
  if (!labels || result.status === 'superseded') return;
  const { destroy, hasChanges } = totalsOf(result);
  const destroys = destroy > 0 || result.workspaces.some(({ lostCapabilities }) => lostCapabilities);
  const harmless = hasChanges === false ? labels.noChanges : undefined;
  const wanted = destroys ? labels.destroy : hasChanges === true ? labels.changes : harmless;
  const all = [labels.destroy, labels.changes, labels.noChanges].filter((label) => label !== undefined);
  const add = all.filter((label) => result.status === 'reviewed' && label === wanted);
  // Another job may have found changes in its own targets, so this one never calls the pull request harmless.
  if (isPartial(session) && (add.length === 0 || wanted === labels.noChanges)) return;
  const remove = all.filter((label) => (isPartial(session) ? label === labels.noChanges : !add.includes(label)));
  await session.github?.setLabels(pullRequest.number, { add, remove });
}
