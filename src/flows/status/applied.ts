// The commits that a target has applied in full, told from its syncs and from what each workspace ran.
import type { WorkspaceConfig } from '../../nullstone/model.js';
import { oncePer } from '../../runner-plan/once.js';
import { changeOf, changesBetween } from '../model/changes.js';
import { readCommit, readKnownCommit } from '../model/commit.js';
import { departures, sameInputs } from '../model/compare.js';
import { desiredIn, embeddedIn, type Desired } from '../model/desired.js';
import { observeRegistry } from '../model/observe.js';
import { mayApply, runsSinceApply, timeOf, type Sync } from '../model/observed.js';
import { hasApplied } from '../model/proof.js';
import { readDeliveries } from '../record/deliveries.js';
import type { Session } from '../session.js';
import { changesAlong, lineFrom } from './carried.js';
import { pastSyncs, revisionIn, type Revision } from './history.js';
import type { TargetView } from './target.js';

export interface AppliedCommit {
  sha: string;
  /** The sync that brought it. Absent for the commit that the target ran before its first one. */
  sync?: Sync;
  /** By block, what each workspace that was read ran last while the target had this commit. */
  revisions: Map<string, Revision>;
}

/** Before its first sync, a target is traced back through this many commits, a stretch at a time. */
const MOST_TRACED = 1024;
const MOST_COMPARED = 50;

/** A search through a target's past. */
interface Search {
  session: Session;
  view: TargetView;
  /** Compares by content, so it asks the registry once for each embedded module that it meets. */
  matches: (desired: Desired, config: WorkspaceConfig) => Promise<boolean>;
}

/** Newest first. `head` is where to start looking in a target that was never synced. */
export async function* appliedCommits(session: Session, view: TargetView, head: string): AsyncIterable<AppliedCommit> {
  const registryOf = oncePer(String, (module: string) => observeRegistry(session, [module]));
  const matches: Search['matches'] = async (desired, config) => {
    const registry = new Map((await Promise.all(embeddedIn(desired).map(registryOf))).flatMap((one) => [...one]));
    return departures(desired, config, registry).length === 0;
  };
  const search = { session, view, matches };
  let oldest: Sync | undefined;
  for await (const sync of pastSyncs(session, view)) {
    const until = oldest ? timeOf(oldest.workflow) : Infinity;
    const isVouched = sync.workflow.id === view.vouched?.workflow.id;
    const revisions = isVouched ? new Map<string, Revision>() : await revisionsOf(search, sync, until);
    if (revisions) yield { sha: sync.sha, sync, revisions };
    oldest = sync;
  }
  const origin = await originOf(search, head, oldest);
  if (origin) yield origin;
}

/** What each workspace ran for a sync's commit before the next sync came. Undefined if one of them did not run it. */
async function revisionsOf(search: Search, sync: Sync, until: number): Promise<Map<string, Revision> | undefined> {
  const { session, view, matches } = search;
  const commit = await readKnownCommit(session, sync.sha);
  if (!commit || sync.workflow.status === 'calculating') return undefined;
  const from = timeOf(sync.workflow);
  const revisions = new Map<string, Revision>();
  // A sync fails either because Nullstone refused its files, or because a run that it started failed.
  let isRecorded = !sync.failed;
  for (const desired of desiredIn(commit, view.scope)) {
    const observed = view.workspaces.get(desired.block);
    if (!observed?.provisioned) continue;
    const revision = await revisionIn(session, observed, { from, until }, (config) => matches(desired, config));
    if (!revision) return undefined;
    const [isNewest, ranSince] = [until === Infinity, timeOf(revision.run) >= from];
    isRecorded ||= ranSince;
    // A rollback also sets versions and values that its commit leaves open.
    const { set, applied } = observed;
    if (isNewest && sync.wentBack && !ranSince && set && applied && !observed.borrowed && !sameInputs(set, applied))
      return undefined;
    const isProven = ranSince || (isNewest && hasApplied(desired, observed));
    if (!isProven && (await lacksUnseenPart(search, sync, desired, revision))) return undefined;
    revisions.set(desired.block, revision);
  }
  return isRecorded ? revisions : undefined;
}

