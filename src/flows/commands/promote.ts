import type { DeliveryResult } from '../../report/results.js';
import type { RepositoryContext } from '../context.js';
import { deliver } from '../deliver/deliver.js';
import { canResume } from '../deliver/resume.js';
import { catchUpOnReleases } from '../release/release.js';
import { startSession } from '../start-session.js';

/** Goes on with each branch's delivery whose wait has ended. This is for the Action, which nothing else wakes. */
export async function promote(context: RepositoryContext): Promise<DeliveryResult[]> {
  const { session, rulesError } = await startSession(context, 'promote');
  if (rulesError) throw rulesError;
  const results: DeliveryResult[] = [];
  for (const branch of new Set(session.settings.targets.map((target) => target.branch))) {
    const sha = await session.history.branchHead(branch);
    if (sha && (await canResume(session, branch, sha)))
      results.push(await deliver(context, { branch, sha, resume: true }));
    else await catchUpOnReleases(session, branch);
  }
  return results;
}
