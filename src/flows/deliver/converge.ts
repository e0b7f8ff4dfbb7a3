import pLimit from 'p-limit';
import { messageOf } from '../../failure.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { WorkspaceConfig } from '../../nullstone/model.js';
import type { WorkspaceResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { deliverRun, followDelivered } from './run.js';
import { standingOf, type OpenRun } from './standing.js';
import type { Managed } from './pins.js';
import { workspaceResult } from '../workspace/run.js';
import { allEnded, throwIfFatal, type Session } from '../session.js';
import { WORKSPACE_CONCURRENCY } from '../workspace/find.js';

type Due = Managed & { open?: OpenRun };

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
  const due = new Map<number, Due>();
  await limit.map(managed, async (one) => {
    const standing = await standingOf(session, nullstone, target, sha, one);
    if (standing === 'current') return;
    const config = await nullstone.config(one.ref, 'effective');
    due.set(one.ref.blockId, { ...one, config, open: standing === 'behind' ? undefined : standing });
  });

  const tasks = new Map<number, Promise<WorkspaceResult>>();
  const start = (one: Due, path: number[]): Promise<WorkspaceResult> => {
    const { blockId } = one.ref;
    const started = tasks.get(blockId);
    if (started) return started;
    const dependencies = dependenciesOf(one.config).flatMap((id) =>
      id === blockId || path.includes(id) ? [] : (due.get(id) ?? []),
    );
    const task = Promise.all(dependencies.map((dependency) => start(dependency, [...path, blockId])))
      .then((before) => {
        const { open } = one;
        if (open) return limit(() => followOpen(session, nullstone, target, one, open));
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
  return allEnded(ordered.map((one) => start(one, [])));
}

async function followOpen(
  session: Session,
  nullstone: Nullstone,
  target: Target,
  one: Managed,
  { run, blocked }: OpenRun,
): Promise<WorkspaceResult> {
  if (!blocked) return followDelivered(session, nullstone, target, one, run);
  return workspaceResult(one.ref, run.status === 'needs-approval' ? 'needs-approval' : 'queued', {
    module: one.block.module,
    reason: `Its run for ${run.commitSha.slice(0, 7)} waits for another. Follow it in Nullstone.`,
    url: nullstone.runUrl(one.ref, run.uid),
  });
}

function dependenciesOf(config: WorkspaceConfig | undefined): number[] {
  const uses = config ? [config, ...config.capabilities] : [];
  const connections = uses.flatMap((use) => ('connections' in use ? Object.values(use.connections ?? {}) : []));
  return connections.flatMap(({ effectiveTarget, desiredTarget }) => (effectiveTarget ?? desiredTarget)?.blockId ?? []);
}
