// The workspaces that a merge changes in each target, and what a review can say of them without a plan.
import { distinct, type Diagnostic } from '../../diagnostic.js';
import { effectiveConfig, type EnvScope } from '../../config/effective.js';
import { placeOf } from '../../yaml/read.js';
import type { MergeEffect, WorkspaceResult } from '../../report/results.js';
import { scopeOf } from '../declared.js';
import { causesOf, changesBetween, fateOf, type DesiredChange } from '../model/changes.js';
import { readCommit, type Commit } from '../model/commit.js';
import { hasApplied } from '../model/proof.js';
import type { Session } from '../session.js';
import { numbersOf } from '../status/carried.js';
import { arrivalOf, observeTarget, type Status } from '../status/status.js';
import { placeOf as placeOfTarget } from '../status/target.js';
import type { Place } from '../workspace/find.js';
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
  /** Absent where a merge delivers nothing by itself. */
  status?: Status;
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

/** A merge delivers the whole branch, so it also brings what a failure, a freeze, a rollback or the old settings kept back. */
export async function affectedIn(
  session: Session,
  target: ReviewedTarget,
  sides: Sides,
  tip: string | undefined,
): Promise<Affected> {
  const place = await placeOfTarget(session, target);
  const own = { ...affectedOffline(target, sides, scopeOf(place)), place };
  if (target.dropped || target.onMerge === 'publish' || !tip) return own;
  const [status, merged] = await Promise.all([observeTarget(session, target, tip), readCommit(session, tip)]);
  const { carried, changes: lacking } = await arrivalOf(session, status, tip, merged);
  // A delivery that failed in one workspace may have been applied in the others, or retried from the dashboard since.
  const unsynced = status.given ? changesBetween(status.given, merged, status.scope) : lacking;
  const changes = lacking.filter(({ block, after }) => {
    const observed = status.workspaces.get(block)?.observed;
    const isSynced =
      !status.syncs[0]?.failed || observed?.runs.some(({ commitSha }) => commitSha === status.syncs[0]?.sha);
    return (
      !(isSynced && after && observed?.applied && hasApplied(after, observed)) ||
      unsynced.some((change) => change.block === block)
    );
  });
  return { ...own, status, backlog: changes.length > 0 ? { changes, pullRequests: numbersOf(carried) } : undefined };
}

const ON_MERGE = { apply: 'applies', plan: 'waits', publish: 'nothing' } as const;

/** What merging does as far as the settings tell. `forecast` adds the conditions. */
export function effectOf(affected: Affected): MergeEffect {
  const { target, backlog } = affected;
  const { approvals, checks, after } = target.require ?? {};
  return {
    stack: target.stack,
    env: target.env,
    onMerge: target.dropped ? 'nothing' : ON_MERGE[target.onMerge],
    conditions: [],
    workspaces: target.dropped ? 0 : unplannedRows(affected, '').filter(({ status }) => status !== 'skipped').length,
    pullRequests: backlog?.pullRequests,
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
