// What the two planners have in common: `plan_with: nullstone` borrows the workspace, and `runner` plans in the job.
import type { Nullstone } from '../../nullstone/api.js';
import type { ModuleResult, WorkspaceResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import type { DesiredChange } from '../model/changes.js';
import type { Commit } from '../model/commit.js';
import type { Session } from '../session.js';
import type { Place } from '../workspace/find.js';
import type { Sides } from './affected.js';
import type { Merge } from './merge.js';
import type { ChangedModule } from './modules.js';

/** What a pull request is, for any of its plans. */
export interface Proposal extends Sides {
  sha: string;
  /** The base branch as it is now. */
  tip(): Promise<Commit>;
  merge(): Promise<Merge>;
  changed: ChangedModule[];
  builds: ModuleResult[];
}

/** One workspace that a pull request changes, in a target that plans pull requests. */
export interface PlanTask {
  target: Target;
  place: Place;
  change: DesiredChange;
  /** What is known of it without a plan. */
  row: WorkspaceResult;
}

/** Gives each task's row, in their order, and then a row for any other workspace that the change turns out to reach. */
export type Planner = (
  session: Session,
  nullstone: Nullstone,
  tasks: PlanTask[],
  proposal: Proposal,
) => Promise<WorkspaceResult[]>;

export function behindNote(branch: string, what: string): string {
  return `The branch is behind ${branch} ${what}, so the merged code will differ. Update the branch.`;
}
