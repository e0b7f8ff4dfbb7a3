// The workspaces that a merge changes in each target, and what a review can say of them without a plan.
import { distinct, type Diagnostic } from '../../diagnostic.js';
import { effectiveConfig, type EnvScope } from '../../config/effective.js';
import { placeOf } from '../../yaml/read.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { MergeEffect, WorkspaceResult } from '../../report/results.js';
import { deliveryProgress } from '../check-reading.js';
import { scopeOf } from '../declared.js';
import { deliveredBefore, mergesBetween, numbersOf } from '../model/carried.js';
import { causesOf, changesBetween, fateOf, type DesiredChange } from '../model/changes.js';
import { readKnownCommit, type Commit } from '../model/commit.js';
import { departures } from '../model/compare.js';
import { observeLastSync, observeRegistry } from '../model/observe.js';
import { hasApplied } from '../model/proof.js';
import { viewTarget, type TargetView } from '../model/target.js';
import { frozenNow } from '../require/standing.js';
import { remembered, type Session } from '../session.js';
import { findPlace, type Place } from '../workspace/find.js';
import { workspaceResult } from '../workspace/run.js';
import type { ReviewedTarget } from './settings.js';

export interface Affected {
  target: ReviewedTarget;
  /** Absent when only the offline steps run. */
  place?: Place;
  /** What the pull request itself changes. */
  changes: DesiredChange[];
  /** What earlier merges changed and the target lacks. */
  backlog?: { changes: DesiredChange[]; pullRequests: number[] };
  frozen?: boolean;
}

export interface Sides {
  base: Commit;
  head: Commit;
}

export function affectedOffline(target: ReviewedTarget, { base, head }: Sides, scope: EnvScope = target): Affected {
  return {
    target,
    changes: changesBetween(base, head, { stack: scope.stack, env: scope.env, preview: scope.preview }),
  };
}

export async function affectedIn(
  session: Session,
  nullstone: Nullstone,
  target: ReviewedTarget,
  sides: Sides,
  retargeted: boolean,
): Promise<Affected> {
  const place = await findPlace(nullstone, target);
  const own = { ...affectedOffline(target, sides, scopeOf(place)), place };
  if (target.dropped || target.onMerge === 'publish') return own;
  const [backlog, frozen] = await Promise.all([
    backlogIn(session, nullstone, target, place, retargeted),
    frozenNow(session, target),
  ]);
  return { ...own, backlog, frozen: frozen !== undefined };
}

/** A merge delivers the whole branch, so it also brings what a failure, a freeze, a rollback or the old settings kept back. */
async function backlogIn(
  session: Session,
  nullstone: Nullstone,
  target: ReviewedTarget,
  place: Place,
  retargeted: boolean,
): Promise<Affected['backlog']> {
  const synced = retargeted ? undefined : await observeLastSync(session, nullstone, place);
  const tip = retargeted || synced ? await session.history.branchHead(target.branch) : undefined;
  // Looking at every workspace costs several requests each. So the last sync stands for them if its delivery saw them
  // all applied, and nothing has failed since.
  const sha = synced?.failedSince ? undefined : synced?.sha;
  const trusted = sha && (await wasDelivered(session, sha)) ? sha : undefined;
  const merged = tip === trusted ? undefined : await readKnownCommit(session, tip);
  if (!tip || !merged) return undefined;
  const registry = trusted ? undefined : await observeRegistry(nullstone, merged.contents.keys());
  const view = registry && (await viewTarget(session, nullstone, { target, place, commit: merged, registry }));
  const since = view ? (await deliveredBefore(session, view, tip, { inclusive: true })).sha : trusted;
  const delivered = await readKnownCommit(session, since);
  const changes = (delivered ? changesBetween(delivered, merged, scopeOf(place)) : []).filter(
    ({ block }) => !view || !runsCommit(view, block, tip),
  );
  if (changes.length === 0) return undefined;
  return { changes, pullRequests: numbersOf(await mergesBetween(session, target.branch, since, tip)) };
}

