// What the earlier target of an `after` has applied, and when. Nullstone does not say when a run ended, so the time is
// that of our own record, which is written when the apply is first observed.
import type { EnvScope } from '../../config/effective.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { Target } from '../../settings/settings.js';
import { scopeOf } from '../declared.js';
import { changesBetween } from '../model/changes.js';
import { readKnownCommit } from '../model/commit.js';
import { departures } from '../model/compare.js';
import { observeSyncs } from '../model/observe.js';
import { mayApply } from '../model/observed.js';
import { hasApplied } from '../model/proof.js';
import { soakedAt, type Known, type Soak } from '../model/requirements.js';
import { placeOf, viewSynced, type TargetView } from '../model/target.js';
import { isNamed, targetLabel } from '../rules.js';
import { remembered, type Session } from '../session.js';
import { readDeliveries, recordDelivery } from './ledger.js';

interface Applies {
  /** Oldest first, since the last rollback. */
  applied: { sha: string; at: number }[];
  failures: number[];
  view?: TargetView;
}

export function awaitedTarget(session: Session, target: Target): Target | undefined {
  const { allTargets, targets } = session.settings;
  const named = (allTargets ?? targets).filter(
    (other) => other.branch === target.branch && isNamed(other, target.require?.after?.env ?? ''),
  );
  return named.find(({ stack }) => stack === target.stack) ?? named[0];
}

/** `records` notes an apply that no delivery has seen yet, such as one that a person approved since. */
function appliesIn(session: Session, nullstone: Nullstone, earlier: Target, records: boolean): Promise<Known<Applies>> {
  return remembered(session, `applies in ${targetLabel(earlier)}`, async () => {
    const entries = await readDeliveries(session, earlier);
    if (!entries.value) return entries;
    const view = await viewSynced(session, nullstone, earlier);
    const rollback = entries.value.findIndex((entry) => entry.rollback);
    const applied = entries.value
      .slice(0, rollback < 0 ? undefined : rollback + 1)
      .filter(({ status }) => status === 'synced')
      .reverse();
    const failures = (view?.workspaces ?? [])
      .flatMap(({ observed }) => observed.runs.filter((run) => mayApply(run) && run.status === 'failed'))
      .map(({ createdAt }) => Date.parse(createdAt ?? '') || Date.now());
    const [sync] = view?.syncs ?? [];
    const last = applied.at(-1);
    const unnoted = sync && (last?.sha !== sync.sha || failures.some((failure) => failure > last.at));
    if (!view || !unnoted || !isApplied(view)) return { value: { applied, failures, view } };
    const noted = records
      ? await recordDelivery(
          session,
          earlier,
          sync.sha,
          { status: 'synced', versions: last?.sha === sync.sha ? last.versions : {} },
          { recovery: last?.sha === sync.sha },
        )
      : undefined;
    return noted?.unread
      ? noted
      : { value: { applied: [...applied, { sha: sync.sha, at: Date.now() }], failures, view } };
  });
}

function isApplied({ syncs: [sync], workspaces }: TargetView): boolean {
  const recorded = ({ desired, observed: { set } }: TargetView['workspaces'][number]): boolean =>
    !sync?.failed || !set || departures(desired, set).length === 0;
  return (
    sync?.workflow.status !== 'calculating' &&
    workspaces.every((one) => recorded(one) && hasApplied(one.desired, one.observed))
  );
}

export async function soakOf(
  session: Session,
  nullstone: Nullstone,
  target: Target,
  sha: string,
  { records = true } = {},
): Promise<Known<Soak> | undefined> {
  const earlier = awaitedTarget(session, target);
  const applies = earlier && (await appliesIn(session, nullstone, earlier, records));
  if (!applies?.value) return applies;
  const { applied, failures, view } = applies.value;
  const soak = { failures, successes: applied.map(({ at }) => at) };
  const own = applied.find((entry) => entry.sha === sha);
  if (own || !view) return { value: { ...soak, appliedAt: own?.at } };
  // A commit whose own delivery never ran counts from the next one, if that asks for exactly the same.
  for (const entry of applied.slice(-10)) {
    if (!(await session.history.contains(entry.sha, sha))) continue;
    const [ours, theirs] = await Promise.all([readKnownCommit(session, sha), readKnownCommit(session, entry.sha)]);
    return {
      value: {
        ...soak,
        appliedAt: ours && theirs && changesBetween(ours, theirs, view.scope).length === 0 ? entry.at : undefined,
      },
    };
  }
  return { value: soak };
}

const NEIGHBOURS = 5;

/** Whether one of the `later` commits puts a block that `sha` changes back to how an `earlier` one had it. */
async function isReverted(
  session: Session,
  scope: EnvScope,
  sha: string,
  earlier: (string | undefined)[],
  later: string[],
): Promise<boolean> {
  const changed = async (from: string | undefined, to: string): Promise<string[]> => {
    const [before, after] = await Promise.all([readKnownCommit(session, from), readKnownCommit(session, to)]);
    return before && after ? changesBetween(before, after, scope).map(({ block }) => block) : [];
  };
  for (const from of new Set(earlier)) {
    const blocks = await changed(from, sha);
    for (const to of blocks.length > 0 ? new Set(later) : []) {
      const still = await changed(from, to);
      if (blocks.some((block) => !still.includes(block))) return true;
    }
  }
  return false;
}

/** The newest commit before `head` that has soaked and is not reverted, and when the next one will have soaked. */
export async function newestSoaked(
  session: Session,
  nullstone: Nullstone,
  target: Target,
  head: string,
): Promise<{ sha?: string; next?: number }> {
  const earlier = awaitedTarget(session, target);
  const { applied = [], failures = [] } = (earlier && (await appliesIn(session, nullstone, earlier, true)).value) ?? {};
  const successes = applied.map(({ at }) => at);
  const place = await placeOf(session, nullstone, target);
  const [present] = await observeSyncs(session, nullstone, place);
  // What a rollback took back has soaked too, and only the head is sure to have its fix.
  if (present?.wentBack) return {};
  const shas = applied.map(({ sha }) => sha);
  let next: number | undefined;
  for (const [index, { sha, at }] of [...applied.entries()].reverse()) {
    const ready = soakedAt({ appliedAt: at, failures, successes }, target.require?.after?.soak ?? 0) ?? Infinity;
    if (ready > Date.now() && target.require?.after?.soak) next = ready;
    else if (sha !== head && (await session.history.contains(head, sha))) {
      const [parent] = await session.history.parents(sha);
      const before = [parent, present?.sha, ...shas.slice(0, index).slice(-NEIGHBOURS)];
      const later = [...shas.slice(index + 1, index + 1 + NEIGHBOURS), head];
      return sha !== present?.sha && (await isReverted(session, scopeOf(place), sha, before, later))
        ? { next }
        : { sha, next };
    }
  }
  return { next };
}
