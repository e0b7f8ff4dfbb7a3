import pLimit from 'p-limit';
import { messageOf } from '../../failure.js';
import { buildVersion, isBuild } from '../../modules/version.js';
import type { Nullstone } from '../../nullstone/api.js';
import { hasEnded, type Run, type WorkspaceConfig } from '../../nullstone/model.js';
import type { WorkspaceResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { deliverRun, isGuarded, wasStarted } from './run.js';
import type { Managed } from './pins.js';
import { workspaceResult } from '../workspace/run.js';
import { allEnded, throwIfFatal, type Session } from '../session.js';
import { versionOf, WORKSPACE_CONCURRENCY } from '../workspace/find.js';

interface Convergence {
  target: Target;
  sha: string;
  /** The provisioned workspaces that the sync did not run. */
  managed: Managed[];
}

/**
 * Runs what a sync left unapplied, dependencies first: every change under a policy, and otherwise what an earlier
 * delivery failed to apply, which a later sync would see as no change.
 */
export async function converge(
  session: Session,
  nullstone: Nullstone,
  { target, sha, managed }: Convergence,
): Promise<WorkspaceResult[]> {
  const limit = pLimit(WORKSPACE_CONCURRENCY);
  const results: WorkspaceResult[] = [];
  const due = new Map<number, Managed>();
  await limit.map(managed, async (one) => {
    const state = await stateOf(session, nullstone, target, sha, one);
    if (state === 'behind') due.set(one.ref.blockId, { ...one, config: await nullstone.config(one.ref, 'effective') });
    else if (state !== 'current') results.push(state);
  });

  const tasks = new Map<number, Promise<WorkspaceResult>>();
  const start = (one: Managed, path: number[]): Promise<WorkspaceResult> => {
    const { blockId } = one.ref;
    const started = tasks.get(blockId);
    if (started) return started;
    const dependencies = dependenciesOf(one.config).flatMap((id) =>
      id === blockId || path.includes(id) ? [] : (due.get(id) ?? []),
    );
    const task = Promise.all(dependencies.map((dependency) => start(dependency, [...path, blockId])))
      .then((before) => {
        const blocker = before.find(({ status }) => status !== 'applied');
        if (!blocker) return limit(() => deliverRun(session, nullstone, target, sha, one));
        const reason = `It depends on ${blocker.block}, which is not applied. Once that is, run the delivery again or comment \`/nullstone apply ${target.env}\`.`;
        return workspaceResult(
          one.ref,
          blocker.status === 'failed' || blocker.status === 'skipped' ? 'skipped' : 'queued',
          { reason },
        );
      })
      .catch((error: unknown) => {
        throwIfFatal(session, error);
        return workspaceResult(one.ref, 'failed', { phase: 'plan', reason: messageOf(error) });
      });
    tasks.set(blockId, task);
    return task;
  };
  const ordered = managed.flatMap(({ ref }) => due.get(ref.blockId) ?? []);
  return [...results, ...(await allEnded(ordered.map((one) => start(one, []))))];
}

/** A result where the workspace already has a delivered run that waits for a person. */
async function stateOf(
  session: Session,
  nullstone: Nullstone,
  target: Target,
  sha: string,
  one: Managed,
): Promise<'current' | 'behind' | WorkspaceResult> {
  if (await wasStarted(session, one.ref, sha)) return 'behind';
  const [runs, changes] = await Promise.all([
    nullstone.runs(one.ref),
    isGuarded(target) ? nullstone.changes(one.ref) : undefined,
  ]);
  const last = runs.find(({ isApproved }) => isApproved !== false);
  const ranVersion = async (run: Run | undefined): Promise<string | undefined> => {
    const config =
      run && one.version ? (run.config ?? (await nullstone.run(one.ref.stackId, run.uid))?.config) : undefined;
    return config?.sourceVersion ? versionOf(config) : undefined;
  };
  const version = await ranVersion(last);
  if (version !== undefined && version !== one.version) return 'behind';
  // A sync sees no change in a build that a review was holding, so a build needs a run to show that it was applied.
  const unproven = !last || (one.version === buildVersion(sha) && last.commitSha !== sha);
  if (version === undefined && one.version !== undefined && isBuild(one.version) && unproven) return 'behind';
  // A review that set and restored the version can leave a change behind that changes nothing.
  const pending = [...(changes?.unapplied ?? []), ...(changes?.outstanding ?? [])];
  if (pending.some(({ changeType }) => changeType !== 'module_version' || version === undefined)) return 'behind';
  // Planned for this commit, and then cut off before it was applied.
  if (isGuarded(target) && runs[0]?.commitSha === sha && runs[0].isApproved === false) return 'behind';

  if (!last || last.isDestroy || last.status === 'completed' || !last.commitSha) return 'current';
  if (!(await session.history.contains(sha, last.commitSha))) return 'current';
  if (hasEnded(last)) return 'behind';
  const reason = `Its run for ${last.commitSha.slice(0, 7)} has not ended.`;
  const status = last.status === 'needs-approval' ? 'needs-approval' : 'queued';
  return workspaceResult(one.ref, status, {
    module: one.block.module,
    version,
    reason,
    url: nullstone.runUrl(one.ref, last.uid),
  });
}

function dependenciesOf(config: WorkspaceConfig | undefined): number[] {
  const uses = config ? [config, ...config.capabilities] : [];
  const connections = uses.flatMap((use) => ('connections' in use ? Object.values(use.connections ?? {}) : []));
  return connections.flatMap(({ effectiveTarget, desiredTarget }) => (effectiveTarget ?? desiredTarget)?.blockId ?? []);
}
