import { buildVersion, isBuild } from '../../modules/version.js';
import type { Nullstone } from '../../nullstone/api.js';
import { hasEnded, inOrder, type Run, type WorkspaceChange } from '../../nullstone/model.js';
import type { Target } from '../../settings/settings.js';
import type { DeclaredBlock } from '../declared.js';
import type { Session } from '../session.js';
import { versionOf } from '../workspace/find.js';
import type { Managed } from './pins.js';
import { isGuarded, wasStarted } from './run.js';

/** A delivered run that has not ended, and needs no other beside it. */
export interface OpenRun {
  run: Run;
  /** It cannot move before something else has, which may take a person. */
  blocked: boolean;
}

/** Whether a workspace that the sync did not run has everything applied that this commit gives it. */
export async function standingOf(
  session: Session,
  nullstone: Nullstone,
  target: Target,
  sha: string,
  one: Managed,
): Promise<'current' | 'behind' | OpenRun> {
  if (await wasStarted(session, one.ref, sha)) return 'behind';
  const [runs, changes] = await Promise.all([nullstone.runs(one.ref), nullstone.changes(one.ref)]);
  const last = lastDelivered(runs, sha, one.version);
  const config =
    last && (one.version || !hasEnded(last))
      ? (last.config ?? (await nullstone.run(one.ref.stackId, last.uid))?.config)
      : undefined;
  const version = one.version && config?.sourceVersion ? versionOf(config) : undefined;
  if (version !== undefined && version !== one.version) return 'behind';

  const unfinished = last && last.status !== 'completed' && !last.isDestroy && last.commitSha ? last : undefined;
  const ours = unfinished && (await session.history.contains(sha, unfinished.commitSha)) ? unfinished : undefined;
  const undecided = runs.some((run) => run !== ours && run.isApproved === null && !hasEnded(run));
  const open =
    ours && !hasEnded(ours) ? { run: ours, blocked: undecided || ours.status === 'awaiting-dependencies' } : undefined;
  // A run that has no config yet takes up whatever is recorded by the time that it starts.
  if (open && (open.run.commitSha === sha || !config?.sourceVersion)) return open;

  // A sync sees no change in a build that a review was holding, so a build needs a run to show that it was applied.
  const unproven = !last || (one.version === buildVersion(sha) && last.commitSha !== sha);
  if (version === undefined && one.version !== undefined && isBuild(one.version) && unproven) return 'behind';
  const guarded = isGuarded(target);
  const pending = [...changes.unapplied, ...changes.outstanding]
    // A review that set and restored the version can leave a change behind that changes nothing.
    .filter(({ changeType }) => changeType !== 'module_version' || version === undefined)
    .filter((change) => guarded || isSynced(change, one.block));
  // Under a policy no other run is queued, so a doubt is settled by a plan.
  if (pending.length > 0 || (guarded && (one.changed || changes.unlisted))) return 'behind';
  // Planned for this commit, and then cut off before it was applied.
  if (guarded && inOrder(runs) && runs[0]?.commitSha === sha && runs[0].isApproved === false) return 'behind';
  return open ?? (ours ? 'behind' : 'current');
}

/** The newest run that was no mere plan. In a list of unknown order, the one that says most about this commit. */
function lastDelivered(runs: Run[], sha: string, version: string | undefined): Run | undefined {
  const delivered = runs.filter(({ isApproved }) => isApproved !== false);
  if (inOrder(runs)) return delivered[0];
  const completed = delivered.filter(({ status }) => status === 'completed');
  return (
    delivered.find((run) => !hasEnded(run)) ??
    [...completed, ...delivered].find(({ commitSha }) => commitSha === sha) ??
    completed.find(
      ({ config, commitSha }) => (config ? versionOf(config) : commitSha && buildVersion(commitSha)) === version,
    )
  );
}

/** Whether a change is to something that a sync sets, so that it is the repository's and not a person's draft. */
function isSynced({ changeType, identifier, action }: WorkspaceChange, block: DeclaredBlock): boolean {
  if (changeType === 'connection') return block.connections.includes(identifier);
  if (changeType === 'env_variable' && action === 'delete') return true;
  return !['variable', 'env_variable'].includes(changeType) || Object.hasOwn(block.values, identifier);
}
