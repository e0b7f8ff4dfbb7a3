import type { FlowResult, TargetResult } from './results.js';
import { ICONS, type Standing } from './standing.js';

export interface TargetState {
  icon: string;
  /** For the target's own row. */
  phrase: string;
  /** For the verdict, where the names of the environments follow it. Absent where another clause says it. */
  clause?: [Standing, string];
}

/** In the order in which the verdict names them. */
export const TARGET_STATES = {
  synced: { icon: ICONS.unchanged, phrase: 'Delivered', clause: ['unchanged', 'delivered to'] },
  'needs-approval': { icon: ICONS.later, phrase: 'Needs approval', clause: ['later', 'needs approval in'] },
  queued: { icon: ICONS.later, phrase: 'Waits for another run', clause: ['later', 'waits for another run in'] },
  held: { icon: ICONS.unknown, phrase: 'Held back', clause: ['unknown', 'held back from'] },
  superseded: { icon: '⏭️', phrase: 'Has newer code', clause: ['unknown', 'newer code is in'] },
  published: { icon: '📦', phrase: 'Not applied yet', clause: ['unchanged', 'not applied yet in'] },
  forbidden: { icon: ICONS.forbidden, phrase: 'Stopped by the policy' },
  unreviewed: { icon: ICONS.forbidden, phrase: 'Stopped, plan not reviewed' },
  failed: { icon: ICONS.failed, phrase: 'Failed' },
} satisfies Record<string, TargetState>;

/**
 * How a delivery left a target. The status `needs-approval` stands for every stop that a person can end, also one with
 * no run to approve, so the workspaces tell which it is.
 */
export function targetState({ status, workspaces }: Pick<TargetResult, 'status' | 'workspaces'>): TargetState {
  if (status !== 'needs-approval') return TARGET_STATES[status];
  const stopped = workspaces.filter((workspace) => workspace.status === 'needs-approval');
  if (stopped.some(({ violations }) => violations.length > 0)) return TARGET_STATES.forbidden;
  if (stopped.some(({ unreviewed }) => unreviewed)) return TARGET_STATES.unreviewed;
  const onlyQueued = stopped.length === 0 && workspaces.some((workspace) => workspace.status === 'queued');
  return TARGET_STATES[onlyQueued ? 'queued' : status];
}

/** What a rollback takes back. The sentences are written for one that went through, so one that stopped says so first. */
export function rollbackSentences(result: FlowResult): string[] {
  if (result.flow !== 'deliver' || !result.rollback) return [];
  const done = result.targets.length > 0 && result.targets.every(({ status }) => status === 'synced');
  return [...(done ? [] : ['The rollback is not complete.']), ...result.rollback];
}
