import pLimit from 'p-limit';
import { latestVersion } from '../../modules/version.js';
import type { WorkspaceResult } from '../../report/results.js';
import { registryOf } from '../../runner-plan/packages.js';
import { whyFrozen } from '../conditions/freeze.js';
import { departures, sameInputs, usesIn } from '../model/compare.js';
import { blocksIn, sameContent, usesOf } from '../model/desired.js';
import { versionOf } from '../model/observed.js';
import { versionsOf } from '../publish.js';
import { targetLabel } from '../rules.js';
import { allEnded, remembered, type Session } from '../session.js';
import { followsLatest, readLatest, sourcesOnLatest, type Latest } from '../model/dropped.js';
import { isLaunched, WORKSPACE_CONCURRENCY, workspacesIn } from '../model/find.js';
import { planBorrowed } from './plan-borrowed.js';
import { behindNote, withDoubts, type Planner, type PlanTask, type Proposal } from './planner.js';
import { onlyPins, USE_RUNNER, whyNotBorrowable, type Trial } from './trial.js';

const NOT_LAUNCHED =
  'The workspace is not launched, and a plan in Nullstone could launch the blocks that it depends on.';

/** Plans the pull request's head in Nullstone, on workspaces that are borrowed for one run each. */
export const planInNullstone: Planner = (session, tasks, proposal) => {
  const limit = pLimit(WORKSPACE_CONCURRENCY);
  const rowOf = async (task: PlanTask): Promise<WorkspaceResult> => {
    if (!task.change || task.row.asItRuns) return task.row;
    const planned = await planTask(session, { ...task, change: task.change }, proposal);
    const status = task.row.launches ? ('on-merge' as const) : ('skipped' as const);
    const rest = typeof planned === 'string' ? { status, reason: planned } : planned;
    return { ...task.row, reason: undefined, plannedWith: 'nullstone', ...rest };
  };
  return allEnded(tasks.map((task) => limit(rowOf, task)));
};

/** Gives the plan's row, or why there is no plan. */
async function planTask(
  session: Session,
  task: Required<PlanTask>,
  proposal: Proposal,
): Promise<WorkspaceResult | string> {
  session.signal.throwIfAborted();
  const [{ target, place, change, row }, { sha, tip, base }] = [task, proposal];
  const obstacle = whyNotBorrowable(change, place.scope);
  if (obstacle) return change.before || change.running ? obstacle : `${row.reason} ${obstacle}`;
  const frozen = await remembered(session, `freeze for plans in ${targetLabel(target)}`, () =>
    whyFrozen(session, target),
  );
  if (frozen)
    return `A plan in Nullstone changes the workspace for a moment, which a freeze forbids. ${frozen} ${USE_RUNNER}`;
  const version = await versionFor(session, task, proposal);
  if (typeof version === 'string') return version;
  const all = await remembered(session, `workspaces in ${targetLabel(target)}`, () =>
    workspacesIn(session.connect(), place),
  );
  const found = all.find(({ ref }) => ref.block === change.block);
  if (!found) return `The block is not in Nullstone yet. ${USE_RUNNER}`;
  if (!isLaunched(found)) return `${NOT_LAUNCHED} ${USE_RUNNER}`;

  session.say(`Planning ${targetLabel(target)}/${change.block}`);
  const onBranch = blocksIn(tip, place.scope).get(change.block);
  const trial: Trial = { found, target, sha, change, version, onBranch };
  if (await changesNothing(session, task, trial))
    return { ...row, status: 'planned', reason: undefined, asItRuns: true };
  const planned = await planBorrowed(session, { ...trial, latest: await latestFor(session, task, trial) });
  const module = change.after?.own.module ?? '';
  // A pull request that lacks newer code of its base has a plan that shows that code being undone. The merge will undo
  // nothing, so what looks like a violation there does not count.
  const isBehind = version?.isBuild && !sameContent(tip.contents.get(module), base.contents.get(module));
  const doubts = [
    ...(isBehind ? [behindNote(target.branch, 'on this module')] : []),
    ...(task.isLate ? ['This plan may leave out config that earlier merges changed.'] : []),
  ];
  const doubted = withDoubts(planned, doubts, isBehind);
  // The workspace is planned with the values that it has now, and not with those that the sync sets back.
  const isPartial = planned.plan && (row.undoes ?? row.lostSecrets);
  return { ...doubted, notes: [...row.notes, ...doubted.notes], ...(isPartial && { inexact: true }) };
}

/** A pin to the version that runs starts no run on merge, so there is nothing to borrow the workspace for. */
async function changesNothing(session: Session, task: PlanTask, trial: Trial): Promise<boolean> {
  const { undoes, lostSecrets, unapplied } = task.row;
  if (task.isLate || (undoes ?? lostSecrets ?? unapplied) || !onlyPins(trial)) return false;
  const [nullstone, { found, version, onBranch }] = [session.connect(), trial];
  const set = await nullstone.config(found.ref, 'effective');
  if (!set || !followsLatest(set) || versionOf(set) !== version?.constraint) return false;
  if (!onBranch || departures(onBranch, set).length > 0) return false;
  const applied = await nullstone.config(found.ref, 'current');
  return applied !== undefined && sameInputs(applied, set);
}

/** What `latest` stands for in the workspace's modules. The registry is asked once for each module of a review. */
async function latestFor(session: Session, task: PlanTask, trial: Trial): Promise<Latest> {
  const { row, isLate } = task;
  const blocks = [trial.change.before, trial.onBranch].filter((block) => block !== undefined);
  const named = blocks.flatMap(usesOf).flatMap(({ module, pin }) => (module && !pin ? module : []));
  // Usually the files name every module that the workspace has, which saves reading its config once more.
  const mayHaveOthers = isLate || (row.undoes ?? row.lostCapabilities) || blocks.some(({ inBase }) => !inBase);
  const set = mayHaveOthers ? await session.connect().config(trial.found.ref, 'effective') : undefined;
  const { packages } = await remembered(session, 'registry for plans', async () => registryOf(session.connect()));
  return readLatest(packages, [...named, ...sourcesOnLatest(usesIn(set))]);
}

/** The version to set, if it changes, or why there is none to set. */
async function versionFor(
  session: Session,
  task: Required<PlanTask>,
  proposal: Proposal,
): Promise<Trial['version'] | string> {
  const { change } = task;
  const { module = '', pin } = change.after?.own ?? {};
  if (change.modules.includes(module)) {
    const constraint = proposal.builds.find((build) => build.module === module)?.version;
    const next = proposal.changed.find((change) => change.module.source === module)?.interface;
    return constraint && next ? { constraint, interface: next, isBuild: true } : 'Its module was not published.';
  }
  if (pin === change.before?.own.pin) return undefined;
  const registered = await session.connect().module(module);
  const wanted = pin?.replace(/^v/, '') ?? latestVersion(versionsOf(registered));
  const found = registered?.versions.find(({ version }) => version === wanted);
  if (found) return { constraint: found.version, interface: found.manifest, isBuild: false };
  return `Nullstone's registry has no ${module}@${pin ?? 'latest'}. Publish it, or correct the version.`;
}
