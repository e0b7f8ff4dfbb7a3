import type { Nullstone } from '../../nullstone/api.js';
import type { WorkspaceRef } from '../../nullstone/model.js';
import { explainLongWait } from '../long-wait.js';
import type { Session } from '../session.js';
import { workspaceLabel } from './find.js';
import { giveBack, workspaceLock } from './borrow.js';

/** The workspace cannot be used now. The message has the reason and the next step. */
export class Unavailable extends Error {}

/** Takes the workspace's lock, then gives the workspace back if a crashed flow left it borrowed. */
export async function lockWorkspace(
  session: Session,
  nullstone: Nullstone,
  workspace: WorkspaceRef,
  seconds = session.settings.timeouts.workspace,
): Promise<() => Promise<void>> {
  const patience = AbortSignal.timeout(Math.max(seconds, 1) * 1000);
  const locking = session.lock(workspaceLock(workspace), AbortSignal.any([session.signal, patience]));
  const what = (): string => `${workspaceLabel(workspace)}, which another review or a delivery is using`;
  const unlock = await explainLongWait(session, locking, what).catch((error: unknown) => {
    if (session.signal.aborted || !patience.aborted) throw error;
    throw new Unavailable('Another review or a delivery is using the workspace. Try again when it has ended.');
  });
  let done: Promise<void> | undefined;
  const unlockOnce = (): Promise<void> => (done ??= unlock());
  try {
    await giveBack(session, nullstone, workspace);
    return unlockOnce;
  } catch (error) {
    await unlockOnce();
    throw error;
  }
}
