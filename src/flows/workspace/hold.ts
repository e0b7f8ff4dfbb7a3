import { isDeepStrictEqual } from 'node:util';
import { Failure, EXIT, messageOf } from '../../failure.js';
import { buildCommit } from '../../modules/version.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { IntentWorkflow, WorkspaceConfig, WorkspaceRef } from '../../nullstone/model.js';
import type { FlowContext } from '../context.js';
import { constraintOf, workspaceLabel } from './find.js';

/** A variable that is set for one plan. It is never a sensitive one. */
export interface HeldVariable {
  key: string;
  value: unknown;
  /** Absent for one that only the held version has, and that goes with it. */
  previous?: unknown;
  /** The branch's files set it, so every sync does. */
  declared: boolean;
}

/** A workspace that is set to a version, or to values, for one plan. Stored in the journal, so fields may only be added. */
export interface Hold {
  org: string;
  workspace: WorkspaceRef;
  /** The constraint to put back. */
  previous: string;
  /** The version that is held: a build, a release, or `previous` itself. */
  build: string;
  /** The id of the environment's newest sync when the hold began. */
  lastSync?: number;
  variables?: HeldVariable[];
  /** No sync began before everything was set, so a newer one has overwritten whatever its files name. */
  undisturbed?: true;
}

const PREFIX = 'hold/';

export const workspaceLock = (workspace: WorkspaceRef): string => `workspace/${workspace.uid}`;

export async function recordHold(context: FlowContext, hold: Hold): Promise<void> {
  await context.journal.set(PREFIX + hold.workspace.uid, hold);
}

/** Sets the version, after recording how to undo that. End it with `releaseHold` or `keepHold`, also when this throws. */
export async function takeHold(context: FlowContext, nullstone: Nullstone, hold: Omit<Hold, 'org'>): Promise<void> {
  await recordHold(context, { ...hold, org: nullstone.org });
  if (hold.build !== hold.previous) await nullstone.setModuleVersion(hold.workspace, hold.build);
  const variables = hold.variables?.map(({ key, value }) => ({ key, value: textOf(value) }));
  if (variables) await nullstone.setVariables(hold.workspace, variables);
}

/** Leaves the workspace on the held version for good. */
export async function keepHold(context: FlowContext, workspace: WorkspaceRef): Promise<void> {
  await context.journal.delete(PREFIX + workspace.uid);
}

/**
 * Puts back the version and values recorded for a workspace, unless someone has set others. Ignores the context's signal,
 * because it is what a cancelled flow does last. Gives whether the workspace still had all that was held.
 */
export async function releaseHold(
  context: FlowContext,
  nullstone: Nullstone,
  workspace: WorkspaceRef,
): Promise<boolean> {
  const hold = await context.journal.get<Hold>(PREFIX + workspace.uid);
  if (!hold) return false;
  const synced = hold.undisturbed === true && (await wasSynced(nullstone, hold));
  const delivered = buildCommit(hold.build) ? await wasDelivered(nullstone, hold) : synced;
  const config = await nullstone.config(workspace, 'effective');
  const onVersion = config !== undefined && constraintOf(config) === hold.build;
  if (onVersion && !delivered && hold.previous !== hold.build)
    await nullstone.setModuleVersion(workspace, hold.previous);
  const stillOurs = (hold.variables ?? []).filter((held) => hasHeldValue(config, held));
  const values = stillOurs
    .filter(
      ({ previous, declared }) =>
        previous !== undefined && !(declared ? synced : onVersion && delivered && hold.previous !== hold.build),
    )
    .map(({ key, previous }) => ({ key, value: textOf(previous) }));
  if (values.length > 0) await nullstone.setVariables(workspace, values);
  await keepHold(context, workspace);
  return onVersion && stillOurs.length === (hold.variables ?? []).length;
}

function hasHeldValue(config: WorkspaceConfig | undefined, { key, value }: HeldVariable): boolean {
  return isAssigned(config?.variables[key]?.value, textOf(value));
}

/** A variable's value as the API and `--var` take it. */
export function textOf(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}

/** Whether a stored value is what `text` assigns. The server may keep the text, or read it by the variable's type. */
export function isAssigned(value: unknown, text: string): boolean {
  try {
    return value === text || isDeepStrictEqual(value, JSON.parse(text));
  } catch {
    return false;
  }
}

/** Whether a sync has recorded its files since the hold began. It may have set the very values that are held. */
async function wasSynced(nullstone: Nullstone, { workspace, lastSync = Infinity }: Hold): Promise<boolean> {
  const workflows = await nullstone.intentWorkflows(workspace.stackId, workspace.envId);
  return workflows.some(
    ({ intent, id, status }) =>
      intent === 'repo-sync' && id > lastSync && !['queued', 'calculating', 'failed', 'cancelled'].includes(status),
  );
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

export function stillHeld({ workspace, build, previous, variables = [] }: Omit<Hold, 'org'>, cause: string): string {
  const values = variables.flatMap((held) =>
    held.previous === undefined ? [] : `${held.key} back to ${textOf(held.previous)}`,
  );
  const steps = [...(build === previous ? [] : [`its module version back to ${previous}`]), ...values];
  const state = build === previous ? "have a pull request's values" : `be on ${build}`;
  return `${workspaceLabel(workspace)} may still ${state}: ${cause} Set ${steps.join(', and ')} in Nullstone.`;
}
