import { status } from '../../src/flows/commands/status.js';
import { extend, openSession } from '../../src/flows/session.js';
import type { Settings } from '../../src/settings/settings.js';
import type { RepositoryTask } from '../task.js';
import type { JobContext } from './context.js';
import { STANDINGS, type Standing } from './ledger.js';

/** Notes what `status` says of the targets, or of one branch's, so that the status page needs to ask nobody. */
export async function recordStandings(
  context: JobContext,
  { repository }: RepositoryTask,
  rules: Settings,
  branch?: string,
): Promise<void> {
  const targets = rules.targets.filter((target) => target.branch === (branch ?? target.branch));
  // The job's own work is done, so an outage here must neither fail it nor run it again.
  const quiet = { ...context, willRetry: false, onOutage: undefined, emit: () => undefined };
  const session = extend(openSession(quiet, rules, 'survey'), {
    settings: { ...rules, targets, allTargets: rules.targets },
  });
  const result = await status(session, false).catch(() => undefined);
  for (const { stack, env, state, applied, conditions, orphans } of result?.targets ?? []) {
    if (state === 'unknown') continue;
    await context.journal.set(`${STANDINGS}${repository}/${stack}/${env}`, {
      applied,
      conditions,
      orphans,
    } satisfies Standing);
  }
}
