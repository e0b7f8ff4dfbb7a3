import { isDeepStrictEqual } from 'node:util';
import pLimit from 'p-limit';
import { changedBlocksIn } from '../../config/diff.js';
import type { Config } from '../../config/model.js';
import type { IsSensitive } from '../../config/secrets.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { CommitInfo, WorkspaceRef, WorkspaceWorkflow } from '../../nullstone/model.js';
import type { TargetResult, WorkspaceResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { declaredIn, scopeOf, type DeclaredBlock } from '../declared.js';
import { redactorWith, type Session } from '../session.js';
import { lockWorkspace } from '../workspace/availability.js';
import { WORKSPACE_CONCURRENCY, type Place } from '../workspace/find.js';
import { sensitiveValues, workspaceResult } from '../workspace/run.js';
import { followSync, type FollowedSync } from './follow-sync.js';
import { pinnedFiles, readSteady, type Managed } from './pins.js';
import { inputsOf, isGuarded } from './run.js';
import { newerCommit, ourSyncs, syncOnce } from './send-sync.js';
import type { Versions } from './versions.js';

export interface TargetDelivery {
  /** With `onMerge` as `plan` or `apply`. */
  target: Target;
  commit: CommitInfo;
  config: Config;
  /** The config before this change, where known. */
  baseConfig?: Config;
  versions: Versions;
  isSensitive: IsSensitive;
  /** Deliver even over a commit that this one does not contain. */
  force?: boolean;
  /** Filled in as the delivery goes, so that what was learnt survives a failure. */
  result: TargetResult;
}

/** One sync of a target, from its pins to the end of its runs. Undefined when the environment has a newer commit. */
export async function syncAndFollow(
  session: Session,
  nullstone: Nullstone,
  { target, commit, config, baseConfig, versions, force, result }: TargetDelivery,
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
    const again = resend ? ' again, because something changed it since that sync' : '';
    session.emit({ type: 'step', message: `Syncing ${target.stack}/${target.env}${again}` });
    const secrets = managed.flatMap(({ config, block }) => sensitiveValues(config, block.values));
    const redactor = redactorWith(session, secrets);
    const { sync, ours, sent } = await syncOnce(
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
      redactor,
      policy: target.policy,
      startsRuns: !guarded,
      onUnresolved: unlockExcept,
    });
    if (followed.failure) return { ...followed, ours };
    const edited = new Set(baseConfig && changedBlocksIn(baseConfig, config, scopeOf(place)));
    await pLimit(WORKSPACE_CONCURRENCY).map(managed, async (one) => {
      if (!sent || (one.provisioned && !guarded)) return;
      // The commit is asked too, because the API shows no secret's value.
      one.changed ||=
        edited.has(one.block.name) ||
        !isDeepStrictEqual(inputsOf(one.config), inputsOf(await nullstone.config(one.ref, 'effective')));
    });
    const idle = unlaunched(declaredIn(config, place), place, managed, sent);
    return { ...followed, workspaces: [...idle, ...followed.workspaces], ours };
  } finally {
    await unlockExcept(new Set());
  }
}

/**
 * The blocks that the sync added or changed and did not run, because they are not provisioned. What a sync that was
 * not `sent` just now changed cannot be told, so all of them count then.
 */
function unlaunched(
  declared: DeclaredBlock[],
  { stack, env, blocks }: Place,
  managed: Managed[],
  sent: boolean,
): WorkspaceResult[] {
  const byName = new Map(managed.map((one) => [one.block.name, one]));
  const shared = new Set(blocks.filter(({ isShared }) => isShared).map(({ name }) => name));
  const reason = 'It is not provisioned, so the sync only recorded its config. Launch it in Nullstone.';
  return declared
    .filter(({ name }) => {
      const one = byName.get(name);
      // The workspace of a block that previews share is in another environment.
      return one ? !one.provisioned && (one.changed || !sent) : !shared.has(name);
    })
    .map(({ name, module }) =>
      workspaceResult({ stack: stack.name, env: env.name, block: name }, 'skipped', { module, reason }),
    );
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