/**
 * A config shows neither a secret nor a value that a commit stops setting. So a revision from before a sync can match
 * its commit and still lack a part of it.
 */
async function lacksUnseenPart(search: Search, sync: Sync, desired: Desired, revision: Revision): Promise<boolean> {
  const { session, view, matches } = search;
  const observed = view.workspaces.get(desired.block)!;
  const upToIt = view.syncs.filter(({ workflow }) => workflow.id <= sync.workflow.id);
  const unapplied = revision.run?.uid === observed.appliedBy?.uid && !hasApplied(desired, observed);
  // A plan from a terminal can name a commit that the workspace applied long ago.
  const isOpen = ({ sha, workflow }: Sync): boolean =>
    runsSinceApply(observed).some(
      (run) => run.commitSha === sha && (mayApply(run) || !(timeOf(revision.run) >= timeOf(workflow))),
    );
  if (unapplied && upToIt.some(isOpen)) return true;
  const previous = upToIt.find(({ sha }) => sha !== sync.sha)?.sha ?? (await session.history.parents(sync.sha))[0];
  const [before, commit] = await Promise.all([previous, sync.sha].map((sha) => readKnownCommit(session, sha)));
  const change = before && commit && changeOf(changesBetween(before, commit, view.scope), desired.block);
  // A workspace keeps its version when its module's folder is deleted, so that needs no run.
  if (!change?.before || (!change.config && change.modules.length === 0)) return false;
  return !revision.config || (!change.onlyPins && (await matches(change.before, revision.config)));
}

/** The commit that a target ran before its first sync: the newest one whose config and modules its workspaces had. */
async function originOf(search: Search, head: string, first: Sync | undefined): Promise<AppliedCommit | undefined> {
  const { session, view, matches } = search;
  const { history } = session;
  const before = { from: -Infinity, until: first ? timeOf(first.workflow) : Infinity };
  const revisions = new Map<string, Revision>();
  for (const [block, observed] of view.workspaces)
    if (observed.provisioned) revisions.set(block, (await revisionIn(session, observed, before, () => true)) ?? {});
  // Where Nullstone lists no run from before the first sync, only that delivery could see what the target ran.
  const isLost = first && [...revisions.values()].some(({ config }) => !config);
  const noted = isLost ? (await readDeliveries(session, view.target, true)).at(-1)?.from : undefined;
  if (noted && (await history.resolve(noted))) return { sha: noted, revisions };

  const ran = async (desired: Desired | undefined): Promise<boolean | undefined> => {
    const config = desired && revisions.get(desired.block)?.config;
    return config && matches(desired, config);
  };
  /** A change counts as applied only where that shows, which a new secret or a block that is not launched does not. */
  const isOrigin = async (sha: string, parent: string | undefined): Promise<boolean> => {
    if (!parent) return true;
    const commit = await readCommit(session, sha);
    for (const desired of desiredIn(commit, view.scope)) if ((await ran(desired)) === false) return false;
    for (const { block, before: was, after } of changesBetween(await readCommit(session, parent), commit, view.scope))
      if (after && (was ? await ran(was) : !revisions.has(block))) return false;
    return true;
  };
  const isKnown = first && (await history.contains(head, first.sha));
  let [newest] = first ? await history.parents(isKnown ? first.sha : head) : [head];
  for (let [next, size, compared] = [newest, 1, 0]; next && size <= MOST_TRACED / 2; size *= 2) {
    const line = await lineFrom(session, next, (_, count) => count < size);
    for await (const sha of changesAlong(session, line)) {
      const [parent] = await history.parents(sha);
      if (await isOrigin(sha, parent)) return { sha: newest!, revisions };
      if (++compared === MOST_COMPARED) return undefined;
      newest = parent;
    }
    [next] = await history.parents(line.at(-1)!);
  }
  return undefined;
}
