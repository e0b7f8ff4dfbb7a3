// What the two planners have in common: `plan_with: nullstone` borrows the workspace, and `runner` plans in the job.
import { hasErrors } from '../../diagnostic.js';
import { lint } from '../../lint/lint.js';
import { mergedTree } from '../../repo/merged.js';
import type { ModuleResult, WorkspaceResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import type { DesiredChange } from '../model/changes.js';
import { readRoot, type Commit } from '../model/commit.js';
import type { Session } from '../session.js';
import type { Place } from '../model/find.js';
import type { Sides } from './affected.js';
import type { ChangedModule } from './modules.js';

/** The base branch as it is now, and as merging the pull request would leave it. */
interface Merged extends Sides {
  /** The merge has conflicts or lint errors, so `base` and `head` are the pull request's own instead. */
  conflicting?: boolean;
}

/** What a pull request is, for any of its plans. */
export interface Proposal extends Sides {
  sha: string;
  /** The base branch as it is now. */
  tip: Commit;
  merged: Merged;
  changed: ChangedModule[];
  builds: ModuleResult[];
}

/** One workspace that a pull request changes, in a target that plans pull requests. */
export interface PlanTask {
  target: Target;
  place: Place;
  /** Absent where the files stay the same, and only the workspace differs from them. */
  change?: DesiredChange;
  /** Earlier merges changed it too, and the target lacks those. */
  isLate: boolean;
  /** What is known of it without a plan. */
  row: WorkspaceResult;
}

/** Gives a row for each task, and for any other workspace that the change turns out to reach. */
export type Planner = (session: Session, tasks: PlanTask[], proposal: Proposal) => Promise<WorkspaceResult[]>;

export async function mergeInto({ settings }: Session, tip: Commit, { base, head }: Sides): Promise<Merged> {
  if (tip === base) return { base, head };
  const { repo, conflicts } = mergedTree({ base: base.root, tip: tip.root, head: head.root });
  const merged = await readRoot(repo);
  // Lines can merge cleanly and still not fit, as when one side sets a variable that the other removes.
  const { diagnostics } = await lint(repo, { settings, config: merged.config, modules: merged.found, fix: false });
  return conflicts.size > 0 || hasErrors(diagnostics) ? { base, head, conflicting: true } : { base: tip, head: merged };
}

export const behindNote = (branch: string, what: string): string =>
  `The branch is behind ${branch} ${what}, so the merged code will differ. Update the branch.`;

/** Marks a plan as not exact, if there are doubts. With `behind` it is not of the merge, so it breaks no policy. */
export function withDoubts(row: WorkspaceResult, doubts: string[], behind?: boolean): WorkspaceResult {
  if (!row.plan || doubts.length === 0) return row;
  return { ...row, notes: [...row.notes, ...doubts], inexact: true, ...(behind && { behind, violations: [] }) };
}
