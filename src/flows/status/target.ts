// Reads a target: its syncs, and its workspaces. It sends only GET requests.
import pLimit from 'p-limit';
import type { EnvScope } from '../../config/effective.js';
import { isBuild } from '../../modules/version.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { IntentWorkflow } from '../../nullstone/model.js';
import type { Target } from '../../settings/settings.js';
import { changesBetween } from '../model/changes.js';
import { readKnownCommit } from '../model/commit.js';
import { blocksIn, type Declarations } from '../model/desired.js';
import { observeWorkspace, otherOwner, syncsAmong } from '../model/observe.js';
import { mayApply, versionOf, type Observed, type Sync } from '../model/observed.js';
import { readDeliveries } from '../record/deliveries.js';
import { shared, type Session } from '../session.js';
import { placeOf, WORKSPACE_CONCURRENCY, workspacesIn, type FoundWorkspace, type Place } from '../model/find.js';

export interface TargetView {
  target: Target;
  place: Place;
  scope: EnvScope;
  /** The environment's newest workflows, and this root's syncs among them. Both are newest first. */
  workflows: IntentWorkflow[];
  syncs: Sync[];
  /** Every workspace of the environment. */
  found: FoundWorkspace[];
  /** By block, those of the commit that were read. No other repository owns them. */
  workspaces: Map<string, Observed>;
  /** A sync whose delivery saw every workspace applied. Those that nothing has touched since were not read. */
  vouched?: Sync;
}

/**
 * Reading a workspace takes several requests. So unless `whole` is set, it reads only those that may have changed since
 * the last delivery that saw them all applied, and a target at rest costs the same whatever its size.
 */
export async function viewTarget(
  session: Session,
  target: Target,
  commit: Declarations,
  whole = false,
): Promise<TargetView> {
  const nullstone = session.connect();
  const place = await placeOf(session, target);
  const { stack, env, scope } = place;
  const receipt = whole ? undefined : (await readDeliveries(session, target)).find(({ status }) => status === 'synced');
  const reachesIt = (read: IntentWorkflow[]): boolean =>
    syncsAmong(session, read).length > 0 && read.some(({ id }) => id <= (receipt?.sync ?? Infinity));
  const workspaces: Nullstone['workspaces'] = (id) => shared(session, `stack ${id}`, () => nullstone.workspaces(id));
  const [workflows, found] = await Promise.all([
    nullstone.intentWorkflows(stack.id, env.id, reachesIt),
    workspacesIn({ ...nullstone, workspaces }, place),
  ]);
  const syncs = syncsAmong(session, workflows);
  const vouched = syncs.find(({ sha, workflow }) => workflow.id === receipt?.sync && sha === receipt.sha);
  const view = { target, place, scope, workflows, syncs, found, workspaces: new Map<string, Observed>(), vouched };
  const isTouched = await touchedIn(session, view, receipt?.seen ?? 0);
  const isOurs = (block: string): boolean => blocksIn(commit, scope).has(block) && !otherOwner(session, place, block);
  const due = found.filter((one) => isOurs(one.ref.block) && isTouched(one));
  const read = await pLimit(WORKSPACE_CONCURRENCY).map(due, async (one) => {
    const unrun = !whole && syncs.length === 0 ? await observeUnrun(session, view, one) : undefined;
    return [one.ref.block, unrun ?? (await observeWorkspace(session, one, target))] as const;
  });
  return { ...view, workspaces: new Map(read) };
}

/** Undefined for a workflow that is about the whole environment. */
export const blockOf = ({ blockId, primaryWorkflow }: IntentWorkflow): number | undefined =>
  blockId ?? primaryWorkflow?.blockId;

/** One request tells what a workspace runs, if it is on a release and Nullstone names no run of it but finished plans. */
async function observeUnrun(session: Session, view: TargetView, found: FoundWorkspace): Promise<Observed | undefined> {
  const { ref, workspace } = found;
  const { status, activeRun, lastFinishedRun, lastSuccessfulRun, hasPartialChanges } = workspace;
  if (status !== 'provisioned' || activeRun || lastFinishedRun || lastSuccessfulRun || hasPartialChanges)
    return undefined;
  const own = view.workflows.filter((workflow) => (blockOf(workflow) ?? ref.blockId) === ref.blockId);
  if (own.some(({ primaryWorkflow }) => primaryWorkflow?.run?.status !== 'disapproved')) return undefined;
  const applied = await session.connect().config(ref, 'current');
  if (!applied || isBuild(versionOf(applied))) return undefined;
  const noRuns = { failed: [], open: [], runs: [], activity: { runs: [] } };
  return { ref, provisioned: true, set: applied, unread: true, applied, borrowed: false, ...noRuns };
}

type Test = (found: FoundWorkspace) => boolean;

/** Tells the workspaces that a later sync changed, or that have had a run which may have applied. */
async function touchedIn(session: Session, view: TargetView, seen: number): Promise<Test> {
  const { workflows, syncs, vouched, scope } = view;
  const laterSyncs = syncs.filter(({ workflow }) => workflow.id > (vouched?.workflow.id ?? 0));
  const shas = vouched ? [vouched, ...laterSyncs].map(({ sha }) => sha) : [];
  const [base, ...commits] = await Promise.all(shas.map((sha) => readKnownCommit(session, sha)));
  // A rollback or a forced sync also sets versions and values that no commit shows.
  if (!base || commits.includes(undefined) || laterSyncs.some(({ wentBack }) => wentBack)) return () => true;
  const changed = new Set(commits.flatMap((commit) => changesBetween(base, commit!, scope)).map(({ block }) => block));
  const ran = workflows
    .filter(({ id, intent }) => id > seen && intent !== 'repo-sync')
    .filter(({ primaryWorkflow }) => primaryWorkflow?.run?.isApproved !== false)
    .map(blockOf);
  return ({ ref, workspace: { activeRun, hasPartialChanges } }) =>
    changed.has(ref.block) ||
    ran.some((blockId) => (blockId ?? ref.blockId) === ref.blockId) ||
    Boolean(hasPartialChanges || (activeRun && mayApply(activeRun)));
}
