// One look at a target during its delivery: everything that `decideTarget` needs, read before anything is decided.
import { moduleOf } from '../../modules/module.js';
import { latestVersion } from '../../modules/version.js';
import type { WorkspaceConfig } from '../../nullstone/model.js';
import type { Question } from '../conditions/rule.js';
import { shownFor } from '../conditions/shown.js';
import { changesBetween, type DesiredChange } from '../model/changes.js';
import { readKnownCommit } from '../model/commit.js';
import { usesIn } from '../model/compare.js';
import type { BlockFacts, TargetFacts, TargetRules } from '../model/decide-target.js';
import { desiredIn, followedBy } from '../model/desired.js';
import { observeRegistry, observeWorkspace } from '../model/observe.js';
import { wantedOf } from '../model/wanted.js';
import { awaitedTarget } from '../rules.js';
import { connect, type Session } from '../session.js';
import { mergesBetween } from '../status/carried.js';
import type { Arrival } from '../status/status.js';
import { placeOf, viewTarget } from '../status/target.js';
import { versionOf, workspacesIn } from '../workspace/find.js';
import type { Shipment } from './order.js';
import { interruptedAt, resumedSync } from './sync.js';

/** What the report says that the commit brings. It is read once, before the delivery changes anything. */
interface Brought extends Arrival {
  /** The last commit that the target has applied in full, where that is known. */
  from?: string;
  /** Against the last other commit that was synced to it. Absent where that is not known. */
  unsynced?: DesiredChange[];
  /** By block, what the target that this one waits for runs. */
  soaked: Map<string, WorkspaceConfig | undefined>;
}

export interface Look {
  /** With every workspace as this look found it. */
  question: Question;
  arrival: Brought;
  facts: TargetFacts;
  rules: TargetRules;
}

export async function lookAt(session: Session, shipment: Shipment, asked: Question, earlier?: Look): Promise<Look> {
  const { nullstone, commit, versions, sha, restorations } = shipment;
  const { target, request } = asked;
  const view = await viewTarget(session, target, commit, { whole: true });
  const { syncs, place } = view;
  const status = { ...view, applied: asked.status.applied, given: await readKnownCommit(session, syncs[0]?.sha) };
  const question = { ...asked, status, now: Date.now() };
  const arrival = earlier?.arrival ?? (await arrivalAt(session, shipment, question));
  const desired = desiredIn(commit, view.scope);
  const registry = await observeRegistry(nullstone, new Set(desired.flatMap(followedBy)));
  const blocks = desired.map((one): BlockFacts => {
    const { block } = one;
    const observed = view.workspaces.get(block)?.observed;
    const wanted = wantedOf(
      one,
      observed,
      arrival.unsynced?.find((change) => change.block === block),
      {
        versions,
        org: nullstone.org,
        force: request.force,
        changed: asked.changes.some((change) => change.block === block),
        soaked: arrival.soaked.get(block),
        restoration: restorations?.get(block),
      },
    );
    const newRelease = usesIn(observed?.applied ?? observed?.set).some((use) => {
      const module = moduleOf(use.source);
      const latest = latestVersion(registry.get(module)?.map(({ version }) => version) ?? []);
      return (
        followedBy(one).includes(module) &&
        !wanted.pins.has(module) &&
        latest &&
        latest.replace(/^v/, '') !== versionOf(use).replace(/^v/, '')
      );
    });
    return { observed, wanted, newRelease };
  });
  const mustShow = target.onMerge === 'apply' ? target.require?.reviewedPlan : undefined;
  const override = request.asked?.override;
  // After a rollback the commit also has older syncs, and the runs since those prove nothing about it.
  const other = syncs.findIndex((sync) => sync.sha !== sha);
  const rules: TargetRules = {
    sha,
    env: question.name,
    mustShow,
    override,
    back: request.rollback,
    exact: request.exact,
    shown:
      mustShow || override
        ? (earlier?.rules.shown ?? (await shownFor(session, target, asked.carried, request.asked)))
        : undefined,
    mode: target.onMerge === 'apply' ? 'apply' : 'plan',
    checked: target.policy !== undefined || mustShow !== undefined,
    starts: request.resumes ? 'new' : 'any',
    leftWaiting: shipment.leftWaiting,
    syncedAt: syncs.slice(0, other < 0 ? undefined : other).at(-1)?.workflow.createdAt,
    resumed: await resumedSync(session, place, syncs, sha),
    unreported: earlier ? earlier.rules.unreported : await interruptedAt(session, place, sha),
  };
  return { question, arrival, rules, facts: { blocks, syncs, compared: arrival.unsynced !== undefined } };
}

async function arrivalAt(
  session: Session,
  { commit, branch, sha, since }: Shipment,
  question: Question,
): Promise<Brought> {
  const { applied, syncs, scope } = question.status;
  const changesSince = async (other: string | undefined): Promise<DesiredChange[] | undefined> => {
    const earlier = await readKnownCommit(session, other);
    return earlier && changesBetween(earlier, commit, scope);
  };
  const soaked = await soakedIn(session, question);
  if (applied?.sha !== sha) {
    const unsynced = await changesSince(syncs.find((sync) => sync.sha !== sha)?.sha ?? applied?.sha);
    return { carried: question.carried, changes: question.changes, from: applied?.sha, unsynced, soaked };
  }
  // The commit is applied already, as after a restart or an approval in Nullstone. Its report is still about what it brought.
  const from = since && (await session.history.contains(sha, since)) ? since : (await session.history.parents(sha))[0];
  const changes = (await changesSince(from)) ?? [];
  return {
    carried: await mergesBetween(session, branch, from, sha),
    changes,
    from: applied.sync ? from : sha,
    unsynced: [],
    soaked,
  };
}

async function soakedIn(session: Session, { target, changes, request }: Question): Promise<Brought['soaked']> {
  const earlier = request.rollback || request.force ? undefined : awaitedTarget(session.settings, target);
  const blocks = changes.flatMap(({ after }) => (after && followedBy(after).length > 0 ? after.block : []));
  if (!earlier || blocks.length === 0) return new Map();
  const nullstone = connect(session);
  const found = (await workspacesIn(nullstone, await placeOf(session, earlier))).filter(({ ref }) =>
    blocks.includes(ref.block),
  );
  const observed = await Promise.all(found.map((one) => observeWorkspace(session, nullstone, one, earlier)));
  return new Map(observed.map(({ ref, applied }) => [ref.block, applied]));
}
