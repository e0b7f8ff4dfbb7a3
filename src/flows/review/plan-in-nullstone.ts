import pLimit from 'p-limit';
import { blockDifferences } from '../../config/diff-fields.js';
import { effectiveConfig, type EffectiveBlock } from '../../config/effective.js';
import { latestVersion } from '../../modules/version.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { WorkspaceResult } from '../../report/results.js';
import { whyFrozen } from '../conditions/freeze.js';
import { scopeOf } from '../declared.js';
import type { Commit } from '../model/commit.js';
import { desiredIn, sameContent } from '../model/desired.js';
import { versionsOf } from '../publish.js';
import { targetLabel } from '../rules.js';
import { allEnded, remembered, type Session } from '../session.js';
import { WORKSPACE_CONCURRENCY, workspacesIn } from '../workspace/find.js';
import { USE_RUNNER, whyNotBorrowable } from './borrowable.js';
import { planBorrowed } from './plan-borrowed.js';
import { behindNote, type Planner, type PlanTask, type Proposal } from './planner.js';
import type { Trial } from './trial.js';

const NOT_LAUNCHED =
  'The workspace is not launched, and a plan in Nullstone could launch the blocks that it depends on. Launch it in Nullstone first.';

/** Plans the pull request's head in Nullstone, on workspaces that are borrowed for one run each. */
export const planInNullstone: Planner = (session, nullstone, tasks, proposal) => {
  const limit = pLimit(WORKSPACE_CONCURRENCY);
  const rowOf = async (task: PlanTask): Promise<WorkspaceResult> => {
    const planned = await planTask(session, nullstone, task, proposal);
    return { ...task.row, reason: undefined, plannedWith: 'nullstone', ...planned };
  };
  return allEnded(tasks.map((task) => limit(rowOf, task)));
};

async function planTask(
  session: Session,
  nullstone: Nullstone,
  task: PlanTask,
  proposal: Proposal,
): Promise<Partial<WorkspaceResult>> {
  session.signal.throwIfAborted();
  const { target, place, change, row } = task;
  const scope = scopeOf(place);
  /** Works something out once for all the blocks of this target. */
  const forPlace = <T>(what: string, compute: () => T | Promise<T>): Promise<T> =>
    remembered(session, `${what} of ${place.stack.id}/${place.env.id} for ${proposal.sha}`, async () => compute());
  const blockIn = async (side: string, { config }: Commit): Promise<EffectiveBlock | undefined> =>
    (await forPlace(side, () => effectiveConfig(config, scope).blocks)).get(change.block);
  const skip = (reason: string): Partial<WorkspaceResult> => ({ status: 'skipped', reason });
  const leaveToRunner = (why: string): Partial<WorkspaceResult> => skip(`${why} ${USE_RUNNER}`);

  const [before, after] = [await blockIn('base', proposal.base), await blockIn('head', proposal.head)];
  const obstacle = whyNotBorrowable(change, blockDifferences(before, after, scope));
  if (obstacle) return skip(change.before ? obstacle : `${row.reason} ${obstacle}`);
  const frozen = await forPlace('freeze', () => whyFrozen(session, target));
  if (frozen)
    return leaveToRunner(`A plan in Nullstone changes the workspace for a moment, which a freeze forbids. ${frozen}`);
  const version = await versionFor(nullstone, task, proposal);
  if (typeof version === 'string') return skip(version);
  const workspaces = await forPlace('workspaces', () => workspacesIn(nullstone, place));
  const found = workspaces.find(({ ref }) => ref.block === change.block);
  if (!found)
    return leaveToRunner('The block is not in Nullstone yet. The merge adds it, and you can then launch it there.');
  if (found.workspace.status !== 'provisioned') return leaveToRunner(NOT_LAUNCHED);

  session.emit({ type: 'step', message: `Planning ${targetLabel(target)}/${change.block}` });
  const tip = await proposal.tip();
  const onBranch = (await forPlace('desired', () => desiredIn(tip, scope))).find(({ block }) => block === change.block);
  const trial = { found, target, sha: proposal.sha, change, version, onBranch };
  const planned = await planBorrowed(session, nullstone, trial);
  const module = change.after?.own.module ?? '';
  const isBehind = version?.isBuild && !sameContent(tip.contents.get(module), proposal.base.contents.get(module));
  if (!planned.plan || !isBehind) return planned;
  // The pull request lacks newer code of its base, so this plan shows that code being undone. The merge will undo
  // nothing, so what looks like a violation here does not count.
  const notes = [...planned.notes, behindNote(target.branch, 'on this module')];
  return { ...planned, behind: true, inexact: true, violations: [], notes };
}

/** The version to set, if it changes, or why there is none to set. */
async function versionFor(
  nullstone: Nullstone,
  { change }: PlanTask,
  { changed, builds }: Proposal,
): Promise<Trial['version'] | string> {
  const { module = '', pin } = change.after?.own ?? {};
  if (change.modules.includes(module)) {
    const constraint = builds.find((build) => build.module === module)?.version;
    const next = changed.find((change) => change.module.source === module)?.interface;
    return constraint && next ? { constraint, interface: next, isBuild: true } : 'Its module was not published.';
  }
  if (pin === change.before?.own.pin) return undefined;
  const registered = await nullstone.module(module);
  const wanted = pin?.replace(/^v/, '') ?? latestVersion(versionsOf(registered ?? null));
  const found = registered?.versions.find(({ version }) => version === wanted);
  if (found) return { constraint: found.version, interface: found.manifest, isBuild: false };
  return `Nullstone's registry has no ${module}@${pin ?? 'latest'}. Publish it, or correct the version.`;
}
