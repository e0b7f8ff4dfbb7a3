// Takes one commit through the targets of its branch, in their order.
import { EXIT } from '../../failure.js';
import type { DeliveryResult, TargetResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { readDeliveryChecks, targetCheckName } from '../check-reading.js';
import { courseAfter, outlookOf, type Course, type Outlook } from '../conditions/outlook.js';
import { conditionOf, isSynced, lacksNothing, messagesOf, short } from '../conditions/rule.js';
import { observeSync } from '../model/observe.js';
import { releasesAfter } from '../release/release.js';
import { commandName, isIn, targetLabel, targetsBefore } from '../rules.js';
import { failureOf, throwIfFatal, type Session } from '../session.js';
import { differInOurs } from '../status/carried.js';
import { observeTarget } from '../status/status.js';
import { patience } from '../waiting.js';
import { held, targetResult, type TargetOutcome } from './outcome.js';
import { noteShown, recordTargets } from './records.js';
import { ship, type Order, type Shipment } from './ship.js';
import { deliverTarget } from './target.js';

export interface Delivered {
  result: DeliveryResult;
  /** Of the targets that the delivery reached, in their order. */
  outcomes: TargetOutcome[];
}

export function newDelivery(branch: string, sha: string): DeliveryResult {
  const empty = { warnings: [], diagnostics: [], modules: [], targets: [] };
  return { flow: 'deliver', branch, sha, status: 'delivered', exitCode: EXIT.ok, ...empty };
}

/** Lints, publishes, and takes the commit to each target in turn. A failure is in the result. */
export async function deliverCommit(session: Session, order: Order): Promise<Delivered> {
  const result = newDelivery(order.branch, order.sha);
  const note = (part: Partial<DeliveryResult>): void => void Object.assign(result, part);
  const outcomes: TargetOutcome[] = [];
  try {
    if (session.rulesError) throw session.rulesError;
    let shipment = order.quiet ? undefined : await ship(session, order, note);
    let course: Course = { sha: order.sha, passed: new Map() };
    for (const target of order.targets) {
      const failed = (thrown: unknown): TargetOutcome => {
        throwIfFatal(session, thrown);
        const { error, exitCode } = Object.assign(result, failureOf(session, thrown));
        return { result: targetResult(target, 'failed', { reason: error }), exitCode };
      };
      let outcome =
        target.onMerge === 'publish'
          ? published(session, target)
          : await choose(session, order, target, course).catch(failed);
      if ('question' in outcome) {
        const [outlook, idle] = [outcome, withoutRuns(session, order, outcome)];
        if (!idle) shipment ??= await ship(session, order, note);
        outcome = idle ?? (await reach(session, shipment!, outlook).catch(failed));
        const passage = outcome.result.status === 'synced' ? 'applies' : 'waits';
        course = await courseAfter(session, course, { target, passage, instead: outlook.instead });
        outcomes.push({ ...outcome, outlook, result: aboutHead(course, outcome.result, outlook) });
      } else outcomes.push(outcome);
      note({ exitCode: outcome.exitCode });
      await noteShown(session, target, order.sha, outcome.result.workspaces);
      if (outcome.exitCode !== EXIT.ok || outcome.retries || ['superseded', 'held'].includes(outcome.result.status))
        break;
    }
  } catch (error) {
    note(failureOf(session, error));
  }
  const unreached = (target: Target): TargetResult =>
    targetResult(target, 'held', { reason: whyHeld(outcomes.at(-1)) });
  result.targets = order.targets.map((target, index) => outcomes[index]?.result ?? unreached(target));
  if (result.exitCode !== EXIT.ok) result.status = session.signal.aborted ? 'cancelled' : 'failed';
  await recordTargets(session, {
    ...result,
    targets: result.targets.filter((_, index) => !outcomes[index]?.untouched && !order.launch?.alone),
  });
  if (!order.rollback && !order.launch?.alone && outcomes.length > 0)
    note({ releases: await releasesAfter(session, result) });
  return { result, outcomes };
}

function published({ settings }: Session, target: Target): TargetOutcome {
  const reason = `Comment \`/nullstone apply ${commandName(settings, target)}\` on the merged pull request to deliver it.`;
  return { result: targetResult(target, 'published', { reason }), exitCode: EXIT.ok };
}

/** Observes a target, and chooses the commit that it gets. */
async function choose(session: Session, order: Order, target: Target, course: Course): Promise<Outlook> {
  const { asked, exact, force, rollback, resumes, launch } = order;
  const request = order.unasked?.some(isIn(target))
    ? { resumes: true }
    : { asked, exact, force, rollback, resumes, launch };
  if (!asked && !force && !order.quiet) await awaitOtherJobs(session, order, target);
  return outlookOf(session, await observeTarget(session, target, order.sha), course, request);
}

/** The outcome for a target in which there is nothing to start, follow or report. */
function withoutRuns(session: Session, { quiet }: Order, outlook: Outlook): TargetOutcome | undefined {
  const { question, unmet, atRest, instead } = outlook;
  if (atRest && quiet) return { result: targetResult(question.target, 'synced'), exitCode: EXIT.ok, untouched: true };
  return unmet.length > 0 && !instead && !isSynced(question) ? held(session, question, unmet) : undefined;
}

async function reach(session: Session, head: Shipment, { question, instead, atRest }: Outlook): Promise<TargetOutcome> {
  const { sha } = instead ?? question;
  // The result shows the head's findings and modules, so those of an older commit are not noted.
  const isOlder = await differInOurs(session, sha, head.sha);
  const shipment = isOlder ? await ship(session, { ...head, sha, since: undefined }) : { ...head, sha };
  if (!instead) return deliverTarget(session, { shipment, question, atRest });
  return deliverTarget(session, { shipment, question: instead, atRest: lacksNothing(instead) });
}

/** Where a target got an older commit, its row is about the head, and says how that older commit stands. */
function aboutHead({ sha, head }: Course, row: TargetResult, { instead, unmet }: Outlook): TargetResult {
  if (!head) return row;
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
  for (const earlier of targetsBefore(session.settings, target)) {
    if (earlier.onMerge === 'publish' || targets.some(isIn(earlier))) continue;
    const { wait, waited } = patience(session, targetLabel(earlier));
    for (;;) {
      const seen = await readDeliveryChecks(session, sha).catch(() => undefined);
      const check = seen?.ofTargets.find(({ name }) => name === targetCheckName(session, earlier));
      const newest = await observeSync(session, earlier);
      const hasCommit = newest !== undefined && !(await differInOurs(session, newest.sha, sha).catch(() => true));
      if (check ? check.state !== 'pending' || waited() === 'too-long' : hasCommit || waited() !== 'no') break;
      await wait('It comes first.');
    }
  }
}

function whyHeld(last: TargetOutcome | undefined): string {
  if (!last) return 'The delivery ended before it reached a target. Fix the cause, and run it again.';
  const { env, status } = last.result;
  // This commit never passed the earlier target, and the newer one may yet fail there.
  if (status === 'superseded' && last.exitCode === EXIT.ok) return "It is left to the newer commit's delivery.";
  if (last.retries) return `The change failed in ${env}, so it waits until the new run there is applied.`;
  return `It waits until ${env} has this commit.`;
}
