import { hasErrors } from '../../diagnostic.js';
import { EXIT, Failure } from '../../failure.js';
import { lint } from '../../lint/lint.js';
import type { DeliveryResult, TargetResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { readDeliveryChecks, targetCheckName } from '../check-reading.js';
import { outlookOf, type Course, type Outlook } from '../conditions/outlook.js';
import {
  conditionOf,
  isSynced,
  lacksNothing,
  messagesOf,
  short,
  type Passage,
  type Request,
} from '../conditions/rule.js';
import { readCommit } from '../model/commit.js';
import { observeSync } from '../model/observe.js';
import { surveyOf } from '../model/versions.js';
import { releasesAfter } from '../release/release.js';
import { commandName, targetLabel, targetsBefore } from '../rules.js';
import { collect, connect, failureOf, throwIfFatal, type Session } from '../session.js';
import { differInOurs } from '../status/carried.js';
import { observeTarget } from '../status/status.js';
import { placeOf } from '../status/target.js';
import { patience } from '../workspace/patience.js';
import type { Order, Shipment } from './order.js';
import { held, targetResult, type Delivered, type TargetOutcome } from './outcome.js';
import { publishModules } from './publish.js';
import { recordTargets } from './records.js';
import { deliverTarget } from './target.js';

type Steps<Result> = AsyncGenerator<Partial<DeliveryResult>, Result, void>;

export function newDelivery(branch: string, sha: string): DeliveryResult {
  const empty = { warnings: [], diagnostics: [], modules: [], targets: [] };
  return { flow: 'deliver', branch, sha, status: 'delivered', exitCode: EXIT.ok, ...empty };
}

/** Lints, publishes, and takes the commit to each target in turn. A failure is in the result. */
export async function deliverCommit(session: Session, order: Order, rulesError?: Error): Promise<Delivered> {
  const outcomes: TargetOutcome[] = [];

  async function* steps(): Steps<void> {
    if (rulesError) throw rulesError;
    let shipment = order.quiet ? undefined : yield* ship(session, order);
    const course = { sha: order.sha, passed: new Map<string, Passage>() };
    for (const target of order.targets) {
      if (target.onMerge === 'publish') {
        const reason = `Comment \`/nullstone apply ${commandName(session.settings, target)}\` on the merged pull request to deliver it.`;
        outcomes.push({ result: targetResult(target, 'published', { reason }), exitCode: EXIT.ok });
        continue;
      }
      const failed = (thrown: unknown): TargetOutcome => {
        throwIfFatal(session, thrown);
        const { error, exitCode } = failureOf(session, thrown);
        return { result: targetResult(target, 'failed', { reason: error }), exitCode, error };
      };
      const outlook = await choose(session, order, target, course).catch(
        (error: unknown) => void outcomes.push(failed(error)),
      );
      if (!outlook) return yield { exitCode: outcomes.at(-1)?.exitCode, error: outcomes.at(-1)?.error };
      let outcome = withoutRuns(session, order, outlook);
      if (!outcome) {
        shipment ??= yield* ship(session, order);
        outcome = await reach(session, shipment, outlook).catch(failed);
      }
      // A merge that goes in place of a head which adds nothing to it is no older commit.
      const older = outlook.instead?.sha;
      if (older && (await differInOurs(session, older, course.sha))) course.sha = older;
      outcomes.push({
        ...outcome,
        outlook,
        ...(course.sha !== order.sha && { result: aboutHead(course.sha, outcome.result, outlook) }),
      });
      const { exitCode, error, retries, result } = outcome;
      yield { exitCode, ...(error && { error }) };
      if (exitCode !== EXIT.ok || retries || ['superseded', 'held'].includes(result.status)) return;
      course.passed.set(targetLabel(target), result.status === 'synced' ? 'applies' : 'waits');
    }
  }

  const ended = await collect(newDelivery(order.branch, order.sha), steps(), (error) => failureOf(session, error));
  const status = ended.exitCode === EXIT.ok ? 'delivered' : session.signal.aborted ? 'cancelled' : 'failed';
  const targets = order.targets.map(
    (target, index) => outcomes[index]?.result ?? targetResult(target, 'held', { reason: whyHeld(outcomes) }),
  );
  const result: DeliveryResult = { ...ended, status, targets };
  await recordTargets(session, { ...result, targets: targets.filter((_, index) => !outcomes[index]?.untouched) });
  const releases = order.rollback || outcomes.length === 0 ? undefined : await releasesAfter(session, result);
  return { result: { ...result, releases }, outcomes };
}

/** Lints a commit, and publishes what the registry lacks of it. */
async function* ship(session: Session, order: Order): Steps<Shipment> {
  const nullstone = connect(session);
  const commit = await readCommit(session, order.sha);
  session.emit({ type: 'step', message: 'Linting' });
  const { root, config, found } = commit;
  const { diagnostics, isSensitive } = await lint(root, {
    settings: session.settings,
    config,
    modules: found,
    nullstone,
    fix: false,
  });
  yield { diagnostics };
  if (hasErrors(diagnostics)) {
    throw new Failure(
      'The config has errors, so nothing was published or synced. Fix them and merge again.',
      EXIT.findings,
    );
  }
  const survey = await surveyOf(session, order);
  yield* publishModules(session, nullstone, { order, commit, survey, diagnostics });
  return { ...order, nullstone, commit, isSensitive, versions: survey.versions };
}

/** Observes a target, and chooses the commit that it gets. */
async function choose(session: Session, order: Order, target: Target, course: Course): Promise<Outlook> {
  const { asked, exact, force, rollback, resumes } = order;
  const request: Request = order.unasked?.includes(target)
    ? { resumes: true }
    : { asked, exact, force, rollback, resumes };
  if (!asked && !force && !order.quiet) await awaitOtherJobs(session, order, target);
  const status = await observeTarget(session, target, order.sha);
  return outlookOf(
    session,
    status,
    { sha: course.sha, head: course.sha === order.sha ? undefined : order.sha, passed: new Map(course.passed) },
    request,
  );
}

/** The outcome for a target in which there is nothing to start, follow or report. */
function withoutRuns(
  session: Session,
  { quiet }: Order,
  { question, unmet, atRest, instead }: Outlook,
): TargetOutcome | undefined {
  if (atRest && quiet) return { result: targetResult(question.target, 'synced'), exitCode: EXIT.ok, untouched: true };
  return unmet.length > 0 && !instead && !isSynced(question) ? held(session, question, unmet) : undefined;
}

async function reach(session: Session, head: Shipment, outlook: Outlook): Promise<TargetOutcome> {
  const { question, instead } = outlook;
  const chosen = instead ?? question;
  const atRest = instead ? lacksNothing(instead) : outlook.atRest;
  const { sha } = chosen;
  if (!(await differInOurs(session, sha, head.sha))) return deliverTarget(session, { ...head, sha }, chosen, atRest);
  // The result shows the head's findings and modules, so those of an older commit are passed over.
  const steps = ship(session, { ...head, sha, since: undefined });
  for (;;) {
    const step = await steps.next();
    if (step.done) return deliverTarget(session, step.value, chosen, atRest);
  }
}

/** Where a target got an older commit, its row is about the head, and says how that older commit stands. */
function aboutHead(sha: string, row: TargetResult, { instead, unmet }: Outlook): TargetResult {
  const own = instead ? messagesOf(unmet) : 'It waits until the earlier targets have this commit.';
  const about = row.status === 'synced' ? ', and it is delivered here.' : `. ${row.reason ?? ''}`;
  return {
    ...row,
    status: row.status === 'synced' ? 'held' : row.status,
    conditions: instead ? unmet.map(conditionOf) : row.conditions,
    reason: `${own} ${short(sha)} is the newest commit that has soaked${about}`.trim(),
    earlier: { sha, status: row.status },
  };
}

/** A merge reaches the targets in order even where each has a job of its own, so this waits while an earlier job is on its way. */
async function awaitOtherJobs(session: Session, { sha, targets }: Order, target: Target): Promise<void> {
  const ours = targets.map(targetLabel);
  for (const earlier of targetsBefore(session.settings, target)) {
    if (earlier.onMerge === 'publish' || ours.includes(targetLabel(earlier))) continue;
    const { wait, waited } = patience(session, targetLabel(earlier));
    for (;;) {
      const seen = await readDeliveryChecks(session, sha).catch(() => undefined);
      const check = seen?.ofTargets.find(({ name }) => name === targetCheckName(session, earlier));
      const newest = await observeSync(session, connect(session), await placeOf(session, earlier));
      const hasCommit = newest !== undefined && !(await differInOurs(session, newest.sha, sha).catch(() => true));
      if (check ? check.state !== 'pending' || waited() === 'too-long' : hasCommit || waited() !== 'no') break;
      await wait('It comes first.');
    }
  }
}

function whyHeld(outcomes: TargetOutcome[]): string {
  const last = outcomes.at(-1);
  if (!last) return 'The delivery ended before it reached a target. Fix the cause, and run it again.';
  // This commit never passed the earlier target, and the newer one may yet fail there.
  if (last.result.status === 'superseded' && last.exitCode === EXIT.ok)
    return "It is left to the newer commit's delivery.";
  if (last.retries) return `The change failed in ${last.result.env}, so it waits until the new run there is applied.`;
  return `It waits until ${last.result.env} has this commit.`;
}
