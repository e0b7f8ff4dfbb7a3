// One look at a target during its delivery: everything that `decideTarget` needs, read before anything is decided.
import { moduleOf } from '../../modules/module.js';
import { latestVersion } from '../../modules/version.js';
import type { WorkspaceConfig } from '../../nullstone/model.js';
import type { Question } from '../conditions/rule.js';
import { shownFor } from '../conditions/shown.js';
import { changeOf, changesBetween, type DesiredChange } from '../model/changes.js';
import { readKnownCommit } from '../model/commit.js';
import { usesIn } from '../model/compare.js';
import type { BlockFacts, TargetFacts, TargetRules } from '../model/decide-target.js';
import { desiredIn, followedBy } from '../model/desired.js';
import { observeRegistry, observeWorkspace } from '../model/observe.js';
import { versionOf } from '../model/observed.js';
import { wantedOf } from '../model/wanted.js';
import { awaitedTarget } from '../rules.js';
import type { Session } from '../session.js';
import { mergesBetween } from '../status/carried.js';
import type { Arrival } from '../status/status.js';
import { viewTarget } from '../status/target.js';
import { forgetPlace, placeOf, workspacesIn, type Place } from '../model/find.js';
import type { Shipment } from './ship.js';

/** What the report says that the commit brings. It is read once, before the delivery changes anything. */
interface Brought extends Arrival {
  /** The last commit that the target has applied in full, where that is known. */
  from?: string;
  /** Against the last other commit that was synced to it. Absent where that is not known. */
  unsynced?: DesiredChange[];
}

export interface Look {
  shipment: Shipment;
  /** With every workspace as this look found it. */
  question: Question;
  arrival: Brought;
  /** By block, what the target that this one waits for runs. */
  soaked: Map<string, WorkspaceConfig | undefined>;
  facts: TargetFacts;
  rules: TargetRules;
}

/** Written to the journal before a sync is sent, so that a try after a crash knows that sync as its own. A stored format. */
export interface SyncRecord {
  sha: string;
  /** The id of the environment's newest sync before this one. */
  after: number;
}

export const syncKey = (session: Session, { stack, env }: Place): string =>
  `${session.scope}sync/${stack.id}/${env.id}`;

export async function lookAt(session: Session, shipment: Shipment, asked: Question, earlier?: Look): Promise<Look> {
  const { commit, versions, sha, restorations, leftWaiting } = shipment;
  const { target, request } = asked;
  // A sync creates the blocks that are new, so the list from before it lacks them.
  if (earlier && asked.launches?.length) forgetPlace(session, target);
  const view = await viewTarget(session, target, commit, true);
  const [{ syncs }, [newest]] = [view, view.syncs];
  const status = { ...view, applied: asked.status.applied, given: await readKnownCommit(session, newest?.sha) };
  const question = { ...asked, status, now: Date.now() };
  const soaked = earlier?.soaked ?? (await soakedIn(session, question));
  const arrival = earlier?.arrival ?? (await arrivalAt(session, shipment, question));
  const registry = await observeRegistry(session, desiredIn(commit, view.scope).flatMap(followedBy));
  const common = { versions, org: session.connect().org, force: request.force };
  const blocks = desiredIn(commit, view.scope).map((desired): BlockFacts => {
    const { block } = desired;
    const observed = view.workspaces.get(block);
    const wanted = wantedOf(desired, observed, {
      ...common,
      change: changeOf(arrival.unsynced, block),
      changed: changeOf(asked.changes, block) !== undefined,
      soaked: soaked.get(block),
      restoration: restorations?.get(block),
    });
    const newRelease = usesIn(observed?.applied ?? observed?.set).some((use) => {
      const module = moduleOf(use.source);
      const latest = latestVersion(registry.get(module)?.map(({ version }) => version) ?? []);
      const isFollowed = followedBy(desired).includes(module) && !wanted.pins.has(module);
      return isFollowed && latest && latest.replace(/^v/, '') !== versionOf(use).replace(/^v/, '');
    });
    return { observed, wanted: { ...wanted, launch: asked.launches?.includes(block) }, newRelease };
  });
  const mustShow = target.onMerge === 'apply' ? target.require?.reviewedPlan : undefined;
  const override = request.asked?.override;
  const shown =
    earlier?.rules.shown ??
    (mustShow || override ? await shownFor(session, target, asked.carried.merges, request.asked) : undefined);
  // After a rollback the commit also has older syncs, and the runs since those prove nothing about it.
  const other = syncs.findIndex((sync) => sync.sha !== sha);
  const sent = await session.journal.get<SyncRecord>(syncKey(session, view.place));
  const isNewestOurs = newest?.sha === sha && newest.workflow.id > (sent?.after ?? Infinity);
  const rules: TargetRules = {
    sha,
    env: question.name,
    mustShow,
    override,
    shown,
    leftWaiting,
    back: request.rollback,
    exact: request.exact,
    launch: request.launch,
    mode: target.onMerge === 'apply' ? 'apply' : 'plan',
    checked: target.policy !== undefined || mustShow !== undefined,
    starts: request.resumes ? 'new' : 'any',
    syncedAt: syncs.slice(0, other < 0 ? undefined : other).at(-1)?.workflow.createdAt,
    resumed: sent?.sha === sha && isNewestOurs ? newest.workflow.id : undefined,
    unreported: earlier ? earlier.rules.unreported : sent?.sha === sha ? undefined : sent?.sha,
  };
  const facts = { blocks, syncs, compared: arrival.unsynced !== undefined };
  return { shipment, question, arrival, soaked, rules, facts };
}

async function arrivalAt(session: Session, shipment: Shipment, question: Question): Promise<Brought> {
  const { commit, branch, sha, since } = shipment;
  const { applied, syncs, scope } = question.status;
  const changesSince = async (other: string | undefined): Promise<DesiredChange[] | undefined> => {
    const earlier = await readKnownCommit(session, other);
    return earlier && changesBetween(earlier, commit, scope);
  };
  if (applied?.sha !== sha) {
    const unsynced = await changesSince(syncs.find((sync) => sync.sha !== sha)?.sha ?? applied?.sha);
    return { carried: question.carried, changes: question.changes, from: applied?.sha, unsynced };
  }
  // The commit is applied already, as after a restart or an approval in Nullstone. Its report is still about what it brought.
  const from = since && (await session.history.contains(sha, since)) ? since : (await session.history.parents(sha))[0];
  const [carried, changes = []] = [await mergesBetween(session, branch, sha, from), await changesSince(from)];
  return { carried, changes, from: applied.sync ? from : sha, unsynced: [] };
}

async function soakedIn(session: Session, { target, changes, request }: Question): Promise<Look['soaked']> {
  const earlier = request.rollback || request.force ? undefined : awaitedTarget(session.settings, target);
  const blocks = changes.flatMap(({ after }) => (after && followedBy(after).length > 0 ? after.block : []));
  if (!earlier || blocks.length === 0) return new Map();
  const all = await workspacesIn(session.connect(), await placeOf(session, earlier));
  const found = all.filter(({ ref }) => blocks.includes(ref.block));
  const observed = await Promise.all(found.map((one) => observeWorkspace(session, one, earlier)));
  return new Map(observed.map(({ ref, applied }) => [ref.block, applied]));
}
