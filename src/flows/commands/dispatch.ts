import { EXIT, Failure } from '../../failure.js';
import type { RepositoryContext } from '../context.js';
import { appliers, freeze } from '../model/requirements.js';
import { askerOf, freezeOf } from '../require/standing.js';
import { startSession } from '../start-session.js';

/** Refuses a workflow's `plan` or `apply` in a target that is frozen, or by someone who is none of its appliers. */
export async function requireDispatch(
  context: RepositoryContext,
  place: { stack?: string; env?: string },
  applier?: string,
): Promise<void> {
  const { session, rulesError } = await startSession(context, 'dispatch');
  if (rulesError) throw rulesError;
  for (const target of session.settings.targets.filter(
    ({ stack, env }) => env === place.env && stack === (place.stack ?? stack),
  )) {
    const standing = {
      now: Date.now(),
      asker: await askerOf(session, target, applier),
      freeze: await freezeOf(session, target),
    };
    const unmet = appliers(target, standing) ?? freeze(target, standing);
    if (unmet) throw new Failure(`Nothing was done. ${unmet.reason}`, EXIT.planFailed);
  }
}
