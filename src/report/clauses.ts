// The parts that a verdict is made of.
import { EXIT } from '../failure.js';
import { clip } from '../plan/excerpt.js';
import { isDestructive } from '../plan/summary.js';
import { counted, listPhrase, number } from './phrases.js';
import type { Condition, DeliveryResult, FlowResult, ReviewResult, WorkspaceResult } from './results.js';
import { destroyedBy, effectOf, hasFailed, isPendingIn, type Standing } from './standing.js';
import { TARGET_STATES, targetState, type TargetState } from './target-state.js';

export type Clause = [Standing, string];

/** A verdict that needs the other clauses as its reason. */
export const NOT_DELIVERED = 'not delivered';

export const FLOW_NOUNS = { review: 'review', deliver: 'delivery', apply: 'run', drift: 'drift check' };

/** The phrase and the environments of `places`, or nothing without any. */
function at(standing: Standing, phrase: string, places: { env: string }[]): Clause[] {
  const envs = [...new Set(places.map(({ env }) => clip(env, 30)))];
  return envs.length > 0
    ? [[standing, `${phrase} ${envs.length > 3 ? counted(envs.length, 'environment') : listPhrase(envs)}`]]
    : [];
}

/** `plan` for one and `2 plans` for more. */
const some = ({ length }: unknown[], one: string, many = `${one}s`): string =>
  length > 1 ? `${number(length)} ${many}` : one;

export function problemClauses(result: FlowResult, workspaces: WorkspaceResult[]): Clause[] {
  const status = 'status' in result ? result.status : undefined;
  const noun = FLOW_NOUNS[result.flow];
  if (status === 'cancelled' || result.exitCode === EXIT.interrupted) return [['unknown', `${noun} cancelled`]];

  const when = (condition: unknown, phrase: string, standing: Standing = 'failed'): Clause[] =>
    condition ? [[standing, phrase]] : [];
  const errors = 'diagnostics' in result ? result.diagnostics.filter(({ severity }) => severity === 'error').length : 0;
  const failed = workspaces.filter(hasFailed);
  const applies = failed.filter(({ phase }) => phase === 'apply');
  const plans = failed.filter(({ phase }) => phase !== 'apply');
  const targets = result.flow === 'deliver' ? result.targets.filter((target) => target.status === 'failed') : [];
  const clauses = [
    ...when(errors > 0, `${counted(errors, 'error')} to fix`),
    ...when('tests' in result && result.tests?.ok === false, 'tests did not pass'),
    ...when('modules' in result && result.modules.some((module) => module.status === 'failed'), 'publishing failed'),
    ...at('failed', `${some(applies, 'apply', 'applies')} failed in`, applies),
    ...at('failed', `${some(plans, 'plan')} failed in`, plans),
    ...at(
      'failed',
      'delivery failed in',
      targets.filter((target) => !target.workspaces.some(hasFailed)),
    ),
    ...when(
      workspaces.some((row) => row.violations.length > 0 && !hasFailed(row)),
      'forbidden by policy',
      'forbidden',
    ),
    ...at(
      'forbidden',
      'plan not reviewed in',
      workspaces.filter(({ unreviewed }) => unreviewed),
    ),
  ];
  if (clauses.length > 0) return clauses;
  // A delivery can stop with nothing failed, as at a freeze. The clauses about its targets then give the reason.
  const stopped = result.flow === 'deliver' && result.error === undefined;
  return when(
    result.error !== undefined || result.exitCode !== 0 || status === 'failed',
    stopped
      ? result.targets.some((target) => target.status === 'synced')
        ? 'delivery stopped'
        : NOT_DELIVERED
      : `${noun} failed`,
  );
}

/** How many of the destroyed resources would go without the change too. */
function pendingPart(workspaces: WorkspaceResult[]): string {
  const pending = workspaces.flatMap(
    (workspace) => workspace.plan?.summary.resources.filter(isDestructive).filter(isPendingIn(workspace)) ?? [],
  );
  return pending.length > 0 ? ` (${number(pending.length)} already pending)` : '';
}

function settingsClauses({ settings }: ReviewResult): Clause[] {
  if (!settings) return [];
  return [['unknown', settings.ignored ? 'changes settings that do not count on this branch' : 'changes the settings']];
}

/** A review cannot expect its approvals yet, and other clauses name its own faults. */
function refusedIn({ targets = [] }: ReviewResult): { env: string }[] {
  const isNews = ({ type, reason }: Condition): boolean =>
    ['owner', 'hotfix'].includes(type) || reason === 'in-the-way';
  return targets.filter(({ refused, conditions }) => refused && conditions.some(isNews));
}

function targetClauses({ targets, rollback }: DeliveryResult): Clause[] {
  return Object.values<TargetState>(TARGET_STATES).flatMap((state) => {
    if (!state.clause) return [];
    const [standing, phrase] = state.clause;
    const inState = targets.filter((target) => targetState(target) === state);
    // Beside a target that was delivered, one that waits for a command is no news. Alone, it must not look done.
    const nothingApplied = state === TARGET_STATES.published && inState.length === targets.length;
    const rolledBack = rollback && state === TARGET_STATES.synced;
    return at(nothingApplied ? 'later' : standing, rolledBack ? 'rolled back' : phrase, inState);
  });
}

