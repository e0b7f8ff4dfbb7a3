import type { DeliveryResult } from '../../report/results.js';
import { deliveryProgress } from '../check-reading.js';
import type { RepositoryContext } from '../context.js';
import { deliver } from '../deliver/deliver.js';
import { startSession } from '../start-session.js';

/**
 * Goes on with each branch's delivery that waits for a soak, a freeze, a check or an approval. This is for the Action,
 * which nothing wakes and which remembers nothing, so it goes by the check on the branch's head.
 */
export async function promote(context: RepositoryContext): Promise<DeliveryResult[]> {
  const { session, rulesError } = await startSession(context, 'promote');
  if (rulesError) throw rulesError;
  const results: DeliveryResult[] = [];
  for (const branch of new Set(session.settings.targets.map((target) => target.branch))) {
    const sha = await session.history.branchHead(branch);
    const targets = session.settings.targets.filter((target) => target.branch === branch);
    if (sha && (await deliveryProgress(session, sha, targets)) === 'waiting')
      results.push(await deliver(context, { branch, sha, resume: true }));
  }
  return results;
}
