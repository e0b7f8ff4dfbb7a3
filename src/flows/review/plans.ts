import type { Nullstone } from '../../nullstone/api.js';
import type { WorkspaceResult } from '../../report/results.js';
import { plannerOf, type PlanWith, type Target } from '../../settings/settings.js';
import { otherOwner } from '../model/observe.js';
import { targetLabel } from '../rules.js';
import { allEnded, type Session } from '../session.js';
import { unplannedRows, whenPlanned, type Affected } from './affected.js';
import { planInNullstone } from './plan-in-nullstone.js';
import { planOnRunner } from './plan-on-runner.js';
import type { Planner, PlanTask, Proposal } from './planner.js';

const PLANNERS: Record<PlanWith, Planner> = { nullstone: planInNullstone, runner: planOnRunner };
const LEAVES_OUT_BACKLOG = 'This plan may leave out config that earlier merges changed.';

/** A target as the default branch has it, so that a pull request cannot choose where or how it is planned. */
export function ruledTarget({ settings }: Session, target: Target): Target | undefined {
  return settings.targets.find((ours) => targetLabel(ours) === targetLabel(target) && ours.branch === target.branch);
}

/** Gives every workspace that the merge changes a row: a plan, or why it has none. */
export async function planTargets(
  session: Session,
  nullstone: Nullstone,
  affected: Affected[],
  proposal: Proposal,
): Promise<WorkspaceResult[]> {
  const entries = affected.flatMap((workspace) =>
    unplannedRows(workspace, '').map((row) => ({
      entry: taskOrRow(session, workspace, row, proposal),
      backlog: workspace.backlog,
    })),
  );
  const planned = new Map<PlanTask, WorkspaceResult>();
  const further = await allEnded(
    Object.entries(PLANNERS).map(async ([name, planner]) => {
      const tasks = entries.flatMap(({ entry }) =>
        'row' in entry && plannerOf(session.settings, entry.target) === name ? entry : [],
      );
      const rows = tasks.length > 0 ? await planner(session, nullstone, tasks, proposal) : [];
      tasks.forEach((task, index) => planned.set(task, rows[index] ?? task.row));
      return rows.slice(tasks.length);
    }),
  );
  const rows = entries.map(({ entry, backlog }) => {
    const row = 'row' in entry ? (planned.get(entry) ?? entry.row) : entry;
    const isLate =
      row.plan && row.plannedWith === 'nullstone' && backlog?.changes.some(({ block }) => block === row.block);
    return isLate ? { ...row, inexact: true as const, notes: [...row.notes, LEAVES_OUT_BACKLOG] } : row;
  });
  return [...rows, ...further.flat()];
}

/** A task for a planner, or the finished row of a workspace that neither of them may plan. */
function taskOrRow(
  session: Session,
  affected: Affected,
  row: WorkspaceResult,
  { builds }: Proposal,
): PlanTask | WorkspaceResult {
  const { place, changes } = affected;
  const change = changes.find(({ block }) => block === row.block);
  const owner = place && otherOwner(session, place, row.block);
  if (owner) {
    const reason = `It belongs to ${owner}, so this repository can neither plan nor change it. Give the block another name, or deliver to another stack.`;
    return { ...row, status: 'skipped', reason };
  }
  if (!place || !change?.after) return row;
  const target = ruledTarget(session, affected.target);
  if (target && (target.planPullRequests ?? !place.env.isProd)) return { target, place, change, row };
  if (row.status === 'skipped') return row;
  const why = target
    ? 'Pull requests are not planned here (`plan_pull_requests`)'
    : 'Its environment becomes a target only with the merge';
  const version = builds.find(({ module }) => module === row.module && change.modules.includes(module))?.version;
  return { ...row, version, reason: `${why}, so the change will be planned ${whenPlanned(affected.target)}.` };
}

/** Marks the workspaces that a policy covers and that have no plan of their whole change. */
export function withPolicies(rows: WorkspaceResult[], targets: Target[]): WorkspaceResult[] {
  const checked = new Set(targets.filter(({ policy }) => policy).map(targetLabel));
  return rows.map((row) => {
    const unchecked =
      checked.has(targetLabel(row)) && !row.removed && row.status !== 'failed' && (!row.plan || row.inexact);
    return unchecked && row.violations.length === 0 ? { ...row, policyUnchecked: true } : row;
  });
}
