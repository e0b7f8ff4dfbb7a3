import { hasErrors } from '../../diagnostic.js';
import { EXIT, Failure } from '../../failure.js';
import { lint } from '../../lint/lint.js';
import type { DeliveryResult, TargetResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { stoppedBy, waitsForEarlier } from '../converge/earlier.js';
import { readCommit } from '../model/commit.js';
import { surveyModules } from '../model/versions.js';
import { collect, connect, failureOf, throwIfFatal, type Session } from '../session.js';
import type { Order, Shipment } from './order.js';
import { targetResult, type Delivered, type TargetOutcome } from './outcome.js';
import { publishModules } from './publish.js';
import { recordTargets } from './records.js';
import { deliverSoaked } from './soaked.js';
import { deliverTarget } from './target.js';

export function newDelivery(branch: string, sha: string): DeliveryResult {
  const empty = { warnings: [], diagnostics: [], modules: [], targets: [] };
  return { flow: 'deliver', branch, sha, status: 'delivered', exitCode: EXIT.ok, ...empty };
}

/** Lints, publishes, and takes the commit to each target in turn. A failure is in the result. */
export async function deliverCommit(session: Session, order: Order, rulesError?: Error): Promise<Delivered> {
  const outcomes: TargetOutcome[] = [];
  const rows = (): TargetResult[] =>
    order.targets.map(
      (target, index) => outcomes[index]?.result ?? targetResult(target, 'held', { reason: whyHeld(outcomes) }),
    );

  async function* steps(): AsyncIterable<Partial<DeliveryResult>, void, void> {
    if (rulesError) throw rulesError;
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

    const survey = await surveyModules(session, nullstone, order, commit);
    yield* publishModules(session, nullstone, { order, commit, survey, diagnostics });

    const shipment = { ...order, nullstone, commit, isSensitive, versions: survey.versions, registry: survey.registry };
    for (const target of order.targets) {
      const outcome = await reach(session, shipment, target);
      const earlier = await deliverSoaked(session, shipment, { target, held: outcome }, deliverCommit);
      outcomes.push(...(earlier ?? [outcome]));
      if (earlier) return yield { exitCode: earlier.find(({ exitCode }) => exitCode !== EXIT.ok)?.exitCode ?? EXIT.ok };
      yield { exitCode: outcome.exitCode, ...(outcome.error && { error: outcome.error }) };
      if (outcome.exitCode !== EXIT.ok || outcome.retries || ['superseded', 'held'].includes(outcome.result.status))
        return;
    }
  }

  const ended = await collect(newDelivery(order.branch, order.sha), steps(), (error) => failureOf(session, error));
  const status = ended.exitCode === EXIT.ok ? 'delivered' : session.signal.aborted ? 'cancelled' : 'failed';
  const result: DeliveryResult = { ...ended, status, targets: rows() };
  await recordTargets(session, result);
  return { result, outcomes };
}

async function reach(session: Session, shipment: Shipment, target: Target): Promise<TargetOutcome> {
  if (target.onMerge === 'publish') {
    const reason = `Comment \`/nullstone apply ${target.env}\` on the merged pull request to deliver it.`;
    return { result: targetResult(target, 'published', { reason }), exitCode: EXIT.ok };
  }
  try {
    const waits = shipment.force || shipment.asked ? undefined : await waitsForEarlier(session, shipment, target);
    if (waits) return { result: targetResult(target, 'held', { reason: waits }), exitCode: EXIT.ok };
    const reason = shipment.force || shipment.asked?.override ? undefined : await stoppedBy(session, shipment, target);
    if (reason) return { result: targetResult(target, 'held', { reason }), exitCode: EXIT.planFailed };
    return await deliverTarget(session, shipment, target);
  } catch (thrown) {
    throwIfFatal(session, thrown);
    const { error, exitCode } = failureOf(session, thrown);
    return { result: targetResult(target, 'failed', { reason: error }), exitCode, error };
  }
}

function whyHeld(outcomes: TargetOutcome[]): string {
  const last = outcomes.at(-1);
  if (!last) return 'The delivery ended before it reached a target. Fix the cause, and run it again.';
  // This commit never passed the earlier target, and the newer one may yet fail there.
  if (last.result.status === 'superseded' && last.exitCode === EXIT.ok)
    return "It is left to the newer commit's delivery.";
  if (last.retries) return `The change failed in ${last.result.env}, so it waits until the new run there is applied.`;
  return `It waits until ${last.result.env} has this commit, and the delivery is run again.`;
}
