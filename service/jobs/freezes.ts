import { keepFreeze } from '../../src/flows/record/freezes.js';
import { openSession } from '../../src/flows/session.js';
import type { Settings } from '../../src/settings/settings.js';
import type { JobContext } from './context.js';
import type { Survey } from './ledger.js';

/** A refusal counts against GitHub's rate limit, so an App that may not read deployments is not asked at every look. */
const UNREAD_PAUSE_MS = 6 * 3_600_000;

/** The targets with their freezes, for the status page. It also copies a freeze that another front set into the store. */
export async function surveyTargets(
  context: JobContext,
  rules: Settings,
  lastUnreadAt = 0,
): Promise<Required<Pick<Survey, 'targets'>> & Pick<Survey, 'freezesUnreadAt'>> {
  const session = openSession(context, rules, 'survey');
  let freezesUnreadAt = Date.now() - lastUnreadAt < UNREAD_PAUSE_MS ? lastUnreadAt : undefined;
  const targets: Survey['targets'] = [];
  for (const target of rules.targets) {
    const { value, unread } = freezesUnreadAt ? {} : await keepFreeze(session, target);
    if (unread) freezesUnreadAt = Date.now();
    const { branch, stack, env, freeze: windows } = target;
    const frozen = value && session.redactor.data({ by: value.by, reason: value.reason, at: value.at });
    targets.push({ branch, stack, env, windows, frozen });
  }
  return { targets, freezesUnreadAt };
}
