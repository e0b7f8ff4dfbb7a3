import { isDestructive, type ResourceChange } from '../plan/summary.js';
import type { FlowResult, WorkspaceResult } from './results.js';

/** From what a reader must see first to what they can skip. */
const STANDINGS = ['failed', 'forbidden', 'destroys', 'unknown', 'changes', 'later', 'unchanged'] as const;
export type Standing = (typeof STANDINGS)[number];

export const ICONS: Record<Standing, string> = {
  failed: '❌',
  forbidden: '⛔',
  destroys: '🔴',
  unknown: '⚠️',
  changes: '🔵',
  later: '⏳',
  unchanged: '✅',
};

const POLICY_UNCHECKED =
  'The policy was not checked, since no plan shows the whole change. The delivery checks it before it applies.';

export const nameOf = ({ stack, env, block }: WorkspaceResult): string => `${stack}/${env}/${block}`;

/** How many objects a plan destroys. One that is cut short has no count, but may list some. */
export function destroyedBy({ plan }: WorkspaceResult): number {
  return plan?.summary.destroy ?? plan?.summary.resources.filter(isDestructive).length ?? 0;
}

export function hasFailed({ status, plan }: WorkspaceResult): boolean {
  return status === 'failed' || plan?.summary.outcome === 'error';
}

/**
 * Gives a test for the changes that would happen without the pull request too. A plan that is not exact has none, since
 * what it shares with the base's plan may come from what was missing in both.
 */
export function isPendingIn({ alsoWithout, inexact }: WorkspaceResult): (change: ResourceChange) => boolean {
  const addresses = new Set(inexact ? [] : alsoWithout);
  return ({ address }) => addresses.has(address);
}

/** Whether the workspace changes. The answer is no only for an exact plan that ran to its end and could be read. */
export function effectOf(workspace: WorkspaceResult): boolean | 'unknown' {
  const outcome = workspace.plan?.summary.outcome;
  if (outcome === 'changes' || workspace.lostCapabilities || workspace.offCommit) return true;
  if (workspace.undoes ?? workspace.lostSecrets) return true;
  if (workspace.asItRuns) return false;
  const finished = ['planned', 'applied', 'needs-approval'].includes(workspace.status);
  return outcome === 'no-changes' && finished && !workspace.inexact ? false : 'unknown';
}

export function standingOf(workspace: WorkspaceResult): Standing {
  const { status, violations } = workspace;
  const effect = effectOf(workspace);
  if (hasFailed(workspace)) return 'failed';
  if (violations.length > 0 || workspace.unreviewed) return 'forbidden';
  if (destroyedBy(workspace) > 0 || workspace.lostCapabilities || workspace.lostSecrets) return 'destroys';
  if (effect === true) return workspace.inexact ? 'unknown' : 'changes';
  if (status === 'on-merge' || status === 'queued') return 'later';
  if (effect === 'unknown') return 'unknown';
  return status === 'needs-approval' ? 'later' : 'unchanged';
}

/** A few words on where a workspace stands. */
export function statusPhrase(workspace: WorkspaceResult): string {
  const { status, phase, violations } = workspace;
  if (hasFailed(workspace)) return phase === 'apply' ? 'Apply failed' : 'Plan failed';
  if (workspace.unreviewed && violations.length === 0) return 'Not applied, plan not reviewed';
  if (workspace.orphan && status !== 'needs-approval') return status === 'applied' ? 'Destroyed' : 'Not destroyed yet';
  if (workspace.removed) return 'Keeps running';
  if (workspace.lostSecrets && status === 'needs-approval') return 'Not synced';
  if (workspace.offCommit) return 'Not on its commit';
  const phrase = {
    planned: violations.length > 0 ? 'Forbidden by policy' : 'Planned',
    applied: workspace.launches ? 'Launched' : 'Applied',
    'needs-approval': violations.length > 0 ? 'Forbidden by policy' : 'Needs approval',
    queued: 'Queued',
    'on-merge': 'Not planned yet',
    skipped: 'Not planned',
    failed: 'Failed',
  }[status];
  if (workspace.inexact) return `${phrase}, not exact`;
  if (effectOf(workspace) !== 'unknown' || ['queued', 'on-merge', 'skipped'].includes(status)) return phrase;
  return phrase === 'Planned' ? 'Plan unknown' : `${phrase}, plan unknown`;
}

/** Every workspace of a result, the most pressing first. */
export function workspacesOf(result: FlowResult): WorkspaceResult[] {
  const all = result.flow === 'deliver' ? result.targets.flatMap((target) => target.workspaces) : result.workspaces;
  return all
    .map((workspace) => ({ workspace, rank: STANDINGS.indexOf(standingOf(workspace)) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ workspace }) => workspace);
}

/** What a reader should know about a workspace besides a failure, a sentence each. */
export function caveatsOf(workspace: WorkspaceResult): string[] {
  const { reason, plan, notes, offCommit, policyUnchecked } = workspace;
  const doubt = plan?.summary.outcome === 'unknown' && (plan.summary.reason ?? 'The plan could not be read.');
  return [
    ...(reason && !hasFailed(workspace) ? [reason] : []),
    ...(doubt && !hasFailed(workspace) ? [`${doubt} Read the run's log before you rely on it.`] : []),
    ...(offCommit && offCommit !== reason ? [offCommit] : []),
    ...notes,
    ...(policyUnchecked ? [POLICY_UNCHECKED] : []),
  ];
}

/** Why a workspace failed, without a leading "The plan failed.", which the caller has said already. May be empty. */
export function causeOf({ reason = '' }: WorkspaceResult): string {
  return reason.replace(/^(The )?(plan|apply) failed(\.\s*|$)/i, '');
}
