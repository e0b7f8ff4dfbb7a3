import { isDeepStrictEqual } from 'node:util';
import { Failure, EXIT, messageOf } from '../../failure.js';
import { buildCommit } from '../../modules/version.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { IntentWorkflow, WorkspaceConfig, WorkspaceRef } from '../../nullstone/model.js';
import { registryOf, type Packages } from '../../runner-plan/packages.js';
import type { FlowContext } from '../context.js';
import { constraintOf } from '../model/observed.js';
import { droppedSecrets, holdsSecret, readLatest } from '../model/dropped.js';
import { workspaceLabel } from '../model/find.js';

/** A variable that is set for one plan. A sensitive one is never put into the journal. */
export interface BorrowedVariable {
  key: string;
  value: unknown;
  /** Absent for a variable that only the borrowed version has. Putting the old version back removes it. */
  previous?: unknown;
  /** It had no value, and `previous` is its default. */
  unset?: true;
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
  /** The values that `build` has no place for. Nullstone may delete them when it is set. */
  dropped?: Record<string, unknown>;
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
  borrowing: Borrowing,
  variables = borrowing.variables?.map(({ key, value }) => ({ key, value: textOf(value) })) ?? [],
): Promise<void> {
  await recordBorrowing(context, borrowing);
  if (borrowing.build !== borrowing.previous) await nullstone.setModuleVersion(borrowing.workspace, borrowing.build);
  if (variables.length > 0) await nullstone.setVariables(borrowing.workspace, variables);
}

/** Leaves the workspace on the borrowed version for good. */
export async function forgetBorrowing(context: FlowContext, workspace: WorkspaceRef): Promise<void> {
  await context.journal.delete(PREFIX + workspace.uid);
}

export interface GivenBack {
  /** The workspace was still on the borrowed version. */
  onVersion: boolean;
  /** It also had every borrowed value. */
  intact: boolean;
  /** The variables that had no value and no default, and could not be unset again. */
  lost: string[];
  /** Says why it was put on an exact version, and not back on `latest`. */
  pinned?: string;
}

/** Ends the borrowing that is recorded for a workspace. Ignores the context's signal: it is what a cancelled flow does last. */
export async function giveBack(
  context: FlowContext,
  nullstone: Nullstone,
  workspace: WorkspaceRef,
  packages?: Packages,
): Promise<GivenBack | undefined> {
  const borrowing = await context.journal.get<Borrowing>(PREFIX + workspace.uid);
  const given = borrowing && (await putBack(nullstone, borrowing, packages));
  if (given) await forgetBorrowing(context, workspace);
  if (given?.pinned) context.emit({ type: 'warning', message: given.pinned });
  return given;
}

/** Puts back the version and the values, unless someone has set others. */
export async function putBack(
  nullstone: Nullstone,
  borrowing: Borrowing,
  packages = registryOf(nullstone).packages,
): Promise<GivenBack> {
  const { workspace, build, previous, variables = [], dropped = {} } = borrowing;
  const { synced, delivered } = await overwritten(nullstone, borrowing);
  const config = await nullstone.config(workspace, 'effective');
  const onVersion = config !== undefined && constraintOf(config) === build;
  const onOther = onVersion && previous !== build;
  const goesBack = onOther && !delivered;
  const pin =
    goesBack && previous === 'latest' ? await pinForSecrets(nullstone, packages, workspace, config) : undefined;
  if (goesBack) await nullstone.setModuleVersion(workspace, pin?.version ?? previous);
  const stillOurs = variables.filter(({ key, value }) => isAssigned(config?.variables[key]?.value, textOf(value)));
  const due = stillOurs.filter((one) => one.previous !== undefined && !(one.declared ? synced : onOther && delivered));
  // No route unsets a variable, but a change that no run has taken up can be withdrawn.
  const changes = due.some(({ unset }) => unset) ? (await nullstone.changes(workspace)).unapplied : [];
  const left: BorrowedVariable[] = [];
  for (const variable of due) {
    const change = changes.find((one) => one.changeType === 'variable' && one.identifier === variable.key);
    if (variable.unset && change) await nullstone.deleteChange(workspace, change.id);
    else left.push(variable);
  }
  const values = [
    ...left.map((one) => [one.key, one.previous] as const),
    ...Object.entries(goesBack ? dropped : {}).filter(([key]) => config?.variables[key]?.value == null),
  ].flatMap(([key, value]) => (value === null ? [] : { key, value: textOf(value) }));
  if (values.length > 0) await nullstone.setVariables(workspace, values);
  const lost = left.filter((one) => one.previous === null).map(({ key }) => key);
  return {
    onVersion,
    intact: onVersion && stillOurs.length === variables.length,
    lost,
    ...(pin && { pinned: pin.why }),
  };
}

