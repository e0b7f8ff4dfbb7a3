import { Failure, EXIT, messageOf } from '../../failure.js';
import { buildCommit } from '../../modules/version.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { IntentWorkflow, WorkspaceRef } from '../../nullstone/model.js';
import type { FlowContext } from '../context.js';
import { constraintOf, workspaceLabel } from './find.js';

/** A workspace that is set to a version for one plan. Stored in the journal, so fields may only be added. */
export interface Hold {
  org: string;
  workspace: WorkspaceRef;
  /** The constraint to put back. */
  previous: string;
  build: string;
  /** The id of the environment's newest sync when the hold began. */
  lastSync?: number;
}

const PREFIX = 'hold/';

export const workspaceLock = (workspace: WorkspaceRef): string => `workspace/${workspace.uid}`;

export async function recordHold(context: FlowContext, hold: Hold): Promise<void> {
  await context.journal.set(PREFIX + hold.workspace.uid, hold);
}

/** Sets the version, after recording how to undo that. End it with `releaseHold` or `keepHold`, also when this throws. */
export async function takeHold(context: FlowContext, nullstone: Nullstone, hold: Omit<Hold, 'org'>): Promise<void> {
  await recordHold(context, { ...hold, org: nullstone.org });
  await nullstone.setModuleVersion(hold.workspace, hold.build);
}

/** Leaves the workspace on the held version for good. */
export async function keepHold(context: FlowContext, workspace: WorkspaceRef): Promise<void> {
  await context.journal.delete(PREFIX + workspace.uid);
}

/**
 * Puts back the version recorded for a workspace, unless someone else has set one since. Ignores the context's signal,
 * because it is what a cancelled flow does last. Gives whether the workspace was still on the held version.
 */
export async function releaseHold(
  context: FlowContext,
  nullstone: Nullstone,
  workspace: WorkspaceRef,
): Promise<boolean> {
  const hold = await context.journal.get<Hold>(PREFIX + workspace.uid);
  if (!hold) return false;
  const delivered = await wasDelivered(nullstone, hold);
  const config = await nullstone.config(workspace, 'effective');
  const held = config !== undefined && constraintOf(config) === hold.build;
  if (held && !delivered && hold.previous !== hold.build) await nullstone.setModuleVersion(workspace, hold.previous);
  await keepHold(context, workspace);
  return held;
}

/** A fast-forward merge delivers the very build that a review holds, and the version alone does not show that. */
async function wasDelivered(nullstone: Nullstone, { workspace, build, lastSync }: Hold): Promise<boolean> {
  if (lastSync === undefined) return false;
  const syncs = await syncsOfBuild(nullstone, workspace, build);
  return syncs.some(({ id, status }) => id > lastSync && status !== 'failed');
}

/** The syncs, in the workspace's environment, of the commit that a build is named after. */
export async function syncsOfBuild(
  nullstone: Nullstone,
  { stackId, envId }: WorkspaceRef,
  build: string,
): Promise<IntentWorkflow[]> {
  const commit = buildCommit(build);
  if (!commit) return [];
  const workflows = await nullstone.intentWorkflows(stackId, envId);
  return workflows.filter(
    ({ intent, commitInfo }) => intent === 'repo-sync' && commitInfo?.commitSha?.startsWith(commit),
  );
}

/** Releases every hold whose flow died. One that is still locked has a live owner, and is left to it. */
export async function restoreHolds(context: FlowContext): Promise<void> {
  const keys = await context.journal.keys(PREFIX);
  const problems = (await Promise.all(keys.map((key) => restore(context, key)))).filter(Boolean);
  if (problems.length > 0) throw new Failure(problems.join(' '), EXIT.unavailable);
}

async function restore(context: FlowContext, key: string): Promise<string | undefined> {
  const hold = await context.journal.get<Hold>(key);
  if (!hold) return undefined;
  const unlock = await context.lock(workspaceLock(hold.workspace), AbortSignal.timeout(1000)).catch(() => undefined);
  if (!unlock) return undefined;
  try {
    if (!context.nullstone) return stillHeld(hold, 'there is no API key.');
    if (await releaseHold(context, context.nullstone(hold.org), hold.workspace)) {
      context.emit({ type: 'step', message: `Put ${workspaceLabel(hold.workspace)} back on ${hold.previous}.` });
    }
    return undefined;
  } catch (error) {
    return stillHeld(hold, messageOf(error));
  } finally {
    await unlock();
  }
}

export function stillHeld({ workspace, build, previous }: Omit<Hold, 'org'>, cause: string): string {
  const name = workspaceLabel(workspace);
  return `${name} may still be on ${build}: ${cause} Set its module version back to ${previous} in Nullstone.`;
}
