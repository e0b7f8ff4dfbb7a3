import type { Config } from '../../config/model.js';
import { EXIT, Failure } from '../../failure.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { CommitInfo, WorkspaceRef, WorkspaceWorkflow } from '../../nullstone/model.js';
import type { TargetResult, WorkspaceResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { lockWorkspace } from '../workspace/availability.js';
import { converge } from './converge.js';
import { declaredIn } from '../declared.js';
import { isGuarded } from './run.js';
import type { Versions } from './versions.js';
import { followSync, type FollowedSync } from './follow-sync.js';
import { hasUnpinnedCapability, managedWorkspaces, offPin, pinnedFiles, readSteady, type Managed } from './pins.js';
import { sensitiveValues } from '../workspace/run.js';
import { newerCommit, ourSyncs, syncOnce } from './send-sync.js';
import { redactorWith, type Session } from '../session.js';
import { findPlace, type Place } from '../workspace/find.js';

export interface TargetDelivery {
  /** With `onMerge` as `plan` or `apply`. */
  target: Target;
  commit: CommitInfo;
  config: Config;
  versions: Versions;
  /** Deliver even over a commit that this one does not contain. */
  force?: boolean;
  /** Filled in as the delivery goes, so that what was learnt survives a failure. */
  result: TargetResult;
}

const SYNCS = 3;

/**
 * Syncs one environment to a commit, and makes sure that its workspaces took the pins. Gives true when a newer
 * commit's sync may have been undone by ours, which the caller mends by delivering the branch's head.
 */
export async function deliverTarget(
  session: Session,
  nullstone: Nullstone,
  delivery: TargetDelivery,
): Promise<boolean> {
  const { target, commit, config, versions, result } = delivery;
  const place = await findPlace(nullstone, target);
  const [managed, builtIn] = await Promise.all([
    managedWorkspaces(nullstone, config, place),
    nullstone.builtInGitOps(place.stack.id, place.env.id),
  ]);
  if (versions.size > 0 && builtIn.some(({ branch }) => branch === target.branch)) {
    const risk = `Nullstone's built-in GitOps follows ${target.branch} for ${target.stack}/${target.env}, and its syncs undo the pinned versions.`;
    session.emit({
      type: 'warning',
      message: `${risk} If it follows this repository, turn it off for that environment.`,
    });
  }

  const pinned = managed.filter(({ block }) =>
    [block.module ?? '', ...block.capabilities].some((source) => versions.has(source)),
  );
  let followed: Awaited<ReturnType<typeof syncAndFollow>>;
  for (let attempt = 1; ; attempt++) {
    followed = await syncAndFollow(session, nullstone, delivery, { place, managed, resend: attempt > 1 });
    if (!followed) return false;
    result.workspaces = joined(result.workspaces, followed.workspaces);
    if (followed.failure) break;
    const syncs = await ourSyncs(session, nullstone, place);
    if (!delivery.force && (await newerCommit(session, syncs, commit))) {
      conclude(result);
      return syncs[0]?.commitInfo?.commitSha === commit.commitSha;
    }
    await readSteady(session, nullstone, target.branch, pinned);
    const problems = pinned.flatMap((one) => offPin(one) ?? []);
    const { ours } = followed;
    const overtaken = syncs[0] !== undefined && syncs[0].commitInfo?.commitSha !== commit.commitSha;
    if (problems.length === 0 && !overtaken && (ours || !pinned.some((one) => hasUnpinnedCapability(one, versions))))
      break;
    if (attempt === SYNCS) {
      const cause = problems.join('; ') || 'another sync replaced ours';
      throw new Failure(
        `After ${SYNCS} syncs, ${cause}. Find what else changes this environment, then run the delivery again.`,
        EXIT.planFailed,
      );
    }
  }

  if (followed.failure) Object.assign(result, { status: 'failed', reason: followed.failure });
  else {
    const { ours } = followed;
    const done = result.workspaces.filter(
      (row) => (ours || row.status !== 'failed') && !ranOffPin(session, row, managed),
    );
    const rest = managed.filter((one) => one.provisioned && !done.some(({ block }) => block === one.block.name));
    result.workspaces = joined(
      result.workspaces,
      await converge(session, nullstone, { target, sha: commit.commitSha, managed: rest }),
    );
    conclude(result);
  }
  for (const { block, version } of pinned)
    if (block.module && version && !block.pin) result.versions[block.module] = version;
  return false;
}

/** Undefined when the environment has a newer commit, so that nothing was sent. */
async function syncAndFollow(
  session: Session,
  nullstone: Nullstone,
  { target, commit, config, versions, force, result }: TargetDelivery,
  { place, managed, resend }: { place: Place; managed: Managed[]; resend: boolean },
): Promise<(FollowedSync & { ours: boolean }) | undefined> {
  const locks = new Map<number, () => Promise<void>>();
  const unlockExcept = async (keep: Set<number>): Promise<void> => {
    for (const [blockId, unlock] of locks) if (!keep.has(blockId)) await unlock();
  };
  try {
    // Always in one order, so that two deliveries cannot wait for each other.
    for (const { ref } of managed
      .filter(({ block }) => versions.has(block.module ?? ''))
      .sort((a, b) => a.ref.blockId - b.ref.blockId)) {
      locks.set(ref.blockId, await lockWorkspace(session, nullstone, ref, session.settings.timeouts.run));
    }
    await readSteady(session, nullstone, target.branch, managed);
    const syncs = await ourSyncs(session, nullstone, place);
    const newer = force ? undefined : await newerCommit(session, syncs, commit);
    if (newer) {
      const advice = session.front === 'cli' ? ' Pull it first, or pass --force to deliver this commit over it.' : '';
      Object.assign(result, {
        status: 'superseded',
        reason: `It already has ${newer.slice(0, 7)}, which this commit does not include.${advice}`,
      });
      return undefined;
    }
    const files = pinnedFiles(config, place, managed, versions);
    for (const { module, capabilities } of declaredIn(config, place)) {
      for (const source of [module ?? '', ...capabilities]) {
        const [version] = versions.get(source) ?? [];
        if (version) result.versions[source] = version;
      }
    }
    // A waiting run cannot be approved through the API, so under a policy the sync only records and `converge` runs.
    const guarded = isGuarded(target);
    session.emit({ type: 'step', message: `Syncing ${target.stack}/${target.env}` });
    const { sync, ours } = await syncOnce(
      session,
      nullstone,
      { place, syncs, resend },
      {
        autoPlan: !guarded,
        autoApply: !guarded && target.onMerge === 'apply',
        commitInfo: commit,
        yamlConfigFiles: files,
        automationTool: session.automationTool,
      },
    );
    result.url = nullstone.syncUrl(place.stack.id, place.env.id, sync.id);
    const followed = await followSync(session, nullstone, {
      stackId: place.stack.id,
      sync,
      refOf: (workflow) => refOf(workflow, place),
      redactor: redactorWith(
        session,
        managed.flatMap(({ config, block }) => sensitiveValues(config, block.values)),
      ),
      policy: target.policy,
      onUnresolved: unlockExcept,
    });
    return { ...followed, ours };
  } finally {
    await unlockExcept(new Set());
  }
}

/** A run may launch a dependency in another stack or environment, whose names we have not read. */
function refOf({ stackId, envId, blockId, blockName }: WorkspaceWorkflow, { stack, env, blocks }: Place): WorkspaceRef {
  const block = blockName || (blocks.find(({ id }) => id === blockId)?.name ?? `block ${blockId}`);
  const names = {
    stack: stackId === stack.id ? stack.name : `stack ${stackId}`,
    env: envId === env.id ? env.name : `env ${envId}`,
  };
  return { uid: '', stackId, envId, blockId, block, ...names };
}

function ranOffPin(session: Session, row: WorkspaceResult, managed: Managed[]): boolean {
  const wanted = managed.find(({ block }) => block.name === row.block)?.version;
  if (!wanted || !row.version || row.version === wanted) return false;
  const message = `The sync's run on ${row.block} used ${row.version} instead of ${wanted}, which someone set at that moment: ${row.url}`;
  session.emit({ type: 'warning', message });
  return true;
}

function joined(earlier: WorkspaceResult[], later: WorkspaceResult[]): WorkspaceResult[] {
  const key = ({ stack, env, block }: WorkspaceResult): string => `${stack}/${env}/${block}`;
  return [...new Map([...earlier, ...later].map((row) => [key(row), row])).values()];
}

function conclude(result: TargetResult): void {
  const has = (...statuses: string[]): boolean => result.workspaces.some(({ status }) => statuses.includes(status));
  // A run that a person rejected ends as a plan.
  result.status = has('failed', 'skipped', 'planned')
    ? 'failed'
    : has('needs-approval', 'queued')
      ? 'needs-approval'
      : 'synced';
}
