import type { WorkspaceRef } from '../../nullstone/model.js';
import { once } from '../../runner-plan/once.js';
import type { Flow } from '../session.js';
import { explainLongWait } from '../waiting.js';
import { giveBack, workspaceLock } from './borrow.js';
import { workspaceLabel } from '../model/find.js';

/** The workspace cannot be used now. The message has the reason and the next step. */
export class Unavailable extends Error {}

export type Unlock = () => Promise<void>;

/** Takes the workspace's lock, then gives the workspace back if a crashed flow left it borrowed. */
export async function lockWorkspace(flow: Flow, workspace: WorkspaceRef, seconds?: number): Promise<Unlock> {
  const patience = AbortSignal.timeout(Math.max(seconds ?? flow.settings.timeouts.workspace, 1) * 1000);
  const locking = flow.lock(workspaceLock(workspace), AbortSignal.any([flow.signal, patience]));
  const what = (): string => `${workspaceLabel(workspace)}, which another review or a delivery is using`;
  const unlock = await explainLongWait(flow, locking, what).catch((error: unknown) => {
    if (flow.signal.aborted || !patience.aborted) throw error;
    throw new Unavailable('Another review or a delivery is using the workspace. Try again when it has ended.');
  });
  try {
    await giveBack(flow, flow.connect(), workspace);
    return once(unlock);
  } catch (error) {
    await unlock();
    throw error;
  }
}
