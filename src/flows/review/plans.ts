// Gives every workspace that a merge changes a row: its plan, or why it has none.
import type { ModuleResult, WorkspaceResult } from '../../report/results.js';
import { plannerOf, type PlanWith, type Target } from '../../settings/settings.js';
import { changeOf } from '../model/changes.js';
import { otherOwner } from '../model/observe.js';
import { isIn, targetsOn } from '../rules.js';
import { allEnded, type Session } from '../session.js';
import { workspaceLabel } from '../model/find.js';
import { unplannedRows, whenPlanned, withPolicy, type Affected } from './affected.js';
import { planInNullstone } from './plan-in-nullstone.js';
import { planOnRunner } from './plan-on-runner.js';
import type { Planner, PlanTask, Proposal } from './planner.js';

const PLANNERS: Record<PlanWith, Planner> = { nullstone: planInNullstone, runner: planOnRunner };

/** A target as the default branch has it, so that a pull request cannot choose where or how it is planned. */
export const ruledTarget = ({ settings }: Session, target: Target): Target | undefined =>
  targetsOn(settings, target.branch).find(isIn(target));

export const hasFailure = (rows: WorkspaceResult[]): boolean =>
  rows.some(({ status, violations }) => status === 'failed' || violations.length > 0);

export async function planTargets(session: Session, all: Affected[], proposal: Proposal): Promise<WorkspaceResult[]> {
  const entries = all.flatMap((one) =>
    unplannedRows(one, '').map((row) => taskOrRow(session, one, row, proposal.builds)),
  );
  const tasks = entries.filter((entry) => 'row' in entry);
  const planning = Object.entries(PLANNERS).map(async ([name, planner]) => {
    const own = tasks.filter(({ target }) => plannerOf(session.settings, target) === name);
    return own.length > 0 ? planner(session, own, proposal) : [];
  });
  const rows = new Map<string, WorkspaceResult>();
  for (const row of [
    ...entries.map((entry) => ('row' in entry ? entry.row : entry)),
    ...(await allEnded(planning)).flat(),
  ]) {
    // A block that reads a changed output may have earlier merges to catch up with too.
    const causes = [...new Set([...(rows.get(workspaceLabel(row))?.causes ?? []), ...(row.causes ?? [])])];
    rows.set(workspaceLabel(row), withPolicy({ ...row, causes }, all.find(({ target }) => isIn(target)(row))?.target));
  }
  return [...rows.values()];
}

/** A task for a planner, or the finished row of a workspace that neither of them may plan. */
type Entry = PlanTask | WorkspaceResult;

function taskOrRow(session: Session, affected: Affected, given: WorkspaceResult, builds: ModuleResult[]): Entry {
  const { place, changes, backlog } = affected;
  const row = { ...given, policyUnchecked: undefined };
  const change = changeOf(changes, row.block);
  const owner = place && otherOwner(session, place, row.block);
  const reason = `It belongs to ${owner}, so this repository can neither plan nor change it. Give the block another name, or deliver to another stack.`;
  if (owner) return { ...row, status: 'skipped', reason };
  if (!place || (change ? !change.after : row.status === 'skipped' || !(row.undoes ?? row.lostSecrets))) return row;
  const target = ruledTarget(session, affected.target);
  const isLate = changeOf(backlog?.changes, row.block) !== undefined;
  if (target && (target.planPullRequests ?? !place.env.isProd)) return { target, place, change, isLate, row };
  if (row.status !== 'on-merge') return row;
  if (affected.live?.get(row.block)?.launched === false && !row.launches)
    return { ...row, status: 'skipped', reason: 'It is not launched, so the sync only records its config.' };
  const why = target
    ? 'Pull requests are not planned here (`plan_pull_requests`)'
    : 'Its environment becomes a target only with the merge';
  const version = builds.find(({ module }) => module === row.module && change?.modules.includes(module))?.version;
  return { ...row, version, reason: `${why}, so the change will be planned ${whenPlanned(affected.target)}.` };
}
