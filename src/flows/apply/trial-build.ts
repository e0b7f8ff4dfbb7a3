import { isBuild } from '../../modules/version.js';
import type { Nullstone } from '../../nullstone/api.js';
import { hasEnded, workflowHasEnded, type WorkspaceConfig, type WorkspaceRef } from '../../nullstone/model.js';
import { constraintOf } from '../workspace/find.js';

/** A build that a workspace is set to, and that its last run, plans aside, did not use. A review may have borrowed it. */
export interface TrialBuild {
  version: string;
  /** A plan is under way, or a run is about to appear. */
  planning: boolean;
  /** When the workspace was last changed, by Nullstone's clock. */
  changedAt?: string;
}

/** Nullstone does not say who set a version or for how long, so only its runs can show that a workspace is borrowed. */
export async function trialBuild(
  nullstone: Nullstone,
  workspace: WorkspaceRef,
  config: WorkspaceConfig,
): Promise<TrialBuild | undefined> {
  const version = constraintOf(config);
  if (!isBuild(version)) return undefined;
  const [{ runs, workflows = [] }, { latestUpdateAt }] = await Promise.all([
    nullstone.activity(workspace),
    nullstone.changes(workspace),
  ]);
  const last = runs.find(({ isApproved }) => isApproved !== false);
  const used = last && (last.config ?? (await nullstone.run(workspace.stackId, last.uid))?.config);
  // A run that has no config yet is about to take this one, and no review borrows a workspace that has such a run.
  if (used?.sourceVersion ? constraintOf(used) === version : last && !hasEnded(last)) return undefined;
  const active = runs.filter((run) => !hasEnded(run));
  const planning =
    active.length > 0
      ? active.every(({ isApproved }) => isApproved === false)
      : workflows.some((workflow) => !workflowHasEnded(workflow));
  return { version, planning, changedAt: latestUpdateAt };
}