export function effectClauses(result: FlowResult, workspaces: WorkspaceResult[]): Clause[] {
  const having = (...statuses: WorkspaceResult['status'][]): WorkspaceResult[] =>
    workspaces.filter((workspace) => statuses.includes(workspace.status) && !hasFailed(workspace));
  const changing = having('planned', 'skipped').filter(
    (workspace) => effectOf(workspace) === true && (workspace.plan ?? workspace.offCommit),
  );
  const losing = workspaces.filter(({ lostCapabilities }) => lostCapabilities);
  const lost = new Set(
    losing.flatMap(({ block, lostCapabilities = [] }) => lostCapabilities.map((name) => `${block} ${name}`)),
  );
  const secrets = [...new Set(workspaces.flatMap(({ lostSecrets = [] }) => lostSecrets))];
  const removed = [...new Set(workspaces.filter((workspace) => workspace.removed).map(({ block }) => clip(block, 30)))];
  const launched = [...new Set(having('applied').flatMap(({ block, launches }) => (launches ? clip(block, 30) : [])))];
  const skipped = having('skipped').filter((workspace) => !workspace.removed && !workspace.offCommit);
  const unknown = having('planned', 'applied', 'needs-approval').filter(
    (workspace) => effectOf(workspace) === 'unknown' && !workspace.inexact,
  );
  const inexact = workspaces.filter((workspace) => workspace.inexact && !workspace.behind);
  const destroying = workspaces.filter((workspace) => destroyedBy(workspace) > 0);
  const destroyed = counted(
    destroying.reduce((sum, workspace) => sum + destroyedBy(workspace), 0),
    'resource',
  );
  const allAre = (wanted: WorkspaceResult['status']): boolean => destroying.every(({ status }) => status === wanted);
  const destroys = allAre('applied')
    ? 'destroyed'
    : allAre('needs-approval') || destroying.some(({ orphan }) => orphan)
      ? 'would destroy'
      : 'destroys';

  const effects =
    result.flow === 'drift'
      ? [
          ...at(
            'changes',
            `drift in ${number(changing.length)} of ${counted(workspaces.length, 'workspace')}, in`,
            changing,
          ),
          ...at('destroys', `an apply would destroy ${destroyed} in`, destroying),
          ...at('unknown', `${counted(result.orphans?.length ?? 0, 'orphan')} in`, result.orphans ?? []),
        ]
      : [
          ...at(
            'destroys',
            `${result.flow === 'review' ? 'deletes' : 'would delete'} the ${some(secrets, 'secret', 'secrets')}${secrets.length === 1 ? ` ${clip(secrets[0]!, 40)}` : ''} in`,
            workspaces.filter(({ lostSecrets }) => lostSecrets),
          ),
          ...at('destroys', `${destroys} ${destroyed}${pendingPart(destroying)} in`, destroying),
          ...at(
            'destroys',
            `destroys ${lost.size === 1 ? '1 capability' : `${number(lost.size)} capabilities`} in`,
            losing,
          ),
          // When something is destroyed, the verdict names only that, so that no reader can miss it.
          ...at(
            'changes',
            `changes ${counted(changing.length, 'workspace')} in`,
            destroying.length > 0 ? [] : changing,
          ),
        ];
  const progress =
    result.flow === 'deliver'
      ? targetClauses(result)
      : [
          ...at(
            'unchanged',
            'applied to',
            having('applied').filter(({ orphan, launches }) => !launches && (!orphan || destroying.length === 0)),
          ),
          ...at('later', 'needs approval in', having('needs-approval')),
        ];
  return [
    ...(result.flow === 'review' ? settingsClauses(result) : []),
    ...effects,
    ...at(
      'unknown',
      'undoes edits made in Nullstone in',
      workspaces.filter(({ undoes, unexplained }) => undoes && !unexplained),
    ),
    ...at(
      'unknown',
      'changes more than its diff shows in',
      workspaces.filter(({ unexplained }) => unexplained),
    ),
    ...at('unknown', 'the merge would be refused in', result.flow === 'review' ? refusedIn(result) : []),
    ...progress,
    ...at(
      'unchanged',
      `launched ${listPhrase(launched, 2)} in`,
      having('applied').filter(({ launches }) => launches),
    ),
    ...at('unknown', `${some(unknown, 'plan')} unknown in`, unknown),
    ...at('unknown', `${some(inexact, 'plan')} not exact in`, inexact),
    ...(removed.length > 0
      ? [
          [
            'unknown',
            `the removed ${removed.length > 1 ? 'blocks' : 'block'} ${listPhrase(removed, 2)} ${removed.length > 1 ? 'keep' : 'keeps'} running`,
          ] satisfies Clause,
        ]
      : []),
    ...at(
      'unknown',
      'policy not checked in',
      workspaces.filter(({ policyUnchecked }) => policyUnchecked),
    ),
    ...at(
      'unknown',
      `${counted(skipped.length, 'workspace')} not ${result.flow === 'deliver' ? 'applied' : 'planned'} in`,
      skipped,
    ),
    // In a delivery, the clauses about its targets say this.
    ...at('later', 'queued in', result.flow === 'deliver' ? [] : having('queued')),
    ...at('later', `${counted(having('on-merge').length, 'workspace')} not planned yet in`, having('on-merge')),
  ];
}
