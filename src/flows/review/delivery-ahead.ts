import type { WorkspaceRef } from '../../nullstone/model.js';
import type { Target } from '../../settings/settings.js';
import { readDeliveryChecks } from '../check-reading.js';
import { abilitiesOf } from '../context.js';
import { newestSync } from '../model/availability.js';
import { shared, type Session } from '../session.js';
import { pause } from '../waiting.js';

/** A delivery that takes longer to get to its sync is waiting for tests, or dead, and no longer worth waiting for. */
const LOOKS = 20;
const PAUSES = 3;

/**
 * Jobs of the Action share no lock, and a sync sent just before a review sets its build would apply that build. But a
 * delivery shows as a pending check well before it syncs, so a review lets it pass. Gives whether one did.
 */
export async function yieldToDelivery(session: Session, ref: WorkspaceRef, target: Target): Promise<boolean> {
  if (!abilitiesOf(session).isJob || !session.github || target.onMerge === 'publish') return false;
  const isAhead = async (): Promise<boolean> => {
    const head = await session.history.branchHead(target.branch);
    // Without permission to read checks, the review goes on with the other safeguards.
    const checks = head ? await readDeliveryChecks(session, head).catch(() => undefined) : undefined;
    if (![checks?.shared, ...(checks?.ofTargets ?? [])].some((check) => check?.state === 'pending')) return false;
    return newestSync(await session.connect().intentWorkflows(ref.stackId, ref.envId))?.commitInfo?.commitSha !== head;
  };
  return shared(session, `delivery ahead of ${ref.stackId}/${ref.envId}`, async () => {
    for (let look = 0; look < LOOKS; look++) {
      if (!(await isAhead())) return look > 0;
      if (look === 0) session.say(`Waiting for the delivery to ${target.env} to start its sync.`);
      await pause(session, PAUSES);
    }
    return false;
  });
}
