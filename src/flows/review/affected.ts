// The workspaces that a merge changes in each target, and what a review can say of them without a plan.
import { distinct, type Diagnostic } from '../../diagnostic.js';
import { placeOf as placeInFile } from '../../yaml/read.js';
import type { WorkspaceResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { causesOf, changeOf, changesBetween, fateOf, type DesiredChange } from '../model/changes.js';
import { readCommit, type Commit } from '../model/commit.js';
import { hasApplied } from '../model/proof.js';
import { hasSideEffects } from '../model/side-effects.js';
import { commandName } from '../rules.js';
import type { Session } from '../session.js';
import { numbersOf } from '../status/carried.js';
import { arrivalOf, observeTarget, unsyncedChanges, type Status } from '../status/status.js';
import { connectsToUnlaunched } from '../model/launch.js';
import { isLaunched, placeOf, workspacesIn, type Place } from '../model/find.js';
import { workspaceResult } from '../workspace/run.js';
import { launchesOf, whereIn, withLaunch, type Launches } from './launches.js';
import { liveIn, withLive, type Live } from './live.js';
import type { ReviewedTarget } from './settings.js';

export interface Affected {
  target: ReviewedTarget;
  /** Absent when only the offline steps run. */
  place?: Place;
  /** The name by which a command finds the target, and what the merge launches there. Both come with `place`. */
  name?: string;
  launches?: Launches;
  /** What the pull request itself changes. */
  changes: DesiredChange[];
  /** What earlier merges changed and the target lacks. */
  backlog?: { changes: DesiredChange[]; pullRequests: number[] };
  /** Absent where a merge delivers nothing by itself, unless a later `apply` could launch a block. */
  status?: Status;
  /** By block, how its workspace differs from the files. Absent where Nullstone was not asked. */
  live?: Map<string, Live>;
}

export interface Sides {
  base: Commit;
  head: Commit;
}

/** A merge delivers the whole branch, so it also brings what a failure, a freeze, a rollback or the old settings kept back. */
export async function affectedIn(
  session: Session,
  target: ReviewedTarget,
  sides: Sides,
  tip?: string,
): Promise<Affected> {
  const place = await placeOf(session, target);
  const name = commandName(session.settings, target);
  const own = { target, place, name, changes: changesBetween(sides.base, sides.head, place.scope) };
  if (target.dropped || (target.onMerge === 'publish' && !target.launch) || !tip) return own;
  const [status, merged] = await Promise.all([observeTarget(session, target, tip), readCommit(session, tip)]);
  const { carried, changes: lacking } = await arrivalOf(session, status, tip, merged);
  // A delivery that failed in one workspace may have been applied in the others, or retried from the dashboard since.
  const unsynced = unsyncedChanges(status, merged) ?? lacking;
  const [newest] = status.syncs;
  const changes = lacking.filter(({ block, after }) => {
    const observed = status.workspaces.get(block);
    const isSynced = !newest?.failed || observed?.runs.some(({ commitSha }) => commitSha === newest.sha);
    return !(isSynced && after && observed?.applied && hasApplied(after, observed)) || changeOf(unsynced, block);
  });
  const { launches, owed } = await launchesOf(session, { ...own, status, tip, head: sides.head, merged });
  changes.push(...owed.filter(({ block }) => !changeOf(changes, block)));
  return {
    ...own,
    status,
    launches,
    backlog: changes.length > 0 ? { changes, pullRequests: numbersOf(carried) } : undefined,
  };
}

/** Compares each workspace of the merge with its live config. `merged` is the base branch before and after the merge. */
export async function withWhatRuns(session: Session, affected: Affected, merged: Sides): Promise<Affected> {
  const { target, status, backlog } = affected;
  if (target.dropped) return affected;
  const changed = new Set([...affected.changes, ...(backlog?.changes ?? [])].map(({ block }) => block));
  const live = await liveIn(session, target, { ...merged, changed, status });
  const found = affected.place ? await workspacesIn(session.connect(), affected.place) : [];
  const isIdle = (block: string): boolean => found.some((one) => one.ref.block === block && !isLaunched(one));
  const mark = (change: DesiredChange): DesiredChange => {
    if (!change.after && isIdle(change.block)) return { ...change, running: false };
    return !change.before && live.get(change.block)?.launched ? { ...change, running: true } : change;
  };
  const earlier = backlog && { ...backlog, changes: backlog.changes.map(mark) };
  return { ...affected, live, changes: affected.changes.map(mark), backlog: earlier };
}

/** Marks a workspace that a policy covers, and that has no plan of its whole change. */
export function withPolicy(row: WorkspaceResult, target: Target | undefined): WorkspaceResult {
  const unchecked =
    target?.policy && !row.removed && !row.asItRuns && row.status !== 'failed' && (!row.plan || row.inexact);
  return unchecked && row.violations.length === 0 ? { ...row, policyUnchecked: true } : row;
}

export function whenPlanned({ onMerge, env, dropped }: ReviewedTarget): string {
  if (dropped) return 'only if it becomes a target again';
  if (onMerge === 'publish') return `and applied by \`/nullstone apply ${env}\` after the merge`;
  return onMerge === 'apply' ? 'and applied on merge' : 'on merge';
}

/** A row for every workspace that changes. `why` says why a block that could have a plan has none. */
export function unplannedRows(affected: Affected, why: string): WorkspaceResult[] {
  const { target, changes, backlog, live } = affected;
  const earlier = new Map(backlog?.changes.map((change) => [change.block, change]));
  const own = new Map(changes.map((change) => [change.block, change]));
  const rows = [...new Map([...earlier, ...own]).values()].map((change) => {
    const { block, before, after } = change;
    const [mine, pending] = [own.get(block), earlier.get(block)];
    const where = whereIn(affected, change);
    const fate = fateOf(change, where);
    const lost = [mine, pending].flatMap((change) => change?.lostCapabilities ?? []);
    const late = 'Earlier merges changed it, and this one delivers them here too.';
    const staysUnlaunched = (one: string): boolean =>
      live?.get(one)?.launched === false && !affected.launches?.has(one);
    const warning = connectsToUnlaunched(where.name, change, staysUnlaunched);
    const row = workspaceResult({ ...target, block }, fate ? 'skipped' : 'on-merge', {
      ...(warning && { notes: [warning] }),
      module: (after ?? before)?.own.module,
      reason: fate ?? (mine ? why : `No plan shows those merges. They will be planned ${whenPlanned(target)}.`),
      causes: [...new Set([...(mine ? causesOf(mine) : []), ...(pending ? [late, ...causesOf(pending)] : [])])],
      ...(mine?.modules.length && { changedModules: mine.modules }),
      ...(!after && { removed: true }),
      ...(lost.length > 0 && { lostCapabilities: lost }),
    });
    const there = live?.get(block);
    const isSame =
      there && !hasSideEffects(there) && !there.unknown && there.unapplied.length + change.modules.length === 0;
    return change.running && isSame
      ? { ...row, status: 'planned' as const, reason: undefined, asItRuns: true as const }
      : withLaunch(row, where, affected.launches);
  });
  const others = [...(live ?? [])].flatMap(([block, there]) => {
    if (own.has(block) || earlier.has(block) || !(hasSideEffects(there) || there.unapplied.length > 0)) return [];
    const reason = there.launched
      ? `No plan shows this. It will be planned ${whenPlanned(target)}.`
      : 'It is not launched.';
    return workspaceResult({ ...target, block }, there.launched ? 'on-merge' : 'skipped', { reason });
  });
  return [...rows, ...others].map((row) => withPolicy(withLive(row, live?.get(row.block)), target));
}

/** A block that follows a deleted module without a version would fall back to the registry's `latest`. */
export function lostPins(affected: Affected[], { config }: Commit): Diagnostic[] {
  const changes = affected.flatMap((one) => one.changes);
  const findings = changes.flatMap(({ block, after, unpinned }) =>
    (after ? [after.declared, ...after.declared.capabilities] : []).flatMap(({ module, version }): Diagnostic[] => {
      const file = config.files.find(({ path }) => path === module?.file);
      if (!module || !file || version !== 'latest' || !unpinned.includes(module.value)) return [];
      const message = `${module.value} is no longer in this repository, so \`${block}\` would lose its pinned build and fall back to the registry's latest version. Set its module_version, or keep the module.`;
      return [{ rule: 'lost-pin', severity: 'error', ...placeInFile(file, module.node), message }];
    }),
  );
  return distinct(findings);
}
