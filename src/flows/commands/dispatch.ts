import { EXIT, Failure } from '../../failure.js';
import { whyNotApplier } from '../conditions/appliers.js';
import { whyFrozen } from '../conditions/freeze.js';
import type { RepositoryContext } from '../context.js';
import { startSession } from '../start-session.js';

/** Refuses a workflow's `plan` or `apply` in a target that is frozen, or by someone who is none of its appliers. */
export async function requireDispatch(
  context: RepositoryContext,
  place: { stack?: string; env?: string },
  applier?: string,
): Promise<void> {
  const { session, rulesError } = await startSession(context, 'dispatch');
  if (rulesError) throw rulesError;
  for (const target of session.settings.targets) {
    if (target.env !== place.env || target.stack !== (place.stack ?? target.stack)) continue;
    const refusal = (await whyNotApplier(session, target, applier)) ?? (await whyFrozen(session, target));
    if (refusal) throw new Failure(`Nothing was done. ${refusal}`, EXIT.planFailed);
  }
}
