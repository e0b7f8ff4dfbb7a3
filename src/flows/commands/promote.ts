import type { DeliveryResult } from '../../report/results.js';
import { checkName } from '../announce.js';
import type { RepositoryContext } from '../context.js';
import { deliver } from '../deliver/deliver.js';
import { isWaiting } from '../deliver/report.js';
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
    const name = checkName(session, 'deliver');
    const check = sha ? (await session.github?.checks(sha, [name]))?.find((one) => one.name === name) : undefined;
    if (sha && isWaiting(check)) results.push(await deliver(context, { branch, sha, resume: true }));
  }
  return results;
}
