import { isDeepStrictEqual } from 'node:util';
import { Failure, EXIT, messageOf } from '../../failure.js';
import { buildCommit } from '../../modules/version.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { IntentWorkflow, WorkspaceConfig, WorkspaceRef } from '../../nullstone/model.js';
import type { FlowContext } from '../context.js';
import { constraintOf, workspaceLabel } from './find.js';

/** A variable that is set for one plan. It is never a sensitive one. */
export interface BorrowedVariable {
  key: string;
  value: unknown;
  /** Absent for a variable that only the borrowed version has. Putting the old version back removes it. */
  previous?: unknown;
  /** The branch's files set it, so every sync does. */
  declared: boolean;
}

/** A workspace that is set to a version, or to values, for one plan. Stored in the journal, so fields may only be added. */
export interface Borrowing {
  org: string;
  workspace: WorkspaceRef;
  /** The constraint to put back. */
  previous: string;
  /** The version that is set for the plan: a build, a release, or `previous` itself. */
  build: string;
  /** The id of the environment's newest sync when the borrowing began. */
  lastSync?: number;
  variables?: BorrowedVariable[];
  /** No sync began while the values were being set. So any newer sync came after them, and overwrote those in its config. */
  undisturbed?: true;
}

/** Starts a borrowing's key in the journal. It is stored, so it cannot be renamed. */
const PREFIX = 'hold/';

export const workspaceLock = (workspace: WorkspaceRef): string => `workspace/${workspace.uid}`;

export async function recordBorrowing(context: FlowContext, borrowing: Borrowing): Promise<void> {
  await context.journal.set(PREFIX + borrowing.workspace.uid, borrowing);
}

/** Sets the version, after recording how to undo that. End it with `giveBack` or `forgetBorrowing`, also when this throws. */
export async function borrow(
  context: FlowContext,
  nullstone: Nullstone,
  borrowing: Omit<Borrowing, 'org'>,
): Promise<void> {
  await recordBorrowing(context, { ...borrowing, org: nullstone.org });
  if (borrowing.build !== borrowing.previous) await nullstone.setModuleVersion(borrowing.workspace, borrowing.build);
  const variables = borrowing.variables?.map(({ key, value }) => ({ key, value: textOf(value) }));
  if (variables) await nullstone.setVariables(borrowing.workspace, variables);
}

/** Leaves the workspace on the borrowed version for good. */
export async function forgetBorrowing(context: FlowContext, workspace: WorkspaceRef): Promise<void> {
  await context.journal.delete(PREFIX + workspace.uid);
}

/**
 * Puts back the version and values recorded for a workspace, unless someone has set others. Ignores the context's signal,
 * because it is what a cancelled flow does last. Gives whether the workspace still had all that was set.
 */
export async function giveBack(context: FlowContext, nullstone: Nullstone, workspace: WorkspaceRef): Promise<boolean> {
  const borrowing = await context.journal.get<Borrowing>(PREFIX + workspace.uid);
  if (!borrowing) return false;
  const synced = borrowing.undisturbed === true && (await wasSynced(nullstone, borrowing));
  const delivered = buildCommit(borrowing.build) ? await wasDelivered(nullstone, borrowing) : synced;
  const config = await nullstone.config(workspace, 'effective');
  const onVersion = config !== undefined && constraintOf(config) === borrowing.build;
  if (onVersion && !delivered && borrowing.previous !== borrowing.build)
    await nullstone.setModuleVersion(workspace, borrowing.previous);
  const stillOurs = (borrowing.variables ?? []).filter((variable) => hasBorrowedValue(config, variable));
  const values = stillOurs
    .filter(
      ({ previous, declared }) =>
        previous !== undefined &&
        !(declared ? synced : onVersion && delivered && borrowing.previous !== borrowing.build),
    )
    .map(({ key, previous }) => ({ key, value: textOf(previous) }));
  if (values.length > 0) await nullstone.setVariables(workspace, values);
  await forgetBorrowing(context, workspace);
  return onVersion && stillOurs.length === (borrowing.variables ?? []).length;
}

function hasBorrowedValue(config: WorkspaceConfig | undefined, { key, value }: BorrowedVariable): boolean {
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

/** Whether a sync has recorded its config since the borrowing began. It may have set the same values, which must then stay. */
async function wasSynced(nullstone: Nullstone, { workspace, lastSync = Infinity }: Borrowing): Promise<boolean> {
  const workflows = await nullstone.intentWorkflows(workspace.stackId, workspace.envId);
  return workflows.some(
    ({ intent, id, status }) =>
      intent === 'repo-sync' && id > lastSync && !['queued', 'calculating', 'failed', 'cancelled'].includes(status),
  );
}

/**
 * After a fast-forward merge, the delivery pins the same build that the review has set. The workspace then looks
 * borrowed, but putting the old version back would undo the delivery. Only the list of syncs tells the two apart.
 */
async function wasDelivered(nullstone: Nullstone, { workspace, build, lastSync }: Borrowing): Promise<boolean> {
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

/** Gives back every workspace that a crashed flow left borrowed. One that is still locked is left to its running flow. */
export async function giveBackAbandoned(context: FlowContext): Promise<void> {
  const keys = await context.journal.keys(PREFIX);
  const problems = (await Promise.all(keys.map((key) => restore(context, key)))).filter(Boolean);
  if (problems.length > 0) throw new Failure(problems.join(' '), EXIT.unavailable);
}

async function restore(context: FlowContext, key: string): Promise<string | undefined> {
  const borrowing = await context.journal.get<Borrowing>(key);
  if (!borrowing) return undefined;
  const unlock = await context
    .lock(workspaceLock(borrowing.workspace), AbortSignal.timeout(1000))
    .catch(() => undefined);
  if (!unlock) return undefined;
  try {
    if (!context.nullstone) return notGivenBackMessage(borrowing, 'there is no API key.');
    if (await giveBack(context, context.nullstone(borrowing.org), borrowing.workspace)) {
      context.emit({
        type: 'step',
        message: `Put ${workspaceLabel(borrowing.workspace)} back on ${borrowing.previous}.`,
      });
    }
    return undefined;
  } catch (error) {
    return notGivenBackMessage(borrowing, messageOf(error));
  } finally {
    await unlock();
  }
}

export function notGivenBackMessage(
  { workspace, build, previous, variables = [] }: Omit<Borrowing, 'org'>,
  cause: string,
): string {
  const values = variables.flatMap((variable) =>
    variable.previous === undefined ? [] : `${variable.key} back to ${textOf(variable.previous)}`,
  );
  const steps = [...(build === previous ? [] : [`its module version back to ${previous}`]), ...values];
  const state = build === previous ? "have a pull request's values" : `be on ${build}`;
  return `${workspaceLabel(workspace)} may still ${state}: ${cause} Set ${steps.join(', and ')} in Nullstone.`;
}
