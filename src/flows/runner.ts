// Plans on the front's own machine, for a review or a drift check.
import { checkDestroys, checkPolicy } from '../plan/policy.js';
import { isDestructive } from '../plan/summary.js';
import { listPhrase } from '../report/phrases.js';
import type { WorkspaceResult } from '../report/results.js';
import type { PlanAnswer, PlanRequest } from '../runner-plan/runner.js';
import type { Policy } from '../settings/settings.js';
import { fullRedactor, type Session } from './session.js';

const NO_RUNNER =
  'It is set to `plan_with: runner`, and the service executes no code of a repository. Leave this to the Action, for pull requests with `handled_by: { pull_requests: action }`.';

/** One answer a request. Only a dependant that the change does not reach has none. */
export async function askRunner(session: Session, requests: PlanRequest[]): Promise<(PlanAnswer | undefined)[]> {
  const skipped: PlanAnswer = { outcome: { status: 'skipped', reason: NO_RUNNER } };
  if (!session.runner || requests.length === 0)
    return requests.map(({ dependant }) => (dependant ? undefined : skipped));
  const { secrets, signal, settings } = session;
  return session.runner(
    {
      nullstone: session.connect().withSignal(signal),
      secrets,
      signal,
      passEnv: settings.runner?.passEnv ?? [],
      redactor: fullRedactor(session),
      timeoutMs: settings.timeouts.run * 1000,
      onStart: (workspace) => session.say(`Planning ${workspace}`),
      onLine: (workspace, line) => session.emit({ type: 'log', workspace, line }),
    },
    requests,
  );
}

/** The part of a workspace's row that its plan decides. The policy judges the whole plan, pending changes included. */
export function runnerRow(
  { outcome }: PlanAnswer,
  policy?: Policy,
): Pick<WorkspaceResult, 'status'> & Partial<WorkspaceResult> {
  if (outcome.status === 'skipped') {
    const errors = [...new Set(outcome.log?.summary.errors.map(({ summary }) => summary))].slice(0, 3);
    const said = errors.length > 0 ? ` The tool said: ${errors.join('; ')}` : '';
    const lost = outcome.log?.summary.resources.filter(isDestructive).map(({ address }) => `\`${address}\``) ?? [];
    const shown =
      lost.length > 0 ? ` Before it failed, it showed that it destroys or replaces ${listPhrase(lost, 10)}.` : '';
    const violations = outcome.log && policy ? checkDestroys(outcome.log.summary, policy) : [];
    return { status: 'skipped', plannedWith: 'runner', reason: outcome.reason + shown + said, violations };
  }
  if (outcome.status === 'failed')
    return { status: 'failed', plannedWith: 'runner', phase: 'plan', plan: outcome.log, reason: outcome.reason };
  const { status, log: plan, alsoWithout, alteredToo, inexact, notes } = outcome;
  return {
    ...{ status, plannedWith: 'runner', plan, alsoWithout, alteredToo },
    violations: checkPolicy(plan.summary, policy),
    notes: [...(inexact ? [`This plan is not exact. ${inexact}`] : []), ...notes],
    ...(inexact && { inexact: true }),
  };
}
