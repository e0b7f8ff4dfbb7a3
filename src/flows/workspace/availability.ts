import { buildCommit, isBuild } from '../../modules/version.js';
import type { Nullstone } from '../../nullstone/api.js';
import {
  hasEnded,
  type IntentWorkflow,
  type Run,
  type WorkspaceConfig,
  type WorkspaceRef,
} from '../../nullstone/model.js';
import { releaseHold, workspaceLock } from './hold.js';
import { pause, shared, type Session } from '../session.js';
import { constraintOf, workspaceLabel } from './find.js';

/** A workspace at a moment when nothing else was using it. */
export interface Snapshot {
  config: WorkspaceConfig;
  runs: Run[];
  lastSync: number;
}

/** A workspace that could not be had, with the reason and the next step. */
export class Unavailable extends Error {
  /** `approval`: a run that waits for a person is in the way. */
  constructor(
    message: string,
    readonly approval = false,
  ) {
    super(message);
  }
}

/** A review's hold comes with a run within moments, so a workspace idle on a foreign build this long will stay so. */
const IDLE_LOOKS = 15;

/** Whether a version is a build of code that the branch does not have. */
export async function isForeignBuild(session: Session, branch: string, version: string): Promise<boolean> {
  if (!isBuild(version)) return false;
  const commit = buildCommit(version);
  if (!commit) return true;
  const head = await shared(session, `head of ${branch}`, () => session.history.branchHead(branch));
  return head === undefined || !(await session.history.contains(head, commit));
}

export function newestSync(workflows: IntentWorkflow[]): IntentWorkflow | undefined {
  return workflows.find(({ intent }) => intent === 'repo-sync');
}

/** Takes the workspace's lock, then ends any hold that a crashed flow left on it. */
export async function lockWorkspace(
  session: Session,
  nullstone: Nullstone,
  workspace: WorkspaceRef,
  seconds = session.settings.timeouts.workspace,
): Promise<() => Promise<void>> {
  const patience = AbortSignal.timeout(Math.max(seconds, 1) * 1000);
  const unlock = await session
    .lock(workspaceLock(workspace), AbortSignal.any([session.signal, patience]))
    .catch((error: unknown) => {
      if (session.signal.aborted || !patience.aborted) throw error;
      throw new Unavailable('Another review or a delivery is using the workspace. Try again when it has ended.');
    });
  let done: Promise<void> | undefined;
  const unlockOnce = (): Promise<void> => (done ??= unlock());
  try {
    await releaseHold(session, nullstone, workspace);
    return unlockOnce;
  } catch (error) {
    await unlockOnce();
    throw error;
  }
}

/** Waits, within the settings' bound, until a workspace has no active run or sync and is on no foreign build but `wanted`. */
export async function waitUntilFree(
  session: Session,
  nullstone: Nullstone,
  workspace: WorkspaceRef,
  branch: string,
  wanted?: string,
): Promise<Snapshot> {
  const deadline = Date.now() + session.settings.timeouts.workspace * 1000;
  for (let look = 0, idle = 0; ; look++) {
    // What happened is read before what is, so that anything later than the config shows up as a new run or sync.
    const [runs, workflows] = await Promise.all([
      nullstone.runs(workspace),
      nullstone.intentWorkflows(workspace.stackId, workspace.envId),
    ]);
    const sync = newestSync(workflows);
    const [state, config, syncing] = await Promise.all([
      nullstone.workspace(workspace),
      nullstone.config(workspace, 'effective'),
      isSyncing(nullstone, workspace, sync),
    ]);
    if (!config) throw new Unavailable('The workspace has no configuration yet. Launch it in Nullstone first.');
    const active = state?.activeRun && !hasEnded(state.activeRun) ? state.activeRun : undefined;
    if (active?.status === 'needs-approval') {
      throw new Unavailable(
        'An earlier run waits for approval and blocks the workspace. Decide it in Nullstone, then try again.',
        true,
      );
    }
    const version = constraintOf(config);
    let reason = 'The workspace has an active run. Try again when it has ended.';
    if (active || syncing) idle = 0;
    else if (version !== wanted && (await isForeignBuild(session, branch, version))) {
      idle++;
      reason = `The workspace is on ${version}, a build that is not from ${branch}. Deliver ${branch} to it, then try again.`;
    } else return { config, runs, lastSync: sync?.id ?? 0 };
    if (Date.now() >= deadline || idle > IDLE_LOOKS) throw new Unavailable(reason);
    if (look === 0) session.emit({ type: 'step', message: `Waiting for ${workspaceLabel(workspace)} to be free` });
    await pause(session);
  }
}

/** Whether a sync is still to start a run on this workspace. */
async function isSyncing(nullstone: Nullstone, workspace: WorkspaceRef, sync?: IntentWorkflow): Promise<boolean> {
  if (sync?.status !== 'running') return sync?.status === 'calculating';
  const workflows = (await nullstone.intentWorkflow(workspace.stackId, sync.id))?.workspaceWorkflows ?? [];
  return workflows.some((workflow) => workflow.blockId === workspace.blockId && !hasEnded(workflow));
}