/**
 * A release can come out while a workspace is borrowed, and after a crash that may be days. If going back to `latest`
 * would now delete a secret, this gives the version that ran last, or else the borrowed one, which still holds it.
 */
async function pinForSecrets(
  nullstone: Nullstone,
  packages: Packages,
  workspace: WorkspaceRef,
  config: WorkspaceConfig,
): Promise<{ version: string; why: string } | undefined> {
  if (!holdsSecret(config)) return undefined;
  const [latest] = (await readLatest(packages, [config.source])).values();
  const secrets = latest ? droppedSecrets(config, latest.interface) : [];
  if (secrets.length === 0) return undefined;
  const applied = await nullstone.config(workspace, 'current');
  const keepsThem = applied?.source === config.source && droppedSecrets(config, applied).length === 0;
  const version = (keepsThem && applied.sourceVersion) || constraintOf(config);
  const cause = `because ${latest?.version} would delete the value of ${secrets.join(', ')}`;
  const next = 'To keep the value, pin the module in the config.';
  return { version, why: `${workspaceLabel(workspace)} is on ${version} and not back on latest, ${cause}. ${next}` };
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

interface Overwritten {
  /** A sync has recorded its config since the borrowing began. It may have set the same values, which must stay. */
  synced: boolean;
  /** It set the borrowed version too, as after a fast-forward merge, so putting the old one back would undo it. */
  delivered: boolean;
}

async function overwritten(nullstone: Nullstone, borrowing: Borrowing): Promise<Overwritten> {
  const { workspace, build, lastSync, undisturbed } = borrowing;
  const commit = buildCommit(build);
  const syncs =
    lastSync !== undefined && (commit || undisturbed) ? await syncsSince(nullstone, workspace, lastSync) : [];
  const hasRecorded = ({ status }: IntentWorkflow): boolean =>
    !['queued', 'calculating', 'failed', 'cancelled'].includes(status);
  const synced = undisturbed === true && syncs.some(hasRecorded);
  const isOfBuild = (one: IntentWorkflow): boolean =>
    one.status !== 'failed' && Boolean(one.commitInfo?.commitSha?.startsWith(commit!));
  return { synced, delivered: commit ? syncs.some(isOfBuild) : synced };
}

/** Every sync of the workspace's environment after the one with this id. */
export async function syncsSince(nullstone: Nullstone, ref: WorkspaceRef, lastSync: number): Promise<IntentWorkflow[]> {
  const { stackId, envId } = ref;
  const later = (workflows: IntentWorkflow[]): IntentWorkflow[] =>
    workflows.filter(({ intent, id }) => intent === 'repo-sync' && id > lastSync);
  // The usual list is shared among workspaces, and ends at the newest sync. Only after a new one is there more to read.
  if (later(await nullstone.intentWorkflows(stackId, envId)).length === 0) return [];
  return later(await nullstone.intentWorkflows(stackId, envId, (read) => read.some(({ id }) => id <= lastSync)));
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
  const { workspace, previous } = borrowing;
  const unlock = await context.lock(workspaceLock(workspace), AbortSignal.timeout(1000)).catch(() => undefined);
  if (!unlock) return undefined;
  try {
    if (!context.nullstone) return notGivenBackMessage(borrowing, 'there is no API key.');
    const given = await giveBack(context, context.nullstone(borrowing.org), workspace);
    if (given?.intact && !given.pinned)
      context.emit({ type: 'step', message: `Put ${workspaceLabel(workspace)} back on ${previous}.` });
    return undefined;
  } catch (error) {
    return notGivenBackMessage(borrowing, messageOf(error));
  } finally {
    await unlock();
  }
}

export function notGivenBackMessage({ workspace, build, previous, variables = [] }: Borrowing, cause: string): string {
  const values = variables.flatMap((variable) =>
    variable.previous == null ? [] : `${variable.key} back to ${textOf(variable.previous)}`,
  );
  const steps = [...(build === previous ? [] : [`its module version back to ${previous}`]), ...values];
  const state = build === previous ? "have a pull request's values" : `be on ${build}`;
  return `${workspaceLabel(workspace)} may still ${state}: ${cause} Set ${steps.join(', and ')} in Nullstone.`;
}
