// What the earlier target of an `after` has applied, and when. Nullstone does not say when a run ended, so the time is
// that of our own record, which is written when the apply is first observed.
import type { Nullstone } from '../../nullstone/api.js';
import type { Target } from '../../settings/settings.js';
import { changesBetween } from '../model/changes.js';
import { readKnownCommit } from '../model/commit.js';
import { departures } from '../model/compare.js';
import { mayApply } from '../model/observed.js';
import { hasApplied } from '../model/proof.js';
import { soakedAt, type Known, type Soak } from '../model/requirements.js';
import { viewSynced, type TargetView } from '../model/target.js';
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

/** The newest commit before `head` that has soaked, and when the next one will have. */
export async function newestSoaked(
  session: Session,
  nullstone: Nullstone,
  target: Target,
  head: string,
): Promise<{ sha?: string; next?: number }> {
  const earlier = awaitedTarget(session, target);
  const { applied = [], failures = [] } = (earlier && (await appliesIn(session, nullstone, earlier, true)).value) ?? {};
  const successes = applied.map(({ at }) => at);
  let next: number | undefined;
  for (const { sha, at } of applied.toReversed()) {
    const ready = soakedAt({ appliedAt: at, failures, successes }, target.require?.after?.soak ?? 0) ?? Infinity;
    if (ready > Date.now() && target.require?.after?.soak) next = ready;
    else if (sha !== head && (await session.history.contains(head, sha))) return { sha, next };
  }
  return { next };
}