function wasDelivered(session: Session, sha: string): Promise<boolean> {
  const ask = async (): Promise<boolean> => (await deliveryProgress(session, sha).catch(() => undefined)) === 'done';
  return remembered(session, `delivered ${sha}`, ask);
}

/** A delivery that failed in one workspace may have been applied in the others, or retried from the dashboard since. */
function runsCommit({ syncs, workspaces, registry }: TargetView, block: string, sha: string): boolean {
  return workspaces.some(
    ({ desired, observed }) =>
      desired.block === block &&
      syncs[0]?.sha === sha &&
      observed.applied !== undefined &&
      hasApplied(desired, observed) &&
      departures(desired, observed.applied, registry).length === 0,
  );
}

const ON_MERGE = { apply: 'applies', plan: 'waits', publish: 'nothing' } as const;

export function effectOf(affected: Affected): MergeEffect {
  const { target, backlog } = affected;
  const { approvals, checks, after } = target.require ?? {};
  const workspaces = target.dropped
    ? 0
    : unplannedRows(affected, '').filter(({ status }) => status !== 'skipped').length;
  return {
    stack: target.stack,
    env: target.env,
    onMerge: target.dropped ? 'nothing' : ON_MERGE[target.onMerge],
    workspaces,
    pullRequests: backlog?.pullRequests,
    ...(affected.frozen && { frozen: true }),
    ...(Boolean(approvals || checks?.length || after) && { conditional: true }),
  };
}

export function whenPlanned({ onMerge, env, dropped }: ReviewedTarget): string {
  if (dropped) return 'only if it becomes a target again';
  if (onMerge === 'publish') return `and applied by \`/nullstone apply ${env}\` after the merge`;
  return onMerge === 'apply' ? 'and applied on merge' : 'on merge';
}

/** A row for every workspace that changes. `why` says why a block that could have a plan has none. */
export function unplannedRows({ target, changes, backlog }: Affected, why: string): WorkspaceResult[] {
  const earlier = new Map(backlog?.changes.map((change) => [change.block, change]));
  const own = new Map(changes.map((change) => [change.block, change]));
  return [...new Map([...earlier, ...own]).values()].map((change) => {
    const { block, before, after } = change;
    const [mine, pending] = [own.get(block), earlier.get(block)];
    const fate = fateOf(change);
    const lost = [mine, pending].flatMap((change) => change?.lostCapabilities ?? []);
    const late = 'Earlier merges changed it, and this one delivers them here too.';
    return workspaceResult({ ...target, block }, fate ? 'skipped' : 'on-merge', {
      module: (after ?? before)?.own.module,
      reason: fate ?? (mine ? why : `No plan shows those merges. They will be planned ${whenPlanned(target)}.`),
      causes: [...new Set([...(mine ? causesOf(mine) : []), ...(pending ? [late, ...causesOf(pending)] : [])])],
      ...(mine?.modules.length && { changedModules: mine.modules }),
      ...(!after && { removed: true }),
      ...(lost.length > 0 && { lostCapabilities: lost }),
    });
  });
}

/** A block that follows a deleted module without a version would fall back to the registry's `latest`. */
export function lostPins(affected: Affected[], { config }: Commit): Diagnostic[] {
  const findings = affected.flatMap(({ target, place, changes }) => {
    const { blocks } = effectiveConfig(config, place ? scopeOf(place) : { stack: target.stack, env: target.env });
    return changes.flatMap(({ block, unpinned }) => {
      const declared = blocks.get(block);
      return (declared ? [declared, ...declared.capabilities] : []).flatMap(({ module, version }): Diagnostic[] => {
        const file = config.files.find(({ path }) => path === module?.file);
        if (!module || !file || version !== 'latest' || !unpinned.includes(module.value)) return [];
        const message = `${module.value} is no longer in this repository, so \`${block}\` would lose its pinned build and fall back to the registry's latest version. Set its module_version, or keep the module.`;
        return [{ rule: 'lost-pin', severity: 'error', ...placeOf(file, module.node), message }];
      });
    });
  });
  return distinct(findings);
}
